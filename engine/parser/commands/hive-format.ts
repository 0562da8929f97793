import type { Cursor } from '../cursor';
import { stringAfter, stringLiteral } from '../expressions/strings';
import { identifier } from '../names';
import type { HiveFormatSyntax } from '../syntax/clauses';
import type { RowFormatSyntax } from '../syntax/query';
import { properties } from './clauses';

/** The clauses of ROW FORMAT DELIMITED in their order, with Hive's names for them. Hive does misspell `colelction`. */
const DELIMITER_CLAUSES = [
  ['FIELDS TERMINATED BY', 'field.delim', 'serialization.format'],
  ['ESCAPED BY', 'escape.delim'],
  ['COLLECTION ITEMS TERMINATED BY', 'colelction.delim'],
  ['MAP KEYS TERMINATED BY', 'mapkey.delim'],
  ['LINES TERMINATED BY', 'line.delim'],
  ['NULL DEFINED AS', 'serialization.null.format'],
];

const FORMATS_WITH_ANY_SERDE = ['textfile', 'sequencefile', 'rcfile'];

export function optionalRowFormat(cursor: Cursor): RowFormatSyntax | undefined {
  return cursor.accept('ROW', 'FORMAT') ? rowFormat(cursor) : undefined;
}

/** What follows ROW FORMAT. */
export function rowFormat(cursor: Cursor): RowFormatSyntax {
  const { start } = cursor;
  if (cursor.expectOneOf('SERDE', 'DELIMITED') === 'SERDE') {
    const serde = stringLiteral(cursor);
    return { serde, properties: cursor.accept('WITH', 'SERDEPROPERTIES') ? properties(cursor) : new Map() };
  }
  const delimiters = new Map<string, string>();
  for (const [keywords, ...keys] of DELIMITER_CLAUSES) {
    const value = stringAfter(cursor, ...keywords.split(' '));
    if (value !== undefined) for (const key of keys) delimiters.set(key, value);
  }
  if ((delimiters.get('line.delim') ?? '\n') !== '\n')
    throw cursor.unsupported('lines that end in anything but \\n', start);
  return { properties: delimiters };
}

/** What follows STORED. */
export function fileFormat(cursor: Cursor): HiveFormatSyntax {
  const { start } = cursor;
  if (cursor.accept('BY')) throw cursor.unsupported("Hive's storage handlers (STORED BY)", start);
  cursor.expect('AS');
  const inputFormat = stringAfter(cursor, 'INPUTFORMAT');
  if (inputFormat === undefined) return { storedAs: identifier(cursor).toLowerCase() };
  cursor.expect('OUTPUTFORMAT');
  return { inputFormat, outputFormat: stringLiteral(cursor) };
}

/** Joins the two clauses, where they go together. */
export function hiveFormat(
  cursor: Cursor,
  rows: RowFormatSyntax | undefined,
  files: HiveFormatSyntax | undefined,
  start: number,
): HiveFormatSyntax | undefined {
  if (!rows) return files;
  const allowed = rows.serde === undefined ? ['textfile'] : FORMATS_WITH_ANY_SERDE;
  if (files?.storedAs !== undefined && !allowed.includes(files.storedAs)) {
    throw cursor.invalid(`This ROW FORMAT goes with ${allowed.join(' or ')}, not with ${files.storedAs}`, start);
  }
  return { ...files, rowFormat: rows };
}
