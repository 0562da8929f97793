/** Spark's arithmetic on dates and instants. Results are not checked for overflow. */
import type { CalendarIntervalValue } from '../value';
import {
  addMonthsToWallTime,
  dateFromDays,
  daysFromDate,
  daysInMonth,
  daysOfWallTime,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  midnightOf,
  SECONDS_PER_DAY,
  weekdayOf,
} from './calendar';
import type { TimeZone } from './time-zone';

/** Months and days move the wall clock, so a day may last 23 or 25 hours; the rest is elapsed time. */
export function addInterval(instant: bigint, [months, days, micros]: CalendarIntervalValue, zone: TimeZone): bigint {
  const inMonth = months === 0 ? instant : zone.adjust(instant, (wall) => addMonthsToWallTime(wall, months));
  return (days === 0 ? inMonth : zone.adjust(inMonth, (wall) => wall + midnightOf(days))) + micros;
}

/** A day-time interval counts each 24 hours as a day on the calendar. */
export function splitDayTime(micros: bigint): CalendarIntervalValue {
  return [0, Number(micros / MICROS_PER_DAY), micros % MICROS_PER_DAY];
}

/** The whole months from one wall time to another, rounded towards zero. */
export function wholeMonthsBetween(start: bigint, end: bigint): bigint {
  const position = (wall: bigint): bigint => {
    const days = daysOfWallTime(wall);
    const { year, month, day } = dateFromDays(days);
    return wall + midnightOf((year * 12 + month) * 32 + day - days);
  };
  return (position(end) - position(start)) / midnightOf(32);
}

/** A whole number if both fall on the same day of the month, or on its last. Otherwise a month counts as 31 days. */
export function fractionalMonthsBetween(start: bigint, end: bigint, zone: TimeZone): number {
  const [from, to] = [start, end].map((instant) => {
    const days = zone.dateAt(instant);
    const { year, month, day } = dateFromDays(days);
    const seconds = day * SECONDS_PER_DAY + Number((instant - zone.startOfDay(days)) / MICROS_PER_SECOND);
    return { months: year * 12 + month, day, isLast: day === daysInMonth(year, month), seconds };
  });
  const months = to.months - from.months;
  if (from.day === to.day || (from.isLast && to.isLast)) return months;
  return months + (to.seconds - from.seconds) / (31 * SECONDS_PER_DAY);
}

export type DateUnit = 'year' | 'quarter' | 'month' | 'week';

export function truncateDate(days: number, unit: DateUnit): number {
  if (unit === 'week') return days - weekdayOf(days);
  const { year, month } = dateFromDays(days);
  return daysFromDate(year, { year: 1, quarter: month - ((month - 1) % 3), month }[unit], 1);
}
