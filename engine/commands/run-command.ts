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

/** A command with no result rows returns nothing. */
type Handler<Syntax> =
  | ((syntax: Syntax, statement: RoutedStatement) => Outcome | Promise<Outcome>)
  | ((syntax: Syntax, statement: RoutedStatement) => void | Promise<void>);

interface Command<Syntax> {
  readonly run: Handler<Syntax>;
  readonly isScheduled: (syntax: Syntax) => boolean;
}

/** A command that computes over tables, and so waits for a slot in the server's scheduler. */
const scheduled = <Syntax>(run: Handler<Syntax>): Command<Syntax> => ({ run, isScheduled: () => true });

/** A command that never waits behind long queries. */
const immediate = <Syntax>(run: Handler<Syntax>): Command<Syntax> => ({ run, isScheduled: () => false });

const COMMANDS: { readonly [Kind in CommandSyntax['kind']]: Command<CommandOf<Kind>> } = {
  createDatabase: immediate(createDatabase),
  alterDatabase: immediate(alterDatabase),
  dropDatabase: immediate(dropDatabase),
  use: immediate(useDatabase),
  setCatalog: immediate(setCatalog),

  createTable: {
    run: (syntax, statement) =>
      syntax.query ? createTableAs(syntax, syntax.query, statement) : createTable(syntax, statement),
    isScheduled: ({ query }) => query !== undefined,
  },
  createTableLike: immediate(createTable),
  alterTable: immediate(alterTable),
  dropTable: immediate(dropRelation),
  createView: immediate(createView),
  createViewUsing: immediate(createViewUsing),
  alterViewQuery: immediate(alterViewQuery),
  dropView: immediate(dropRelation),

  insert: scheduled(insert),
  insertDirectory: scheduled(insert),
  multiInsert: scheduled(insert),
  loadData: immediate(loadIntoTable),
  truncateTable: immediate(truncateTable),
  concatenate: scheduled(concatenateTable),
  repairTable: immediate(repairTable),
  analyzeTable: scheduled(analyzeTable),
  analyzeTables: scheduled(analyzeTables),

  cacheTable: scheduled(cacheTable),
  uncacheTable: immediate(uncacheTable),
  refreshTable: immediate(refreshTable),
  refreshPath: immediate(refreshPath),
  clearCache: immediate((_, { cache }) => cache.clear()),

  showCatalogs: immediate(show.showCatalogs),
  showCurrentDatabase: immediate((_, statement) => show.showCurrentDatabase(statement)),
  showDatabases: immediate(show.showDatabases),
  showTables: immediate(show.showTables),
  showViews: immediate(show.showViews),
  showTableExtended: immediate(show.showTableExtended),
  showTableProperties: immediate(show.showTableProperties),
  showColumns: immediate(show.showColumns),
  showPartitions: immediate(show.showPartitions),
  showCreateTable: immediate(showCreateTable),
  showFunctions: immediate(showFunctions),
  describeDatabase: immediate(describeDatabase),
  describeTable: immediate(describeTable),
  describeColumn: immediate(describeColumn),
  describeQuery: immediate(describeQuery),
  describeFunction: immediate(describeFunction),
  explain: immediate(explain),

  set: immediate(set),
  setTimeZone: immediate(setTimeZone),
  listSettings: immediate(listSettings),
  reset: immediate(reset),
  createFunction: immediate(createFunction),
  dropFunction: immediate(dropFunction),
  refreshFunction: immediate(refreshFunction),
  addResource: immediate(addResource),
  listResources: immediate(listResources),
};

const commandOf = ({ kind }: CommandSyntax): Command<CommandSyntax> => COMMANDS[kind] as Command<CommandSyntax>;

export const isScheduled = (syntax: CommandSyntax): boolean => commandOf(syntax).isScheduled(syntax);

/** Runs any statement that is not a query. */
export async function runCommand(syntax: CommandSyntax, statement: RoutedStatement): Promise<Outcome> {
  const outcome = (await commandOf(syntax).run(syntax, statement)) ?? NO_ROWS;
  return 'rows' in outcome && wantsHiveLayout(statement) ? inHiveLayout(syntax, outcome) : outcome;
}
