import type { Column } from '../../executors/duckdb/vectors/column';
import type { DataType } from '../../types/data-type';
import type { Value } from '../../types/value';
import { WORD_RANGE } from '../binary-files/byte-reader';
import { ColumnBuilder, MAX_LONG_DIGITS } from '../binary-files/column-builder';
import { EXACT_DIGITS, POWERS_OF_TEN, smallDecimalLimit } from '../binary-files/small-decimals';
import * as block from './line-block';
import { DATE_LENGTH, EXACT_LIMIT, INTEGER_LIMITS, MINUS, plainDateAt, POINT, ZERO } from './plain-cells';

const { bytes, cellEnds, cellStarts } = block;
const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Converts the cells that were just located, or gives up at the first that is not in its type's usual form. */
type Converter = (count: number) => Column | undefined;

export const hasConverter = (type: DataType): boolean => converterOf(type) !== undefined;

/** Reads a column from the lines of the thread's block. Where a cell is unusual, `parse` reads all of them. */
export function blockColumnReader(
  type: DataType,
  position: number,
  nullText: Buffer,
  parse: (text: string | undefined) => Value,
): (lineCount: number) => Column {
  const convert = converterOf(type);
  const leastLength = parse('') === null ? 1 : 0;
  return (lineCount) => {
    const present = new Uint8Array(lineCount).fill(1);
    const count = block.locateColumn(position, nullText, leastLength, present);
    const values = convert?.(count);
    if (values) return count === lineCount ? values : { kind: 'nullable', present, values };

    const builder = new ColumnBuilder(type);
    for (let line = 0; line < lineCount; line++) builder.add(parse(block.cellText(line, position)));
    return builder.finish();
  };
}

function converterOf(type: DataType): Converter | undefined {
  switch (type.kind) {
    case 'string':
      return type.limit ? undefined : strings;
    case 'date':
      return dates;
    case 'double':
      return doubles;
    case 'decimal': {
      const limit = smallDecimalLimit(type);
      return type.precision > MAX_LONG_DIGITS ? undefined : (count) => longs(count, type.scale, limit);
    }
    case 'bigint':
      return (count) => longs(count, 0, EXACT_LIMIT);
    default: {
      const limit = INTEGER_LIMITS[type.kind];
      return limit === undefined ? undefined : (count) => integers(count, limit);
    }
  }
}

function strings(count: number): Column {
  const ends = new Uint32Array(count);
  let length = 0;
  for (let cell = 0; cell < count; cell++) ends[cell] = length += cellEnds[cell] - cellStarts[cell];
  // Whole words are copied, and each value covers what the one before it wrote past its end.
  const joined = Buffer.allocUnsafeSlow(length + 4);
  const target = new DataView(joined.buffer);
  for (let cell = 0, start = 0; cell < count; start = ends[cell++]) {
    const end = cellEnds[cell];
    for (let from = cellStarts[cell], to = start; from < end; from += 4, to += 4) {
      target.setInt32(to, source.getInt32(from, true), true);
    }
  }
  return { kind: 'bytes', bytes: joined.subarray(0, length), ends };
}

function dates(count: number): Column | undefined {
  const numbers = new Int32Array(count);
  for (let cell = 0; cell < count; cell++) {
    const start = cellStarts[cell];
    const days = cellEnds[cell] - start === DATE_LENGTH ? plainDateAt(bytes, start) : undefined;
    if (days === undefined) return undefined;
    numbers[cell] = days;
  }
  return { kind: 'numbers', numbers };
}

/** Each cell's digits as one signed number, and how many of them follow the point. */
const digitsOf = new Float64Array(cellStarts.length);
const scalesOf = new Int32Array(cellStarts.length);

/** Fills `digitsOf` and `scalesOf`, unless a cell is more than a sign, digits and a point. */
function readDigits(count: number): boolean {
  for (let cell = 0; cell < count; cell++) {
    const start = cellStarts[cell];
    const end = cellEnds[cell];
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let point = -1;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && point < 0) point = at;
      else return false;
    }
    if (end === first || end === point + 1) return false;
    digitsOf[cell] = first > start ? -digits : digits;
    scalesOf[cell] = point < 0 ? 0 : end - point - 1;
  }
  return true;
}

function integers(count: number, limit: number): Column | undefined {
  if (!readDigits(count)) return undefined;
  const numbers = new Int32Array(count);
  for (let cell = 0; cell < count; cell++) {
    if (scalesOf[cell] > 0 || Math.abs(digitsOf[cell]) >= limit) return undefined;
    numbers[cell] = digitsOf[cell];
  }
  return { kind: 'numbers', numbers };
}

function longs(count: number, scale: number, limit: number): Column | undefined {
  if (!readDigits(count)) return undefined;
  const words = new Int32Array(count * 2);
  for (let cell = 0; cell < count; cell++) {
    if (scalesOf[cell] > scale) return undefined;
    const value = digitsOf[cell] * POWERS_OF_TEN[scale - scalesOf[cell]];
    if (!(Math.abs(value) < limit)) return undefined;
    words[cell * 2] = value;
    words[cell * 2 + 1] = Math.floor(value / WORD_RANGE);
  }
  return { kind: 'longs', words };
}

function doubles(count: number): Column | undefined {
  if (!readDigits(count)) return undefined;
  const numbers = new Float64Array(count);
  for (let cell = 0; cell < count; cell++) {
    const isExact = Math.abs(digitsOf[cell]) < EXACT_LIMIT && scalesOf[cell] <= EXACT_DIGITS;
    numbers[cell] = isExact
      ? digitsOf[cell] / POWERS_OF_TEN[scalesOf[cell]]
      : Number(bytes.toString('latin1', cellStarts[cell], cellEnds[cell]));
  }
  return { kind: 'numbers', numbers };
}
