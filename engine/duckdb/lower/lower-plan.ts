import { crossJoinEnabled } from '../../base/settings/definitions/language';
import { refuseCartesianProducts } from '../../plan/cartesian-products';
import type { Execution } from '../../plan/execution';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { demandForAll } from '../../plan/pushdown';
import { hasSideEffects } from '../../plan/side-effects';
import { fieldName } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import type { Forms } from '../forms';
import { keepingOrder } from './keep-order';
import { PlanLowering } from './plan-lowering';
import { readyForItems, render } from './select';

/** A SELECT of the plan's output, named `f0`, `f1` and so on. `finish` may convert each column on its way out. */
export async function lowerPlan(
  written: Plan,
  execution: Execution,
  forms: Forms,
  finish: (column: Operand) => Sql = (column) => column,
): Promise<Sql> {
  const { settings } = execution.statement;
  if (!settings.get(crossJoinEnabled)) refuseCartesianProducts(written);
  if (hasSideEffects(written)) execution.beforeSideEffects();
  const plan = keepingOrder(written, settings);
  const lowering = new PlanLowering(plan, execution, forms);
  const select = readyForItems(await lowering.lower(plan, demandForAll(plan)));
  const items = outputOf(plan).map(
    (column, position) => sql`${finish(lowering.expressions.exact(reference(column)))} AS ${fieldName(position)}`,
  );
  return render({ ...select, items });
}
