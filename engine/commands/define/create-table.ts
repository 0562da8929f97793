import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import { allowNonEmptyLocation } from '../../base/settings/definitions/writing';
import type { Field } from '../../base/types/data-type';
import { tableObject } from '../../catalog/access';
import { wrongKind } from '../../catalog/lookup';
import { fullNameOf, resolveTableName } from '../../catalog/names';
import type { CreateTableLikeSyntax, CreateTableSyntax } from '../../parser/syntax/table';
import type { Change } from '../../store/change';
import { ownedFolders } from '../../tables/files/locations';
import { refuseSharedFolders } from '../../tables/files/shared-folders';
import type { TableCreation } from '../../tables/provider';
import { defineTable, defineTableLike } from './table-definition';
import { unlessExists } from './unless-exists';

/** CREATE TABLE without a query. */
export async function createTable(
  syntax: CreateTableSyntax | CreateTableLikeSyntax,
  statement: AnalyzerStatement,
): Promise<void> {
  const creation = await planTableCreation(syntax, statement);
  if (!creation) return;
  const { warehouse, cache } = statement;
  await unlessExists(syntax.ifNotExists, warehouse.commit(creation.change));
  await cache.forget([creation.table]);
}

/** What CREATE TABLE has to commit, or `undefined` where IF NOT EXISTS finds the table. */
export async function planTableCreation(
  syntax: CreateTableSyntax | CreateTableLikeSyntax,
  statement: AnalyzerStatement,
  queryFields?: readonly Field[],
): Promise<TableCreation | undefined> {
  const { access, warehouse } = statement;
  const name = resolveTableName(syntax.name.parts, statement.session.currentDatabase);
  const mode = syntax.kind === 'createTable' ? syntax.mode : 'create';
  const existing = await access.findTable(name, 'create');
  if (existing && syntax.ifNotExists) return undefined;
  if (existing && mode === 'create') throw new SqlError('TABLE_OR_VIEW_ALREADY_EXISTS', { name: fullNameOf(name) });
  if (!existing && mode === 'replace') throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', { name: fullNameOf(name) });
  if (existing?.kind === 'view') throw wrongKind(existing, 'REPLACE TABLE');
  if (existing) await access.check('drop', tableObject(existing));

  const table =
    syntax.kind === 'createTable'
      ? await defineTable(syntax, statement, queryFields)
      : await defineTableLike(syntax, statement);
  const replaced = existing ? [existing] : [];
  const dropFolders = replaced.flatMap(ownedFolders);
  if (existing) await refuseSharedFolders(dropFolders, { table: existing }, statement);
  const createFolders = ownedFolders(table);
  for (const location of createFolders) {
    if (!dropFolders.includes(location) && (await warehouse.hasFiles(location)))
      throw new SqlError('LOCATION_ALREADY_EXISTS', { name: fullNameOf(name), location });
  }
  const change: Change = {
    catalog: [...replaced.map((name) => ({ kind: 'dropTable', name }) as const), { kind: 'createTable', table }],
    createFolders,
    dropFolders,
    keepPaths: table.kind === 'external' && table.storage.location !== undefined ? [table.storage.location] : [],
    expectTables: replaced,
  };
  const { location } = table.storage;
  const mayReplace =
    (syntax.kind === 'createTable' && syntax.replacesFiles === true) ||
    location === existing?.storage.location ||
    statement.settings.get(allowNonEmptyLocation);
  return { table, change, replacesFiles: table.kind === 'external' && location !== undefined && mayReplace };
}
