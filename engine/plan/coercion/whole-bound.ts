import { BIGINT } from '../../base/types/data-type';
import { rescale } from '../../base/types/numbers/decimal';
import { fitsInteger } from '../../base/types/numbers/integers';
import { isIntegral } from '../../base/types/type-traits';
import type { Expression } from '../expression';
import { literal } from '../literal';

/** A decimal literal that bounds an integer becomes whole, as in Spark: `n > 1.5` is `n > 1`, and `n < 1.5` is `n < 2`. */
export function withWholeBound(operator: string, left: Expression, right: Expression): [Expression, Expression] {
  const roundsRightDown = operator === '>' || operator === '<=';
  const whole = (bound: Expression, other: Expression, down: boolean): Expression => {
    if (bound.kind !== 'literal' || bound.type.kind !== 'decimal' || bound.value === null || !isIntegral(other.type))
      return bound;
    const value = rescale(bound.value as bigint, bound.type.scale, 0, down ? 'floor' : 'ceiling');
    return fitsInteger(value, 'bigint') ? literal(value, BIGINT) : bound;
  };
  return [whole(left, right, !roundsRightDown), whole(right, left, roundsRightDown)];
}
