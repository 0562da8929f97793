import { BIGINT, DOUBLE } from '../../base/types/data-type';
import { daysOfWallTime, MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { zoneOfType } from '../../base/types/datetime/session-zone';
import { isDatetime, isFloating, isIntegral, isTimestamp } from '../../base/types/type-traits';
import { constant } from '../constant';
import { asPhysical, epochMicros, nullOf } from '../physical-type';
import type { Sql } from '../sql';
import { sql, typed } from '../sql';
import { partOfWallTime, toInstant, toWallTime } from '../time-zones';
import type { CastRequest } from './cast-request';
import { fastUnless } from './cast-request';

/** Seconds and days that surely fit a TIMESTAMP. */
const SECONDS_LIMIT = 9_000_000_000_000;
const DAYS_LIMIT = 100_000_000;

function timestampToNumber(cast: CastRequest): Sql {
  const { input, to, mode, lowering } = cast;
  const microseconds = epochMicros(input);
  if (isFloating(to)) return asPhysical(sql`${asPhysical(microseconds, DOUBLE)} / 1e6`, to);
  if (!isIntegral(to)) return cast.slow();
  const seconds = sql`${microseconds} // ${MICROS_PER_SECOND} - CAST(${microseconds} % ${MICROS_PER_SECOND} < 0 AS BIGINT)`;
  return lowering.cast(typed(seconds, BIGINT), to, mode);
}

/** To or from a date or a timestamp, but not text. */
export function lowerDatetimeCast(cast: CastRequest): Sql {
  const { input, to, lowering } = cast;
  const from = input.type;
  if (isTimestamp(from) && to.kind === 'date') {
    const day = { type: to, duckdb: (wall: Sql) => asPhysical(wall, to), javascript: daysOfWallTime };
    return partOfWallTime(input, day, lowering, zoneOfType(from, lowering.settings));
  }
  if (isDatetime(from) && isDatetime(to)) {
    const wall = asPhysical(from.kind === 'timestamp' ? toWallTime(input, lowering) : input, to);
    const time = to.kind === 'timestamp' ? toInstant(wall, lowering) : wall;
    if (from.kind !== 'date') return time;
    const isFar = sql`${input} NOT BETWEEN ${constant(-DAYS_LIMIT, from)} AND ${constant(DAYS_LIMIT, from)}`;
    return lowering.optimistic(time, () => fastUnless(isFar, time, cast));
  }
  if (from.kind === 'date') return nullOf(to);
  if (from.kind === 'timestamp') return timestampToNumber(cast);
  if (!isIntegral(from)) return cast.slow();
  const seconds = asPhysical(input, BIGINT);
  const instant = sql`make_timestamp(${seconds} * ${MICROS_PER_SECOND})`;
  return fastUnless(sql`${seconds} NOT BETWEEN ${-SECONDS_LIMIT} AND ${SECONDS_LIMIT}`, instant, cast);
}
