import { SqlError } from '../../base/errors/sql-error';
import { columnFinder, requireColumn } from '../../catalog/column-names';
import { fullNameOf } from '../../catalog/names';
import { createBinder } from '../../functions/binder';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { isRemote } from '../../store/file-stores';
import type { TableStatement } from '../../writer/statement';
import { projectAssigned } from '../../writer/store-assignment';
import type { WriteTransaction } from '../../writer/write-transaction';
import { locationOf } from '../files/locations';
import { refuseSharedFolders } from '../files/shared-folders';
import type { TableCreation } from '../provider';
import { encodingOfTable } from './table-encoding';
import { writeTable } from './write-table';

export async function createAs(
  { table, change, replacesFiles }: TableCreation,
  input: Plan,
  transaction: WriteTransaction,
): Promise<void> {
  const { statement } = transaction;
  const name = fullNameOf(table);
  const encoding = encodingOfTable(table);
  if (!encoding.needsJava || !statement.sparkFiles) await encoding.format();
  if (table.kind === 'external' && !replacesFiles && (await holdsFiles(locationOf(table), statement))) {
    throw new SqlError('LOCATION_ALREADY_EXISTS', { name, location: locationOf(table) });
  }

  if (replacesFiles) await refuseSharedFolders([locationOf(table)], { table }, statement);

  const columns = [...table.columns, ...table.partitionColumns];
  const find = columnFinder(outputOf(input), statement.settings);
  const values = columns.map(({ name }) =>
    reference(find(name) ?? requireColumn(outputOf(input), name, statement.settings)),
  );
  const rows = projectAssigned(input, values, columns, { table: name, byName: false, binder: createBinder(statement) });
  transaction.add(replacesFiles ? { ...change, keepPaths: [], clearFolders: [locationOf(table)] } : change);
  const written = await writeTable({ table, rows, staticValues: [], isRecorded: false, overwrite: false }, transaction);
  transaction.add({ ...written, expectPartitions: [] });
}

async function holdsFiles(location: string, statement: TableStatement): Promise<boolean> {
  if (!isRemote(location)) return statement.warehouse.hasFiles(location);
  if (!statement.sparkFiles) throw new SqlError('NO_SPARK_CLUSTER', {});
  return statement.sparkFiles.holdsFiles(location);
}
