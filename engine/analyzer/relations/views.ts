import type { ViewDefinition } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { currentSettingsForViews } from '../../base/settings/definitions/legacy';
import { Settings } from '../../base/settings/settings';
import { findSetting } from '../../base/settings/table';
import type { Statement } from '../../base/statement';
import type { Field } from '../../base/types/data-type';
import type { NamedRelation } from '../../catalog/lookup';
import { isTemporary } from '../../catalog/lookup';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { NameContext } from '../context';
import { readQuery } from '../read-text';

const DEEPEST_VIEW = 100;

/** A stored or temporary view that is defined by the text of a query. */
export interface TextView {
  readonly named: NamedRelation;
  readonly definition: ViewDefinition;
  /** The view's stored columns, which its query's must match. */
  readonly fields: readonly Field[];
}

/** Parses a view's text, and has an engine read it with the settings and the database that the view was made with. */
export async function expandView<Result>(
  { named, definition }: TextView,
  outside: NameContext,
  read: (query: QuerySyntax, inside: NameContext) => Promise<Result>,
): Promise<Result> {
  if (outside.views.length >= DEEPEST_VIEW)
    throw new SqlError('VIEW_EXCEED_MAX_NESTED_DEPTH', { view: named.name, limit: DEEPEST_VIEW });
  const reader = isTemporary(named) ? outside.statement : outside.statement.through(named);
  const statement = reader.with({ settings: settingsOf(definition, reader) });
  const inside: NameContext = {
    statement,
    database: definition.database,
    temporaryViews: outside.temporaryViews,
    views: [...outside.views, named],
  };
  try {
    return await read(await readQuery(definition.text, statement), inside);
  } catch (error) {
    // Its position is one in the view's text, which the client never sent.
    if (error instanceof SqlError) error.span = undefined;
    throw error;
  }
}

function settingsOf(definition: ViewDefinition, statement: Statement): Settings {
  if (statement.settings.get(currentSettingsForViews)) return statement.settings;
  const settings = new Settings(statement.host.settings);
  for (const [key, text] of definition.settings) {
    const setting = findSetting(key);
    if (setting && !setting.server && !setting.outsideViews) settings.set(key, text);
  }
  return settings;
}
