/**
 * Decimals, dates and timestamps as a client's text, printed from their vectors straight into the wire's form. That
 * is several times cheaper than DuckDB's casts and a copy, and right for every value, where those are not. Rare values
 * go through the general formatters.
 */
import type * as duckdb from '@duckdb/node-bindings';
import type { DecimalType } from '../../../types/data-type';
import { dateFromDays, SECONDS_PER_DAY } from '../../../types/datetime/calendar';
import { dateToString, timestampToString } from '../../../types/datetime/format';
import type { TimeZone } from '../../../types/datetime/time-zone';
import { decimalText } from '../../../types/numbers/decimal';
import { dataOf, decimalBytes, isValid } from './raw-vector';
import type { PackedStrings } from './strings';

const LONGEST_DATE = '-5877641-06-23'.length;
const LONGEST_TIMESTAMP = '-290308-12-21 19:59:05.224192'.length;
const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const SPACE = 0x20;
const COLON = 0x3a;

/** Below this in size, the high word of a 64-bit integer leaves it exact as a double. */
const EXACT_HIGH_WORD = 2 ** 20;
const EXACT_MICROS = 2 ** 52;

/** Writes a row's text at a place in the output, and returns where it ends. */
type Printer = (row: number, output: Buffer, start: number) => number;

export function printDecimals(
  vector: duckdb.Vector,
  count: number,
  validity: Uint8Array | undefined,
  { precision, scale }: DecimalType,
): PackedStrings {
  const width = decimalBytes(vector);
  const data = dataOf(vector, count * width);
  // A damaged file can hold more digits than its type allows.
  const longest = Math.max(precision, Math.ceil(width * Math.log10(256))) + '-0.'.length;
  if (width <= 4) {
    const values = width === 2 ? new Int16Array(data) : new Int32Array(data);
    return print(count, validity, longest, (row, output, start) => writeDecimal(values[row], scale, output, start));
  }
  const [words, longs] = [new Int32Array(data), new BigInt64Array(data)];
  return print(count, validity, longest, (row, output, start) => {
    const at = (row * width) >> 2;
    const high = words[at + 1];
    const isLong = width === 8 || (words[at + 2] === high >> 31 && words[at + 3] === high >> 31);
    if (isLong && Math.abs(high) < EXACT_HIGH_WORD) return writeDecimal(numberAt(words, at), scale, output, start);
    const unscaled = isLong ? longs[at >> 1] : (longs[row * 2 + 1] << 64n) | BigInt.asUintN(64, longs[row * 2]);
    return start + output.write(decimalText(unscaled, scale), start, 'latin1');
  });
}

export function printDates(vector: duckdb.Vector, count: number, validity: Uint8Array | undefined): PackedStrings {
  const days = new Int32Array(dataOf(vector, count * 4));
  return print(count, validity, LONGEST_DATE, (row, output, start) => writeDate(days[row], output, start));
}

export function printTimestamps(
  vector: duckdb.Vector,
  count: number,
  validity: Uint8Array | undefined,
  zone: TimeZone,
): PackedStrings {
  const data = dataOf(vector, count * 8);
  const [words, longs] = [new Int32Array(data), new BigInt64Array(data)];
  const { rules } = zone;
  return print(count, validity, LONGEST_TIMESTAMP, (row, output, start) => {
    const micros = numberAt(words, row * 2);
    if (Math.abs(micros) >= EXACT_MICROS)
      return start + output.write(timestampToString(longs[row], zone), start, 'latin1');
    const second = Math.floor(micros / 1e6);
    const offset = typeof rules === 'number' ? rules : rules.offsetAt(second);
    return writeWallTime(second + offset, micros - second * 1e6, output, start);
  });
}

function print(count: number, validity: Uint8Array | undefined, longest: number, printer: Printer): PackedStrings {
  const output = Buffer.allocUnsafe(count * (4 + longest));
  const offsets = new Uint32Array(count + 1);
  let start = 0;
  for (let row = 0; row < count; row++) {
    const end = isValid(validity, row) ? printer(row, output, start + 4) : start + 4;
    output[start] = output[start + 1] = output[start + 2] = 0;
    output[start + 3] = end - start - 4;
    offsets[row + 1] = start = end;
  }
  return { data: output.subarray(0, start), offsets };
}

const numberAt = (words: Int32Array, at: number): number => words[at + 1] * 2 ** 32 + (words[at] >>> 0);

/** So many digits always fit in 32 bits. */
const GROUP_DIGITS = 9;
const GROUP_RANGE = 10 ** GROUP_DIGITS;
const POWERS = Int32Array.from({ length: GROUP_DIGITS + 1 }, (_, exponent) => 10 ** exponent);

/** Arithmetic on 32-bit integers is several times faster than on doubles, so the digits are made in two groups. */
function writeDecimal(unscaled: number, scale: number, output: Buffer, start: number): number {
  if (unscaled < 0) output[start++] = MINUS;
  const size = Math.abs(unscaled);
  const high = size < GROUP_RANGE ? 0 : Math.floor(size / GROUP_RANGE) | 0;
  const low = (size - high * GROUP_RANGE) | 0;
  const digits = Math.max(high > 0 ? GROUP_DIGITS + digitCount(high) : digitCount(low), scale + 1);
  const end = start + digits;
  writeDigits(low, output, high > 0 ? end - GROUP_DIGITS : start, end);
  if (high > 0) writeDigits(high, output, start, end - GROUP_DIGITS);
  if (scale === 0) return end;
  for (let at = end; at > end - scale; at--) output[at] = output[at - 1];
  output[end - scale] = POINT;
  return end + 1;
}

/** 1233 / 4096 is log10(2), which gives the count or one less. */
function digitCount(value: number): number {
  const fewer = ((32 - Math.clz32(value)) * 1233) >> 12;
  return fewer + 1 - ((value - POWERS[fewer]) >>> 31);
}

/** Fills a stretch of the output, with zeros in front. */
function writeDigits(value: number, output: Buffer, start: number, end: number): void {
  let at = end;
  for (; at - 2 >= start; at -= 2) {
    const higher = (value / 100) | 0;
    writePair(value - higher * 100, output, at - 2);
    value = higher;
  }
  if (at > start) output[start] = ZERO + value;
}

/** The year, month and day of dates lately printed, in the slot of their last bits. A column's dates repeat. */
const KNOWN_DATES = 8192;
const knownDays = Int32Array.from({ length: KNOWN_DATES }, (_, slot) => ~slot);
const knownDates = new Int32Array(KNOWN_DATES);

function writeDate(days: number, output: Buffer, start: number): number {
  const slot = days & (KNOWN_DATES - 1);
  if (knownDays[slot] !== days) {
    const { year, month, day } = dateFromDays(days);
    if (year < 0 || year > 9999) return start + output.write(dateToString(days), start, 'latin1');
    knownDays[slot] = days;
    knownDates[slot] = (((year / 100) | 0) << 24) | ((year % 100) << 16) | (month << 8) | day;
  }
  const pairs = knownDates[slot];
  writePair(pairs >> 24, output, start);
  writePair((pairs >> 16) & 0xff, output, start + 2);
  output[start + 4] = output[start + 7] = MINUS;
  writePair((pairs >> 8) & 0xff, output, start + 5);
  writePair(pairs & 0xff, output, start + 8);
  return start + 10;
}

function writeWallTime(seconds: number, microsecond: number, output: Buffer, start: number): number {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const ofDay = (seconds - days * SECONDS_PER_DAY) | 0;
  const time = writeDate(days, output, start);
  output[time] = SPACE;
  output[time + 3] = output[time + 6] = COLON;
  writePair((ofDay / 3600) | 0, output, time + 1);
  writePair(((ofDay / 60) | 0) % 60, output, time + 4);
  writePair(ofDay % 60, output, time + 7);
  if (microsecond === 0) return time + 9;
  output[time + 9] = POINT;
  writePair((microsecond / 10_000) | 0, output, time + 10);
  writePair(((microsecond / 100) | 0) % 100, output, time + 12);
  writePair(microsecond % 100, output, time + 14);
  let end = time + 16;
  while (output[end - 1] === ZERO) end--;
  return end;
}

function writePair(value: number, output: Buffer, start: number): void {
  const tens = (value / 10) | 0;
  output[start] = ZERO + tens;
  output[start + 1] = ZERO + value - tens * 10;
}
