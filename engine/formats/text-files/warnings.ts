import type { Statement } from '../../base/statement';

const MAX_WARNINGS = 20;
const given = new WeakMap<object, Set<string>>();

/** Tells the client's log why a file may not read as its owner expects. `topic` tells warnings about one file apart. */
export function warnOnce(statement: Statement, path: string, message: string, topic = message): void {
  const topics = given.get(statement.identity) ?? new Set();
  const key = `${path}\0${topic}`;
  if (topics.size >= MAX_WARNINGS || topics.has(key)) return;
  given.set(statement.identity, topics.add(key));
  statement.log('WARN', `${path} ${message}`);
}

/** The start of a user's text, on one line, for a message. */
export function excerpt(text: string): string {
  const start = text.slice(0, 200).replace(/\p{Cc}/gu, ' ');
  return text.length > 200 ? `${start}…` : start;
}
