import type { DataType, DecimalType } from '../../base/types/data-type';
import { BIGINT, decimalType, DOUBLE, MAX_DECIMAL_PRECISION } from '../../base/types/data-type';
import { digitCount, parseDecimal } from '../../base/types/numbers/decimal';
import { isNumeric } from '../../base/types/type-traits';

/** The narrowest DECIMAL that holds a number as it is written, if there is one. */
export function decimalTypeOfText(text: string): DecimalType | undefined {
  const number = parseDecimal(text);
  if (!number || number.scale < 0) return undefined;
  const precision = Math.max(digitCount(number.unscaled), number.scale);
  return precision <= MAX_DECIMAL_PRECISION ? decimalType(precision, number.scale) : undefined;
}

/** The type for a column that was seen to hold both of two different numeric types. */
export function widerInferredNumber(left: DataType, right: DataType): DataType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  if (left.kind === 'double' || right.kind === 'double') return DOUBLE;
  if (left.kind !== 'decimal' && right.kind !== 'decimal') return BIGINT;
  const [first, second] = [left, right].map((type) =>
    type.kind === 'decimal' ? type : decimalType(type.kind === 'int' ? 10 : 20, 0),
  );
  const scale = Math.max(first.scale, second.scale);
  const precision = Math.max(first.precision - first.scale, second.precision - second.scale) + scale;
  return precision <= MAX_DECIMAL_PRECISION ? decimalType(precision, scale) : DOUBLE;
}
