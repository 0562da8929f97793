import { SqlError } from '../../base/errors/sql-error';
import { havingAsWhere } from '../../base/settings/definitions/legacy';
import { isGroupingCall } from '../../functions/logic/grouping';
import type { SelectSyntax } from '../../parser/syntax/query';
import type { ColumnReference, Expression, GeneratorCall } from '../../plan/expression';
import { findExpression, findKind, substitute } from '../../plan/expression-tree';
import type { Plan } from '../../plan/plan';
import { ONE_ROW, outputOf } from '../../plan/plan';
import { expressionsIn } from '../../plan/plan-tree';
import { sameExpression } from '../../plan/same-expression';
import type { Context } from '../context';
import { asCondition, checkNoWindowOrGenerator, checkRowWise } from '../expressions/conditions';
import { unresolvedColumn } from '../expressions/names';
import { resolveExpression } from '../expressions/resolve-expression';
import { conditionsForTotal, filterWithTwoValuedIn } from '../expressions/subqueries-as-joins';
import { resolveRelation } from '../relations/resolve-relation';
import type { Attribute, NamedPlan, Scope } from '../scope';
import { scopeOver } from '../scope';
import { Aggregation } from './aggregation';
import type { Grouping } from './group-by';
import { resolveGroupBy } from './group-by';
import type { Ordering } from './ordering';
import { resolveSortKeys } from './ordering';
import type { SelectList } from './select-list';
import { outputAttributes, resolveSelectList } from './select-list';
import type { Clauses } from './select-output';
import { project, projectDistinct, sortOutput } from './select-output';
import { havingScope, sortScope } from './select-scopes';
import { checkNoMaps } from './set-operations';
import { findTimeWindow } from './time-windows';

export async function resolveSelect(syntax: SelectSyntax, ordering: Ordering, context: Context): Promise<NamedPlan> {
  const from = syntax.from ? await resolveRelation(syntax.from, context) : { plan: ONE_ROW, attributes: [] };
  const windows = new Map(
    [...ordering.windows, ...syntax.windows].map(({ name, window }) => [context.fold(name), window]),
  );
  let scope: Scope = { ...scopeOver(from.attributes, context), windows };

  let input: Plan = from.plan;
  if (syntax.where) {
    const condition = checkRowWise(await resolveExpression(syntax.where, scope), 'WHERE');
    input = { kind: 'filter', input, condition: asFilter(condition, 'WHERE', context) };
  }

  const timeWindow = await findTimeWindow(syntax, scope);
  scope = timeWindow?.scope ?? scope;
  const list = await resolveSelectList(syntax.items, scope);
  const output = outputAttributes(list.items);
  const grouping = syntax.groupBy
    ? await resolveGroupBy(syntax.groupBy, list.items, scope)
    : impliedGrouping(Boolean(syntax.having) && !context.statement.settings.get(havingAsWhere), list);
  const having = syntax.having && (await resolveExpression(syntax.having, havingScope(scope, output, grouping)));
  const columns = list.items.map((item) => item.column);
  let clauses: Clauses = {
    ...list,
    having: having && asFilter(checkNoWindowOrGenerator(having, 'HAVING'), 'HAVING', context),
    sortKeys: await resolveSortKeys(ordering, columns, sortScope(scope, output, list.items)),
  };
  if (syntax.distinct) checkNoMaps(columns, syntax.span);

  if (timeWindow) input = timeWindow.addTo(input, grouping);
  if (grouping) [input, clauses] = aggregate(input, clauses, grouping, output, context);
  else checkNothingAggregates(clauses);
  const plan = syntax.distinct ? projectDistinct(input, clauses, output) : project(input, clauses);
  return { plan, attributes: output };
}

/** Orders the result of a set operation or of a query in parentheses, of which only the output can be seen. */
export async function sortResult(
  { plan, attributes }: NamedPlan,
  ordering: Ordering,
  context: Context,
): Promise<NamedPlan> {
  const sortKeys = await resolveSortKeys(ordering, outputOf(plan), scopeOver(attributes, context));
  sortKeys.forEach((key) => checkNoAggregate(key.expression));
  return { plan: sortOutput(plan, sortKeys), attributes };
}

const asFilter = (condition: Expression, clause: string, context: Context): Expression =>
  asCondition(filterWithTwoValuedIn(condition, context.binder), clause, context);

function impliedGrouping(isForced: boolean, { items, generators }: SelectList): Grouping | undefined {
  const expressions = [...expressionsIn(items), ...generators.map(({ call }) => call)];
  return isForced || expressions.some((expression) => findKind(expression, 'aggregate')) ? { keys: [] } : undefined;
}

function checkNoAggregate(expression: Expression): void {
  const found = findExpression(expression, (node) => node.kind === 'aggregate' || isGroupingCall(node));
  if (found) checkRowWise(found, 'ORDER BY');
}

function checkNothingAggregates({ items, having, sortKeys }: Clauses): void {
  if (having) checkRowWise(having, 'WHERE');
  expressionsIn([...items, ...sortKeys]).forEach(checkNoAggregate);
}

/** Groups the input, and moves the clauses above that. */
function aggregate(
  input: Plan,
  { items, generators, having, sortKeys }: Clauses,
  grouping: Grouping,
  output: readonly Attribute[],
  context: Context,
): [Plan, Clauses] {
  const { binder } = context;
  const aggregation = new Aggregation(input, grouping, binder);
  const inList = (expression: Expression): Expression =>
    aggregation.rewrite(expression, ({ text, span }) => {
      if (grouping.inferred && grouping.keys.length === 0)
        return new SqlError('UNRESOLVED_ALL_IN_GROUP_BY', { column: text }, span);
      return new SqlError(
        grouping.keys.length > 0 || grouping.sets ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY',
        { column: text },
        span,
      );
    });
  const unseen = ({ text, span }: ColumnReference): SqlError => unresolvedColumn([text], span, output);
  const definitions = new Map(items.map(({ column, expression }) => [column.id, expression]));
  const inline = (expression: Expression): Expression =>
    substitute(expression, (node) => {
      const definition = node.kind === 'column' ? definitions.get(node.column.id) : undefined;
      return definition && inline(definition);
    });
  const afterList = (expression: Expression): Expression => {
    // `a + b` may be a key where `a` was found in the select list and `b` is not grouped by itself.
    const inlined = substitute(expression, (node) => {
      if (node.kind === 'column' || node.kind === 'literal') return node;
      const whole = inline(node);
      if (whole.kind === 'aggregate' && whole.args.some((argument) => findKind(argument, 'aggregate', 'window'))) {
        throw new SqlError('NESTED_AGGREGATE_FUNCTION', {}, node.span);
      }
      const isWhole =
        node.kind === 'aggregate' || isGroupingCall(node) || grouping.keys.some((key) => sameExpression(key, whole));
      return isWhole ? whole : undefined;
    });
    return aggregation.rewrite(inlined, unseen);
  };

  const tests = [
    ...(having ? [having] : []),
    ...(grouping.keys.length === 0 ? conditionsForTotal(input, context) : []),
  ];
  const kept = tests.length > 1 ? binder.call('and', tests) : tests.at(0);
  const clauses: Clauses = {
    items: items.map((item) => ({ ...item, expression: inList(item.expression) })),
    generators: generators.map(({ call, columns }) => ({ call: inList(call) as GeneratorCall, columns })),
    having: kept && afterList(kept),
    sortKeys: sortKeys.map((key) => ({ ...key, expression: afterList(key.expression) })),
  };
  return [aggregation.plan(), clauses];
}
