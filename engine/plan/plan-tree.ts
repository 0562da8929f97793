import type { Expression, GeneratorCall } from './expression';
import { childrenOf } from './expression-tree';
import type { Item, Plan } from './plan';

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right];
  if (plan.kind === 'setOperation') return plan.inputs;
  if (plan.kind === 'with') return [...plan.tables.map((table) => table.plan), plan.input];
  return 'input' in plan ? [plan.input] : [];
}

export const expressionsIn = (items: readonly { expression: Expression }[]): Expression[] =>
  items.map((item) => item.expression);

/** The expressions of this node alone, less the literal cells of VALUES, of which there may be millions. */
export function expressionsOf(plan: Plan): readonly Expression[] {
  switch (plan.kind) {
    case 'values': {
      const computed: Expression[] = [];
      for (const row of plan.rows) for (const cell of row) if (cell.kind !== 'literal') computed.push(cell);
      return computed;
    }
    case 'project':
    case 'window':
      return expressionsIn(plan.items);
    case 'filter':
      return [plan.condition];
    case 'join':
      return [...(plan.condition ? [plan.condition] : []), ...expressionsIn(plan.correlations)];
    case 'aggregate':
      return expressionsIn([...plan.keys, ...(plan.aggregates as readonly Item[])]);
    case 'generate':
      return [plan.generator];
    case 'sort':
      return expressionsIn(plan.keys);
    case 'scan':
    case 'range':
    case 'distinct':
    case 'limit':
    case 'sample':
    case 'setOperation':
    case 'with':
    case 'commonTableScan':
      return [];
  }
}

/** The same node with other expressions, each of its old kind. The constants of VALUES stay. */
export function mapExpressions(plan: Plan, replace: (expression: Expression) => Expression): Plan {
  const each = <T extends { expression: Expression }>(holders: readonly T[]): T[] =>
    holders.map((holder) => ({ ...holder, expression: replace(holder.expression) }));
  switch (plan.kind) {
    case 'project':
      return { ...plan, items: each(plan.items) };
    case 'window':
      return { ...plan, items: each(plan.items) };
    case 'filter':
      return { ...plan, condition: replace(plan.condition) };
    case 'join':
      return { ...plan, condition: plan.condition && replace(plan.condition), correlations: each(plan.correlations) };
    case 'aggregate':
      return { ...plan, keys: each(plan.keys), aggregates: each(plan.aggregates) };
    case 'generate':
      return { ...plan, generator: replace(plan.generator) as GeneratorCall };
    case 'sort':
      return { ...plan, keys: each(plan.keys) };
    default:
      return plan;
  }
}

type Subquery = Extract<Expression, { kind: 'subquery' }>;

export function subqueriesIn(expressions: readonly Expression[], found: Subquery[] = []): Subquery[] {
  for (const expression of expressions) {
    subqueriesIn(childrenOf(expression), found);
    if (expression.kind === 'subquery') found.push(expression);
  }
  return found;
}

/** Every node of a plan, those of its subqueries too. */
export function nodesOf(plan: Plan): Plan[] {
  const nodes = [plan];
  for (const node of nodes) {
    nodes.push(...inputsOf(node));
    for (const subquery of subqueriesIn(expressionsOf(node))) nodes.push(subquery.plan);
  }
  return nodes;
}
