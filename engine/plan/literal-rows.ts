import type { Row } from '../base/types/value';
import type { Expression, Literal } from './expression';
import type { Plan } from './plan';
import { ONE_ROW } from './plan';

const isLiteral = (expression: Expression): expression is Literal => expression.kind === 'literal';

/** The row of a SELECT of nothing but literals, such as pools send to check each connection that they hand out. */
export function literalRows(plan: Plan): Row[] | undefined {
  if (plan.kind !== 'project' || plan.input !== ONE_ROW) return undefined;
  const expressions = plan.items.map((item) => item.expression);
  return expressions.every(isLiteral) ? [expressions.map((literal) => literal.value)] : undefined;
}
