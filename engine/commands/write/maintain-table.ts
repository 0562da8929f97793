// The commands that work on a table's files as they are, with no query.
import { SqlError } from '../../base/errors/sql-error';
import { requireTable } from '../../catalog/lookup';
import { fullNameOf } from '../../catalog/names';
import type { ConcatenateSyntax, RepairTableSyntax, TruncateTableSyntax } from '../../parser/syntax/table';
import type { LoadDataSyntax } from '../../parser/syntax/write';
import { concatenate } from '../../tables/hive/concatenate';
import { loadData } from '../../tables/hive/load-data';
import { repair } from '../../tables/hive/repair';
import { truncate } from '../../tables/hive/truncate';
import { unsupportedOperation } from '../../tables/table-errors';
import { isHiveTable } from '../../tables/table-kinds';
import type { TableStatement } from '../../writer/statement';

export async function truncateTable(syntax: TruncateTableSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.name, 'overwrite', 'TRUNCATE TABLE', statement);
  if (table.kind === 'external') throw unsupportedOperation(table, 'TRUNCATE, as it is external');
  await truncate(table, syntax.partition, statement);
}

export async function concatenateTable(syntax: ConcatenateSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.name, 'alter', 'ALTER TABLE … CONCATENATE', statement);
  if (table.kind === 'external') throw unsupportedOperation(table, 'CONCATENATE, as it is external');
  await concatenate(table, syntax.partition, statement);
}

export async function repairTable(syntax: RepairTableSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.name, 'alter', 'MSCK REPAIR TABLE', statement);
  if (table.partitionColumns.length === 0) throw new SqlError('NOT_A_PARTITIONED_TABLE', { table: fullNameOf(table) });
  await repair(table, syntax, statement);
}

export async function loadIntoTable(syntax: LoadDataSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.table, syntax.overwrite ? 'overwrite' : 'insert', 'LOAD DATA', statement);
  if (!isHiveTable(table)) throw unsupportedOperation(table, 'LOAD DATA, as it is not a Hive table');
  await loadData(table, syntax, statement);
}
