// Finds secrets by where they stand in a statement. A mistyped statement has no syntax tree, so this reads tokens.
import type { Span } from '../base/errors/sql-error';
import { containsSecret, CREDENTIAL, isSecret, isSecretKey, URL_LOGIN } from '../base/settings/secrets';
import { Settings } from '../base/settings/settings';

const HIDDEN = '***';

/** No more of a statement is read, so that a long INSERT does not hold up the server. */
const READ_LENGTH = 65_536;

/** A comment, a string, a quoted name, a dotted word or a symbol. Unlike the parser's lexer, it never fails. */
const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|r'[^']*'?|r"[^"]*"?|'(?:[^'\\]|\\[^])*'?|"(?:[^"\\]|\\[^])*"?|`[^`]*`?|[\w.]+|\S/gi;
const COMMENT = /^(--|\/\*)/;
const STRING = /^r?['"]/i;
const BEFORE_PROPERTIES = /^(options|(tbl|db|serde)?properties)$/i;
const CIPHER = /aes_(en|de)crypt/i;
const CREDENTIAL_NAME = new RegExp(`${CREDENTIAL}['"\`]?$`, 'i');
const OPTION_IN_COMMENT = new RegExp(`${CREDENTIAL}['"]?\\s+['"]`, 'i');

interface Token extends Span {
  readonly text: string;
}

export const holdsSecret = (text: string, settings = new Settings()): boolean => findSecrets(text, settings).length > 0;

/** A statement as it may be logged or shown. */
export function hideSecrets(text: string, settings = new Settings()): string {
  let shown = '';
  let position = 0;
  for (const { start, end } of findSecrets(text, settings).sort((a, b) => a.start - b.start)) {
    if (start >= position) shown += text.slice(position, start) + HIDDEN;
    position = Math.max(position, end);
  }
  return shown + text.slice(position);
}

function findSecrets(text: string, settings: Settings): Span[] {
  // Most statements have none of the words, and are not read any further.
  if (!isSecret(text, text, settings) && !CIPHER.test(text)) return [];
  const head = text.slice(0, READ_LENGTH);
  const tokens = matchesOf(TOKEN, head);
  const code = tokens.filter((token) => !COMMENT.test(token.text));
  return [
    ...matchesOf(URL_LOGIN, head),
    ...tokens.filter(({ text: each }) => containsSecret(each) || (COMMENT.test(each) && OPTION_IN_COMMENT.test(each))),
    ...code.flatMap((_, index) => secretsAfter(code, index, text, settings)),
    ...(head === text ? [] : [{ start: tokens.at(-1)?.start ?? 0, end: text.length }]),
  ];
}

const matchesOf = (pattern: RegExp, text: string): Token[] =>
  [...text.matchAll(pattern)].map(({ 0: match, index }) => ({ text: match, start: index, end: index + match.length }));

/** The secrets that a token introduces. */
function secretsAfter(tokens: readonly Token[], index: number, text: string, settings: Settings): Span[] {
  const { text: word, end } = tokens[index];
  if (/^set$/i.test(word) && (index === 0 || tokens[index - 1].text === ';')) return assigned(text, end, settings);
  if (tokens.at(index + 1)?.text === '(') {
    if (CIPHER.test(word)) return spanOf(listAt(tokens, index + 2).at(1) ?? []);
    if (!BEFORE_PROPERTIES.test(word)) return [];
    return listAt(tokens, index + 2).flatMap((item) => propertyValue(item, settings));
  }
  return CREDENTIAL_NAME.test(word) ? spanOf(stringsAfter(tokens, index)) : [];
}

/** The value of `SET key = value`, which is raw text to the end. */
function assigned(text: string, from: number, settings: Settings): Span[] {
  const [prefix, key] = /^\s*([^\s=]*)\s*=?\s*/.exec(text.slice(from)) ?? ['', ''];
  const start = from + prefix.length;
  const isHidden = start < text.length && (isSecretKey(key, settings) || containsSecret(text.slice(start)));
  return isHidden ? [{ start, end: text.length }] : [];
}

function propertyValue([key, ...rest]: readonly Token[], settings: Settings): Span[] {
  if (!key || !isSecretKey(key.text.replace(/^['"`]/, ''), settings)) return [];
  return spanOf(rest.at(0)?.text === '=' ? rest.slice(1) : rest);
}

/** The strings in `password 'x'`, `password = 'x'`, `password => 'x'` and `map('password', 'x')`. */
function stringsAfter(tokens: readonly Token[], name: number): Token[] {
  const link = STRING.test(tokens[name].text) ? /^[=>,]$/ : /^[=>]$/;
  let start = name + 1;
  while (link.test(tokens.at(start)?.text ?? '')) start++;
  let end = start;
  while (STRING.test(tokens.at(end)?.text ?? '')) end++;
  return tokens.slice(start, end);
}

/** The items of a list in parentheses, from its first token on. */
function listAt(tokens: readonly Token[], first: number): Token[][] {
  const items: Token[][] = [[]];
  for (let index = first, depth = 0; index < tokens.length; index++) {
    const token = tokens[index];
    depth += Number(token.text === '(') - Number(token.text === ')');
    if (depth < 0) break;
    if (depth === 0 && token.text === ',') items.push([]);
    else items[items.length - 1].push(token);
  }
  return items;
}

const spanOf = (tokens: readonly Token[]): Span[] =>
  tokens.length > 0 ? [{ start: tokens[0].start, end: tokens[tokens.length - 1].end }] : [];
