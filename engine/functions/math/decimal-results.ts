/** The types of Spark's decimal arithmetic, which come from Hive and SQL Server. */

import { allowPrecisionLoss } from '../../base/settings/definitions/numbers';
import type { Settings } from '../../base/settings/settings';
import type { DecimalType } from '../../base/types/data-type';
import { decimalType, MAX_DECIMAL_PRECISION } from '../../base/types/data-type';
import { boundedDecimal, wholeDigits } from '../../base/types/numbers/decimal-types';

export type DecimalResult = (left: DecimalType, right: DecimalType, settings: Settings) => DecimalType;

const LEAST_KEPT_SCALE = 6;

function fitted(whole: number, scale: number, settings: Settings): DecimalType {
  if (whole + scale <= MAX_DECIMAL_PRECISION || !settings.get(allowPrecisionLoss))
    return boundedDecimal(whole + scale, scale);
  return decimalType(MAX_DECIMAL_PRECISION, Math.max(MAX_DECIMAL_PRECISION - whole, Math.min(scale, LEAST_KEPT_SCALE)));
}

export const sumType: DecimalResult = (left, right, settings) =>
  fitted(Math.max(wholeDigits(left), wholeDigits(right)) + 1, Math.max(left.scale, right.scale), settings);

export const productType: DecimalResult = (left, right, settings) =>
  fitted(wholeDigits(left) + wholeDigits(right) + 1, left.scale + right.scale, settings);

export const remainderType: DecimalResult = (left, right, settings) =>
  fitted(Math.min(wholeDigits(left), wholeDigits(right)), Math.max(left.scale, right.scale), settings);

export const quotientType: DecimalResult = (left, right, settings) => {
  const whole = wholeDigits(left) + right.scale;
  const scale = Math.max(LEAST_KEPT_SCALE, left.scale + right.precision + 1);
  if (settings.get(allowPrecisionLoss)) return fitted(whole, scale, settings);
  const boundedScale = Math.min(scale, MAX_DECIMAL_PRECISION);
  const excess = Math.min(whole, MAX_DECIMAL_PRECISION) + boundedScale - MAX_DECIMAL_PRECISION;
  if (excess <= 0) return boundedDecimal(whole + boundedScale, boundedScale);
  return decimalType(MAX_DECIMAL_PRECISION, boundedScale - Math.floor(excess / 2) - 1);
};
