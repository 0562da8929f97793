import { SqlError } from '../../base/errors/sql-error';
import type { CalendarIntervalValue } from '../../base/types/value';
import type { Cursor } from '../cursor';
import { atIntervalAmount, intervalLiteral } from '../expressions/intervals';
import { atString, optionalString, stringLiteral } from '../expressions/strings';
import { QUOTED_NAME } from '../lexer';
import { identifier, objectName } from '../names';
import type { LiteralSyntax } from '../syntax/expression';
import type { ResourceType } from '../syntax/session';
import type { CommandSyntax } from '../syntax/statement';
import { acceptDatabaseWord } from './definitions';

// Each of these readers starts after the statement's first word.

const BARE_KEY = /^[\w\\.:]*/;
const MICROSECONDS_PER_SECOND = 1_000_000n;
const LARGEST_OFFSET_SECONDS = 18 * 3600;

export function use(cursor: Cursor): CommandSyntax {
  if (cursor.atName(1)) acceptDatabaseWord(cursor);
  return { kind: 'use', name: objectName(cursor) };
}

/** The rest of the statement as raw text, without the semicolons at its end. */
export function remainder(cursor: Cursor): string {
  const text = cursor.takeRemainder();
  let end = text.length;
  while (end > 0 && /[;\s]/.test(text[end - 1])) end--;
  return text.slice(0, end);
}

export function set(cursor: Cursor, start: number): CommandSyntax {
  if (cursor.accept('TIME', 'ZONE')) return { kind: 'setTimeZone', zone: timeZone(cursor, start) };
  if (cursor.peek() === 'CATALOG' && (cursor.atName(1) || atString(cursor, 1))) {
    cursor.skip();
    return { kind: 'setCatalog', name: optionalString(cursor) ?? identifier(cursor) };
  }

  const quotedKey = cursor.peek() === QUOTED_NAME ? identifier(cursor) : undefined;
  const text = remainder(cursor);
  if (quotedKey === undefined && (text === '' || text === '-v'))
    return { kind: 'listSettings', verbose: text === '-v' };
  const key = quotedKey ?? BARE_KEY.exec(text)?.[0] ?? '';
  const assignment = (quotedKey === undefined ? text.slice(key.length) : text).trim();
  if (assignment === '') return { kind: 'set', key };

  const value = assignment.slice(1).trim();
  const isQuoted = /^`([^`]|``)*`$/.test(value);
  if (key === '' || !assignment.startsWith('=') || (!isQuoted && value.includes(';'))) {
    throw new SqlError('INVALID_SET_SYNTAX', { command: 'SET' }, cursor.spanFrom(start));
  }
  return { kind: 'set', key, value: isQuoted ? value.slice(1, -1).replaceAll('``', '`') : value };
}

export function reset(cursor: Cursor, start: number): CommandSyntax {
  if (cursor.peek() === QUOTED_NAME) return { kind: 'reset', key: identifier(cursor) };
  const key = remainder(cursor);
  if (BARE_KEY.exec(key)?.[0] !== key)
    throw new SqlError('INVALID_SET_SYNTAX', { command: 'RESET' }, cursor.spanFrom(start));
  return { kind: 'reset', key: key || undefined };
}

function timeZone(cursor: Cursor, start: number): string | undefined {
  if (cursor.accept('LOCAL')) return undefined;
  if (atString(cursor)) return stringLiteral(cursor);
  const offset =
    cursor.peek() === 'INTERVAL' && atIntervalAmount(cursor, 1) ? offsetOf(intervalLiteral(cursor)) : undefined;
  if (offset === undefined) {
    throw cursor.invalid(
      'A time zone is LOCAL, a name in quotes, or an interval of whole seconds within 18 hours',
      start,
    );
  }
  return offset;
}

function offsetOf({ value }: LiteralSyntax): string | undefined {
  if (typeof value === 'number') return undefined;
  const [months, days, microseconds] = typeof value === 'bigint' ? [0, 0, value] : (value as CalendarIntervalValue);
  const seconds = Math.abs(Number(microseconds / MICROSECONDS_PER_SECOND));
  if (months || days || microseconds % MICROSECONDS_PER_SECOND || seconds > LARGEST_OFFSET_SECONDS) return undefined;
  if (seconds === 0) return 'Z';
  const clock = new Date(seconds * 1000).toISOString().slice(11, seconds % 60 === 0 ? 16 : 19);
  return `${microseconds < 0 ? '-' : '+'}${clock}`;
}

export function resourceType(cursor: Cursor, word: string, start: number): ResourceType {
  const type = word.toLowerCase().replace(/s$/, '');
  if (type === 'file' || type === 'jar' || type === 'archive') return type;
  throw cursor.invalid(`A resource is a FILE, a JAR or an ARCHIVE, not a ${word}`, start);
}

/** ADD or LIST, with paths that are bare or in quotes. */
export function resources(cursor: Cursor, kind: 'addResource' | 'listResources', start: number): CommandSyntax {
  const type = resourceType(cursor, identifier(cursor), start);
  const written = remainder(cursor).match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const paths = written.map((path) => (/^(".*"|'.*')$/s.test(path) ? path.slice(1, -1) : path));
  if (kind === 'addResource' && paths.length === 0) throw cursor.unexpected('a path');
  return { kind, type, paths };
}
