/**
 * The proleptic Gregorian calendar, with a year 0. A date is a count of days, and a wall time a count of microseconds,
 * since 1970-01-01. JavaScript's `Date` covers only a twentieth of the range of Spark's DATE.
 */

export const SECONDS_PER_DAY = 86_400;
export const MICROS_PER_MILLISECOND = 1_000n;
export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_MINUTE = 60n * MICROS_PER_SECOND;
export const MICROS_PER_HOUR = 60n * MICROS_PER_MINUTE;
export const MICROS_PER_DAY = 24n * MICROS_PER_HOUR;

/** Dates and weekdays repeat every 400 years. */
export const DAYS_PER_CYCLE = 146_097;
/** Counting years from March puts the leap day last. */
const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

export const floorModulo = (dividend: number, divisor: number): number => ((dividend % divisor) + divisor) % divisor;

export const fitsInt = (value: number): boolean => value >= -(2 ** 31) && value < 2 ** 31;
export const fitsLong = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** The month must be 1 to 12; a day past its end runs on into the next. */
export function daysFromDate(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year;
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  const dayOfMarchYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  return marchYear * 365 + leapDays + dayOfMarchYear - DAYS_FROM_MARCH_OF_YEAR_0;
}

export function dateFromDays(days: number): CalendarDate {
  const cycle = Math.floor((days + DAYS_FROM_MARCH_OF_YEAR_0) / DAYS_PER_CYCLE);
  const dayOfCycle = days + DAYS_FROM_MARCH_OF_YEAR_0 - cycle * DAYS_PER_CYCLE;
  const leapDays = Math.floor(dayOfCycle / 1460) - Math.floor(dayOfCycle / 36_524) + Math.floor(dayOfCycle / 146_096);
  const yearOfCycle = Math.floor((dayOfCycle - leapDays) / 365);
  const dayOfMarchYear = dayOfCycle - (yearOfCycle * 365 + Math.floor(yearOfCycle / 4) - Math.floor(yearOfCycle / 100));
  const monthsFromMarch = Math.floor((5 * dayOfMarchYear + 2) / 153);
  const month = ((monthsFromMarch + 2) % 12) + 1;
  return {
    year: cycle * 400 + yearOfCycle + (month <= 2 ? 1 : 0),
    month,
    day: dayOfMarchYear - Math.floor((153 * monthsFromMarch + 2) / 5) + 1,
  };
}

/** 0 for Monday to 6 for Sunday. */
export const weekdayOf = (days: number): number => floorModulo(days + 3, 7);

/** Keeps the day of the month, or takes the last day of a shorter month. */
export function addMonthsToDate(days: number, months: number): number {
  const date = dateFromDays(days);
  const total = date.year * 12 + date.month - 1 + months;
  const [year, month] = [Math.floor(total / 12), floorModulo(total, 12) + 1];
  return daysFromDate(year, month, Math.min(date.day, daysInMonth(year, month)));
}

export const daysOfWallTime = (wall: bigint): number => Number(floorDivide(wall, MICROS_PER_DAY));

export const midnightOf = (days: number): bigint => BigInt(days) * MICROS_PER_DAY;

export function timeOfDay(wall: bigint): TimeOfDay {
  const micros = floorModulo(Number(wall % MICROS_PER_DAY), Number(MICROS_PER_DAY));
  const seconds = Math.floor(micros / 1e6);
  return {
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    microsecond: micros % 1e6,
  };
}

export function wallTimeOf(days: number, { hour, minute, second, microsecond }: TimeOfDay): bigint {
  return midnightOf(days) + BigInt(((hour * 60 + minute) * 60 + second) * 1e6 + microsecond);
}

export function addMonthsToWallTime(wall: bigint, months: number): bigint {
  const days = daysOfWallTime(wall);
  return wall + midnightOf(addMonthsToDate(days, months) - days);
}
