import { SqlError } from '../../errors/sql-error';
import { isGroupingCall } from '../../functions/logic/grouping';
import type { SelectSyntax } from '../../parser/syntax/query';
import type { Column, ColumnReference, Expression, GeneratorCall, SortKey } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { findExpression, findKind, substitute } from '../../plan/expression-tree';
import type { Item, Plan } from '../../plan/plan';
import { ONE_ROW, outputOf } from '../../plan/plan';
import { expressionsIn } from '../../plan/plan-tree';
import { sameExpression } from '../../plan/same-expression';
import type { Context } from '../context';
import { asCondition, checkNoWindowOrGenerator, checkRowWise } from '../expressions/conditions';
import { unresolvedColumn } from '../expressions/names';
import { resolveExpression } from '../expressions/resolve-expression';
import { resolveRelation } from '../relations/resolve-relation';
import type { Attribute, Lookup, NamedPlan, Scope } from '../scope';
import { firstMatch, lookupIn, scopeOver } from '../scope';
import { Aggregation } from './aggregation';
import type { Grouping } from './group-by';
import { groupedColumns, resolveGroupBy } from './group-by';
import type { Ordering } from './ordering';
import { resolveSortKeys } from './ordering';
import { Projection } from './projection';
import type { SelectList } from './select-list';
import { outputAttributes, resolveSelectList } from './select-list';
import { checkNoMaps } from './set-operations';
import { findTimeWindow } from './time-windows';

/** The clauses above FROM and WHERE, as expressions over the input's columns and the select list's. */
interface Clauses extends SelectList {
  readonly having?: Expression;
  readonly sortKeys: readonly SortKey[];
}

export async function resolveSelect(syntax: SelectSyntax, ordering: Ordering, context: Context): Promise<NamedPlan> {
  if (syntax.transform)
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'TRANSFORM … USING' }, syntax.transform.span);
  const from = syntax.from ? await resolveRelation(syntax.from, context) : { plan: ONE_ROW, attributes: [] };
  const windows = new Map(
    [...ordering.windows, ...syntax.windows].map(({ name, window }) => [context.fold(name), window]),
  );
  let scope: Scope = { ...scopeOver(from.attributes, context), windows };

  let input: Plan = from.plan;
  if (syntax.where) {
    const condition = checkRowWise(await resolveExpression(syntax.where, scope), 'WHERE');
    input = { kind: 'filter', input, condition: asCondition(condition, 'WHERE', context) };
  }

  const timeWindow = await findTimeWindow(syntax, scope);
  scope = timeWindow?.scope ?? scope;
  const list = await resolveSelectList(syntax.items, scope);
  const output = outputAttributes(list.items);
  const grouping = syntax.groupBy
    ? await resolveGroupBy(syntax.groupBy, list.items, scope)
    : impliedGrouping(syntax, list);
  const having = syntax.having && (await resolveExpression(syntax.having, havingScope(scope, output, grouping)));
  const columns = list.items.map((item) => item.column);
  let clauses: Clauses = {
    ...list,
    having: having && asCondition(checkNoWindowOrGenerator(having, 'HAVING'), 'HAVING', context),
    sortKeys: await resolveSortKeys(ordering, columns, sortScope(scope, output)),
  };
  if (syntax.distinct) checkNoMaps(columns, syntax.span);

  if (timeWindow) input = timeWindow.addTo(input, grouping);
  if (grouping) [input, clauses] = aggregate(input, clauses, grouping, output, context);
  else checkNothingAggregates(clauses);
  const plan = syntax.distinct ? projectDistinct(input, clauses, output) : project(input, clauses);
  return { plan, attributes: list.items.map(({ column, qualifier }) => ({ name: column.name, qualifier, column })) };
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

function impliedGrouping(syntax: SelectSyntax, { items, generator }: SelectList): Grouping | undefined {
  const expressions = [...expressionsIn(items), ...(generator ? [generator.call] : [])];
  return syntax.having || expressions.some((expression) => findKind(expression, 'aggregate'))
    ? { keys: [] }
    : undefined;
}

/** In HAVING a grouped column wins over a select alias, and an alias over any other column. */
function havingScope(input: Scope, output: readonly Attribute[], grouping: Grouping | undefined): Scope {
  const grouped = grouping ? groupedColumns(grouping) : new Set<number>();
  const aliases = lookupIn(output, input.context);
  const groupedColumn: Lookup = (parts, span) => {
    // An ambiguous column is left to the select list, which may have only one of that name.
    const match = orNothingIfAmbiguous(() => firstMatch(input.lookups, parts, span));
    return match?.expression.kind === 'column' && grouped.has(match.expression.column.id) ? match : undefined;
  };
  return {
    ...input,
    lookups: [groupedColumn, aliases, ...input.lookups],
    aggregateLookups: [...input.lookups, aliases],
  };
}

function orNothingIfAmbiguous<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof SqlError && error.condition === 'AMBIGUOUS_REFERENCE') return undefined;
    throw error;
  }
}

/** In ORDER BY the select list wins, except inside an aggregate. */
function sortScope(input: Scope, output: readonly Attribute[]): Scope {
  const aliases = lookupIn(output, input.context);
  const unambiguous: Lookup = (parts, span) => orNothingIfAmbiguous(() => aliases(parts, span));
  return { ...input, lookups: [unambiguous, ...input.lookups, aliases], aggregateLookups: [...input.lookups, aliases] };
}

function checkNoAggregate(expression: Expression): void {
  const found = findExpression(expression, (node) => node.kind === 'aggregate' || isGroupingCall(node));
  if (found) checkRowWise(found, 'ORDER BY');
}

function checkNothingAggregates({ items, sortKeys }: Clauses): void {
  expressionsIn([...items, ...sortKeys]).forEach(checkNoAggregate);
}

/** Groups the input, and moves the clauses above that. */
function aggregate(
  input: Plan,
  { items, generator, having, sortKeys }: Clauses,
  grouping: Grouping,
  output: readonly Attribute[],
  { binder }: Context,
): [Plan, Clauses] {
  const aggregation = new Aggregation(input, grouping, binder);
  const inList = (expression: Expression): Expression =>
    aggregation.rewrite(expression, ({ text, span }) => {
      if (grouping.inferred) return new SqlError('UNRESOLVED_ALL_IN_GROUP_BY', { column: text }, span);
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

  const clauses: Clauses = {
    items: items.map((item) => ({ ...item, expression: inList(item.expression) })),
    generator: generator && { ...generator, call: inList(generator.call) as GeneratorCall },
    having: having && afterList(having),
    sortKeys: sortKeys.map((key) => ({ ...key, expression: afterList(key.expression) })),
  };
  return [aggregation.plan(), clauses];
}

/** Applies HAVING and the generator. */
function startProjection(input: Plan, { items, having, generator }: Clauses): Projection {
  const projection = new Projection(input, items);
  if (having) {
    const [condition] = projection.prepare([having]);
    projection.plan = { kind: 'filter', input: projection.plan, condition };
  }
  if (generator) {
    const [call] = projection.prepare([generator.call]) as GeneratorCall[];
    const outer = call.definition.outer ?? false;
    projection.plan = { kind: 'generate', input: projection.plan, generator: call, columns: generator.columns, outer };
  }
  return projection;
}

function project(input: Plan, clauses: Clauses): Plan {
  return sortProjection(
    startProjection(input, clauses),
    clauses.items.map((item) => item.column),
    clauses.sortKeys,
  );
}

/** After DISTINCT only the select list is left to sort by. */
function projectDistinct(input: Plan, clauses: Clauses, output: readonly Attribute[]): Plan {
  const distinct: Plan = { kind: 'distinct', input: startProjection(input, clauses).finish() };
  const gone = new Set(outputOf(input).map((column) => column.id));
  const overOutput = (node: Expression): Expression | undefined => {
    const item = clauses.items.find(({ expression }) => sameExpression(expression, node));
    if (item) return reference(item.column);
    if (node.kind === 'column' && gone.has(node.column.id)) throw unresolvedColumn([node.text], node.span, output);
    return undefined;
  };
  return sortOutput(
    distinct,
    clauses.sortKeys.map((key) => ({ ...key, expression: substitute(key.expression, overOutput) })),
  );
}

function sortOutput(plan: Plan, keys: readonly SortKey[]): Plan {
  if (keys.length === 0) return plan;
  const columns = outputOf(plan);
  return sortProjection(new Projection(plan, passedOn(columns)), columns, keys);
}

const passedOn = (columns: readonly Column[]): Item[] =>
  columns.map((column) => ({ column, expression: reference(column) }));

/** A key that is not an output column is computed beside them, and dropped after the sort. */
function sortProjection(projection: Projection, columns: readonly Column[], sortKeys: readonly SortKey[]): Plan {
  const extra: Item[] = [];
  const keys = sortKeys.map((key) => {
    const { expression } = key;
    if (expression.kind === 'column' && columns.includes(expression.column)) return key;
    const column = newColumn(expression.text, expression.type);
    extra.push({ column, expression });
    return { ...key, expression: reference(column) };
  });
  const input = projection.finish(extra);
  if (keys.length === 0) return input;
  const sorted: Plan = { kind: 'sort', input, keys };
  return extra.length === 0 ? sorted : { kind: 'project', input: sorted, items: passedOn(columns) };
}
