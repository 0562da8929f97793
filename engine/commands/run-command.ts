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
  readonly waitsTurn: (syntax: Syntax) => boolean;
}

/** A command that computes over tables, and so waits for a slot in the server's scheduler. */
const inTurn = <Syntax>(run: Handler<Syntax>): Command<Syntax> => ({ run, waitsTurn: () => true });

/** A command that never waits behind long queries. */
const atOnce = <Syntax>(run: Handler<Syntax>): Command<Syntax> => ({ run, waitsTurn: () => false });

const COMMANDS: { readonly [Kind in CommandSyntax['kind']]: Command<CommandOf<Kind>> } = {
  createDatabase: atOnce(createDatabase),
  alterDatabase: atOnce(alterDatabase),
  dropDatabase: atOnce(dropDatabase),
  use: atOnce(useDatabase),
  setCatalog: atOnce(setCatalog),

  createTable: {
    run: (syntax, statement) =>
      syntax.query ? createTableAs(syntax, syntax.query, statement) : createTable(syntax, statement),
    waitsTurn: ({ query }) => query !== undefined,
  },
  createTableLike: atOnce(createTable),
  alterTable: atOnce(alterTable),
  dropTable: atOnce(dropRelation),
  createView: atOnce(createView),
  createViewUsing: atOnce(createViewUsing),
  alterViewQuery: atOnce(alterViewQuery),
  dropView: atOnce(dropRelation),

  insert: inTurn(insert),
  insertDirectory: inTurn(insert),
  multiInsert: inTurn(insert),
  loadData: atOnce(loadIntoTable),
  truncateTable: atOnce(truncateTable),
  concatenate: inTurn(concatenateTable),
  repairTable: atOnce(repairTable),
  analyzeTable: inTurn(analyzeTable),
  analyzeTables: inTurn(analyzeTables),

  cacheTable: inTurn(cacheTable),
  uncacheTable: atOnce(uncacheTable),
  refreshTable: atOnce(refreshTable),
  refreshPath: atOnce(refreshPath),
  clearCache: atOnce((_, { cache }) => cache.clear()),

  showCatalogs: atOnce(show.showCatalogs),
  showCurrentDatabase: atOnce((_, statement) => show.showCurrentDatabase(statement)),
  showDatabases: atOnce(show.showDatabases),
  showTables: atOnce(show.showTables),
  showViews: atOnce(show.showViews),
  showTableExtended: atOnce(show.showTableExtended),
  showTableProperties: atOnce(show.showTableProperties),
  showColumns: atOnce(show.showColumns),
  showPartitions: atOnce(show.showPartitions),
  showCreateTable: atOnce(showCreateTable),
  showFunctions: atOnce(showFunctions),
  describeDatabase: atOnce(describeDatabase),
  describeTable: atOnce(describeTable),
  describeColumn: atOnce(describeColumn),
  describeQuery: atOnce(describeQuery),
  describeFunction: atOnce(describeFunction),
  explain: atOnce(explain),

  set: atOnce(set),
  setTimeZone: atOnce(setTimeZone),
  listSettings: atOnce(listSettings),
  reset: atOnce(reset),
  createFunction: atOnce(createFunction),
  dropFunction: atOnce(dropFunction),
  refreshFunction: atOnce(refreshFunction),
  addResource: atOnce(addResource),
  listResources: atOnce(listResources),
};

const commandOf = ({ kind }: CommandSyntax): Command<CommandSyntax> => COMMANDS[kind] as Command<CommandSyntax>;

export const waitsTurn = (syntax: CommandSyntax): boolean => commandOf(syntax).waitsTurn(syntax);

/** Runs any statement that is not a query. */
export async function runCommand(syntax: CommandSyntax, statement: RoutedStatement): Promise<Outcome> {
  const outcome = (await commandOf(syntax).run(syntax, statement)) ?? NO_ROWS;
  return 'rows' in outcome && wantsHiveLayout(statement) ? inHiveLayout(syntax, outcome) : outcome;
}
