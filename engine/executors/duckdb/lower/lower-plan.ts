import type { Plan } from '../../../plan/plan';
import type { Execution } from '../execution';
import type { Operand, Sql } from '../sql';

/** A SELECT of the plan's output, named `f0`, `f1` and so on. `finish` may convert each column on its way out. */
export function lowerPlan(_plan: Plan, _execution: Execution, _finish?: (column: Operand) => Sql): Promise<Sql> {
  throw new Error('Not built yet');
}
