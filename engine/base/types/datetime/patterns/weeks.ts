/** Weeks as Java counts them in the US: one starts on Sunday, and belongs to the year of its Saturday. */
import { dateFromDays, daysFromDate, floorModulo, weekdayOf } from '../calendar';

/** Weekdays are numbered from 1 for Monday, as by the pattern letter `u`. */
export const SUNDAY = 7;

const saturdayOf = (days: number): number => days + 6 - weekdayOf(days + 1);
const weekNumber = (days: number, first: number): number => (saturdayOf(days) - saturdayOf(first)) / 7 + 1;

export const weekYearOf = (days: number): number => dateFromDays(saturdayOf(days)).year;
export const weekOfYear = (days: number): number => weekNumber(days, daysFromDate(weekYearOf(days), 1, 1));
export const weekOfMonth = (days: number): number => weekNumber(days, days - dateFromDays(days).day + 1);

/** A day of a week, where week 1 is the one that holds the day `first`. */
export const dayInWeek = (first: number, week: number, weekday: number): number =>
  saturdayOf(first) - 6 + 7 * (week - 1) + floorModulo(weekday, 7);

export const weekdayOnOrAfter = (days: number, weekday: number): number =>
  days + floorModulo(weekday - 1 - weekdayOf(days), 7);
