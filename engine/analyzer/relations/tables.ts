import type { Table, ViewDefinition } from '../../../metastore/catalog';
import { fieldsOf } from '../../catalog/fields';
import { findInformationTable } from '../../catalog/information-schema';
import { findTemporaryView, fullNameOf, resolveTableName } from '../../catalog/names';
import { SqlError } from '../../errors/sql-error';
import { newColumn, reference } from '../../plan/expression';
import type { Plan, Scan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { findSetting } from '../../settings/table';
import { Settings } from '../../settings/settings';
import { isFileProvider, openSource, relationOfTable } from '../../sources/open-relation';
import type { Relation } from '../../sources/relation';
import type { TemporaryView } from '../../temporary-view';
import { canUpCast } from '../../types/casts/castability';
import type { Field } from '../../types/data-type';
import { sqlTypeName } from '../../types/type-names';
import { withoutLengthLimits } from '../../types/type-traits';
import type { Context } from '../context';
import { rootContext } from '../context';
import { resolveQuery } from '../queries/resolve-query';
import { readQuery } from '../read-text';
import type { NamedPlan } from '../scope';
import { withOwnNames } from '../scope';

const DEEPEST_VIEW = 100;

/** A name in FROM is a common table, a temporary view, a stored table or view, or a format and a path, in that order. */
export async function resolveTable(parts: readonly string[], context: Context): Promise<NamedPlan> {
  const { statement, options } = context;
  const { catalog, cache } = statement.engine;

  const common = parts.length === 1 ? context.commonTables.get(context.fold(parts[0])) : undefined;
  if (common) {
    const columns = outputOf(common.plan).map(({ name, type, origin }) => newColumn(name, type, origin));
    return withOwnNames({ kind: 'commonTableScan', table: common, columns }, parts);
  }

  const temporary = visibleTemporaryView(parts, context);
  if (temporary) {
    options.onRelation?.(temporary);
    return withOwnNames(cache.substitute(temporary, await planOfTemporaryView(temporary, context)), parts);
  }

  const name = resolveTableName(parts, context.database);
  const table = await catalog.getTable(name);
  if (table) {
    options.onRelation?.(table);
    const plan = table.view
      ? await expandView(table, table.view, fieldsOf(table.columns), context)
      : { ...scanOf(relationOfTable(table, statement)), table };
    return withOwnNames(cache.substitute(table, plan), fullNameOf(name));
  }

  const information = findInformationTable(name.database, name.name);
  if (information) return withOwnNames(scanOf(information), fullNameOf(name));

  if (parts.length === 2 && isFileProvider(parts[0]) && !(await catalog.getDatabase(name.database))) {
    return withOwnNames(scanOf(await openSource(parts[0], new Map([['path', parts[1]]]), undefined, statement)));
  }
  throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', { name: parts });
}

export function scanOf(relation: Relation): Scan {
  const columns = relation.fields.map((field) => newColumn(field.name, withoutLengthLimits(field.type), field));
  return { kind: 'scan', relation, columns };
}

async function planOfTemporaryView(view: TemporaryView, outside: Context): Promise<Plan> {
  const { name, source, fields } = view;
  if ('relation' in source) return scanOf(source.relation);
  if ('view' in source) return expandView(view, source.view, fields, outside);
  const context = rootContext(outside.statement, outside.options);
  return asViewColumns((await resolveQuery(source.frame, context)).plan, name, [], fields, context);
}

function visibleTemporaryView(parts: readonly string[], context: Context): TemporaryView | undefined {
  const { statement, temporaryViews, views } = context;
  const view = findTemporaryView(parts, { engine: statement.engine, temporaryViews });
  const enclosing = views.at(-1);
  if (!view || !enclosing) return view;
  // In a view's text, a name that meant a stored table goes on meaning it, whatever has come to hide it since.
  return 'source' in enclosing && enclosing.temporaryViews?.has(view.name) && !views.includes(view) ? view : undefined;
}

/** Analyses a view's text as it was when the view was made, and holds the result to the view's own columns. */
async function expandView(
  view: Table | TemporaryView,
  definition: ViewDefinition,
  fields: readonly Field[],
  outside: Context,
): Promise<Plan> {
  if (outside.views.length >= DEEPEST_VIEW)
    throw new SqlError('VIEW_EXCEED_MAX_NESTED_DEPTH', { view: view.name, limit: DEEPEST_VIEW });
  const settings = new Settings(outside.statement.engine.settings);
  for (const [key, text] of definition.settings) if (!findSetting(key)?.server) settings.set(key, text);
  const context: Context = {
    ...rootContext({ ...outside.statement, settings }, outside.options),
    database: definition.database,
    temporaryViews: outside.temporaryViews,
    views: [...outside.views, view],
  };

  try {
    const query = await readQuery(definition.text, context.statement);
    const { plan } = await resolveQuery(query, context);
    return asViewColumns(plan, view.name, definition.queryColumns, fields, context);
  } catch (error) {
    // Its position is one in the view's text, which the client never sent.
    if (error instanceof SqlError) error.span = undefined;
    throw error;
  }
}

function asViewColumns(
  input: Plan,
  view: string,
  queryColumns: readonly string[],
  fields: readonly Field[],
  { fold, binder }: Context,
): Plan {
  const unused = [...outputOf(input)];
  const items = fields.map((field, index) => {
    const name = queryColumns[index] ?? field.name;
    const position = unused.findIndex((column) => fold(column.name) === fold(name));
    if (position < 0) throw new SqlError('INCOMPATIBLE_VIEW_SCHEMA_CHANGE', { view, column: name });
    const [column] = unused.splice(position, 1);
    const type = withoutLengthLimits(field.type);
    if (!canUpCast(column.type, type)) {
      throw new SqlError('CANNOT_UP_CAST_DATATYPE', {
        view,
        column: name,
        from: sqlTypeName(column.type),
        to: sqlTypeName(type),
      });
    }
    return { column: newColumn(field.name, type, field), expression: binder.cast(reference(column), type) };
  });
  return { kind: 'project', input, items };
}
