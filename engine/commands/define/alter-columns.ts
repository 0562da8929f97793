import type { Table, TableColumn } from '../../../metastore/catalog';
import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import { catalogTypeName, sqlTypeName } from '../../base/types/type-names';
import { checkDistinctNames, requireColumn } from '../../catalog/column-names';
import { allFieldsOf, fieldsOf } from '../../catalog/fields';
import type { AlterColumnSyntax, ColumnChangeSyntax, NewColumnSyntax } from '../../parser/syntax/alter-table';
import { fingerprintOf, storedValue } from '../../tables/files/backfill';
import { fileSetOfTable } from '../../tables/hive/table-files';
import { unsupportedOperation } from '../../tables/table-errors';
import { defineColumns, evaluateDefault } from './column-definitions';
import { checkTable } from './table-checks';

/** The table with its columns changed. Files are never rewritten, so only what leaves them readable is allowed. */
export async function alterColumns(
  table: Table,
  change: ColumnChangeSyntax,
  statement: AnalyzerStatement,
): Promise<Table> {
  switch (change.kind) {
    case 'addColumns':
      return addColumns(table, change.columns, statement);
    case 'alterColumn':
      return alterColumn(table, change, statement);
    case 'replaceColumns':
      throw unsupportedOperation(table, 'REPLACE COLUMNS');
    case 'dropColumns':
      throw unsupportedOperation(table, 'DROP COLUMN');
    case 'renameColumn':
      throw unsupportedOperation(table, 'RENAME COLUMN');
  }
}

async function addColumns(
  table: Table,
  added: readonly NewColumnSyntax[],
  statement: AnalyzerStatement,
): Promise<Table> {
  if (table.storage.location === undefined) throw unsupportedOperation(table, 'ADD COLUMNS');
  for (const column of added) {
    if (column.parent.length > 0) throw unsupportedOperation(table, 'adding a field to a struct');
    if (column.notNull) throw unsupportedOperation(table, 'adding a NOT NULL column');
    if (column.position)
      statement.log('WARN', `The column ${column.name} is added last: FIRST and AFTER have no effect.`);
  }
  checkDistinctNames([...allFieldsOf(table), ...added], statement.settings);
  const columns = [...table.columns];
  for (const column of await defineColumns(table, added, statement)) {
    columns.push({ ...column, backfill: await backfillOf(table, column, statement) });
  }
  const altered = { ...table, columns };
  await checkTable(altered, statement);
  return altered;
}

/** The rows that a table already has read the default as it is now, whatever it becomes later. */
async function backfillOf(
  table: Table,
  column: TableColumn,
  statement: AnalyzerStatement,
): Promise<TableColumn['backfill']> {
  if (column.default === undefined) return undefined;
  const [field] = fieldsOf([column]);
  const value = await evaluateDefault(field, column.default, statement);
  const files: string[] = [];
  for (const partition of (await fileSetOfTable(table, statement)).partitions) {
    for (const file of await partition.files()) files.push(fingerprintOf(file));
  }
  if (value === null || files.length === 0) return undefined;
  return { value: storedValue(value, field.type), files };
}

async function alterColumn(table: Table, change: AlterColumnSyntax, statement: AnalyzerStatement): Promise<Table> {
  if (change.column.length > 1) throw unsupportedOperation(table, 'altering a field of a struct');
  const column = requireColumn([...table.columns, ...table.partitionColumns], change.column[0], statement.settings);
  if (change.notNull !== undefined) throw unsupportedOperation(table, 'NOT NULL');
  if (change.position) throw unsupportedOperation(table, 'moving a column');
  const [field] = fieldsOf([column]);
  if (change.type && catalogTypeName(change.type) !== catalogTypeName(field.type)) {
    const types = { from: sqlTypeName(field.type), to: sqlTypeName(change.type) };
    throw new SqlError('NOT_SUPPORTED_CHANGE_COLUMN', { column: column.name, ...types });
  }
  if (typeof change.default === 'string') await evaluateDefault(field, change.default, statement);
  const altered = {
    ...column,
    comment: change.comment ?? column.comment,
    default: change.default === null ? undefined : (change.default ?? column.default),
  };
  const replace = (each: TableColumn): TableColumn => (each === column ? altered : each);
  return { ...table, columns: table.columns.map(replace), partitionColumns: table.partitionColumns.map(replace) };
}
