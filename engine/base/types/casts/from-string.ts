import { SqlError } from '../../errors/sql-error';
import type { DecimalType, IntegralKind } from '../data-type';
import { MAX_DECIMAL_PRECISION } from '../data-type';
import { stringToDate, stringToTimestamp, stringToTimestampNtz } from '../datetime/parse';
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from '../intervals/parse';
import { digitCount, parseDecimal } from '../numbers/decimal';
import { decimalToFloat, parseDouble } from '../numbers/floating';
import { fitsInteger, wrapInteger } from '../numbers/integers';
import { isAnsiInterval } from '../type-traits';
import type { Value } from '../value';
import type { Conversion, Converter } from './conversion';
import { fitDecimal, malformed } from './conversion';

export const TRUE_WORDS = ['t', 'true', 'y', 'yes', '1'];
export const FALSE_WORDS = ['f', 'false', 'n', 'no', '0'];

const SPECIAL_FLOATS = new Map([
  ...['inf', '+inf', 'infinity', '+infinity'].map((word) => [word, Infinity] as const),
  ...['-inf', '-infinity'].map((word) => [word, -Infinity] as const),
  ['nan', NaN],
]);

function trimWhere(text: string, isBlank: (code: number) => boolean): string {
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Java's `String.trim`. */
const trim = (text: string): string => trimWhere(text, (code) => code <= 0x20);

/** Spark's own trimming, which also drops DEL. */
const trimAll = (text: string): string => trimWhere(text, (code) => code <= 0x20 || code === 0x7f);

function readBoolean(text: string): boolean | undefined {
  const word = trimAll(text).toLowerCase();
  return TRUE_WORDS.includes(word) || (FALSE_WORDS.includes(word) ? false : undefined);
}

function readInteger(text: string, kind: IntegralKind, allowFraction: boolean): number | bigint | undefined {
  const [, sign, whole, fraction] = /^([+-]?)(\d*)(\.\d*)?$/.exec(trimAll(text)) ?? [];
  if (fraction === undefined ? !whole : !allowFraction) return undefined;
  const value = BigInt(`${sign}0${whole}`);
  return fitsInteger(value, kind) ? wrapInteger(value, kind) : undefined;
}

function readDouble(text: string): number | undefined {
  const trimmed = trim(text);
  return parseDouble(trimmed) ?? SPECIAL_FLOATS.get(trimmed.toLowerCase());
}

function readFloat(text: string): number | undefined {
  const double = readDouble(text);
  if (!double || !Number.isFinite(double)) return double;
  const exact = parseDecimal(trim(text).replace(/[dDfF]$/, ''));
  return exact ? decimalToFloat(exact.unscaled, exact.scale) : Math.fround(double);
}

/** `BigDecimal` reads the digits of every script. Each script's ten are consecutive, from its zero. */
function withAsciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    let offset = 0;
    while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - offset - 1))) offset++;
    return digit.length === 1 ? String(offset % 10) : digit;
  });
}

function readDecimal(text: string, type: DecimalType, conversion: Conversion): Value | undefined {
  const number = parseDecimal(withAsciiDigits(trim(text)));
  if (!number) return undefined;
  if (digitCount(number.unscaled) - number.scale <= MAX_DECIMAL_PRECISION)
    return fitDecimal(number, type, conversion.mode);
  if (conversion.mode === 'ansi') throw new SqlError('NUMERIC_OUT_OF_SUPPORTED_RANGE', { value: text });
  return null;
}

/** The function gives `undefined` for malformed text. */
function readerOf(conversion: Conversion): (text: string) => Value | undefined {
  const { to, mode, zone } = conversion;
  switch (to.kind) {
    case 'boolean':
      return readBoolean;
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (text) => readInteger(text, to.kind, mode === 'legacy');
    case 'float':
      return readFloat;
    case 'double':
      return readDouble;
    case 'decimal':
      return (text) => readDecimal(text, to, conversion);
    case 'binary':
      return (text) => Buffer.from(text);
    case 'date':
      return stringToDate;
    case 'timestamp':
      return (text) => stringToTimestamp(text, zone);
    case 'timestamp_ntz':
      return (text) => stringToTimestampNtz(text);
    case 'calendar_interval':
      return (text) => parseCalendarInterval(text) ?? null;
    case 'year_month_interval':
      return (text) => parseYearMonthInterval(text, to);
    case 'day_time_interval':
      return (text) => parseDayTimeInterval(text, to);
    default:
      return () => undefined;
  }
}

export function fromString(conversion: Conversion): Converter<string> {
  const read = readerOf(conversion);
  // Spark has no lenient cast to ANSI intervals: bad text fails even outside ANSI mode.
  const failing: Conversion =
    isAnsiInterval(conversion.to) && conversion.mode === 'legacy' ? { ...conversion, mode: 'ansi' } : conversion;
  return (text) => {
    const value = read(text);
    return value === undefined ? malformed(text, failing) : value;
  };
}
