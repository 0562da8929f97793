import { BIGINT } from '../../base/types/data-type';
import { splitDayTime, wholeMonthsBetween } from '../../base/types/datetime/arithmetic';
import { MICROS_PER_DAY, MICROS_PER_MILLISECOND } from '../../base/types/datetime/calendar';
import { sessionZone, zoneOfType } from '../../base/types/datetime/session-zone';
import { MICROS_PER_UNIT } from '../../base/types/intervals/format';
import type { CallLowering } from '../../plan/call-context';
import { defineFunction } from '../../plan/function-definition';
import { anyTimestamp, constantOnly, int, string, timestamp } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { reusing, sql } from '../../sql/sql';
import { toWallTime } from '../../sql/time-zones';
import { invalidArgument } from '../argument-checks';
import { evaluate, inRange } from './evaluation';
import { plusDayTimeSql, plusMonthsSql, shifted } from './timestamp-shifts';

const MONTHS_IN = new Map(Object.entries({ year: 12, quarter: 3, month: 1 }));

const MICROS_IN = new Map(
  Object.entries({
    week: 7n * MICROS_PER_DAY,
    ...MICROS_PER_UNIT,
    millisecond: MICROS_PER_MILLISECOND,
    microsecond: 1n,
  }),
);

const UNIT_NAMES = [...MONTHS_IN.keys(), ...MICROS_IN.keys()].join(', ').toUpperCase();

/** A `number` of months, or a `bigint` of microseconds. */
function lengthOf(unit: string, { name }: CallLowering): number | bigint {
  const length = MONTHS_IN.get(unit) ?? MICROS_IN.get(unit);
  if (length === undefined) throw invalidArgument(name, `the unit must be one of ${UNIT_NAMES}`);
  return length;
}

const nameOf = (unit: Operand<string>): string => unit.constant?.toLowerCase() ?? '';

export const timestampAdd = defineFunction({
  name: 'timestampadd',
  doc: `A timestamp some units later. The unit is a bare word: ${UNIT_NAMES}.`,
  examples: [["timestampadd(HOUR, 30, TIMESTAMP '2024-07-05 12:00:00')", '2024-07-06 18:00:00']],
  parameters: { unit: constantOnly(string), quantity: int, time: anyTimestamp },
  shortCircuit: 'leftToRight',
  returns: ({ time }) => time.type,
  duckdb({ unit, quantity, time }, call) {
    const length = lengthOf(nameOf(unit).replace('dayofyear', 'day'), call);
    const zone = zoneOfType(time.type, call.settings);
    if (typeof length === 'number') {
      return evaluate(
        call,
        [quantity, time],
        (count, instant) => shifted(instant, [count * length, 0, 0n], zone),
        () => plusMonthsSql(time, sql`${quantity} * ${length}`, call),
      );
    }
    if (length < MICROS_PER_DAY) {
      // These units count elapsed time, however many days they add up to.
      return evaluate(
        call,
        [quantity, time],
        (count, instant) => shifted(instant, [0, 0, BigInt(count) * length], zone),
        () => sql`${time} + to_microseconds(CAST(${quantity} AS BIGINT) * ${length})`,
      );
    }
    const known = typeof quantity.constant === 'number' ? BigInt(quantity.constant) * length : undefined;
    return evaluate(
      call,
      [quantity, time],
      (count, instant) => shifted(instant, splitDayTime(BigInt(count) * length), zone),
      () => plusDayTimeSql(time, sql`(CAST(${quantity} AS BIGINT) * ${length})`, known, call),
    );
  },
});

/** A wall time on a scale where every month has 32 days, so that whole months are found by division. */
function monthScale(wallTime: Sql): Sql {
  return reusing(
    wallTime,
    (
      wall,
    ) => sql`((date_diff('month', DATE '1970-01-01', CAST(${wall} AS DATE)) * 32 + dayofmonth(${wall})) * ${MICROS_PER_DAY} +
      epoch_us(${wall}) - epoch_us(CAST(${wall} AS DATE)))`,
  );
}

export const timestampDiff = defineFunction({
  name: 'timestampdiff',
  doc: `The whole units from \`start\` to \`end\`, by the wall clock. The unit is a bare word: ${UNIT_NAMES}.`,
  examples: [["timestampdiff(MONTH, DATE '2024-01-20', DATE '2024-04-19')", '2']],
  parameters: { unit: constantOnly(string), start: timestamp, end: timestamp },
  shortCircuit: 'leftToRight',
  returns: () => BIGINT,
  duckdb({ unit, start, end }, call) {
    const length = lengthOf(nameOf(unit), call);
    const zone = sessionZone(call.settings);
    const compute = (...instants: [bigint, bigint]): bigint => {
      const [from, to] = instants.map((instant) => zone.toWallTime(instant));
      const elapsed = typeof length === 'number' ? wholeMonthsBetween(from, to) : to - from;
      return inRange(elapsed / BigInt(length), 'subtract two timestamps');
    };
    return evaluate(call, [start, end], compute, () => {
      const [from, to] = [start, end].map((instant) => toWallTime(instant, call));
      if (typeof length === 'bigint') return sql`(epoch_us(${to}) - epoch_us(${from})) // ${length}`;
      return sql`(${monthScale(to)} - ${monthScale(from)}) // ${BigInt(length) * 32n * MICROS_PER_DAY}`;
    });
  },
});
