import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { DataType } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import {
  daysFromDate,
  fitsInt,
  fitsLong,
  floorDivide,
  isValidDate,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  wallTimeOf,
} from '../../base/types/datetime/calendar';
import { zeroPadded } from '../../base/types/datetime/format';
import { defaultTimestampType, timeZoneOf, zoneOfType } from '../../base/types/datetime/session-zone';
import { findTimeZone } from '../../base/types/datetime/time-zone';
import type { CallLowering } from '../../plan/call-context';
import type { Operands, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { accepting, int, optional, string, withDefault } from '../../plan/parameters';
import { constant } from '../../sql/constant';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { toInstant } from '../../sql/time-zones';
import { evaluate, inRange, nullUnlessAnsi } from './evaluation';

const MAX_YEAR = 999_999_999;

const isDate = (year: number, month: number, day: number): boolean =>
  Math.abs(year) <= MAX_YEAR && isValidDate(year, month, day);

const dateText = (year: number, month: number, day: number): string =>
  `${year}-${zeroPadded(month)}-${zeroPadded(day)}`;

/** DuckDB fails on impossible dates, which are common in data, so it gets only days that exist in every year. */
function isInEveryYear(month: Sql, day: Sql): Sql {
  return sql`${month} BETWEEN 1 AND 12 AND ${day} BETWEEN 1 AND [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][${month}]`;
}

function noSuchTime(call: CallLowering, fields: string): null {
  return nullUnlessAnsi(call, () => new SqlError('DATETIME_FIELD_OUT_OF_BOUNDS', { fields }));
}

export const makeDate = defineFunction({
  name: 'make_date',
  doc: 'A date from its year, month and day. If there is no such date: NULL, or an error in ANSI mode.',
  examples: [
    ['make_date(2024, 2, 29)', '2024-02-29'],
    ['make_date(2023, 2, 29)', 'NULL'],
  ],
  parameters: { year: int, month: int, day: int },
  shortCircuit: 'leftToRight',
  returns: () => types.DATE,
  duckdb: ({ year, month, day }, call) =>
    evaluate(
      call,
      [year, month, day],
      (...date) =>
        isDate(...date) ? inRange(daysFromDate(...date), 'make a date') : noSuchTime(call, dateText(...date)),
      (exact) =>
        sql`CASE WHEN ${isInEveryYear(month, day)} THEN make_date(${year}, ${month}, ${day}) ELSE ${exact()} END`,
    ),
});

/** With six decimal places, the unscaled value counts microseconds. */
const wallTimeParameters = {
  year: int,
  month: int,
  day: int,
  hour: int,
  min: int,
  sec: accepting<bigint>(types.decimalType(16, 6)),
};
const instantParameters = { ...wallTimeParameters, timezone: optional(string) };

function lowerTimestamp(operands: Operands<typeof instantParameters>, call: CallLowering): Sql {
  const { year, month, day, hour, min, sec, timezone } = operands;
  const isWallTime = call.type.kind === 'timestamp_ntz';
  const defaultZone = zoneOfType(call.type, call.settings);
  const zoneId = timezone ?? constant(defaultZone.id, types.STRING);
  return evaluate(
    call,
    [year, month, day, hour, min, sec, zoneId],
    (year, month, day, hour, minute, given, id) => {
      const zone = timeZoneOf(id);
      // Spark keeps the whole seconds in an INT, which wraps.
      const seconds = floorDivide(given, MICROS_PER_SECOND);
      const micros = given + (BigInt.asIntN(32, seconds) - seconds) * MICROS_PER_SECOND;
      if (micros > MICROS_PER_MINUTE && micros < 61_000_000n) {
        return nullUnlessAnsi(call, () => new SqlError('INVALID_FRACTION_OF_SECOND', {}));
      }
      const isTime =
        hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && micros >= 0n && micros <= MICROS_PER_MINUTE;
      if (!isTime || !isDate(year, month, day)) {
        return noSuchTime(call, `${dateText(year, month, day)} ${hour}:${zeroPadded(minute)}:${Number(micros) / 1e6}`);
      }
      const wall = wallTimeOf(daysFromDate(year, month, day), { hour, minute, second: 0, microsecond: Number(micros) });
      return inRange(isWallTime ? wall : zone.toInstant(wall), 'make a timestamp');
    },
    (exact) => {
      const zone = findTimeZone(zoneId.constant ?? '');
      const wall = sql`make_date(${year}, ${month}, ${day}) +
        to_microseconds((${hour} * 60 + ${min}) * CAST(${MICROS_PER_MINUTE} AS BIGINT) + CAST(${sec} * 1000000 AS BIGINT))`;
      return (
        zone &&
        sql`CASE WHEN ${isInEveryYear(month, day)}
        AND ${hour} BETWEEN 0 AND 23 AND ${min} BETWEEN 0 AND 59 AND ${sec} BETWEEN 0 AND 60
        THEN ${isWallTime ? wall : toInstant(wall, call, zone)} ELSE ${exact()} END`
      );
    },
  );
}

const TIMESTAMP_DOC =
  'from its fields. Second 60 is the next minute. If there is no such time: NULL, or an error in ANSI mode.';

function zonedMaker(name: string, result: string, typeOf: (settings: Settings) => DataType): ScalarFunction {
  return defineFunction({
    name,
    doc: `${result}, in the given time zone or the session's, ${TIMESTAMP_DOC}`,
    examples: [[`${name}(2024, 11, 5, 17, 42, 9.25)`, '2024-11-05 17:42:09.25']],
    parameters: instantParameters,
    shortCircuit: 'leftToRight',

    returns: (_, call) => typeOf(call.settings),
    duckdb: lowerTimestamp,
  });
}

export const makeTimestamp = zonedMaker('make_timestamp', 'A timestamp', defaultTimestampType);
export const makeTimestampLtz = zonedMaker('make_timestamp_ltz', 'A TIMESTAMP_LTZ', () => types.TIMESTAMP);

export const makeTimestampNtz = defineFunction({
  name: 'make_timestamp_ntz',
  doc: `A TIMESTAMP_NTZ ${TIMESTAMP_DOC}`,
  examples: [['make_timestamp_ntz(2024, 12, 31, 23, 59, 60)', '2025-01-01 00:00:00']],
  parameters: wallTimeParameters,
  shortCircuit: 'leftToRight',
  returns: () => types.TIMESTAMP_NTZ,
  duckdb: (operands, call) => lowerTimestamp({ ...operands, timezone: undefined }, call),
});

const SECONDS = types.decimalType(18, 6);
const count = withDefault(int, literal(0, types.INT));
const secs = withDefault(accepting<bigint>(SECONDS), literal(0n, SECONDS));

function totalMicros(hours: number, minutes: number, micros: bigint): bigint {
  return BigInt(hours * 60 + minutes) * MICROS_PER_MINUTE + micros;
}

export const makeInterval = defineFunction({
  name: 'make_interval',
  doc: 'An interval of months, days and time, which may be mixed. If it overflows: NULL, or an error in ANSI mode.',
  examples: [['make_interval(0, 14, 1, 2)', '1 years 2 months 9 days']],
  parameters: { years: count, months: count, weeks: count, days: count, hours: count, mins: count, secs },
  shortCircuit: 'leftToRight',
  returns: () => types.CALENDAR_INTERVAL,
  duckdb: ({ years, months, weeks, days, hours, mins, secs }, call) =>
    evaluate(call, [years, months, weeks, days, hours, mins, secs], (years, months, weeks, days, ...time) => {
      const interval = [years * 12 + months, weeks * 7 + days, totalMicros(...time)] as const;
      if ([years * 12, weeks * 7, interval[0], interval[1]].every(fitsInt) && fitsLong(interval[2])) return interval;
      return nullUnlessAnsi(call, () => new SqlError('ARITHMETIC_OVERFLOW', { operation: call.name }));
    }),
});

export const makeDayTimeInterval = defineFunction({
  name: 'make_dt_interval',
  doc: 'A day-time interval from days, hours, minutes and seconds.',
  examples: [['make_dt_interval(1, 26)', '2 02:00:00.000000000']],
  parameters: { days: count, hours: count, mins: count, secs },
  shortCircuit: 'leftToRight',
  returns: () => types.DAY_TIME_INTERVAL,
  duckdb: ({ days, hours, mins, secs }, call) =>
    evaluate(
      call,
      [days, hours, mins, secs],
      (days, hours, minutes, micros) => inRange(totalMicros(days * 24 + hours, minutes, micros), 'make an interval'),
      () => sql`((CAST(${days} AS BIGINT) * 24 + ${hours}) * 60 + ${mins}) * ${MICROS_PER_MINUTE} +
        CAST(CAST(${secs} AS DECIMAL(26,6)) * 1000000 AS BIGINT)`,
    ),
});

export const makeYearMonthInterval = defineFunction({
  name: 'make_ym_interval',
  doc: 'A year-month interval from years and months.',
  examples: [['make_ym_interval(1, 15)', '2-3']],
  parameters: { years: count, months: count },
  shortCircuit: 'leftToRight',
  returns: () => types.YEAR_MONTH_INTERVAL,
  duckdb: ({ years, months }, call) =>
    evaluate(
      call,
      [years, months],
      (years, months) => inRange(years * 12 + months, 'make an interval'),
      () => sql`${years} * 12 + ${months}`,
    ),
});
