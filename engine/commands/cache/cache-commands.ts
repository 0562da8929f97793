import { analyzeTableName } from '../../analyzer/analyze';
import { SqlError } from '../../base/errors/sql-error';
import { findRelation, requireRelation } from '../../catalog/lookup';
import { forgetFiles } from '../../formats/file-cache';
import { lowerCaseKeys } from '../../formats/format-options';
import type { PropertiesSyntax } from '../../parser/syntax/clauses';
import type { CacheTableSyntax, RefreshTableSyntax, UncacheTableSyntax } from '../../parser/syntax/session';
import type { RoutedStatement } from '../../spark/statement';
import { literalPrefix } from '../../tables/files/listing';
import { locationOf } from '../../tables/files/locations';
import { createView } from '../define/views';

const STORAGE_LEVEL = /^(NONE|OFF_HEAP|DISK_ONLY(_[23])?|MEMORY_(ONLY|AND_DISK)(_SER)?(_2)?)$/i;

/** CACHE TABLE. With a query it first makes a temporary view, as in Spark. */
export async function cacheTable(
  { name, lazy, options, as }: CacheTableSyntax,
  statement: RoutedStatement,
): Promise<void> {
  const { cache, executor } = statement;
  const level = storageLevelOf(options);
  if (as) {
    const plain = { orReplace: false, ifNotExists: false, columns: [], properties: new Map() };
    await createView({ kind: 'createView', name, scope: 'temporary', ...plain, ...as }, statement);
  }
  const relation = await requireRelation(name, 'select', statement);
  if (level === 'NONE') return;
  cache.add(relation);
  if (lazy) return;
  try {
    const plan = await analyzeTableName(name.parts, statement);
    // Lowering a scan of the cache is what fills it.
    await executor.attempt(statement, (execution) => execution.lower(plan));
  } catch (error) {
    await cache.forget([relation]);
    throw error;
  }
}

export async function uncacheTable({ name, ifExists }: UncacheTableSyntax, statement: RoutedStatement): Promise<void> {
  const relation = await (ifExists ? findRelation : requireRelation)(name, 'select', statement);
  if (relation) await statement.cache.forget([relation]);
}

/** Every statement notices changed files by itself. This is for file systems whose times cannot be trusted. */
export async function refreshTable({ name }: RefreshTableSyntax, statement: RoutedStatement): Promise<void> {
  const { cache, catalog } = statement;
  const relation = await requireRelation(name, 'select', statement);
  if ('source' in relation || relation.storage.location === undefined) forgetFiles(['/']);
  else {
    const partitions = relation.partitionColumns.length > 0 ? await catalog.getPartitions(relation) : [];
    const folder = await literalPrefix(locationOf(relation), statement.warehouse.stores);
    forgetFiles([folder, ...partitions.map((each) => locationOf(relation, each))]);
  }
  await cache.refresh(relation);
}

/** REFRESH of one path clears what is cached for all paths. */
export async function refreshPath(_: unknown, { cache }: RoutedStatement): Promise<void> {
  forgetFiles(['/']);
  await cache.refresh();
}

/** Every level but NONE means the same here. */
function storageLevelOf(options: PropertiesSyntax): string | undefined {
  const value = lowerCaseKeys(options).get('storagelevel');
  if (value === undefined || STORAGE_LEVEL.test(value)) return value?.toUpperCase();
  throw new SqlError('INVALID_SOURCE_OPTION', {
    option: 'storageLevel',
    value,
    expected: 'a level such as MEMORY_ONLY',
  });
}
