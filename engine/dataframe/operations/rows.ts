import type { Context } from '../../analyzer/context';
import { asCondition, checkRowWise } from '../../analyzer/expressions/conditions';
import { unresolvedColumn } from '../../analyzer/expressions/names';
import { resolveExpression } from '../../analyzer/expressions/resolve-expression';
import type { WithDefinition } from '../../analyzer/given-syntax';
import { NO_ORDERING } from '../../analyzer/queries/ordering';
import { sortResult } from '../../analyzer/queries/select';
import { checkNoMaps } from '../../analyzer/queries/set-operations';
import type { Attribute, NamedPlan } from '../../analyzer/scope';
import { scopeOver } from '../../analyzer/scope';
import { builtInFunctions } from '../../functions/registry';
import type { CallSyntax, ExpressionSyntax } from '../../parser/syntax/expression';
import { findExpressions } from '../../parser/syntax/walk';
import type { Column as PlanColumn } from '../../plan/expression';
import { reference } from '../../plan/expression';
import { referencesOf } from '../../plan/expression-tree';
import type { Item, Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import type { Column } from '../column';
import { asValue, call, columnOf } from '../column';
import type { Resolved } from '../frame';
import { Window } from '../window';
import { columnsOf, mapColumns, namedColumns, select } from './columns';

const passOn = (column: PlanColumn): Item => ({ column, expression: reference(column) });

/** The plan whose output is just the DataFrame's columns. */
export function ownPlan(input: Resolved): Plan {
  return { kind: 'project', input: input.plan, items: columnsOf(input).map(({ column }) => passOn(column)) };
}

export function filter(input: Resolved, condition: Column, context: Context): Promise<Resolved> {
  return withDropped(input, [condition.syntax], context, async ({ plan, attributes }) => {
    const test = checkRowWise(await resolveExpression(condition.syntax, scopeOver(attributes, context)), 'WHERE');
    return { kind: 'filter', input: plan, condition: asCondition(test, 'WHERE', context) };
  });
}

export async function sort(input: Resolved, columns: readonly Column[], context: Context): Promise<Resolved> {
  const orderBy = columns.map(({ sortItem }) => sortItem);
  const keys = orderBy.map(({ expression }) => expression);
  if (input.sortedBy && findExpressions(keys, 'call').some(isAggregateCall)) {
    const { plan, attributes } = await input.sortedBy(orderBy);
    return {
      plan,
      attributes: input.attributes.map((each, position) => ({ ...each, column: attributes[position].column })),
    };
  }
  return withDropped(
    input,
    keys,
    context,
    async (named) => (await sortResult(named, { ...NO_ORDERING, orderBy }, context)).plan,
  );
}

function isAggregateCall({ name, definition, over }: WithDefinition<CallSyntax>): boolean {
  return !over && (definition ?? builtInFunctions.get(name.join('.').toLowerCase()))?.kind === 'aggregate';
}

/** Applies an operator that keeps the columns, to an input that also has those dropped columns which it reads. */
async function withDropped(
  input: Resolved,
  syntaxes: readonly ExpressionSyntax[],
  context: Context,
  apply: (input: NamedPlan) => Promise<Plan>,
): Promise<Resolved> {
  const { attributes, dropped = [] } = input;
  const hidden = dropped.map((attribute) => ({ ...attribute, hidden: true }));
  const read = new Set<PlanColumn>();
  for (const syntax of dropped.length > 0 ? syntaxes : []) {
    const expression = await resolveExpression(syntax, scopeOver([...attributes, ...hidden], context));
    for (const { column } of referencesOf(expression)) read.add(column);
  }
  const missing = hidden.filter(({ column }) => read.has(column));
  if (missing.length === 0) return { plan: await apply(input), attributes, dropped };

  const widen = (plan: Plan, attribute: Attribute): Plan => {
    const widened = exposing(plan, attribute.column);
    if (!widened) throw unresolvedColumn([attribute.name], undefined, attributes);
    return widened;
  };
  const plan = await apply({
    plan: missing.reduce(widen, input.uncached ?? input.plan),
    attributes: [...attributes, ...missing],
  });
  return { plan: { kind: 'project', input: plan, items: outputOf(input.plan).map(passOn) }, attributes, dropped };
}

/** Adds a column from further down to the plan's output, if the steps in between can pass it through. */
function exposing(plan: Plan, column: PlanColumn): Plan | undefined {
  if (outputOf(plan).includes(column)) return plan;
  if (!('input' in plan) || plan.kind === 'aggregate' || plan.kind === 'distinct') return undefined;
  const input = exposing(plan.input, column);
  if (!input) return undefined;
  return plan.kind === 'project' ? { ...plan, input, items: [...plan.items, passOn(column)] } : { ...plan, input };
}

export function limit({ plan, attributes, dropped }: Resolved, range: { count?: number; offset?: number }): Resolved {
  return { plan: { kind: 'limit', input: plan, ...range }, attributes, dropped };
}

export function distinct(input: Resolved): Resolved {
  const attributes = columnsOf(input);
  checkNoMaps(
    attributes.map(({ column }) => column),
    undefined,
  );
  return { plan: { kind: 'distinct', input: ownPlan(input) }, attributes };
}

/** Keeps the rows that pass a test of a value which a filter cannot compute, such as a window function. */
export async function filterBy(
  input: Resolved,
  value: Column,
  test: (value: Column) => Column,
  context: Context,
): Promise<Resolved> {
  const extended = await mapColumns(input, () => undefined, context, [value]);
  const columns = extended.attributes.map(columnOf);
  const kept = await filter(extended, test(columns[columns.length - 1]), context);
  const { plan, attributes } = await select(kept, columns.slice(0, -1), context);
  return { plan, attributes };
}

export async function dropDuplicates(input: Resolved, names: readonly string[], context: Context): Promise<Resolved> {
  const keys = (await namedColumns(input, names, context)).map(columnOf);
  const position = call('row_number').over(Window.partitionBy(...keys).orderBy(asValue(true)));
  return filterBy(input, position, (value) => value.equalTo(1), context);
}
