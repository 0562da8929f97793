import { TIMESTAMP, TIMESTAMP_NTZ } from '../../base/types/data-type';
import { timeZoneOf } from '../../base/types/datetime/session-zone';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { findTimeZone } from '../../base/types/datetime/time-zone';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, any, optional, string, timestamp } from '../../plan/parameters';
import type { Operand } from '../../sql/sql';
import { toInstant, toWallTime } from '../../sql/time-zones';
import { currentTimezone } from './current';
import { evaluate, inRange } from './evaluation';
import { internal } from './internal';

const OPERATION = 'move a timestamp to another time zone';

function constantZone({ constant }: Operand<string>): TimeZone | undefined {
  return typeof constant === 'string' ? findTimeZone(constant) : undefined;
}

function zoneShift(
  description: Pick<ScalarFunction, 'name' | 'doc' | 'examples'>,
  shift: (time: bigint, zone: TimeZone) => bigint,
  shiftSql: typeof toWallTime,
): ScalarFunction {
  return defineFunction({
    ...description,
    parameters: { timestamp, zone: string },
    shortCircuit: 'leftToRight',

    returns: () => TIMESTAMP,
    duckdb: ({ timestamp, zone }, call) =>
      evaluate(
        call,
        [timestamp, zone],
        (time, id) => inRange(shift(time, timeZoneOf(id)), OPERATION),
        () => constantZone(zone) && shiftSql(timestamp, call, constantZone(zone)),
      ),
  });
}

export const fromUtcTimestamp = zoneShift(
  {
    name: 'from_utc_timestamp',
    doc: 'Takes a timestamp as a time in UTC, and gives the time that clocks in a zone showed then.',
    examples: [["from_utc_timestamp('2024-11-05 12:00:00', 'Asia/Kolkata')", '2024-11-05 17:30:00']],
  },
  (instant, zone) => zone.toWallTime(instant),
  toWallTime,
);

export const toUtcTimestamp = zoneShift(
  {
    name: 'to_utc_timestamp',
    doc: "Takes a timestamp as a time on a zone's clocks, and gives the time in UTC.",
    examples: [["to_utc_timestamp('2024-11-05 17:30:00', 'Asia/Kolkata')", '2024-11-05 12:00:00']],
  },
  (wall, zone) => zone.toInstant(wall),
  toInstant,
);

const convertBetweenZones = defineFunction({
  ...internal('convert_timezone'),
  parameters: { source: string, target: string, timestamp: accepting<bigint>(TIMESTAMP_NTZ) },
  returns: () => TIMESTAMP_NTZ,
  duckdb: ({ source, target, timestamp }, call) =>
    evaluate(
      call,
      [source, target, timestamp],
      (from, to, wall) => inRange(timeZoneOf(to).toWallTime(timeZoneOf(from).toInstant(wall)), OPERATION),
      () => {
        const [from, to] = [source, target].map(constantZone);
        return from && to && toWallTime(toInstant(timestamp, call, from), call, to);
      },
    ),
});

export const convertTimezone = defineFunction({
  name: 'convert_timezone',
  doc: "Turns a TIMESTAMP_NTZ on one zone's clocks into the time on another's. The source, if left out, is the session's zone.",
  examples: [
    ["convert_timezone('Europe/Rome', 'Asia/Tokyo', TIMESTAMP_NTZ '2024-11-05 09:00:00')", '2024-11-05 17:00:00'],
  ],
  parameters: { source: any, target: any, timestamp: optional(any) },
  display({ source, target, timestamp }, name) {
    const texts = timestamp
      ? [source.text, target.text, timestamp.text]
      : ['current_timezone()', source.text, target.text];
    return `${name}(${texts.join(', ')})`;
  },
  rewrite: ({ source, target, timestamp }, call) =>
    call.call(
      convertBetweenZones,
      timestamp ? [source, target, timestamp] : [call.call(currentTimezone, []), source, target],
    ),
});
