import { createBinder } from '../../analyzer/binder';
import { columnFinder, requireColumn } from '../../catalog/column-names';
import { fullNameOf } from '../../catalog/names';
import { SqlError } from '../../errors/sql-error';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { CreateTableSyntax } from '../../parser/syntax/table';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { mayUseSpark } from '../../routing/require-cluster';
import { planQuery } from '../../routing/route-query';
import { encodingOfTable, isJdbcProvider } from '../../sources/formats';
import { locationOf } from '../../sources/table-files';
import type { Statement } from '../../statement';
import { isRemote } from '../../warehouse/paths';
import type { TableCreation } from '../define/create-table';
import { planTableCreation } from '../define/create-table';
import { unlessExists } from '../define/unless-exists';
import { fieldOfColumn } from '../query-fields';
import { projectAssigned } from './align-columns';
import { createJdbcTable } from './create-jdbc-table';
import { refuseSharedFolders } from './shared-folders';
import { writeTable } from './write-table';
import { WriteTransaction } from './write-transaction';

/** The table appears together with its rows, or not at all. */
export async function createTableAs(
  syntax: CreateTableSyntax,
  query: QuerySyntax,
  statement: Statement,
): Promise<void> {
  const input = await planQuery(query, statement);
  const creation = await planTableCreation(syntax, statement, outputOf(input).map(fieldOfColumn));
  if (!creation) return;
  const creating = WriteTransaction.run(statement, (transaction) =>
    isJdbcProvider(creation.table.provider)
      ? createJdbcTable(creation, input, transaction)
      : createFileTable(creation, input, syntax.replacesFiles ?? false, transaction),
  );
  await unlessExists(syntax.ifNotExists, creating);
  await statement.engine.cache.forget([creation.table]);
}

async function createFileTable(
  { table, change }: TableCreation,
  input: Plan,
  replacesFiles: boolean,
  transaction: WriteTransaction,
): Promise<void> {
  const { statement } = transaction;
  const name = fullNameOf(table);
  const encoding = encodingOfTable(table);
  if (!encoding.needsJava || !mayUseSpark(statement)) await encoding.format();
  if (table.kind === 'external' && !replacesFiles && (await hasFiles(locationOf(table), statement))) {
    throw new SqlError('LOCATION_ALREADY_EXISTS', { name, location: locationOf(table) });
  }

  if (replacesFiles) await refuseSharedFolders([locationOf(table)], { table }, statement);

  const columns = [...table.columns, ...table.partitionColumns];
  const find = columnFinder(outputOf(input), statement.settings);
  const values = columns.map(({ name }) =>
    reference(find(name) ?? requireColumn(outputOf(input), name, statement.settings)),
  );
  const rows = projectAssigned(input, values, columns, { table: name, byName: false, binder: createBinder(statement) });
  transaction.add(replacesFiles ? { ...change, spare: [], clearFolders: [locationOf(table)] } : change);
  const written = await writeTable({ table, rows, staticValues: [], isRecorded: false, overwrite: false }, transaction);
  transaction.add({ ...written, expectPartitions: [] });
}

async function hasFiles(location: string, statement: Statement): Promise<boolean> {
  if (!isRemote(location)) return statement.engine.warehouse.hasFiles(location);
  return (await import('../../executors/spark/remote-paths')).holdsFiles(location, statement);
}
