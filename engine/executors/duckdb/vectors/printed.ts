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
const [ZERO, MINUS, POINT, SPACE, COLON] = Buffer.from('0-. :');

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

function writeDecimal(unscaled: number, scale: number, output: Buffer, start: number): number {
  if (unscaled < 0) output[start++] = MINUS;
  let rest = Math.abs(unscaled);
  let digits = 1;
  for (let power = 10; power <= rest; power *= 10) digits++;
  const point = start + Math.max(1, digits - scale);
  const end = scale > 0 ? point + 1 + scale : point;
  for (let at = end - 1; at >= start; at--) {
    if (at === point) {
      output[at] = POINT;
    } else {
      const higher = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : Math.floor(rest / 10);
      output[at] = ZERO + (rest - higher * 10);
      rest = higher;
    }
  }
  return end;
}

function writeDate(days: number, output: Buffer, start: number): number {
  const { year, month, day } = dateFromDays(days);
  if (year < 0 || year > 9999) return start + output.write(dateToString(days), start, 'latin1');
  writePair((year / 100) | 0, output, start);
  writePair(year % 100, output, start + 2);
  output[start + 4] = output[start + 7] = MINUS;
  writePair(month, output, start + 5);
  writePair(day, output, start + 8);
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
