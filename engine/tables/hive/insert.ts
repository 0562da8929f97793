import type { Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { dynamicPartitionMode, dynamicPartitions } from '../../base/settings/definitions/storage';
import { partialPartitionValues } from '../../catalog/partition-spec';
import type { TableStatement } from '../../writer/statement';
import type { WriteTransaction } from '../../writer/write-transaction';
import { touching } from '../../writer/write-transaction';
import type { Insertion } from '../provider';
import { isHiveTable } from './table-encoding';
import { writeTable } from './write-table';

export async function insert(table: Table, insertion: Insertion, transaction: WriteTransaction): Promise<void> {
  const { statement } = transaction;
  const { isRecorded, overwrite } = insertion;
  const staticValues = staticValuesOf(insertion, table, statement);
  const rows = await insertion.rowsFor([...table.columns, ...table.partitionColumns.slice(staticValues.length)]);
  const asksForNew = insertion.ifPartitionNotExists && isRecorded && table.partitionColumns.length > 0;
  if (asksForNew && (await statement.catalog.getPartitions(table, staticValues)).length > 0) return;

  const change = await writeTable({ table, rows, staticValues, isRecorded, overwrite }, transaction);
  if (!isRecorded) return transaction.add({ ...change, catalog: [], expectPartitions: [] });
  transaction.add(change);
  transaction.add(touching(table));
}

/** The values that the PARTITION clause gives. They must be those of the leading partition columns. */
function staticValuesOf({ name, partition }: Insertion, table: Table, statement: TableStatement): string[] {
  const { settings } = statement;
  const invalid = (cause: string): SqlError => new SqlError('INVALID_PARTITION_SPEC', { name, cause });
  const values = partition.length > 0 ? partialPartitionValues(table, partition, statement) : [];
  if (partition.length < values.length) throw invalid('it must name every partition column, with a value or without');
  const given = values.filter((value) => value !== undefined);
  if (values.slice(0, given.length).includes(undefined))
    throw invalid('columns with a value must come before those without');

  if (isHiveTable(table) && given.length < table.partitionColumns.length) {
    if (!settings.get(dynamicPartitions))
      throw invalid(`each column needs a value while ${dynamicPartitions.key} is false`);
    if (given.length === 0 && settings.get(dynamicPartitionMode) === 'strict') {
      throw invalid(`at least one column needs a value while ${dynamicPartitionMode.key} is strict`);
    }
  }
  return given;
}
