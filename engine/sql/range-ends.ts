/** DuckDB takes the first and last dates and timestamps for infinities, where Spark computes with them as with any other. */
import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import { MICROS_PER_DAY } from '../base/types/datetime/calendar';
import { childTypes, containsType, listElementType } from '../base/types/type-traits';
import type { Value } from '../base/types/value';
import { LAST_DAY, LAST_MICROSECOND } from './physical-type';
import type { Column, NumberArray } from './vectors/column';

/** Within a day of either end of the range, a wall time may not fit 64 bits, or may be DuckDB's infinity. */
export const LAST_PLAIN_TIME = LAST_MICROSECOND - MICROS_PER_DAY;

/** Within a year of either end, DuckDB's calendar overflows on the way to the start of a year or a week. */
export const LAST_PLAIN_DAY = LAST_DAY - 400;

export const hasRangeEnds = ({ kind }: Pick<DataType, 'kind'>): boolean =>
  kind === 'date' || kind === 'timestamp' || kind === 'timestamp_ntz';

/** Whether a fast form may go wrong on a value, with no error to show it. */
export function isNearRangeEnd(value: Value | undefined, type: Pick<DataType, 'kind'>): boolean {
  if (!hasRangeEnds(type)) return false;
  if (typeof value === 'number') return Math.abs(value) > LAST_PLAIN_DAY;
  return typeof value === 'bigint' && (value > LAST_PLAIN_TIME || value < -LAST_PLAIN_TIME);
}

/** The high half of the 64 bits of `LAST_PLAIN_TIME`. */
const LAST_PLAIN_WORD = Number(LAST_PLAIN_TIME >> 32n);

/** Whether a column holds a date or timestamp near the end of its range, at any depth. */
export function reachesRangeEnd(column: Column, type: DataType): boolean {
  if (!containsType(type, hasRangeEnds)) return false;
  switch (column.kind) {
    case 'values':
      return column.values.some((value) => holdsRangeEnd(value, type));
    case 'nullable':
      return reachesRangeEnd(column.values, type);
    case 'numbers':
      return exceeds(column.numbers, 1, LAST_PLAIN_DAY);
    case 'longs':
      return exceeds(column.words, 2, LAST_PLAIN_WORD - 1);
    case 'list':
      return reachesRangeEnd(column.elements, listElementType(type));
    case 'struct':
      return childTypes(type).some((field, position) => reachesRangeEnd(column.fields[position], field));
    case 'bytes':
      return false;
  }
}

/** Checks only the last word of each value, which is `width` words long. */
function exceeds(numbers: NumberArray, width: number, limit: number): boolean {
  for (let at = width - 1; at < numbers.length; at += width) if (Math.abs(numbers[at]) > limit) return true;
  return false;
}

function holdsRangeEnd(value: Value, type: DataType): boolean {
  if (!Array.isArray(value)) return isNearRangeEnd(value, type);
  const parts = childTypes(type);
  return value.some((part: Value, position) =>
    holdsRangeEnd(part, type.kind === 'struct' ? parts[position] : listElementType(type)),
  );
}

/** Sends a statement to the exact forms, if it can still start again. */
export const rangeEndError = (): SqlError =>
  new SqlError('DATETIME_OVERFLOW', { operation: 'go on from the end of the range' });
