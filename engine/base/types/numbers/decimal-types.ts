import type { DataType, DecimalType, TypeKind } from '../data-type';
import { decimalType, MAX_DECIMAL_PRECISION } from '../data-type';

/** Spark's default decimal type. */
export const DEFAULT_DECIMAL = decimalType(MAX_DECIMAL_PRECISION, 18);

const EQUIVALENTS: Partial<Record<TypeKind, DecimalType>> = {
  boolean: decimalType(1, 0),
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The decimal type that stands for a numeric one. */
export function asDecimalType(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (EQUIVALENTS[type.kind] ?? DEFAULT_DECIMAL);
}

export const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale;

/** Cuts a precision and a scale to what a decimal can have. */
export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_DECIMAL_PRECISION), Math.min(scale, MAX_DECIMAL_PRECISION));
}

/** Whether every value of a decimal or integral type is also one of `wide`. */
export function holdsAllOf(wide: DecimalType, type: DataType): boolean {
  if (type.kind === 'float' || type.kind === 'double') return false;
  const narrow = type.kind === 'decimal' ? type : EQUIVALENTS[type.kind];
  return narrow !== undefined && wholeDigits(wide) >= wholeDigits(narrow) && wide.scale >= narrow.scale;
}

/** The type that holds both, as far as 38 digits allow. */
export function widerDecimal(left: DecimalType, right: DecimalType): DecimalType {
  const scale = Math.max(left.scale, right.scale);
  return boundedDecimal(Math.max(wholeDigits(left), wholeDigits(right)) + scale, scale);
}
