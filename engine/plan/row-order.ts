// Spark passes a sort's order up through the steps that work row by row, and queries rely on that.
import type { Expression } from './expression';
import { findExpression } from './expression-tree';
import type { Plan } from './plan';
import { expressionsOf, subqueriesIn } from './plan-tree';

/**
 * `none` where no sort decides the order of a node's rows. Otherwise `kept` if running the plan as it is gives that
 * order, and `lost` if a step on the way may shuffle the rows.
 */
export type RowOrder = 'none' | 'kept' | 'lost';

export function orderOf(plan: Plan): RowOrder {
  const shuffled = (input: Plan): RowOrder => (orderOf(input) === 'none' ? 'none' : 'lost');
  switch (plan.kind) {
    case 'sort':
      return 'kept';
    case 'scan':
      return plan.isSorted ? 'kept' : 'none';
    case 'project':
    case 'filter':
    case 'generate': {
      const order = orderOf(plan.input);
      // DuckDB runs a subquery as a join, which may shuffle the rows.
      return order === 'kept' && subqueriesIn(expressionsOf(plan)).length > 0 ? 'lost' : order;
    }
    case 'limit':
    case 'sample':
      return orderOf(plan.input) === 'none' ? 'none' : 'kept';
    case 'with':
      return orderOf(plan.input);
    case 'window':
      return shuffled(plan.input);
    case 'commonTableScan':
      return shuffled(plan.table.plan);
    case 'setOperation': {
      const orders = plan.operator === 'union' && plan.all ? plan.inputs.map(orderOf) : [];
      return orders.includes('lost') ? 'lost' : orders.includes('kept') ? 'kept' : 'none';
    }
    case 'values':
    case 'range':
    case 'join':
    case 'aggregate':
    case 'distinct':
      return 'none';
  }
}

/** Whether its value depends on the row's position, as that of `monotonically_increasing_id` does. */
export const isSequence = (node: Expression): boolean =>
  node.kind === 'call' && (node.definition.isSequence?.(node.args) ?? false);

export const countsRows = (expression: Expression): boolean => findExpression(expression, isSequence) !== undefined;
