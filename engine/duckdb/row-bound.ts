import type { Plan } from '../plan/plan';

/** The most rows that a plan can give, as far as its shape alone tells. */
export function rowBound(plan: Plan): number {
  switch (plan.kind) {
    case 'scan':
    case 'generate':
    case 'commonTableScan':
      return Infinity;
    case 'values':
      return plan.rows.length;
    case 'range':
      return Math.abs(Number(plan.end - plan.start) / Number(plan.step)) + 1;
    case 'project':
    case 'filter':
    case 'window':
    case 'distinct':
    case 'sort':
    case 'sample':
    case 'with':
      return rowBound(plan.input);
    case 'limit':
      return plan.count ?? rowBound(plan.input);
    case 'aggregate':
      return (plan.keys.length === 0 ? 1 : rowBound(plan.input) + 1) * (plan.groupingSets?.sets.length ?? 1);
    case 'join':
      return (rowBound(plan.left) + 1) * (rowBound(plan.right) + 1);
    case 'setOperation':
      return plan.inputs.reduce((sum, input) => sum + rowBound(input), 0);
  }
}
