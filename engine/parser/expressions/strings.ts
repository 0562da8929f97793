import { escapedStringLiterals } from '../../base/settings/definitions/parser';
import type { Cursor } from '../cursor';
import { STRING_TOKEN } from '../lexer';

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|(.))/gs;

/** `\%` and `\_` keep their backslash, for LIKE to see. Any other character stands for itself. */
const ESCAPED_CHARACTERS = new Map([
  ['0', '\0'],
  ['b', '\b'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['Z', '\x1a'],
  ['%', '\\%'],
  ['_', '\\_'],
]);

const LONE_SURROGATE = /\p{Surrogate}/gu;

export const atString = (cursor: Cursor, ahead = 0): boolean => cursor.peek(ahead) === STRING_TOKEN;

/** The value of one quoted string. */
export function stringLiteral(cursor: Cursor): string {
  if (!atString(cursor)) throw cursor.unexpected('a string');
  const text = cursor.take();
  if (text[0] === 'r' || text[0] === 'R') return text.slice(2, -1);
  const content = text.slice(1, -1);
  return content.includes('\\') && !cursor.flag(escapedStringLiterals) ? unescape(content) : content;
}

export const optionalString = (cursor: Cursor): string | undefined =>
  atString(cursor) ? stringLiteral(cursor) : undefined;

/** The string that follows some keywords, if they are there. */
export const stringAfter = (cursor: Cursor, ...keywords: string[]): string | undefined =>
  cursor.accept(...keywords) ? stringLiteral(cursor) : undefined;

function unescape(content: string): string {
  const replace = (_: string, short?: string, long?: string, octal?: string, character = ''): string => {
    if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
    const hexadecimal = short ?? long;
    if (hexadecimal === undefined) return ESCAPED_CHARACTERS.get(character) ?? character;
    const codePoint = parseInt(hexadecimal, 16);
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : '?';
  };
  // Java writes half a surrogate pair to UTF-8 as a question mark.
  return content.replace(ESCAPE, replace).replace(LONE_SURROGATE, '?');
}
