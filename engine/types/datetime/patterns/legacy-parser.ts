/** Parsing as `SimpleDateFormat` does it: numbers have any width, and text may follow the pattern. */
import { SqlError } from '../../../errors/sql-error';
import { daysFromDate, daysOfWallTime, floorModulo, wallTimeOf, weekdayOf } from '../calendar';
import type { Names } from './names';
import { ERAS, HALF_DAYS, MONTHS, WEEKDAYS } from './names';
import { resolve } from './parser';
import type { ParsedTime } from './scanner';
import { Scanner } from './scanner';
import type { FieldToken, PlainToken } from './tokens';

const NAMED_OR_RFC_822_OFFSET = /(?:GMT)?([+-])(\d\d?):?([0-5]\d)|GMT|UTC/iy;
const ISO_OFFSETS = [/([+-])(\d\d)|Z/y, /([+-])(\d\d)([0-5]\d)|Z/y, /([+-])(\d\d):([0-5]\d)|Z/y];

function namesOf({ letter, width, names }: FieldToken): Names | undefined {
  if (names) return names;
  if ('ML'.includes(letter)) return width >= 3 ? MONTHS : undefined;
  return { G: ERAS, E: WEEKDAYS, a: HALF_DAYS }[letter];
}

function isNumber(token: PlainToken | undefined): boolean {
  return token?.kind === 'field' && !namesOf(token) && !'zZX'.includes(token.letter);
}

/** Two digits mean a year from 80 years ago to 20 years ahead. */
function nearbyYear(digits: number): number {
  const first = new Date().getUTCFullYear() - 80;
  return first + floorModulo(digits - first, 100);
}

function readValue(scanner: Scanner, token: FieldToken, touchesNumber: boolean): number | undefined {
  const { letter, width } = token;
  const names = namesOf(token);
  if (names) {
    const index = scanner.acceptName([...names.full, ...names.short]);
    return index < 0 ? undefined : (index % names.full.length) + ('Ga'.includes(letter) ? 0 : 1);
  }
  const isNegative = scanner.accept('-');
  const digits = scanner.take(scanner.countDigits(touchesNumber ? width : Infinity));
  if (digits === '') return undefined;
  if (isNegative) return 0 - +digits;
  if (letter === 'y' && width <= 2 && digits.length === 2) return nearbyYear(+digits);
  return letter === 'S' ? +digits * 1000 : +digits;
}

function readField(scanner: Scanner, token: FieldToken, next: PlainToken | undefined): boolean {
  while (scanner.accept(' ') || scanner.accept('\t'));
  const { letter, width } = token;
  if (letter === 'X') return scanner.acceptOffset(ISO_OFFSETS[width - 1]);
  if ('zZ'.includes(letter)) {
    return (
      scanner.acceptOffset(NAMED_OR_RFC_822_OFFSET) || scanner.acceptZoneName(false) || scanner.acceptZoneName(true)
    );
  }
  const value = readValue(scanner, token, isNumber(next));
  if (value !== undefined) scanner.fields.set({ L: 'M', u: 'E' }[letter] ?? letter, value);
  return value !== undefined;
}

function resolveStrictly(scanner: Scanner): ParsedTime | undefined {
  const [year = 1970, microsecond = 0, weekday, day] = [...'ySEd'].map((letter) => scanner.fields.get(letter));
  const parsed = year >= 1 && microsecond >= 0 && microsecond < 1e6 ? resolve(scanner) : undefined;
  if (!parsed || weekday === undefined || day === undefined) return parsed;
  return weekdayOf(daysOfWallTime(parsed.wall)) + 1 === weekday ? parsed : undefined;
}

/** A field that is out of range runs on into the next: month 13 is January. */
function resolveLeniently({ fields, zone }: Scanner): ParsedTime | undefined {
  if ([...fields.values()].some((value) => Math.abs(value) >= 2 ** 31)) return undefined;
  const field = (letter: string, otherwise = 0): number => fields.get(letter) ?? otherwise;
  const months = (field('G', 1) === 0 ? 1 - field('y', 1970) : field('y', 1970)) * 12 + field('M', 1) - 1;
  const days = daysFromDate(Math.floor(months / 12), floorModulo(months, 12) + 1, field('d', field('D', 1)));
  const ofHalfDay = field('K', field('h') === 12 ? 0 : field('h')) + field('a') * 12;
  const hour = field('H', field('k') === 24 ? 0 : field('k', ofHalfDay));
  return { wall: wallTimeOf(days, { hour, minute: field('m'), second: field('s'), microsecond: field('S') }), zone };
}

export function legacyParser(
  tokens: readonly PlainToken[],
  isLenient: boolean,
): (text: string) => ParsedTime | undefined {
  if (tokens.some((token) => token.kind === 'field' && 'YwWF'.includes(token.letter))) {
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'parsing dates by the week letters Y, w, W and F' });
  }
  return (text) => {
    const scanner = new Scanner(text);
    const matches = tokens.every((token, index) =>
      token.kind === 'text' ? scanner.accept(token.text) : readField(scanner, token, tokens[index + 1]),
    );
    if (!matches || scanner.position === 0) return undefined;
    return isLenient ? resolveLeniently(scanner) : resolveStrictly(scanner);
  };
}
