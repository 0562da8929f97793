/** Helpers for the readers that parse numbers and dates in their usual form straight from bytes. */
import type { TypeKind } from '../../base/types/data-type';
import { daysFromDate } from '../../base/types/datetime/calendar';
import { EXACT_DIGITS, POWERS_OF_TEN } from '../binary-files/small-decimals';

export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const EXACT_LIMIT = POWERS_OF_TEN[EXACT_DIGITS];
export const INTEGER_LIMITS: Partial<Record<TypeKind, number>> = {
  tinyint: 2 ** 7,
  smallint: 2 ** 15,
  int: 2 ** 31,
  bigint: EXACT_LIMIT,
};

export const DATE_LENGTH = 'yyyy-MM-dd'.length;

/** The day that each month of a four-digit year begins on, or 0 until it is first asked for. */
const monthStarts = new Int32Array(10_000 * 12);

export function plainDateAt(bytes: Buffer, start: number): number | undefined {
  if (bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return undefined;
  const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  if (year < 0 || month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  // As in `java.sql.Date`, the 31st of a shorter month runs on into the next.
  return (monthStarts[year * 12 + month - 1] ||= daysFromDate(year, month, 1)) + day - 1;
}

/** Makes any year negative. */
const NOT_DIGITS = -10_000;

function twoDigits(bytes: Buffer, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NOT_DIGITS;
}
