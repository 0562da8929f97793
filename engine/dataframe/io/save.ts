import type { Table } from '../../../metastore/catalog';
import { analyzeQuery } from '../../analyzer/analyze';
import { SqlError } from '../../base/errors/sql-error';
import { partitionOverwriteMode } from '../../base/settings/definitions/storage';
import { namesOf } from '../../catalog/column-names';
import { fullNameOf, resolveTableName } from '../../catalog/names';
import { runCommand } from '../../commands/run-command';
import { shortProviderName } from '../../formats/data-sources';
import type { FormatOptions } from '../../formats/format';
import type { ObjectNameSyntax } from '../../parser/syntax/clauses';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { BucketsSyntax } from '../../parser/syntax/table';
import type { InsertSyntax } from '../../parser/syntax/write';
import type { RoutedStatement } from '../../spark/statement';
import { findProvider } from '../../tables/providers';
import { checkPath, invalidArgument } from '../../values/arguments';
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

export async function saveToSource(save: Save, statement: RoutedStatement): Promise<void> {
  const { query, mode, partitionBy, buckets } = save;
  const provider = findProvider(save);
  if (!provider?.save) throw new SqlError('DATA_SOURCE_NOT_FOUND', { provider: save.provider });
  await provider.save(save, { mode, partitionBy, buckets, rows: () => analyzeQuery(query, statement) }, statement);
}

export async function saveAsTable(name: ObjectNameSyntax, save: Save, statement: RoutedStatement): Promise<void> {
  const { query, mode, provider, options, partitionBy, buckets } = save;
  const stored = resolveTableName(name.parts, statement.session.currentDatabase);
  const existing = mode === 'append' && (await statement.access.findTable(stored, 'insert'));
  if (existing) {
    checkSameLayout(existing, save);
    // The name is fully qualified, so that a temporary view of the same name does not get the rows.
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
