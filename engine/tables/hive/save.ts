import { SqlError } from '../../base/errors/sql-error';
import { checkDistinctNames, namesOf, requireColumn } from '../../catalog/column-names';
import { fieldOfColumn } from '../../catalog/fields';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { checkPath } from '../../values/arguments';
import type { TableStatement } from '../../writer/statement';
import { WriteTransaction } from '../../writer/write-transaction';
import type { DataSource, SaveRequest } from '../provider';
import { unrecordedTable } from '../unrecorded-table';
import { writeTable } from './write-table';

/** A folder is written as if it were an external table there. */
export async function save(
  { provider, options }: DataSource,
  request: SaveRequest,
  statement: TableStatement,
): Promise<void> {
  const { mode, partitionBy, buckets } = request;
  const { session, settings, warehouse } = statement;
  if (buckets) throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'buckets outside a table, so use saveAsTable' });
  const location = await statement.access.openPath(checkPath(options.get('path'), 'save'), 'write');
  const input = await request.rows();
  const output = outputOf(input);
  const keys = partitionBy.map((name) => requireColumn(output, name, settings));
  const stored = output.filter((column) => !keys.includes(column));
  checkDistinctNames([...stored, ...keys], settings);
  if (stored.length === 0) throw new SqlError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', {});

  const exists = await (warehouse.isTransient(location)
    ? warehouse.hasFiles(location)
    : warehouse.stores.exists(location));
  if (exists && mode === 'ignore') return;
  if (exists && mode === 'error') throw new SqlError('PATH_ALREADY_EXISTS', { path: location });

  const layout = { provider, storage: { location, properties: options }, partitionNames: namesOf(keys) };
  const table = unrecordedTable(location, [...stored, ...keys].map(fieldOfColumn), layout, session);
  const items = [...stored, ...keys].map((column) => ({ column, expression: reference(column) }));
  const rows: Plan = { kind: 'project', input, items };
  await WriteTransaction.run(statement, async (transaction) => {
    const write = { table, rows, staticValues: [], isRecorded: false, overwrite: mode === 'overwrite' };
    const change = await writeTable(write, transaction);
    transaction.add({
      ...change,
      createFolders: [location, ...(change.createFolders ?? [])],
      catalog: [],
      expectPartitions: [],
    });
  });
}
