/** Weeks of the hybrid calendar, as Java counts them in the US: one starts on Sunday, and belongs to the year of its Saturday. */
import { floorModulo, weekdayOf } from '../calendar';
import { hybridDateFromDays, hybridDaysFromDate } from '../hybrid-calendar';

/** Weekdays are numbered from 1 for Monday, as by the pattern letter `u`. */
export const SUNDAY = 7;

const saturdayOf = (days: number): number => days + 6 - weekdayOf(days + 1);
const weekNumber = (days: number, first: number): number => (saturdayOf(days) - saturdayOf(first)) / 7 + 1;

function firstOfMonth(days: number): number {
  const { year, month } = hybridDateFromDays(days);
  return hybridDaysFromDate(year, month, 1);
}

export const weekYearOf = (days: number): number => hybridDateFromDays(saturdayOf(days)).year;
export const weekOfYear = (days: number): number => weekNumber(days, hybridDaysFromDate(weekYearOf(days), 1, 1));
export const weekOfMonth = (days: number): number => weekNumber(days, firstOfMonth(days));

/** A day of a week, where week 1 is the one that holds the day `first`. */
export const dayInWeek = (first: number, week: number, weekday: number): number =>
  saturdayOf(first) - 6 + 7 * (week - 1) + floorModulo(weekday, 7);

export const weekdayOnOrAfter = (days: number, weekday: number): number =>
  days + floorModulo(weekday - 1 - weekdayOf(days), 7);
