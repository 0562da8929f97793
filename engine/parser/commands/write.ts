import type { Span } from '../../base/errors/sql-error';
import type { Cursor } from '../cursor';
import { atString, optionalString, stringLiteral } from '../expressions/strings';
import { END } from '../lexer';
import { atClause, atQuery } from '../lookahead';
import { identifierList, objectName } from '../names';
import { query, queryAfter, queryFrom, withClause } from '../queries/query';
import { fromClause } from '../queries/relations';
import type { CommonTableSyntax, QuerySyntax } from '../syntax/query';
import type { CommandSyntax, StatementSyntax } from '../syntax/statement';
import type { InsertDirectorySyntax, InsertSyntax } from '../syntax/write';
import { ifNotExists, optionalOptions, optionalPartialSpec, optionalPartitionSpec, takePathOption } from './clauses';
import { provider } from './create-table';
import { fileFormat, hiveFormat, optionalRowFormat } from './hive-format';

type InsertTarget = Omit<InsertSyntax, 'query'> | Omit<InsertDirectorySyntax, 'query'>;

/** A query or an INSERT. Either may begin with WITH or FROM. */
export function queryOrInsert(cursor: Cursor): StatementSyntax {
  const { start } = cursor;
  const commonTables = withClause(cursor);
  if (cursor.peek() === 'INSERT') {
    const lead = { start, end: cursor.start };
    return { ...insertTarget(cursor), query: within(commonTables, lead, query(cursor)) };
  }
  const keyword = cursor.acceptOneOf('UPDATE', 'DELETE', 'MERGE');
  if (keyword) throw cursor.unsupported(`${keyword}; rewrite the table or its partitions with INSERT OVERWRITE`, start);
  if (cursor.peek() !== 'FROM' || !hasInsertAhead(cursor))
    return { kind: 'query', query: queryAfter(cursor, start, commonTables) };

  const from = fromClause(cursor);
  const lead = cursor.spanFrom(start);
  const inserts = [];
  do inserts.push({ ...insertTarget(cursor), query: { ...queryFrom(cursor, from, commonTables), lead } });
  while (cursor.peek() === 'INSERT');
  return inserts.length === 1 ? inserts[0] : { kind: 'multiInsert', inserts };
}

/** After the word LOAD. */
export function loadData(cursor: Cursor): CommandSyntax {
  cursor.expect('DATA');
  const local = cursor.accept('LOCAL');
  cursor.expect('INPATH');
  const path = stringLiteral(cursor);
  const overwrite = cursor.accept('OVERWRITE');
  cursor.expect('INTO', 'TABLE');
  return {
    kind: 'loadData',
    path,
    local,
    overwrite,
    table: objectName(cursor),
    partition: optionalPartitionSpec(cursor),
  };
}

function hasInsertAhead(cursor: Cursor): boolean {
  for (let ahead = 0; cursor.peek(ahead) !== END; ahead = cursor.after(ahead)) {
    if (cursor.peek(ahead) === 'INSERT' && atClause(cursor, ahead)) return true;
  }
  return false;
}

/** Puts a query in the scope of a WITH clause that came before its INSERT. */
function within(commonTables: readonly CommonTableSyntax[], lead: Span, inner: QuerySyntax): QuerySyntax {
  if (commonTables.length === 0) return inner;
  const body = { kind: 'nested', query: inner } as const;
  return { with: commonTables, body, orderBy: [], sortBy: [], distributeBy: [], windows: [], span: inner.span, lead };
}

function insertTarget(cursor: Cursor): InsertTarget {
  const { start } = cursor;
  cursor.expect('INSERT');
  const overwrite = cursor.expectOneOf('INTO', 'OVERWRITE') === 'OVERWRITE';
  const isDirectory =
    cursor.at('LOCAL', 'DIRECTORY') ||
    cursor.at('DIRECTORY', 'USING') ||
    (cursor.at('DIRECTORY') && atString(cursor, 1));
  if (overwrite && isDirectory) return directoryTarget(cursor, start);

  cursor.accept('TABLE');
  const table = objectName(cursor);
  const partition = optionalPartialSpec(cursor);
  const ifPartitionNotExists = ifNotExists(cursor);
  if (
    ifPartitionNotExists &&
    (!overwrite || partition.length === 0 || partition.some(({ value }) => value === undefined))
  ) {
    throw cursor.invalid(
      'IF NOT EXISTS goes only with INSERT OVERWRITE of a partition whose values are all given',
      start,
    );
  }
  if (cursor.accept('REPLACE', 'WHERE')) throw cursor.unsupported('INSERT … REPLACE WHERE', start);
  const byName = cursor.accept('BY', 'NAME');
  const columns = !byName && cursor.peek() === '(' && !atQuery(cursor, 1) ? identifierList(cursor) : [];
  return { kind: 'insert', table, overwrite, partition, ifPartitionNotExists, columns, byName };
}

function directoryTarget(cursor: Cursor, start: number): InsertTarget {
  const local = cursor.accept('LOCAL');
  cursor.expect('DIRECTORY');
  const quoted = optionalString(cursor);
  const source = cursor.accept('USING') ? provider(cursor) : undefined;
  const options = source === undefined ? new Map<string, string>() : optionalOptions(cursor);
  const option = takePathOption(options);
  const path = quoted ?? option;
  if (!path || (quoted !== undefined && option !== undefined)) {
    throw cursor.invalid('Give the directory once: either after DIRECTORY or as the option path', start);
  }
  if (source !== undefined) return { kind: 'insertDirectory', local, path, provider: source, options };
  const rows = optionalRowFormat(cursor);
  const files = cursor.accept('STORED') ? fileFormat(cursor) : undefined;
  return { kind: 'insertDirectory', local, path, options, hiveFormat: hiveFormat(cursor, rows, files, start) };
}
