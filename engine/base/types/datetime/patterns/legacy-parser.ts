/** Parsing as `SimpleDateFormat` does it: numbers have any width, and text may follow the pattern. */
import { floorModulo, wallTimeOf } from '../calendar';
import { fromHybridDate } from '../hybrid-calendar';
import { lenientDate, strictDate } from './legacy-date';
import type { Names } from './names';
import { ERAS, HALF_DAYS, MONTHS, WEEKDAYS } from './names';
import { resolveTime } from './parser';
import type { Fields, TimeParser } from './scanner';
import { Scanner } from './scanner';
import type { FieldToken, PlainToken } from './tokens';
import { zoneInSeason, zoneToday } from './zone-names';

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
  if ('yY'.includes(letter) && width <= 2 && digits.length === 2) return nearbyYear(+digits);
  return letter === 'S' ? +digits * 1000 : +digits;
}

function readField(scanner: Scanner, token: FieldToken, next: PlainToken | undefined): boolean {
  while (scanner.accept(' ') || scanner.accept('\t'));
  const { letter, width } = token;
  if (letter === 'X') return scanner.acceptOffset(ISO_OFFSETS[width - 1]);
  if ('zZ'.includes(letter)) {
    return (
      scanner.acceptOffset(NAMED_OR_RFC_822_OFFSET) ||
      [true, false].some((full) => scanner.acceptZoneName(full, { isLegacy: true }))
    );
  }
  const value = readValue(scanner, token, isNumber(next));
  if (value === undefined) return false;
  // The order of the fields counts, so a repeated one moves to the end.
  const field = { L: 'M', u: 'E' }[letter] ?? letter;
  scanner.fields.delete(field);
  scanner.fields.set(field, value);
  return true;
}

function strictWallTime(fields: Fields): bigint | undefined {
  const microsecond = fields.get('S') ?? 0;
  const [days, time] = [strictDate(fields), resolveTime(fields)];
  return days !== undefined && time && microsecond >= 0 && microsecond < 1e6
    ? wallTimeOf(fromHybridDate(days), time)
    : undefined;
}

function lenientWallTime(fields: Fields): bigint {
  const field = (letter: string, otherwise = 0): number => fields.get(letter) ?? otherwise;
  const ofHalfDay = field('K', field('h') === 12 ? 0 : field('h')) + field('a') * 12;
  const hour = field('H', field('k') === 24 ? 0 : field('k', ofHalfDay));
  return wallTimeOf(fromHybridDate(lenientDate(fields)), {
    hour,
    minute: field('m'),
    second: field('s'),
    microsecond: field('S'),
  });
}

/** The lenient parser is Commons Lang's, which takes `Y` for `y` and pays no heed to the session's zone. */
export function legacyParser(written: readonly PlainToken[], isLenient: boolean): TimeParser {
  const tokens = written.map((token) =>
    isLenient && token.kind === 'field' && token.letter === 'Y' ? { ...token, letter: 'y' } : token,
  );
  return (text, sessionZone) => {
    const scanner = new Scanner(text, isLenient ? undefined : sessionZone);
    const matches = tokens.every((token, index) =>
      token.kind === 'text' ? scanner.accept(token.text) : readField(scanner, token, tokens[index + 1]),
    );
    const { fields, position, zone, isDaylight } = scanner;
    if (!matches || position === 0 || [...fields.values()].some((value) => Math.abs(value) >= 2 ** 31))
      return undefined;
    const wall = isLenient ? lenientWallTime(fields) : strictWallTime(fields);
    if (wall === undefined) return undefined;
    if (!zone || isDaylight === undefined) return { wall, zone };
    return { wall, zone: isLenient ? zoneToday(zone, isDaylight) : zoneInSeason(zone, isDaylight, wall) };
  };
}
