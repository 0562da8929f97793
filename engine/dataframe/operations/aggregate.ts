import type { Context } from '../../analyzer/context';
import { resolvePivot } from '../../analyzer/relations/pivot';
import { resolveUnpivot } from '../../analyzer/relations/unpivot';
import { withOwnNames } from '../../analyzer/scope';
import { SqlError } from '../../base/errors/sql-error';
import { pivotMaxValues } from '../../base/settings/definitions/dataframe';
import { literalAt } from '../../parser/expressions/nodes';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { GroupItemSyntax } from '../../parser/syntax/query';
import { Column, columnOf } from '../column';
import type { Resolved } from '../frame';
import { givenRelation, NOWHERE } from '../syntax';
import { columnsOf, select } from './columns';
import { distinct, limit, sort } from './rows';

export interface Grouping {
  readonly kind: 'set' | 'rollup' | 'cube';
  readonly keys: readonly Column[];
}

export const WHOLE: Grouping = { kind: 'set', keys: [] };

export async function aggregate(
  input: Resolved,
  { kind, keys }: Grouping,
  columns: readonly Column[],
  context: Context,
): Promise<Resolved> {
  const expressions = keys.map(({ syntax }) => syntax);
  const item: GroupItemSyntax =
    kind === 'set' ? { kind, expressions } : { kind, sets: expressions.map((key) => [key]) };
  const groupBy = { items: keys.length > 0 ? [item] : [] };
  const { plan, attributes } = await select(input, columns, context, groupBy);
  return { plan, attributes, sortedBy: (orderBy) => select(input, columns, context, groupBy, orderBy) };
}

/** SQL would take a whole number for a position in the select list. */
export function asKey(column: Column): Column {
  const { syntax, item } = column;
  if (syntax.kind !== 'literal' || syntax.type.kind !== 'int') return column;
  return column.cast('int').as(item.aliases[0] ?? String(syntax.value));
}

export function pivot(
  input: Resolved,
  keys: readonly Column[],
  by: { readonly column: Column; readonly values: readonly Column[] },
  aggregates: readonly Column[],
  context: Context,
): Promise<Resolved> {
  const [groupBy, values, items] = [keys, by.values, aggregates].map((columns) => columns.map(({ item }) => item));
  const clauses = { groupBy, values, aggregates: items, columns: [by.column.syntax] };
  return resolvePivot({ kind: 'pivot', input: givenRelation(() => input), ...clauses, span: NOWHERE }, input, context);
}

/** Runs a query for the different values of a column, in order. */
export async function distinctValues(input: Resolved, column: Column, context: Context): Promise<Column[]> {
  const { statement } = context;
  const most = statement.settings.get(pivotMaxValues);
  const values = distinct(await select(input, [column], context));
  const { plan } = limit(await sort(values, values.attributes.map(columnOf), context), { count: most + 1 });
  const rows = await statement.executor.collect(plan, statement);
  if (rows.length > most) throw new SqlError('TOO_MANY_PIVOT_VALUES', { limit: most });
  return rows.map(([value]) => new Column(literalAt(value, values.attributes[0].column.type, NOWHERE)));
}

export async function unpivot(
  input: Resolved,
  ids: readonly Column[],
  values: readonly Column[],
  names: { readonly label: string; readonly value: string },
  context: Context,
): Promise<Resolved> {
  // An id that is also a value counts as two columns.
  const narrowed = withOwnNames((await select(input, [...ids, ...values], context)).plan);
  const groups = columnsOf(narrowed)
    .slice(ids.length)
    .map((attribute): { columns: ExpressionSyntax[] } => ({ columns: [columnOf(attribute).syntax] }));
  const clauses = { includeNulls: true, valueNames: [names.value], labelName: names.label, groups };
  return resolveUnpivot(
    { kind: 'unpivot', input: givenRelation(() => narrowed), ...clauses, span: NOWHERE },
    narrowed,
    context,
  );
}
