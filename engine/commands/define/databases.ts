import type { Database } from '../../../metastore/catalog';
import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import { databaseNameOf, requireDatabase } from '../../catalog/lookup';
import { checkStorableName, DEFAULT_DATABASE, isCatalogName } from '../../catalog/names';
import { GLOBAL_VIEW_DATABASE } from '../../catalog/temporary-view';
import type {
  AlterDatabaseSyntax,
  CreateDatabaseSyntax,
  DropDatabaseSyntax,
  UseSyntax,
} from '../../parser/syntax/database';
import type { SetCatalogSyntax } from '../../parser/syntax/session';
import { ownedFolders, resolveLocation } from '../../tables/files/locations';
import { keptByDatabaseDrop } from '../../tables/files/shared-folders';
import { unlessExists } from './unless-exists';

export async function createDatabase(syntax: CreateDatabaseSyntax, statement: AnalyzerStatement): Promise<void> {
  const { access, warehouse } = statement;
  const { comment, properties, ifNotExists } = syntax;
  const name = databaseNameOf(syntax.name, statement);
  checkNotReserved(name);
  checkStorableName(name);
  if (await access.findDatabase(name, 'create')) {
    if (ifNotExists) return;
    throw new SqlError('SCHEMA_ALREADY_EXISTS', { name });
  }
  const location =
    syntax.location === undefined
      ? warehouse.databaseLocation(name)
      : await resolveLocation(syntax.location, warehouse.root, statement);
  const database = { name, location, comment, owner: statement.session.user, properties };
  await unlessExists(
    ifNotExists,
    warehouse.commit({ catalog: [{ kind: 'createDatabase', database }], createFolders: [location] }),
  );
}

export async function alterDatabase(
  { name, change }: AlterDatabaseSyntax,
  statement: AnalyzerStatement,
): Promise<void> {
  const { catalog, warehouse } = statement;
  const database = await requireDatabase(databaseNameOf(name, statement), 'alter', statement);
  const altered = async (): Promise<Database> => {
    switch (change.kind) {
      case 'setProperties':
        return { ...database, properties: new Map([...database.properties, ...change.properties]) };
      case 'setLocation':
        return { ...database, location: await resolveLocation(change.location, warehouse.root, statement) };
      case 'setComment':
        return { ...database, comment: change.comment };
    }
  };
  await catalog.alterDatabase(await altered());
}

export async function dropDatabase(syntax: DropDatabaseSyntax, statement: AnalyzerStatement): Promise<void> {
  const { access, warehouse, cache } = statement;
  const name = databaseNameOf(syntax.name, statement);
  if (name === DEFAULT_DATABASE) throw new SqlError('UNSUPPORTED_FEATURE.DROP_DATABASE', {});
  if (syntax.ifExists && !(await access.findDatabase(name, 'drop'))) return;
  const { location } = await requireDatabase(name, 'drop', statement);
  const tables = await access.openTables(name, 'drop');
  const functions = await access.openFunctions(name, 'drop');
  if (!syntax.cascade && tables.length + functions.length > 0) {
    throw new SqlError('SCHEMA_NOT_EMPTY', { name });
  }
  // A folder that the user named may hold anything, so only the database's default folder is deleted with it.
  const ownFolder = location === warehouse.databaseLocation(name) ? [location] : [];
  const dropFolders = [...tables.flatMap(ownedFolders), ...ownFolder];
  await warehouse.commit({
    catalog: [...tables.map((table) => ({ kind: 'dropTable', name: table }) as const), { kind: 'dropDatabase', name }],
    dropFolders,
    keepPaths: await keptByDatabaseDrop(dropFolders, name, tables, statement),
    expectTables: tables,
  });
  await cache.forget(tables);
}

export async function useDatabase(syntax: UseSyntax, statement: AnalyzerStatement): Promise<void> {
  const { parts } = syntax.name;
  if (parts.length === 1 && isCatalogName(parts[0])) return;
  const name = databaseNameOf(syntax.name, statement);
  checkNotReserved(name);
  await requireDatabase(name, 'describe', statement);
  statement.session.currentDatabase = name;
}

export function setCatalog({ name }: SetCatalogSyntax): void {
  if (!isCatalogName(name)) throw new SqlError('CATALOG_NOT_FOUND', { name });
}

function checkNotReserved(name: string): void {
  if (name === GLOBAL_VIEW_DATABASE) throw new SqlError('RESERVED_DATABASE_NAME', { name });
}
