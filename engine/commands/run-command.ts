import { SqlError } from '../base/errors/sql-error';
import type { CommandOf, CommandSyntax } from '../parser/syntax/statement';
import type { Outcome } from '../plan/result';
import { NO_ROWS } from '../plan/result';
import type { RoutedStatement } from '../spark/statement';
import { cacheTable, refreshPath, refreshTable, uncacheTable } from './cache/cache-commands';
import { alterTable } from './define/alter-table';
import { createTable } from './define/create-table';
import { alterDatabase, createDatabase, dropDatabase, setCatalog, useDatabase } from './define/databases';
import { dropRelation } from './define/drop-table';
import { alterViewQuery, createView, createViewUsing } from './define/views';
import { describeColumn, describeDatabase, describeQuery, describeTable } from './inspect/describe';
import { explain } from './inspect/explain';
import { describeFunction, showFunctions } from './inspect/functions';
import { inHiveLayout, wantsHiveLayout } from './inspect/hive-layout';
import * as show from './inspect/show';
import { showCreateTable } from './inspect/show-create-table';
import { createFunction, dropFunction, refreshFunction } from './session/functions';
import { addResource, listResources } from './session/resources';
import { listSettings, reset, set, setTimeZone } from './session/settings';
import { analyzeTable, analyzeTables } from './write/analyze';
import { createTableAs } from './write/create-table-as';
import { insert } from './write/insert';
import { concatenateTable, loadIntoTable, repairTable, truncateTable } from './write/maintain-table';

/** A command that has nothing to say returns nothing. */
type Handler<Syntax> =
  | ((syntax: Syntax, statement: RoutedStatement) => Outcome | Promise<Outcome>)
  | ((syntax: Syntax, statement: RoutedStatement) => void | Promise<void>);

const handlers: { readonly [Kind in CommandSyntax['kind']]?: Handler<CommandOf<Kind>> } = {
  createDatabase,
  alterDatabase,
  dropDatabase,
  use: useDatabase,
  setCatalog,

  createTable: (syntax, statement) =>
    syntax.query ? createTableAs(syntax, syntax.query, statement) : createTable(syntax, statement),
  createTableLike: createTable,
  alterTable,
  dropTable: dropRelation,
  createView,
  createViewUsing,
  alterViewQuery,
  dropView: dropRelation,

  insert,
  insertDirectory: insert,
  multiInsert: insert,
  loadData: loadIntoTable,
  truncateTable,
  concatenate: concatenateTable,
  repairTable,
  analyzeTable,
  analyzeTables,

  cacheTable,
  uncacheTable,
  refreshTable,
  refreshPath,
  clearCache: (_, { cache }) => cache.clear(),

  showCatalogs: show.showCatalogs,
  showCurrentDatabase: (_, statement) => show.showCurrentDatabase(statement),
  showDatabases: show.showDatabases,
  showTables: show.showTables,
  showViews: show.showViews,
  showTableExtended: show.showTableExtended,
  showTableProperties: show.showTableProperties,
  showColumns: show.showColumns,
  showPartitions: show.showPartitions,
  showCreateTable,
  showFunctions,
  describeDatabase,
  describeTable,
  describeColumn,
  describeQuery,
  describeFunction,
  explain,

  set,
  setTimeZone,
  listSettings,
  reset,
  createFunction,
  dropFunction,
  refreshFunction,
  addResource,
  listResources,
};

/** Runs any statement that is not a query. */
export async function runCommand(syntax: CommandSyntax, statement: RoutedStatement): Promise<Outcome> {
  const handler = handlers[syntax.kind] as Handler<CommandSyntax> | undefined;
  if (!handler) throw new SqlError('UNSUPPORTED_FEATURE', { feature: `the command ${syntax.kind}` });
  const outcome = (await handler(syntax, statement)) ?? NO_ROWS;
  return 'rows' in outcome && wantsHiveLayout(statement) ? inHiveLayout(syntax, outcome) : outcome;
}
