/** The two ways in which rows reach a table. */
import { reserveForCall } from '../../base/heap-budget';
import { arrayOf, STRING } from '../../base/types/data-type';
import type { Row, Value } from '../../base/types/value';
import type { RemoteColumn } from './columns';
import type { Connection } from './connection';
import { quoteIdentifier, quoteLiteral } from './literals';
import { valueWriter } from './values';

const COPY_ESCAPES = new Map(Object.entries({ '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' }));

/** Rows are sent once their text is this long. */
const MESSAGE_CHARACTERS = 2 ** 20;

/** COPY skips rules, overrides GENERATED ALWAYS, and refuses views and row security. Elsewhere it does as INSERT does. */
const COPY_IS_INSERT = `
  SELECT relkind IN ('r', 'p') AND NOT relhasrules AND NOT relrowsecurity AND NOT EXISTS (
    SELECT FROM pg_catalog.pg_attribute WHERE attrelid = class.oid AND attidentity = 'a' AND attname = ANY ($2::name[]))
  FROM pg_catalog.pg_class class WHERE oid = $1::regclass`;

export type RowSender = (batches: AsyncIterable<Row[]>) => Promise<void>;

/** `table` is a name as PostgreSQL quotes it. */
export async function rowSender(
  connection: Connection,
  table: string,
  columns: readonly RemoteColumn[],
): Promise<RowSender> {
  const names = columns.map(({ name }) => name);
  const target = `${table} (${names.map(quoteIdentifier).join(', ')})`;
  const [[mayCopy]] = (await connection.query(COPY_IS_INSERT, [table, valueWriter(arrayOf(STRING))(names)])).rows;
  if (mayCopy === 't') {
    const cells = cellWriter(columns, '\\N', escapeForCopy);
    const line = (row: Row): string => `${cells(row).join('\t')}\n`;
    return (batches) => connection.copyIn(`COPY ${target} FROM STDIN`, messages(batches, line));
  }
  // As in Spark, each row is a statement, so that a rule sees the rows before it.
  const cells = cellWriter(columns, 'NULL', quoteLiteral);
  const insert = (row: Row): string => `INSERT INTO ${target} VALUES (${cells(row).join(', ')});`;
  return async (batches) => {
    for await (const text of messages(batches, insert)) await connection.script(text);
  };
}

const escapeForCopy = (text: string): string =>
  text.replace(/[\\\t\n\r]/g, (character) => COPY_ESCAPES.get(character) ?? '');

function cellWriter(
  columns: readonly RemoteColumn[],
  nullText: string,
  escape: (text: string) => string,
): (row: Row) => string[] {
  const writers = columns.map(({ type, remoteType }) =>
    remoteType === 'bit' && type.kind === 'binary'
      ? (digits: Value) => Buffer.from(digits as Uint8Array).toString()
      : valueWriter(type),
  );
  return (row) => {
    reserveForCall(row);
    return row.map((value, position) => (value === null ? nullText : escape(writers[position](value))));
  };
}

async function* messages(batches: AsyncIterable<Row[]>, textOf: (row: Row) => string): AsyncGenerator<string> {
  for await (const rows of batches) {
    let text = '';
    for (const row of rows) {
      text += textOf(row);
      if (text.length < MESSAGE_CHARACTERS) continue;
      yield text;
      text = '';
    }
    if (text) yield text;
  }
}
