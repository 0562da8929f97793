import { referencesOf } from '../../plan/expression-tree';
import type { Plan } from '../../plan/plan';

/** Whether a node reads all of its input before it gives a row. DuckDB drops a sort by constants. */
export function isBlocking(plan: Plan): boolean {
  if (plan.kind === 'sort') return plan.keys.some(({ expression }) => referencesOf(expression).length > 0);
  return plan.kind === 'aggregate' || plan.kind === 'distinct';
}

/** Whether rows may leave one input of a node before another input has started. */
export const concatenates = (plan: Plan): boolean =>
  plan.kind === 'setOperation' && plan.operator === 'union' && plan.all;
