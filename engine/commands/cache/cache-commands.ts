import { analyzeTableName } from '../../analyzer/analyze';
import { findRelation, requireRelation } from '../../catalog/lookup';
import { SqlError } from '../../errors/sql-error';
import type { PropertiesSyntax } from '../../parser/syntax/clauses';
import type { CacheTableSyntax, RefreshTableSyntax, UncacheTableSyntax } from '../../parser/syntax/session';
import { lowerCaseKeys } from '../../sources/formats';
import type { Statement } from '../../statement';
import { createView } from '../define/views';

const STORAGE_LEVEL = /^(NONE|OFF_HEAP|DISK_ONLY(_[23])?|MEMORY_(ONLY|AND_DISK)(_SER)?(_2)?)$/i;

/** CACHE TABLE. With a query it first makes a temporary view, as in Spark. */
export async function cacheTable({ name, lazy, options, as }: CacheTableSyntax, statement: Statement): Promise<void> {
  const { cache, executor } = statement.engine;
  const level = storageLevelOf(options);
  if (as) {
    const plain = { orReplace: false, ifNotExists: false, columns: [], properties: new Map() };
    await createView({ kind: 'createView', name, scope: 'temporary', ...plain, ...as }, statement);
  }
  const relation = await requireRelation(name, statement);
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

export async function uncacheTable({ name, ifExists }: UncacheTableSyntax, statement: Statement): Promise<void> {
  const relation = await (ifExists ? findRelation : requireRelation)(name, statement);
  if (relation) await statement.engine.cache.forget([relation]);
}

/** Folders are listed anew by every statement, so only a cached copy is left to refresh. */
export async function refreshTable({ name }: RefreshTableSyntax, statement: Statement): Promise<void> {
  await statement.engine.cache.refresh(await requireRelation(name, statement));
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
