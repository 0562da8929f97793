import type { Table, ViewDefinition } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { canUpCast } from '../../base/types/casts/castability';
import type { Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { withoutLengthLimits } from '../../base/types/type-traits';
import { fieldsOf } from '../../catalog/fields';
import { fullNameOf } from '../../catalog/names';
import type { TemporaryView } from '../../catalog/temporary-view';
import { newColumn, reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf, scanOf } from '../../plan/plan';
import { providerOf } from '../../tables/providers';
import type { Context } from '../context';
import { rootContext } from '../context';
import { resolveQuery } from '../queries/resolve-query';
import { readQuery } from '../read-text';
import type { NamedPlan } from '../scope';
import { withOwnNames } from '../scope';
import { withFileMetadata } from './file-metadata';
import { findNamed, viewSettings } from './find-named';

/** A name in FROM is a common table, a temporary view, a stored table or view, or a format and a path, in that order. */
export async function resolveTable(parts: readonly string[], context: Context): Promise<NamedPlan> {
  const { statement, options } = context;
  const { cache } = statement;

  const common = parts.length === 1 ? context.commonTables.get(context.fold(parts[0])) : undefined;
  if (common) {
    const columns = outputOf(common.plan).map(({ name, type, origin }) => newColumn(name, type, origin));
    return withOwnNames({ kind: 'commonTableScan', table: common, columns }, parts);
  }

  const found = await findNamed(parts, context);
  if ('relation' in found) {
    const scan = scanOf(found.relation);
    return withFileMetadata(scan, found.qualifier ?? [], context) ?? withOwnNames(scan, found.qualifier);
  }
  const { named } = found;
  options.onRelation?.(named);
  const present = (plan: Plan, qualifier: readonly string[]): NamedPlan =>
    withFileMetadata(plan, qualifier, context) ?? withOwnNames(cache.substitute(named, plan), qualifier);
  if ('source' in named) return present(await planOfTemporaryView(named, context), parts);
  const plan = named.view
    ? await expandView(named, named.view, fieldsOf(named.columns), context)
    : { ...scanOf(await providerOf(named).open(named, statement)), table: named };
  return present(plan, fullNameOf(named));
}

async function planOfTemporaryView(view: TemporaryView, outside: Context): Promise<Plan> {
  const { name, source, fields } = view;
  if ('relation' in source) return scanOf(source.relation);
  if ('view' in source) return expandView(view, source.view, fields, outside);
  const context = rootContext(outside.statement, outside.options);
  return asViewColumns((await resolveQuery(source.frame, context)).plan, name, [], fields, context);
}

/** Analyses a view's text as it was when the view was made, and holds the result to the view's own columns. */
async function expandView(
  view: Table | TemporaryView,
  definition: ViewDefinition,
  fields: readonly Field[],
  outside: Context,
): Promise<Plan> {
  const settings = viewSettings(view, definition, outside);
  const context: Context = {
    ...rootContext(outside.statement.with({ settings }), outside.options),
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
