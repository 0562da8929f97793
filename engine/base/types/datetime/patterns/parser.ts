/** Parsing as `java.time` does it when strict, with Spark's defaults for missing fields. */
import type { TimeOfDay } from '../calendar';
import { dateFromDays, daysFromDate, isValidDate, wallTimeOf } from '../calendar';
import { ERAS, HALF_DAYS, MONTHS, namesFor } from './names';
import type { Fields, ParsedTime } from './scanner';
import { Scanner } from './scanner';
import type { FieldToken, Token } from './tokens';

type Step = (scanner: Scanner) => boolean;
const MAX_DIGITS = 19;
const MAX_YEAR = 999_999_999;

/** A field that appears twice must have one value. */
function store({ fields }: Scanner, letter: string, value: number): boolean {
  const key = letter === 'L' ? 'M' : letter;
  return (fields.get(key) ?? value) === value && Boolean(fields.set(key, value));
}

function isFixedNumber(token: Token | undefined): token is FieldToken {
  if (token?.kind !== 'field') return false;
  const { letter, width } = token;
  return letter === 'D' ? width === 3 : letter === 'S' ? width === 1 : width === 2 && 'yMLdHhKkms'.includes(letter);
}

/** How many digits a variable-width number must leave for the fixed-width ones right after it, as in `yyyyMMdd`. */
function reservedDigits(following: readonly Token[]): number {
  const [next, ...rest] = following;
  return isFixedNumber(next) ? next.width + reservedDigits(rest) : 0;
}

function numberStep(token: FieldToken, following: readonly Token[]): Step {
  const { letter, width } = token;
  const maxWidth = letter === 'D' && width === 2 ? 3 : isFixedNumber(token) ? width : MAX_DIGITS;
  const reserved = maxWidth > width ? reservedDigits(following) : 0;
  // With four or more letters, a longer year needs a plus sign. No other number may have one.
  const marksLongYears = letter === 'y' && width >= 4;
  const base = letter === 'y' && width === 2 ? 2000 : 0;
  return (scanner) => {
    const isNegative = maxWidth === MAX_DIGITS && scanner.accept('-');
    const hasPlus = !isNegative && marksLongYears && scanner.accept('+');
    const available = scanner.countDigits(maxWidth + reserved);
    const length = Math.max(width, available - reserved);
    if (available < width || (marksLongYears && !isNegative && hasPlus !== length > width)) return false;
    const value = +scanner.take(length);
    return !(isNegative && value === 0) && store(scanner, letter, isNegative ? -value : base + value);
  };
}

function nameStep(letter: string, names: readonly string[], first: number): Step {
  return (scanner) => {
    const index = scanner.acceptName(names);
    return index >= 0 && store(scanner, letter, first + index);
  };
}

/** The forms of X and x, by width. */
const ISO_OFFSETS = [
  /([+-])(\d\d)([0-5]\d)?/,
  /([+-])(\d\d)([0-5]\d)/,
  /([+-])(\d\d):([0-5]\d)/,
  /([+-])(\d\d)([0-5]\d)([0-5]\d)?/,
  /([+-])(\d\d):([0-5]\d)(?::([0-5]\d))?/,
].map(({ source }) => source);

const OFFSET_AS_ID = new RegExp(`(?:UTC|GMT|UT)?${ISO_OFFSETS[4]}|UTC|GMT0?|UT`, 'iy');
const ZULU = /Z/iy;

function offsetForm({ letter, width }: FieldToken): string {
  if (letter === 'O' && width === 1) return String.raw`GMT(?:([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?)?`;
  if ('OZ'.includes(letter) && width === 4) return `GMT(?:${ISO_OFFSETS[4]})?`;
  if (letter === 'Z' && width < 4) return ISO_OFFSETS[1];
  return ISO_OFFSETS[width - 1] + (letter === 'x' ? '' : '|Z');
}

function fieldStep(token: FieldToken, following: readonly Token[]): Step {
  const { letter, width } = token;
  if (width >= 3 && 'ML'.includes(letter)) return nameStep(letter, namesFor(token.names ?? MONTHS, width), 1);
  if ('Ga'.includes(letter))
    return nameStep(letter, namesFor(letter === 'G' ? ERAS : (token.names ?? HALF_DAYS), width), 0);
  if ('XxZO'.includes(letter)) {
    const form = new RegExp(offsetForm(token), 'iy');
    return (scanner) => scanner.acceptOffset(form);
  }
  if ('Vz'.includes(letter)) {
    return (scanner) =>
      scanner.acceptOffset(OFFSET_AS_ID) ||
      scanner.acceptRegion() ||
      (letter === 'z' && scanner.acceptZoneName(width === 4)) ||
      scanner.acceptOffset(ZULU);
  }
  if (letter !== 'S') return numberStep(token, following);
  return (scanner) => {
    const digits = scanner.take(scanner.countDigits(width));
    return digits !== '' && store(scanner, letter, +digits.padEnd(6, '0').slice(0, 6));
  };
}

function optionalStep(section: Step): Step {
  return (scanner) => {
    const { position, fields, zone } = scanner;
    scanner.fields = new Map(fields);
    if (!section(scanner)) Object.assign(scanner, { position, fields, zone });
    return true;
  };
}

function sequenceStep(tokens: readonly Token[]): Step {
  const steps = tokens.map((token, index): Step => {
    if (token.kind === 'text') return (scanner) => scanner.acceptIgnoringCase(token.text);
    if (token.kind === 'optional') return optionalStep(sequenceStep(token.tokens));
    return fieldStep(token, tokens.slice(index + 1));
  });
  return (scanner) => steps.every((step) => step(scanner));
}

/** The date that the fields agree on, if they do. */
function resolveDate(fields: Fields): number | undefined {
  const [era, written, month, day, dayOfYear] = [...'GyMdD'].map((letter) => fields.get(letter));
  if (written !== undefined && (Math.abs(written) > MAX_YEAR || (era !== undefined && written < 1))) return undefined;
  const year = written === undefined ? 1970 : era === 0 ? 1 - written : written;
  if (dayOfYear === undefined) {
    return isValidDate(year, month ?? 1, day ?? 1) ? daysFromDate(year, month ?? 1, day ?? 1) : undefined;
  }
  const days = daysFromDate(year, 1, dayOfYear);
  const date = dateFromDays(days);
  const agrees = date.year === year && date.month === (month ?? date.month) && date.day === (day ?? date.day);
  return agrees ? days : undefined;
}

const TIME_RANGES = Object.entries({ H: [0, 23], k: [1, 24], K: [0, 11], h: [1, 12], m: [0, 59], s: [0, 59] });

/** The time that the fields agree on, if they do. */
export function resolveTime(fields: Fields): TimeOfDay | undefined {
  for (const [letter, [min, max]] of TIME_RANGES) {
    const value = fields.get(letter) ?? min;
    if (value < min || value > max) return undefined;
  }
  const [ofDay, clockOfDay, ofHalfDay, clockOfHalfDay, half] = [...'HkKha'].map((letter) => fields.get(letter));
  const hour = (ofDay ?? clockOfDay ?? ((ofHalfDay ?? clockOfHalfDay ?? 0) % 12) + (half ?? 0) * 12) % 24;
  const agrees =
    (clockOfDay ?? hour) % 24 === hour &&
    [ofHalfDay, clockOfHalfDay].every((value) => (value ?? hour) % 12 === hour % 12) &&
    (half === undefined || half === Math.floor(hour / 12));
  if (!agrees) return undefined;
  return { hour, minute: fields.get('m') ?? 0, second: fields.get('s') ?? 0, microsecond: fields.get('S') ?? 0 };
}

function resolve({ fields, zone }: Scanner): ParsedTime | undefined {
  const [days, time] = [resolveDate(fields), resolveTime(fields)];
  return days === undefined || !time ? undefined : { wall: wallTimeOf(days, time), zone };
}

export function modernParser(tokens: readonly Token[]): (text: string) => ParsedTime | undefined {
  const step = sequenceStep(tokens);
  return (text) => {
    const scanner = new Scanner(text);
    return step(scanner) && scanner.position === text.length ? resolve(scanner) : undefined;
  };
}
