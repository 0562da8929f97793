// The commands that work on a table's files as they are, with no query.
import { SqlError } from '../../base/errors/sql-error';
import { requireTable } from '../../catalog/lookup';
import { fullNameOf } from '../../catalog/names';
import type { ConcatenateSyntax, RepairTableSyntax, TruncateTableSyntax } from '../../parser/syntax/table';
import type { LoadDataSyntax } from '../../parser/syntax/write';
import { providerOf } from '../../tables/providers';
import { missingOperation, unsupportedOperation } from '../../tables/table-errors';
import type { TableStatement } from '../../writer/statement';

export async function truncateTable(syntax: TruncateTableSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.name, 'overwrite', 'TRUNCATE TABLE', statement);
  if (table.kind === 'external') throw unsupportedOperation(table, 'TRUNCATE, as it is external');
  const provider = providerOf(table);
  if (!provider.truncate) throw missingOperation(table, 'TRUNCATE');
  await provider.truncate(table, syntax.partition, statement);
}

export async function concatenateTable(syntax: ConcatenateSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.name, 'alter', 'ALTER TABLE … CONCATENATE', statement);
  if (table.kind === 'external') throw unsupportedOperation(table, 'CONCATENATE, as it is external');
  const provider = providerOf(table);
  if (!provider.concatenate) throw missingOperation(table, 'CONCATENATE');
  await provider.concatenate(table, syntax.partition, statement);
}

export async function repairTable(syntax: RepairTableSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.name, 'alter', 'MSCK REPAIR TABLE', statement);
  if (table.partitionColumns.length === 0) throw new SqlError('NOT_A_PARTITIONED_TABLE', { table: fullNameOf(table) });
  const provider = providerOf(table);
  if (!provider.repair) throw missingOperation(table, 'MSCK REPAIR TABLE');
  await provider.repair(table, syntax, statement);
}

export async function loadIntoTable(syntax: LoadDataSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.table, syntax.overwrite ? 'overwrite' : 'insert', 'LOAD DATA', statement);
  const provider = providerOf(table);
  if (!provider.loadData) throw unsupportedOperation(table, 'LOAD DATA, as it is not a Hive table');
  await provider.loadData(table, syntax, statement);
}
