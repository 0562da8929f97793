import type { CalendarDate, TimeOfDay } from '../calendar';
import { dateFromDays, daysFromDate, daysOfWallTime, timeOfDay, weekdayOf } from '../calendar';
import { zeroPadded } from '../format';
import { hybridDateFromDays, hybridDaysFromDate, toHybridDate } from '../hybrid-calendar';
import type { TimeZone } from '../time-zone';
import { offsetText } from '../time-zone';
import type { Names } from './names';
import { ERAS, HALF_DAYS, MONTHS, namesFor, QUARTERS, WEEKDAYS } from './names';
import type { FieldToken, PlainToken, Token } from './tokens';
import { hasLetter } from './tokens';
import { weekOfMonth, weekOfYear, weekYearOf } from './weeks';
import { zoneName } from './zone-names';

/** Prints an instant. For a DATE or a TIMESTAMP_NTZ, give its wall time and UTC. */
export type DateFormatter = (instant: bigint, zone: TimeZone) => string;

interface Moment extends CalendarDate, TimeOfDay {
  readonly days: number;
  readonly instant: bigint;
  readonly zone: TimeZone;
}

type Printer = (moment: Moment) => string;
type Measure = (moment: Moment) => number;

const dayOfYear: Measure = ({ days, year }) => days - daysFromDate(year, 1, 1) + 1;
const yearOfEra: Measure = ({ year }) => (year < 1 ? 1 - year : year);
const quarter: Measure = ({ month }) => Math.ceil(month / 3);

const NUMBERS: Readonly<Record<string, Measure>> = {
  M: ({ month }) => month,
  L: ({ month }) => month,
  Q: quarter,
  q: quarter,
  d: ({ day }) => day,
  D: dayOfYear,
  F: ({ day }) => ((day - 1) % 7) + 1,
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => second,
};

function numberPrinter(measure: Measure, width: number): Printer {
  return (moment) => zeroPadded(measure(moment), width);
}

function namePrinter(names: Names, width: number, index: Measure): Printer {
  return (moment) => namesFor(names, width)[index(moment)];
}

function yearPrinter(measure: Measure, width: number, marksLongYears: boolean): Printer {
  if (width === 2) return (moment) => zeroPadded(Math.abs(measure(moment)) % 100);
  return (moment) => {
    const year = measure(moment);
    const sign = year < 0 ? '-' : marksLongYears && year >= 10 ** width ? '+' : '';
    return sign + zeroPadded(Math.abs(year), width);
  };
}

/** By width: `+08` or `+0830`, `+0830`, `+08:30`, then the last two again with seconds where there are any. */
function isoOffset(offset: number, width: number): string {
  const fields = offsetText(offset)
    .split(':')
    .slice(0, width >= 4 ? 3 : 2);
  if (width === 1 && fields[1] === '00') fields.pop();
  return fields.join(width === 3 || width === 5 ? ':' : '');
}

function offsetToText(offset: number, { letter, width }: FieldToken): string {
  if (letter === 'O' || (letter === 'Z' && width === 4)) {
    if (offset === 0) return 'GMT';
    return `GMT${width === 4 ? offsetText(offset) : offsetText(offset).replace(/^(.)0/, '$1').replace(/:00$/, '')}`;
  }
  if (letter === 'Z' && width < 4) return isoOffset(offset, 2);
  return offset === 0 && letter !== 'x' ? 'Z' : isoOffset(offset, width);
}

function offsetPrinter(token: FieldToken): Printer {
  return ({ instant, zone }) => offsetToText(zone.offsetAt(instant), token);
}

function fieldPrinter(token: FieldToken, hasEra: boolean): Printer {
  const { letter, width } = token;
  if (width >= 3 && 'ML'.includes(letter)) return namePrinter(token.names ?? MONTHS, width, ({ month }) => month - 1);
  if (width >= 3 && 'Qq'.includes(letter)) return namePrinter(QUARTERS, width, (moment) => quarter(moment) - 1);
  if ('XxZO'.includes(letter)) return offsetPrinter(token);
  switch (letter) {
    case 'y':
      return yearPrinter(hasEra ? yearOfEra : ({ year }) => year, width, width >= 4);
    case 'G':
      return namePrinter(ERAS, width, ({ year }) => (year < 1 ? 0 : 1));
    case 'E':
      return namePrinter(token.names ?? WEEKDAYS, width, ({ days }) => weekdayOf(days));
    case 'a':
      return namePrinter(token.names ?? HALF_DAYS, width, ({ hour }) => (hour < 12 ? 0 : 1));
    case 'S':
      return ({ microsecond }) => zeroPadded(microsecond, 6).padEnd(width, '0').slice(0, width);
    case 'V':
      return ({ zone }) => zone.id;
    case 'z':
      return ({ instant, zone }) => zoneName(zone, instant, width >= 4);
    default:
      return numberPrinter(NUMBERS[letter], width);
  }
}

const weekYear: Measure = ({ days }) => weekYearOf(days);

const LEGACY_NUMBERS: Readonly<Record<string, Measure | undefined>> = {
  D: ({ days, year }) => days - hybridDaysFromDate(year, 1, 1) + 1,
  w: ({ days }) => weekOfYear(days),
  W: ({ days }) => weekOfMonth(days),
  u: ({ days }) => weekdayOf(days) + 1,
  F: ({ day }) => Math.ceil(day / 7),
  S: ({ microsecond }) => Math.floor(microsecond / 1000),
};

function legacyFieldPrinter(token: FieldToken): Printer {
  const { letter, width } = token;
  const measure = LEGACY_NUMBERS[letter];
  if (measure) return numberPrinter(measure, width);
  if (letter === 'y' || letter === 'Y') return yearPrinter(letter === 'y' ? yearOfEra : weekYear, width, false);
  if (letter === 'X' && width === 1) return (moment) => offsetPrinter(token)(moment).slice(0, 3);
  return fieldPrinter(letter === 'G' || letter === 'Z' ? { ...token, width: 1 } : token, true);
}

function printersOf(tokens: readonly Token[], printerOf: (field: FieldToken) => Printer): Printer[] {
  return tokens.flatMap((token) => {
    if (token.kind === 'optional') return printersOf(token.tokens, printerOf);
    return token.kind === 'field' ? printerOf(token) : (): string => token.text;
  });
}

function formatterOf(printers: readonly Printer[], isHybrid = false): DateFormatter {
  return (instant, zone) => {
    const wall = zone.toWallTime(instant);
    const days = isHybrid ? toHybridDate(daysOfWallTime(wall)) : daysOfWallTime(wall);
    const date = isHybrid ? hybridDateFromDays(days) : dateFromDays(days);
    const moment = { days, instant, zone, ...date, ...timeOfDay(wall) };
    return printers.reduce((text, print) => text + print(moment), '');
  };
}

export function modernFormatter(tokens: readonly Token[]): DateFormatter {
  const hasEra = hasLetter(tokens, 'G');
  return formatterOf(printersOf(tokens, (field) => fieldPrinter(field, hasEra)));
}

export function legacyFormatter(tokens: readonly PlainToken[]): DateFormatter {
  return formatterOf(printersOf(tokens, legacyFieldPrinter), true);
}
