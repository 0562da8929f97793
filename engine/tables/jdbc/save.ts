import { SqlError } from '../../base/errors/sql-error';
import { checkDistinctNames, requireColumn } from '../../catalog/column-names';
import { columnsOf, fieldOfColumn } from '../../catalog/fields';
import { createBinder } from '../../functions/binder';
import { reference } from '../../plan/expression';
import { outputOf } from '../../plan/plan';
import { invalidArgument } from '../../values/arguments';
import type { TableStatement } from '../../writer/statement';
import { projectAssigned } from '../../writer/store-assignment';
import { WriteTransaction } from '../../writer/write-transaction';
import type { DataSource, SaveRequest } from '../provider';
import { jdbcOptions } from './options';
import { JdbcWrite } from './write';

/** A table that exists is kept, with its indexes and grants, and its columns are matched by name. */
export async function save(
  { provider, options: given }: DataSource,
  request: SaveRequest,
  statement: TableStatement,
): Promise<void> {
  const { mode, partitionBy, buckets } = request;
  if (partitionBy.length > 0 || buckets)
    throw invalidArgument('jdbc', 'no partitionBy or bucketBy', buckets ?? partitionBy);
  const options = jdbcOptions(given);
  await statement.access.check('write', { kind: 'source', provider, options: given });
  const input = await request.rows();
  const output = outputOf(input);
  checkDistinctNames(output, statement.settings);
  await WriteTransaction.run(statement, async (transaction) => {
    const write = await JdbcWrite.join(options, transaction);
    const existing = await write.findTable(options);
    if (existing && mode === 'ignore') return;
    if (existing && mode === 'error') throw new SqlError('TABLE_OR_VIEW_ALREADY_EXISTS', { name: [options.source] });
    const columns = existing ?? (await write.createTable(options, output.map(fieldOfColumn)));
    const fields = output.map(({ name }) => requireColumn(columns, name, statement.settings));
    const assignment = { table: [options.source], byName: true, binder: createBinder(statement) };
    const rows = projectAssigned(input, output.map(reference), columnsOf(fields), assignment);
    await write.insert(options, fields, rows, mode === 'overwrite');
  });
}
