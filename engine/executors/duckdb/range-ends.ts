/** DuckDB takes the first and last dates and timestamps for infinities, where Spark computes with them as with any other. */
import type { DataType } from '../../types/data-type';
import { MICROS_PER_DAY } from '../../types/datetime/calendar';
import type { Value } from '../../types/value';
import { LAST_DAY, LAST_MICROSECOND } from './physical-type';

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
