import type { Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { queriesOnFiles } from '../../base/settings/definitions/catalog';
import { fieldsOf } from '../../catalog/fields';
import { findInformationTable } from '../../catalog/information-schema';
import { findTemporaryView, fullNameOf, resolveTableName } from '../../catalog/names';
import type { TemporaryView } from '../../catalog/temporary-view';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { Relation } from '../../plan/relation';
import { openSource, readsPaths } from '../../tables/providers';
import type { NameContext } from '../context';
import type { TextView } from './views';

/** An `unnamed` relation is a path or a table of the information schema, which the catalog does not hold. */
export type Found =
  | { readonly kind: 'unnamed'; readonly relation: Relation; readonly qualifier?: readonly string[] }
  | { readonly kind: 'table'; readonly named: Table }
  | { readonly kind: 'source'; readonly named: TemporaryView; readonly relation: Relation }
  | { readonly kind: 'frame'; readonly named: TemporaryView; readonly query: QuerySyntax }
  | ({ readonly kind: 'view' } & TextView);

/** Opens what a name in FROM means, if it is no common table. Both engines start here. */
export async function findNamed(parts: readonly string[], nameContext: NameContext): Promise<Found> {
  const { statement } = nameContext;
  const { access } = statement;
  const temporary = visibleTemporaryView(parts, nameContext);
  if (temporary) return foundOf(await access.openTemporaryView(temporary, 'select'));

  const name = resolveTableName(parts, nameContext.database);
  const mayBePath = parts.length === 2 && readsPaths(parts[0]) && statement.settings.get(queriesOnFiles);
  if (mayBePath && !(await access.hasDatabase(name.database))) {
    return {
      kind: 'unnamed',
      relation: await openSource({ provider: parts[0], options: new Map([['path', parts[1]]]) }, undefined, statement),
    };
  }

  const table = await access.findTable(name, 'select');
  if (table?.view) return { kind: 'view', named: table, definition: table.view, fields: fieldsOf(table.columns) };
  if (table) return { kind: 'table', named: table };

  const information = findInformationTable(name.database, name.name, access);
  if (information) return { kind: 'unnamed', relation: information, qualifier: fullNameOf(name) };
  throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', { name: parts });
}

function visibleTemporaryView(parts: readonly string[], nameContext: NameContext): TemporaryView | undefined {
  const { statement, temporaryViews, views } = nameContext;
  const view = findTemporaryView(parts, temporaryViews, statement.globalViews);
  const enclosing = views.at(-1);
  if (!view || !enclosing) return view;
  // In a view's text, a name that meant a stored table still does, even if a temporary view now shadows it.
  return 'source' in enclosing && enclosing.temporaryViews?.has(view.name) && !views.includes(view) ? view : undefined;
}

function foundOf(named: TemporaryView): Found {
  const { source, fields } = named;
  if ('view' in source) return { kind: 'view', named, definition: source.view, fields };
  return 'frame' in source
    ? { kind: 'frame', named, query: source.frame }
    : { kind: 'source', named, relation: source.relation };
}
