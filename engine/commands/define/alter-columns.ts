import type { Table, TableColumn } from '../../../metastore/catalog';
import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import { catalogTypeName, sqlTypeName } from '../../base/types/type-names';
import { checkDistinctNames, requireColumn } from '../../catalog/column-names';
import { allFieldsOf, fieldsOf } from '../../catalog/fields';
import type { AlterColumnSyntax, NewColumnSyntax } from '../../parser/syntax/alter-table';
import type { AddedColumn } from '../../tables/provider';
import { unsupportedOperation } from '../../tables/table-errors';
import { defineColumns, evaluateDefault } from './column-definitions';
import { checkTable } from './table-checks';

/** The columns of ADD COLUMNS, once it is known that the table could have them. */
export async function addedColumns(
  table: Table,
  added: readonly NewColumnSyntax[],
  statement: AnalyzerStatement,
): Promise<AddedColumn[]> {
  for (const column of added) {
    if (column.parent.length > 0) throw unsupportedOperation(table, 'adding a field to a struct');
    if (column.notNull) throw unsupportedOperation(table, 'adding a NOT NULL column');
    if (column.position)
      statement.log('WARN', `The column ${column.name} is added last: FIRST and AFTER have no effect.`);
  }
  checkDistinctNames([...allFieldsOf(table), ...added], statement.settings);
  const columns = await defineColumns(table, added, statement);
  await checkTable({ ...table, columns: [...table.columns, ...columns] }, statement);
  const resolved: AddedColumn[] = [];
  for (const column of columns) {
    const [field] = fieldsOf([column]);
    const value = column.default === undefined ? undefined : await evaluateDefault(field, column.default, statement);
    resolved.push({ column, value });
  }
  return resolved;
}

/** The table with one column altered. Its rows are not rewritten, so only what leaves them readable is allowed. */
export async function alterColumn(
  table: Table,
  change: AlterColumnSyntax,
  statement: AnalyzerStatement,
): Promise<Table> {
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
