import { existsSync } from 'node:fs';
import type { Table } from '../../../metastore/catalog';
import { analyzeQuery } from '../../analyzer/analyze';
import { SqlError } from '../../base/errors/sql-error';
import { partitionOverwriteMode } from '../../base/settings/definitions/storage';
import { checkDistinctNames, namesOf, requireColumn } from '../../catalog/column-names';
import { columnsOf, fieldOfColumn } from '../../catalog/fields';
import { fullNameOf, resolveTableName } from '../../catalog/names';
import { runCommand } from '../../commands/run-command';
import { encodingOfProvider, shortProviderName } from '../../formats/data-sources';
import type { FormatOptions } from '../../formats/format';
import { createBinder } from '../../functions/binder';
import type { ObjectNameSyntax } from '../../parser/syntax/clauses';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { BucketsSyntax } from '../../parser/syntax/table';
import type { InsertSyntax } from '../../parser/syntax/write';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import type { RoutedStatement } from '../../spark/statement';
import { writeTable } from '../../tables/hive/write-table';
import { jdbcOptions } from '../../tables/jdbc/options';
import { JdbcWrite } from '../../tables/jdbc/write';
import { isJdbcProvider } from '../../tables/table-kinds';
import { invalidArgument } from '../../values/arguments';
import { projectAssigned } from '../../writer/store-assignment';
import { WriteTransaction } from '../../writer/write-transaction';
import { checkPath } from './options';
import type { SaveMode } from './writer';

/** All that a writer has been told. */
export interface Save {
  readonly query: QuerySyntax;
  readonly mode: SaveMode;
  readonly provider: string;
  readonly isProviderGiven: boolean;
  readonly options: FormatOptions;
  readonly partitionBy: readonly string[];
  readonly buckets?: BucketsSyntax;
}

export function saveToSource(save: Save, statement: RoutedStatement): Promise<void> {
  return (isJdbcProvider(save.provider) ? saveToDatabase : saveToFolder)(save, statement);
}

/** A table that exists is kept, with its indexes and grants, and its columns are matched by name. */
async function saveToDatabase(
  { query, mode, provider, options: given, partitionBy, buckets }: Save,
  statement: RoutedStatement,
): Promise<void> {
  if (partitionBy.length > 0 || buckets)
    throw invalidArgument('jdbc', 'no partitionBy or bucketBy', buckets ?? partitionBy);
  const options = jdbcOptions(given);
  await statement.access.check('write', { kind: 'source', provider, options: given });
  const input = await analyzeQuery(query, statement);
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

/** A folder is written as if it were an external table there. */
async function saveToFolder(save: Save, statement: RoutedStatement): Promise<void> {
  const { query, mode, provider, options, partitionBy, buckets } = save;
  const { session, settings, warehouse } = statement;
  if (buckets) throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'buckets outside a table, so use saveAsTable' });
  await encodingOfProvider(provider, options).format();
  const location = await statement.access.openPath(checkPath(options.get('path'), 'save'), 'write');
  const input = await analyzeQuery(query, statement);
  const output = outputOf(input);
  const keys = partitionBy.map((name) => requireColumn(output, name, settings));
  const stored = output.filter((column) => !keys.includes(column));
  checkDistinctNames([...stored, ...keys], settings);
  if (stored.length === 0) throw new SqlError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', {});

  const exists = warehouse.isTransient(location) ? warehouse.hasFiles(location) : existsSync(location);
  if (exists && mode === 'ignore') return;
  if (exists && mode === 'error') throw new SqlError('PATH_ALREADY_EXISTS', { path: location });

  const table: Table = {
    database: session.currentDatabase,
    name: location,
    kind: 'external',
    columns: columnsOf(stored.map(fieldOfColumn)),
    partitionColumns: columnsOf(keys.map(fieldOfColumn)),
    provider,
    storage: { location, properties: options },
    owner: session.user,
    createdMs: Date.now(),
    properties: new Map(),
  };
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

export async function saveAsTable(name: ObjectNameSyntax, save: Save, statement: RoutedStatement): Promise<void> {
  const { query, mode, provider, options, partitionBy, buckets } = save;
  const stored = resolveTableName(name.parts, statement.session.currentDatabase);
  const existing = mode === 'append' && (await statement.access.findTable(stored, 'insert'));
  if (existing) {
    checkSameLayout(existing, save);
    // In full, since a temporary view of that name must not take the rows.
    await runCommand({ ...insertion({ ...name, parts: fullNameOf(stored) }, query), byName: true }, statement);
    return;
  }
  const location = options.has('path')
    ? await statement.access.openPath(checkPath(options.get('path'), 'saveAsTable'), 'create')
    : undefined;
  await runCommand(
    {
      kind: 'createTable',
      name,
      mode: mode === 'overwrite' ? 'createOrReplace' : 'create',
      ifNotExists: mode === 'ignore',
      external: false,
      columns: [],
      provider,
      options: new Map([...options].filter(([key]) => key !== 'path')),
      partitionColumns: [],
      partitionNames: partitionBy,
      buckets,
      location,
      replacesFiles: mode === 'overwrite' && location !== undefined,
      properties: new Map(),
      query,
    },
    statement,
  );
}

export async function insertInto(name: ObjectNameSyntax, save: Save, statement: RoutedStatement): Promise<void> {
  if (save.partitionBy.length > 0 || save.buckets) {
    throw invalidArgument(
      'insertInto',
      'no partitionBy or bucketBy, as the table has its own',
      save.buckets ?? save.partitionBy,
    );
  }
  const overwriteMode = save.options.get('partitionoverwritemode');
  if (overwriteMode !== undefined) statement.settings.set(partitionOverwriteMode.key, overwriteMode);
  await runCommand({ ...insertion(name, save.query), overwrite: save.mode === 'overwrite' }, statement);
}

function insertion(table: ObjectNameSyntax, query: QuerySyntax): InsertSyntax {
  const plain = { overwrite: false, partition: [], ifPartitionNotExists: false, columns: [], byName: false };
  return { kind: 'insert', table, query, ...plain };
}

/** What the writer leaves unsaid is taken from the table. */
function checkSameLayout(table: Table, { provider, isProviderGiven, partitionBy, buckets }: Save): void {
  const check = (property: string, own: string, given: string): void => {
    if (own.toLowerCase() === given.toLowerCase()) return;
    throw new SqlError('TABLE_LAYOUT_MISMATCH', { name: fullNameOf(table), property, own, given });
  };
  const listed = (names: readonly string[]): string => `(${names.join(', ')})`;
  const bucketing = (of: BucketsSyntax | undefined): string => (of ? `${of.count} by ${listed(of.columns)}` : 'none');
  if (isProviderGiven) check('format', shortProviderName(table.provider ?? 'view'), shortProviderName(provider));
  if (partitionBy.length > 0) check('partitioning', listed(namesOf(table.partitionColumns)), listed(partitionBy));
  if (buckets) check('bucketing', bucketing(table.buckets), bucketing(buckets));
}
