/** The hybrid day that Java's `GregorianCalendar` makes of parsed fields, which are listed in the order of the pattern. */
import { floorModulo, weekdayOf } from '../calendar';
import { hybridDateFromDays, hybridDaysFromDate } from '../hybrid-calendar';
import type { Fields } from './scanner';
import { dayInWeek, SUNDAY, weekdayOnOrAfter, weekOfMonth, weekOfYear, weekYearOf } from './weeks';

const positionOf = (letter: string, fields: Fields): number => [...fields.keys()].indexOf(letter);

/** When several pattern letters could determine the day, the last one wins. A week has priority only with a weekday. */
function decidingLetter(fields: Fields): string {
  const given = [...fields.keys()];
  const weekday = positionOf('E', fields);
  const week = given.findLast((letter) => 'WFw'.includes(letter));
  const day = given.findLast((letter) => 'dD'.includes(letter));
  if (day === undefined) return week ?? (weekday < 0 ? 'd' : 'F');
  const weekWins =
    week !== undefined && weekday >= 0 && Math.max(weekday, positionOf(week, fields)) > positionOf(day, fields);
  return weekWins ? week : day;
}

/** A field that is out of range runs on into the next: month 13 is January. */
export function lenientDate(fields: Fields): number {
  const field = (letter: string, otherwise = 1): number => fields.get(letter) ?? otherwise;
  const year = field('G') === 0 ? 1 - field('y', 1970) : field('y', 1970);
  const startOf = (month: number, day = 1): number =>
    hybridDaysFromDate(year + Math.floor((month - 1) / 12), floorModulo(month - 1, 12) + 1, day);
  const [month, weekday] = [field('M'), field('E', SUNDAY)];
  switch (decidingLetter(fields)) {
    case 'D':
      return startOf(1) + field('D') - 1;
    case 'w':
      return dayInWeek(startOf(1), field('w'), weekday);
    case 'W':
      return dayInWeek(startOf(month), field('W'), weekday);
    case 'F': {
      // A negative count goes back from the end of the month.
      const count = field('F');
      return weekdayOnOrAfter(count < 0 ? startOf(month + 1) + 7 * count : startOf(month) + 7 * (count - 1), weekday);
    }
    default:
      return startOf(month, field('d'));
  }
}

/** The date, if it agrees with every parsed field. A week-based year overrides the year, month and day. */
export function strictDate(fields: Fields): number | undefined {
  const byWeek = positionOf('Y', fields) > positionOf('y', fields);
  const days = byWeek
    ? dayInWeek(hybridDaysFromDate(fields.get('Y') as number, 1, 1), fields.get('w') ?? 1, fields.get('E') ?? SUNDAY)
    : lenientDate(fields);
  const { year, month, day } = hybridDateFromDays(days);
  const actual = {
    ...(byWeek ? { Y: weekYearOf(days) } : { G: year < 1 ? 0 : 1, y: year < 1 ? 1 - year : year, M: month, d: day }),
    D: days - hybridDaysFromDate(year, 1, 1) + 1,
    E: weekdayOf(days) + 1,
    F: Math.ceil(day / 7),
    W: weekOfMonth(days),
    w: weekOfYear(days),
  };
  return Object.entries(actual).every(([letter, value]) => (fields.get(letter) ?? value) === value) ? days : undefined;
}
