import type { Field } from '../../base/types/data-type';
import type { Cursor } from '../cursor';
import { columnField, wholeNumber } from '../data-types';
import { stringLiteral } from '../expressions/strings';
import { atQuery } from '../lookahead';
import { dottedName, identifierList, objectName, standaloneIdentifier } from '../names';
import { query } from '../queries/query';
import type { HiveFormatSyntax, ObjectNameSyntax } from '../syntax/clauses';
import type { RowFormatSyntax } from '../syntax/query';
import type { CommandSyntax } from '../syntax/statement';
import type { BucketsSyntax, CreateTableLikeSyntax, CreateTableSyntax } from '../syntax/table';
import type { CreateViewUsingSyntax } from '../syntax/view';
import type { ClauseReaders } from './clauses';
import {
  clause,
  ifNotExists,
  tableOptions,
  takePathOption,
  unorderedClauses,
  unreservedProperties,
  withoutReserved,
} from './clauses';
import type { Draft } from './columns';
import { columnDefinition } from './columns';
import { fileFormat, hiveFormat, rowFormat } from './hive-format';
import { checkTemporaryName } from './views';

export const provider = (cursor: Cursor): string => dottedName(cursor).join('.');

/** What follows CREATE [OR REPLACE] [TEMPORARY], or REPLACE. */
export function createTable(
  cursor: Cursor,
  mode: CreateTableSyntax['mode'],
  temporary: boolean,
  start: number,
): CommandSyntax {
  const external = mode === 'create' && cursor.accept('EXTERNAL');
  cursor.expect('TABLE');
  const header = { ifNotExists: mode === 'create' && ifNotExists(cursor), name: objectName(cursor) };
  if (mode === 'create' && !temporary && !external && cursor.accept('LIKE'))
    return createTableLike(cursor, header, start);

  const table: Draft<CreateTableSyntax> = {
    kind: 'createTable',
    ...header,
    mode,
    external,
    columns: cursor.peek() === '(' && !atQuery(cursor, 1) ? cursor.parenthesizedList(columnDefinition) : [],
    provider: cursor.accept('USING') ? provider(cursor) : undefined,
    options: new Map(),
    partitionColumns: [],
    partitionNames: [],
    properties: new Map(),
  };
  storageClauses(cursor, table, start, {
    ...clause(cursor, 'OPTIONS', () => (table.options = withoutReserved(cursor, tableOptions(cursor), 'table', start))),
    ...clause(cursor, 'PARTITIONED BY', () => Object.assign(table, partitioning(cursor))),
    ...clause(cursor, 'CLUSTERED BY', () => (table.buckets = buckets(cursor))),
    ...clause(cursor, 'COMMENT', () => (table.comment = stringLiteral(cursor))),
    ...clause(cursor, 'SKEWED BY', () => {
      throw cursor.unsupported('SKEWED BY', start);
    }),
  });
  if (cursor.accept('AS') || !cursor.atBoundary()) table.query = query(cursor);
  if (table.query && table.columns.length + table.partitionColumns.length > 0) {
    throw cursor.invalid('A table that is made from a query takes its columns and their types from that query', start);
  }

  const options = new Map(table.options);
  const path = takePathOption(options);
  if (path !== undefined && table.location !== undefined) {
    throw cursor.invalid('Give either LOCATION or the option path, not both', start);
  }
  const located = { ...table, options, location: table.location ?? path };
  return temporary ? temporaryTable(cursor, located, start) : located;
}

function createTableLike(
  cursor: Cursor,
  header: { name: ObjectNameSyntax; ifNotExists: boolean },
  start: number,
): CreateTableLikeSyntax {
  const table: Draft<CreateTableLikeSyntax> = {
    kind: 'createTableLike',
    ...header,
    source: objectName(cursor),
    properties: new Map(),
  };
  storageClauses(
    cursor,
    table,
    start,
    clause(cursor, 'USING', () => (table.provider = provider(cursor))),
  );
  return table;
}

/** Reads the clauses that both forms of CREATE TABLE have, among those of one form. */
function storageClauses(
  cursor: Cursor,
  table: Draft<CreateTableSyntax | CreateTableLikeSyntax>,
  start: number,
  others: ClauseReaders,
): void {
  let rows: RowFormatSyntax | undefined;
  let files: HiveFormatSyntax | undefined;
  unorderedClauses(cursor, {
    ...others,
    ...clause(cursor, 'ROW FORMAT', () => (rows = rowFormat(cursor))),
    ...clause(cursor, 'STORED', () => (files = fileFormat(cursor))),
    ...clause(cursor, 'LOCATION', () => (table.location = stringLiteral(cursor))),
    ...clause(cursor, 'TBLPROPERTIES', () => (table.properties = unreservedProperties(cursor, 'table'))),
  });
  table.hiveFormat = hiveFormat(cursor, rows, files, start);
  if (table.hiveFormat && table.provider !== undefined) {
    throw cursor.invalid('USING cannot go with ROW FORMAT or STORED AS', start);
  }
}

function temporaryTable(cursor: Cursor, table: CreateTableSyntax, start: number): CreateViewUsingSyntax {
  const { name, columns, location } = table;
  if (table.query) throw cursor.unsupported('CREATE TEMPORARY TABLE … AS; use CREATE TEMPORARY VIEW', start);
  if (table.ifNotExists) throw cursor.unsupported('IF NOT EXISTS for a temporary table', start);
  if (table.provider === undefined) throw cursor.invalid('A temporary table needs a USING clause', start);
  checkTemporaryName(name);
  const options = location === undefined ? table.options : new Map([...table.options, ['path', location]]);
  return {
    kind: 'createViewUsing',
    name,
    scope: 'temporary',
    orReplace: false,
    columns,
    provider: table.provider,
    options,
  };
}

function partitioning(cursor: Cursor): Pick<CreateTableSyntax, 'partitionColumns' | 'partitionNames'> {
  const { start } = cursor;
  const partitionColumns: Field[] = [];
  const partitionNames: string[] = [];
  cursor.parenthesizedList(() => {
    if (cursor.peek(1) === '(' || cursor.peek(1) === '.') {
      throw cursor.unsupported('partitioning by anything but whole columns', start);
    }
    if (cursor.atBoundary(1)) partitionNames.push(standaloneIdentifier(cursor));
    else partitionColumns.push(columnField(cursor));
  });
  if (partitionColumns.length > 0 && partitionNames.length > 0) {
    throw cursor.invalid('Either every partition column has a type, or none has', start);
  }
  return { partitionColumns, partitionNames };
}

function buckets(cursor: Cursor): BucketsSyntax {
  const columns = identifierList(cursor);
  const sortColumns = cursor.accept('SORTED', 'BY') ? cursor.parenthesizedList(sortColumn) : [];
  cursor.expect('INTO');
  const count = wholeNumber(cursor);
  cursor.expect('BUCKETS');
  return { count, columns, sortColumns };
}

function sortColumn(cursor: Cursor): string {
  const { start } = cursor;
  const name = standaloneIdentifier(cursor);
  if (cursor.acceptOneOf('ASC', 'DESC') === 'DESC') throw cursor.unsupported('buckets in descending order', start);
  return name;
}
