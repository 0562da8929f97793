import type { Database, Table } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { ObjectNameSyntax } from '../parser/syntax/clauses';
import type { DatabaseAction, TableAction } from '../plan/access-policy';
import { findTemporaryView, fullNameOf, isCatalogName, resolveDatabaseName, resolveTableName } from './names';
import type { CatalogStatement } from './statement';
import type { TemporaryView } from './temporary-view';

/** Whatever a table's name can stand for. */
export type NamedRelation = Table | TemporaryView;

export const isTemporary = (relation: NamedRelation): relation is TemporaryView => 'source' in relation;

/** The name of a database, or the current one's where none is given. A bare `spark_catalog` means its default. */
export function databaseNameOf(name: ObjectNameSyntax | undefined, { session }: CatalogStatement): string {
  if (!name) return session.currentDatabase;
  if (name.parts.length === 1) return isCatalogName(name.parts[0]) ? 'default' : name.parts[0].toLowerCase();
  if (name.parts.length === 2 && isCatalogName(name.parts[0])) return resolveDatabaseName(name.parts);
  throw new SqlError('SCHEMA_NOT_FOUND', { name: name.parts.join('.') }, name.span);
}

export async function requireDatabase(
  name: string,
  action: DatabaseAction,
  { access }: CatalogStatement,
): Promise<Database> {
  const database = await access.findDatabase(name, action);
  if (!database) throw new SqlError('SCHEMA_NOT_FOUND', { name });
  return database;
}

export async function findRelation(
  { parts }: ObjectNameSyntax,
  action: TableAction,
  statement: CatalogStatement,
): Promise<NamedRelation | undefined> {
  const { session, globalViews, access } = statement;
  const view = findTemporaryView(parts, session.temporaryViews, globalViews);
  if (view) return access.openTemporaryView(view, action);
  return access.findTable(resolveTableName(parts, session.currentDatabase), action);
}

export async function requireRelation(
  name: ObjectNameSyntax,
  action: TableAction,
  statement: CatalogStatement,
): Promise<NamedRelation> {
  const relation = await findRelation(name, action, statement);
  if (!relation) throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', { name: name.parts }, name.span);
  return relation;
}

/** A table or a stored view. */
export async function requireStored(
  name: ObjectNameSyntax,
  action: TableAction,
  operation: string,
  statement: CatalogStatement,
): Promise<Table> {
  const relation = await requireRelation(name, action, statement);
  if (isTemporary(relation)) throw wrongKind(relation, operation);
  return relation;
}

/** A table, and not a view of any kind. */
export async function requireTable(
  name: ObjectNameSyntax,
  action: TableAction,
  operation: string,
  statement: CatalogStatement,
): Promise<Table> {
  const table = await requireStored(name, action, operation, statement);
  if (table.kind === 'view') throw wrongKind(table, operation);
  return table;
}

export function namePartsOf(relation: NamedRelation): string[] {
  return isTemporary(relation) ? [relation.name] : fullNameOf(relation);
}

export function wrongKind(relation: NamedRelation, operation: string): SqlError {
  const found = isTemporary(relation) ? 'a temporary view' : relation.kind === 'view' ? 'a view' : 'a table';
  return new SqlError('WRONG_COMMAND_FOR_OBJECT_TYPE', { name: namePartsOf(relation), operation, found });
}
