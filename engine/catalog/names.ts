import type { TableName } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { TemporaryView } from './temporary-view';
import { GLOBAL_VIEW_DATABASE } from './temporary-view';

/** The only catalog, as Spark names its built-in one. */
export const CATALOG_NAME = 'spark_catalog';
export const DEFAULT_DATABASE = 'default';

export const isCatalogName = (name: string): boolean => name.toLowerCase() === CATALOG_NAME;

/** What `table`, `database.table` or `spark_catalog.database.table` names in the metastore. */
export function resolveTableName(parts: readonly string[], currentDatabase: string): TableName {
  const name = parts[parts.length - 1].toLowerCase();
  if (parts.length === 1) return { database: currentDatabase, name };
  return { database: resolveDatabaseName(parts.slice(0, -1)), name };
}

/** What `database` or `spark_catalog.database` names. */
export function resolveDatabaseName(parts: readonly string[]): string {
  const namespace = isCatalogName(parts[0]) ? parts.slice(1) : parts;
  if (namespace.length !== 1) throw new SqlError('REQUIRES_SINGLE_PART_NAMESPACE', { namespace });
  return namespace[0].toLowerCase();
}

export const fullNameOf = ({ database, name }: TableName): string[] => [CATALOG_NAME, database, name];

/** The session's or the global temporary view of that name, which hides any stored table. */
export function findTemporaryView(
  parts: readonly string[],
  temporaryViews: ReadonlyMap<string, TemporaryView>,
  globalViews: ReadonlyMap<string, TemporaryView>,
): TemporaryView | undefined {
  const [first, second] = parts.map((part) => part.toLowerCase());
  if (parts.length === 1) return temporaryViews.get(first);
  return parts.length === 2 && first === GLOBAL_VIEW_DATABASE ? globalViews.get(second) : undefined;
}

/** Hive's rule for the names of databases, tables and views, which become names of folders. */
export function checkStorableName(name: string): void {
  if (!/^\w{1,128}$/.test(name)) throw new SqlError('INVALID_SCHEMA_OR_RELATION_NAME', { name });
}
