import { SqlError } from '../base/errors/sql-error';
import { Settings } from '../base/settings/settings';
import type { DataType, Field } from '../base/types/data-type';
import { structOf } from '../base/types/data-type';
import { statement } from './commands/statement';
import type { Constants } from './constants';
import { Cursor } from './cursor';
import { columnField, dataType } from './data-types';
import { expression } from './expressions/operators';
import { selectItem } from './expressions/primary';
import { END, Lexer } from './lexer';
import { dottedName } from './names';
import { query } from './queries/query';
import { PAUSE, TimeSlices } from './time-slices';
import type { ExpressionSyntax, SelectItemSyntax } from './syntax/expression';
import type { QuerySyntax } from './syntax/query';
import type { StatementSyntax } from './syntax/statement';

/** The length of a time slice, in characters for the lexer and in tokens for the parser: a few milliseconds. */
const SLICE_LENGTH = 32_768;

export const parseStatement = (text: string, settings: Settings, constants?: Constants): StatementSyntax =>
  parseAll(text, settings, wholeStatement, constants);

/** `parseStatement` for a text that may be long. It awaits `pause` between time slices. */
export async function parseInTimeSlices(
  text: string,
  settings: Settings,
  pause: () => Promise<void>,
  sliceLength = SLICE_LENGTH,
  constants?: Constants,
): Promise<StatementSyntax> {
  if (text.length <= sliceLength) return parseStatement(text, settings, constants);
  const lexer = new Lexer(text, settings);
  while (!lexer.advance(sliceLength)) await pause();
  const cursor = new Cursor(text, settings, lexer.tokens, new TimeSlices(sliceLength));
  cursor.constants = constants;
  for (; ; cursor.rewind()) {
    try {
      return readAll(cursor, wholeStatement);
    } catch (error) {
      if (error !== PAUSE) throw error;
    }
    await pause();
  }
}

function wholeStatement(cursor: Cursor): StatementSyntax {
  if (cursor.peek() === END) throw new SqlError('PARSE_EMPTY_STATEMENT', {});
  const result = statement(cursor);
  while (cursor.peek() === ';') cursor.skip();
  return result;
}

export const parseQuery = (text: string, settings: Settings, constants?: Constants): QuerySyntax =>
  parseAll(text, settings, query, constants);

export function parseExpression(text: string, settings: Settings): ExpressionSyntax {
  return parseAll(text, settings, expression);
}

/** An expression that may have an alias. */
export const parseSelectItem = (text: string, settings: Settings): SelectItemSyntax =>
  parseAll(text, settings, selectItem);

/** Without settings, TIMESTAMP is the type with a time zone, as it is in stored schemas. */
export const parseDataType = (text: string, settings = new Settings()): DataType => parseAll(text, settings, dataType);

/** A list of columns, such as `a INT, b STRING`. */
export function parseSchema(text: string, settings = new Settings()): Field[] {
  return parseAll(text, settings, (cursor) => cursor.list(columnField));
}

/** A type, or a list of columns as a struct. Only a type is a single word, or has `<` or `(` after its first. */
export function parseTypeOrSchema(text: string, settings: Settings): DataType {
  if (/^\s*(\w+\s*([<(]|$)|interval\s+(year|month|day|hour|minute|second)\b)/i.test(text))
    return parseDataType(text, settings);
  try {
    return structOf(parseSchema(text, settings));
  } catch (error) {
    // Spark reports the error from parsing the text as a type, which is always a syntax error.
    if (!(error instanceof SqlError) || error.condition === 'PARSE_SYNTAX_ERROR') throw error;
    const found = error.span ? text.slice(error.span.start, error.span.end) : text;
    throw new SqlError('PARSE_SYNTAX_ERROR', { found: `'${found}'`, expected: 'a valid type' }, error.span);
  }
}

/** The parts of a name such as ``db.`my table` ``. */
export const parseName = (text: string): string[] => parseAll(text, new Settings(), dottedName);

function parseAll<T>(text: string, settings: Settings, read: (cursor: Cursor) => T, constants?: Constants): T {
  const cursor = new Cursor(text, settings);
  cursor.constants = constants;
  return readAll(cursor, read);
}

function readAll<T>(cursor: Cursor, read: (cursor: Cursor) => T): T {
  const result = read(cursor);
  if (cursor.peek() !== END) throw cursor.unexpected();
  if (cursor.deferredError) throw cursor.deferredError;
  return result;
}
