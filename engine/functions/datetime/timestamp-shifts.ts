/** A date or timestamp plus an interval, and the interval between two. */
import { CALENDAR_INTERVAL, DATE, DAY_TIME_INTERVAL } from '../../base/types/data-type';
import { addInterval, splitDayTime, wholeMonthsBetween } from '../../base/types/datetime/arithmetic';
import { addMonthsToDate, dateFromDays, MICROS_PER_DAY, midnightOf } from '../../base/types/datetime/calendar';
import { sessionZone, zoneOfType } from '../../base/types/datetime/session-zone';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import type { CalendarIntervalValue } from '../../base/types/value';
import type { CallLowering } from '../../plan/call-context';
import { defineFunction } from '../../plan/function-definition';
import { accepting, anyTimestamp, date } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { adjustInstant, toWallTime } from '../../sql/time-zones';
import { invalidArgument } from '../argument-checks';
import { evaluate, inRange } from './evaluation';
import { internal } from './internal';

const yearMonthInterval = accepting<number>('year_month_interval');
const dayTimeInterval = accepting<bigint>('day_time_interval');
const calendarInterval = accepting<CalendarIntervalValue>('calendar_interval');

export function shifted(instant: bigint, interval: CalendarIntervalValue, zone: TimeZone): bigint {
  return inRange(addInterval(instant, interval, zone), 'add an interval to a timestamp');
}

export function plusMonthsSql(time: Operand, months: Sql, call: CallLowering): Sql {
  return adjustInstant(time, (wall) => sql`${wall} + to_months(${months})`, call, zoneOfType(time.type, call.settings));
}

/** `knownMicros` is the value of `micros`, where that is a constant. */
export function plusDayTimeSql(time: Operand, micros: Sql, knownMicros: bigint | undefined, call: CallLowering): Sql {
  const zone = zoneOfType(time.type, call.settings);
  const hasNoDays = knownMicros !== undefined && knownMicros / MICROS_PER_DAY === 0n;
  if (typeof zone.rules === 'number' || hasNoDays) return sql`${time} + to_microseconds(${micros})`;
  const onDay = adjustInstant(
    time,
    (wall) => sql`${wall} + to_days(CAST(${micros} // ${MICROS_PER_DAY} AS INTEGER))`,
    call,
    zone,
  );
  return sql`${onDay} + to_microseconds(${micros} % ${MICROS_PER_DAY})`;
}

export const timestampPlusMonths = defineFunction({
  ...internal('timestamp_add_months'),
  parameters: { time: anyTimestamp, interval: yearMonthInterval },
  returns: ({ time }) => time.type,
  duckdb({ time, interval }, call) {
    const zone = zoneOfType(time.type, call.settings);
    const compute = (instant: bigint, months: number): bigint => shifted(instant, [months, 0, 0n], zone);
    return evaluate(call, [time, interval], compute, () => plusMonthsSql(time, interval, call));
  },
});

export const timestampPlusDayTime = defineFunction({
  ...internal('timestamp_add_day_time'),
  parameters: { time: anyTimestamp, interval: dayTimeInterval },
  returns: ({ time }) => time.type,
  duckdb({ time, interval }, call) {
    const zone = zoneOfType(time.type, call.settings);
    const compute = (instant: bigint, micros: bigint): bigint => shifted(instant, splitDayTime(micros), zone);
    return evaluate(call, [time, interval], compute, () =>
      plusDayTimeSql(time, interval, interval.constant ?? undefined, call),
    );
  },
});

export const timestampPlusCalendarInterval = defineFunction({
  ...internal('timestamp_add_interval'),
  parameters: { time: anyTimestamp, interval: calendarInterval },
  returns: ({ time }) => time.type,
  duckdb({ time, interval }, call) {
    const zone = zoneOfType(time.type, call.settings);
    return evaluate(
      call,
      [time, interval],
      (instant, value) => shifted(instant, value, zone),
      () => (zone.rules === 0 ? sql`${time} + ${interval}` : undefined),
    );
  },
});

export const datePlusCalendarInterval = defineFunction({
  ...internal('date_add_interval'),
  parameters: { date, interval: calendarInterval },
  returns: () => DATE,
  duckdb({ date, interval }, call) {
    const zone = sessionZone(call.settings);
    return evaluate(call, [date, interval], (start, value) => {
      const [months, days, micros] = value;
      if (micros === 0n) return inRange(addMonthsToDate(start, months) + days, 'add an interval to a date');
      if (call.mode !== 'ansi') return zone.dateAt(shifted(zone.startOfDay(start), value, zone));
      throw invalidArgument('+', 'only whole days can be added to a date');
    });
  },
});

export const dateDifference = defineFunction({
  ...internal('subtract_dates'),
  parameters: { end: date, start: date },
  returns: () => ({ ...DAY_TIME_INTERVAL, end: 'day' }),
  duckdb: ({ end, start }, call) =>
    evaluate(
      call,
      [end, start],
      (end, start) => inRange(midnightOf(end - start), 'subtract two dates'),
      () => sql`(${end} - ${start}) * ${MICROS_PER_DAY}`,
    ),
});

/** The difference on the wall clock, so that adding it to `start` gives `end` again across a change of the clocks. */
export const timestampDifference = defineFunction({
  ...internal('subtract_timestamps'),
  parameters: { end: anyTimestamp, start: anyTimestamp },
  returns: () => DAY_TIME_INTERVAL,
  duckdb({ end, start }, call) {
    const zone = zoneOfType(end.type, call.settings);
    return evaluate(
      call,
      [end, start],
      (end, start) => inRange(zone.toWallTime(end) - zone.toWallTime(start), 'subtract two timestamps'),
      () => sql`epoch_us(${toWallTime(end, call, zone)}) - epoch_us(${toWallTime(start, call, zone)})`,
    );
  },
});

/** With Spark's legacy intervals, dates differ by whole months and the days that are left. */
export const calendarDateDifference = defineFunction({
  ...internal('subtract_dates_as_calendar_interval'),
  parameters: { end: date, start: date },
  returns: () => CALENDAR_INTERVAL,
  duckdb: ({ end, start }, call) =>
    evaluate(call, [end, start], (end, start) => {
      const months = Number(wholeMonthsBetween(midnightOf(start), midnightOf(end)));
      // Going back, Java counts the days from the start's day of the month even where the month has no such day.
      const lost = end < start ? dateFromDays(start).day - dateFromDays(addMonthsToDate(start, months)).day : 0;
      return [months, end - addMonthsToDate(start, months) - lost, 0n];
    }),
});

/** With Spark's legacy intervals, timestamps differ by elapsed time. */
export const calendarTimestampDifference = defineFunction({
  ...internal('subtract_timestamps_as_calendar_interval'),
  parameters: { end: anyTimestamp, start: anyTimestamp },
  returns: () => CALENDAR_INTERVAL,
  duckdb: ({ end, start }, call) =>
    evaluate(call, [end, start], (end, start) => [0, 0, BigInt.asIntN(64, end - start)]),
});
