/** Most decimals are small enough to be read as plain numbers, which is many times faster than as bigints. */
import type { DecimalType } from '../../base/types/data-type';
import { fitsPrecision, rescale } from '../../base/types/numbers/decimal';
import type { ByteReader } from './byte-reader';
import { damaged } from './byte-reader';
import type { ColumnBuilder } from './column-builder';

export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const MAX_STORED_SCALE = 1000;

/** An unscaled value below this is exact as a number, and fits the type. */
export const smallDecimalLimit = ({ precision }: DecimalType): number =>
  POWERS_OF_TEN[Math.min(precision, EXACT_DIGITS)];

/** Adds a value of any scale if it is small, and tells whether it was. */
export function addSmallDecimal(builder: ColumnBuilder, type: DecimalType, unscaled: number, scale: number): boolean {
  const value = scale <= type.scale ? unscaled * POWERS_OF_TEN[type.scale - scale] : NaN;
  if (!(Math.abs(value) < smallDecimalLimit(type))) return false;
  builder.addNumber(value);
  return true;
}

/** As in Hive, a stored value is rounded to the type's scale, and is NULL if it does not fit. */
export function fittedDecimal(unscaled: bigint, scale: number, type: DecimalType): bigint | null {
  if (Math.abs(scale) > MAX_STORED_SCALE) throw damaged(`a decimal has the scale ${scale}`);
  const value = rescale(unscaled, scale, type.scale);
  return fitsPrecision(value, type.precision) ? value : null;
}

/** Adds the value that the next `size` bytes hold in two's complement. */
export function addStoredDecimal(
  builder: ColumnBuilder,
  type: DecimalType,
  input: ByteReader,
  size: number,
  scale: number,
): void {
  const { bytes } = input;
  const start = input.skip(size);
  let near = size > 0 ? (bytes[start] << 24) >> 24 : 0;
  for (let at = start + 1; at < start + size; at++) near = near * 256 + bytes[at];
  if (addSmallDecimal(builder, type, near, scale)) return;
  input.position = start;
  builder.add(fittedDecimal(input.twosComplement(size), scale, type));
}
