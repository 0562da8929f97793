import { SqlError } from '../../base/errors/sql-error';
import { columnFinder, requireColumn } from '../../catalog/column-names';
import { fieldOfColumn } from '../../catalog/fields';
import { fullNameOf } from '../../catalog/names';
import { createBinder } from '../../functions/binder';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { CreateTableSyntax } from '../../parser/syntax/table';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { mayUseSpark } from '../../spark/routing/require-cluster';
import { planQuery } from '../../spark/routing/route-query';
import type { RoutedStatement } from '../../spark/statement';
import { isRemote } from '../../store/paths';
import { locationOf } from '../../tables/files/locations';
import { refuseSharedFolders } from '../../tables/files/shared-folders';
import { writeTable } from '../../tables/hive/write-table';
import { createJdbcTable } from '../../tables/jdbc/create-table';
import type { TableCreation } from '../../tables/provider';
import { encodingOfTable, isJdbcProvider } from '../../tables/table-kinds';
import { projectAssigned } from '../../writer/store-assignment';
import { WriteTransaction } from '../../writer/write-transaction';
import { planTableCreation } from '../define/create-table';
import { unlessExists } from '../define/unless-exists';

/** The table appears together with its rows, or not at all. */
export async function createTableAs(
  syntax: CreateTableSyntax,
  query: QuerySyntax,
  statement: RoutedStatement,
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
  await statement.cache.forget([creation.table]);
}

async function createFileTable(
  { table, change }: TableCreation,
  input: Plan,
  replacesFiles: boolean,
  transaction: WriteTransaction<RoutedStatement>,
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

async function hasFiles(location: string, statement: RoutedStatement): Promise<boolean> {
  if (!isRemote(location)) return statement.warehouse.hasFiles(location);
  return (await import('../../spark/remote-paths')).holdsFiles(location, statement);
}
