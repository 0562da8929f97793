import { SqlError } from '../../base/errors/sql-error';
import { canUpCast } from '../../base/types/casts/castability';
import type { Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { withoutLengthLimits } from '../../base/types/type-traits';
import { isTemporary } from '../../catalog/lookup';
import { fullNameOf } from '../../catalog/names';
import { newColumn, reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf, scanOf } from '../../plan/plan';
import { providerOf } from '../../tables/providers';
import type { Context } from '../context';
import { rootContext } from '../context';
import { resolveQuery } from '../queries/resolve-query';
import type { NamedPlan } from '../scope';
import { withOwnNames } from '../scope';
import { withFileMetadata } from './file-metadata';
import { findNamed } from './find-named';
import type { Found } from './find-named';
import { expandView } from './views';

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
  if (found.kind === 'unnamed') {
    const scan = scanOf(found.relation);
    return withFileMetadata(scan, found.qualifier ?? [], context) ?? withOwnNames(scan, found.qualifier);
  }
  const { named } = found;
  options.onRelation?.(named);
  const plan = await planOf(found, context);
  const qualifier = isTemporary(named) ? parts : fullNameOf(named);
  return withFileMetadata(plan, qualifier, context) ?? withOwnNames(cache.substitute(named, plan), qualifier);
}

async function planOf(found: Exclude<Found, { kind: 'unnamed' }>, outside: Context): Promise<Plan> {
  const { statement, options } = outside;
  switch (found.kind) {
    case 'table':
      return { ...scanOf(await providerOf(found.named).open(found.named, statement)), table: found.named };
    case 'source':
      return scanOf(found.relation);
    case 'frame': {
      const context = rootContext(statement, options);
      const { plan } = await resolveQuery(found.query, context);
      return asViewColumns(plan, found.named.name, [], found.named.fields, context);
    }
    case 'view':
      return expandView(found, outside, async (query, inside) => {
        const context = { ...rootContext(inside.statement, options), ...inside };
        const { plan } = await resolveQuery(query, context);
        return asViewColumns(plan, found.named.name, found.definition.queryColumns, found.fields, context);
      });
  }
}

/** Checks the result of a view's query against the view's stored columns, and converts it to them. */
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
