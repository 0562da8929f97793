import type { Table, ViewDefinition } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { queriesOnFiles } from '../../base/settings/definitions/catalog';
import { currentSettingsForViews } from '../../base/settings/definitions/legacy';
import { Settings } from '../../base/settings/settings';
import { findSetting } from '../../base/settings/table';
import { findInformationTable } from '../../catalog/information-schema';
import { findTemporaryView, fullNameOf, resolveTableName } from '../../catalog/names';
import type { TemporaryView } from '../../catalog/temporary-view';
import type { Relation } from '../../plan/relation';
import { openSource, readsPaths } from '../../tables/providers';
import type { Context } from '../context';

const DEEPEST_VIEW = 100;

type Found =
  { readonly named: Table | TemporaryView } | { readonly relation: Relation; readonly qualifier?: readonly string[] };

/** What a name in FROM means, if it is no common table. */
export async function findNamed(parts: readonly string[], context: Context): Promise<Found> {
  const { statement } = context;
  const { access } = statement;
  const temporary = visibleTemporaryView(parts, context);
  if (temporary) return { named: await access.openTemporaryView(temporary, 'select') };

  const name = resolveTableName(parts, context.database);
  const mayBePath = parts.length === 2 && readsPaths(parts[0]) && statement.settings.get(queriesOnFiles);
  if (mayBePath && !(await access.hasDatabase(name.database))) {
    return {
      relation: await openSource({ provider: parts[0], options: new Map([['path', parts[1]]]) }, undefined, statement),
    };
  }

  const table = await access.findTable(name, 'select');
  if (table) return { named: table };

  const information = findInformationTable(name.database, name.name, access);
  if (information) return { relation: information, qualifier: fullNameOf(name) };
  throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', { name: parts });
}

function visibleTemporaryView(parts: readonly string[], context: Context): TemporaryView | undefined {
  const { statement, temporaryViews, views } = context;
  const view = findTemporaryView(parts, temporaryViews, statement.globalViews);
  const enclosing = views.at(-1);
  if (!view || !enclosing) return view;
  // In a view's text, a name that meant a stored table goes on meaning it, whatever has come to hide it since.
  return 'source' in enclosing && enclosing.temporaryViews?.has(view.name) && !views.includes(view) ? view : undefined;
}

/** The settings under which a view's text is read. */
export function viewSettings(
  view: Table | TemporaryView,
  definition: ViewDefinition,
  outside: Pick<Context, 'statement' | 'views'>,
): Settings {
  if (outside.views.length >= DEEPEST_VIEW)
    throw new SqlError('VIEW_EXCEED_MAX_NESTED_DEPTH', { view: view.name, limit: DEEPEST_VIEW });
  if (outside.statement.settings.get(currentSettingsForViews)) return outside.statement.settings;
  const settings = new Settings(outside.statement.host.settings);
  for (const [key, text] of definition.settings) {
    const setting = findSetting(key);
    if (setting && !setting.server && !setting.outsideViews) settings.set(key, text);
  }
  return settings;
}
