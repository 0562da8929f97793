/**
 * The calendar of `java.sql.Date` and `java.sql.Timestamp`, in which Hive and Spark 2 count: Julian until 4 October
 * 1582, and Gregorian from the next day, the 15th. Converting keeps the year, month, day and wall time.
 */
import type { CalendarDate } from './calendar';
import { dateFromDays, daysFromDate, daysOfWallTime, MICROS_PER_SECOND, midnightOf, SECONDS_PER_DAY } from './calendar';
import type { TimeZone } from './time-zone';

export const FIRST_GREGORIAN_DAY = daysFromDate(1582, 10, 15);
/** From 1900 on, Java's old and new classes agree on every zone's offset. */
export const FIRST_AGREED_SECOND = daysFromDate(1900, 1, 1) * SECONDS_PER_DAY;
export const FIRST_AGREED_INSTANT = BigInt(FIRST_AGREED_SECOND) * MICROS_PER_SECOND;

const DAYS_FROM_JULIAN_MARCH_OF_YEAR_0 = 719_470;
const WINTER_AND_SUMMER = [1, 7].map((month) => daysFromDate(2024, month, 1) * SECONDS_PER_DAY);

/** The Julian year, taken to start in March, and the days since that start. */
function sinceJulianMarch(days: number): [marchYear: number, elapsed: number] {
  const shifted = days + DAYS_FROM_JULIAN_MARCH_OF_YEAR_0;
  const marchYear = Math.floor((4 * shifted + 3) / 1461);
  return [marchYear, shifted - Math.floor((1461 * marchYear) / 4)];
}

export function fromHybridDate(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const [marchYear, elapsed] = sinceJulianMarch(days);
  return daysFromDate(marchYear, 3, 1) + elapsed;
}

/** `dateFromDays` in this calendar, which has days such as 29 February 1500. */
export function hybridDateFromDays(days: number): CalendarDate {
  if (days >= FIRST_GREGORIAN_DAY) return dateFromDays(days);
  const [marchYear, elapsed] = sinceJulianMarch(days);
  // The twelve months from March 1999 end in a leap day.
  const { year, month, day } = dateFromDays(daysFromDate(1999, 3, 1) + elapsed);
  return { year: marchYear + year - 1999, month, day };
}

/** `daysFromDate` in this calendar. A day past the end of its month runs on into the next. */
export function hybridDaysFromDate(year: number, month: number, day: number): number {
  const first = daysFromDate(year, month, 1);
  return (first + day - 1 >= FIRST_GREGORIAN_DAY ? first : toHybridDate(first)) + day - 1;
}

/** As in Spark, the ten days that the hybrid calendar lacks become the 15th. */
export function toHybridDate(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const { year, month } = dateFromDays(days);
  const marchYear = month <= 2 ? year - 1 : year;
  const shifted = Math.floor((1461 * marchYear) / 4) + days - daysFromDate(marchYear, 3, 1);
  return Math.min(shifted - DAYS_FROM_JULIAN_MARCH_OF_YEAR_0, FIRST_GREGORIAN_DAY);
}

/** The offset that `java.util.TimeZone` gives, which before 1900 is today's standard one. */
export function legacyOffset({ rules }: TimeZone, epochSecond: number): number {
  if (typeof rules === 'number') return rules;
  if (epochSecond >= FIRST_AGREED_SECOND) return rules.offsetAt(epochSecond);
  return Math.min(...WINTER_AND_SUMMER.map((second) => rules.offsetAt(second)));
}

const earlyOffset = (zone: TimeZone): bigint => BigInt(legacyOffset(zone, -Infinity)) * MICROS_PER_SECOND;

export function onOtherDay(wall: bigint, convert: (days: number) => number): bigint {
  const days = daysOfWallTime(wall);
  return wall + midnightOf(convert(days) - days);
}

export function fromHybridInstant(instant: bigint, zone: TimeZone, convertDate = fromHybridDate): bigint {
  if (instant >= FIRST_AGREED_INSTANT) return instant;
  return zone.toInstant(onOtherDay(instant + earlyOffset(zone), convertDate));
}

export function toHybridInstant(instant: bigint, zone: TimeZone): bigint {
  if (instant >= FIRST_AGREED_INSTANT) return instant;
  return onOtherDay(zone.toWallTime(instant), toHybridDate) - earlyOffset(zone);
}
