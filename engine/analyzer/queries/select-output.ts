import type { Column, Expression, GeneratorCall, SortKey } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { ExpressionList } from '../../plan/expression-list';
import { substitute } from '../../plan/expression-tree';
import type { Item, Plan } from '../../plan/plan';
import { outputOf, passedOn } from '../../plan/plan';
import { unresolvedColumn } from '../expressions/names';
import type { Attribute } from '../scope';
import { Projection } from './projection';
import type { SelectList } from './select-list';

/** The clauses above FROM and WHERE, as expressions over the input's columns and the select list's. */
export interface Clauses extends SelectList {
  readonly having?: Expression;
  readonly sortKeys: readonly SortKey[];
}

/** Applies HAVING and the generators. */
function startProjection(input: Plan, { items, having, generators }: Clauses): Projection {
  const projection = new Projection(input, items);
  if (having) {
    const [condition] = projection.prepare([having]);
    projection.plan = { kind: 'filter', input: projection.plan, condition };
  }
  for (const generator of generators) {
    const [call] = projection.prepare([generator.call]) as GeneratorCall[];
    const outer = call.definition.outer ?? false;
    projection.plan = { kind: 'generate', input: projection.plan, generator: call, columns: generator.columns, outer };
  }
  return projection;
}

export function project(input: Plan, clauses: Clauses): Plan {
  return sortProjection(
    startProjection(input, clauses),
    clauses.items.map((item) => item.column),
    clauses.sortKeys,
  );
}

/** After DISTINCT only the select list is left to sort by. */
export function projectDistinct(input: Plan, clauses: Clauses, output: readonly Attribute[]): Plan {
  const distinct: Plan = { kind: 'distinct', input: startProjection(input, clauses).finish() };
  const gone = new Set(outputOf(input).map((column) => column.id));
  const selected = new ExpressionList(clauses.items.map((item) => item.expression));
  const overOutput = (node: Expression): Expression | undefined => {
    const item = clauses.items[selected.indexOf(node)];
    if (item) return reference(item.column);
    if (node.kind === 'column' && gone.has(node.column.id)) throw unresolvedColumn([node.text], node.span, output);
    return undefined;
  };
  return sortOutput(
    distinct,
    clauses.sortKeys.map((key) => ({ ...key, expression: substitute(key.expression, overOutput) })),
  );
}

export function sortOutput(plan: Plan, keys: readonly SortKey[]): Plan {
  if (keys.length === 0) return plan;
  const columns = outputOf(plan);
  return sortProjection(new Projection(plan, passedOn(columns)), columns, keys);
}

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
