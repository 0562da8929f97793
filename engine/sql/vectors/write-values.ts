import * as duckdb from '@duckdb/node-bindings';
import type { DataType } from '../../base/types/data-type';
import { listElementType } from '../../base/types/type-traits';
import type { CalendarIntervalValue, Value } from '../../base/types/value';
import type { NumberArray } from './column';
import { decimalBytes, setData, setValidity } from './raw-vector';
import { writeStrings } from './strings';

/** Fills a vector that has the physical form of this type. `undefined` counts as NULL. */
export function writeValues(vector: duckdb.Vector, values: readonly Value[], type: DataType): void {
  const count = values.length;
  if (count === 0) return;
  writeNulls(vector, values);
  switch (type.kind) {
    case 'void':
      return;
    case 'boolean':
    case 'tinyint':
      return writeNumbers(vector, values, new Int8Array(count));
    case 'smallint':
      return writeNumbers(vector, values, new Int16Array(count));
    case 'int':
    case 'date':
    case 'year_month_interval':
      return writeNumbers(vector, values, new Int32Array(count));
    case 'float':
      return writeNumbers(vector, values, new Float32Array(count));
    case 'double':
      return writeNumbers(vector, values, new Float64Array(count));
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return writeLongs(vector, values);
    case 'decimal':
      return writeDecimals(vector, values);
    case 'string':
      return writeTexts(vector, values as (string | null)[]);
    case 'binary': {
      const parts = values.map((value) => (value ?? new Uint8Array(0)) as Uint8Array);
      return writeStrings(vector, Buffer.concat(parts), runningTotals(parts.map((part) => part.length)));
    }
    case 'calendar_interval':
      return writeIntervals(vector, values as (CalendarIntervalValue | null)[]);
    case 'array':
    case 'map':
      return writeLists(vector, values as (Value[] | null)[], listElementType(type));
    case 'struct': {
      const structs = values as (Value[] | null)[];
      const child = (position: number): duckdb.Vector => duckdb.struct_vector_get_child(vector, position);
      if (type.fields.length === 0) {
        const fillers = structs.map((struct) => (struct ? true : null));
        return writeValues(child(0), fillers, { kind: 'boolean' });
      }
      type.fields.forEach((field, position) => {
        const column = structs.map((struct) => struct?.[position] ?? null);
        writeValues(child(position), column, field.type);
      });
    }
  }
}

function writeNulls(vector: duckdb.Vector, values: readonly Value[]): void {
  let validity: Uint8Array | undefined;
  for (let row = 0; row < values.length; row++) {
    if ((values[row] ?? null) !== null) continue;
    validity ??= new Uint8Array((values.length + 7) >> 3).fill(0xff);
    validity[row >> 3] &= ~(1 << (row & 7));
  }
  if (validity) setValidity(vector, validity);
}

function writeNumbers(vector: duckdb.Vector, values: readonly Value[], data: NumberArray): void {
  for (let row = 0; row < values.length; row++) {
    const value = Number(values[row] ?? 0);
    // V8's `Math.log` gives a signalling NaN, for which C's `pow` and `hypot` break their own rules.
    data[row] = Number.isNaN(value) ? NaN : value;
  }
  setData(vector, data);
}

function writeLongs(vector: duckdb.Vector, values: readonly Value[]): void {
  const data = new BigInt64Array(values.length);
  for (let row = 0; row < values.length; row++) data[row] = (values[row] ?? 0n) as bigint;
  setData(vector, data);
}

function writeDecimals(vector: duckdb.Vector, values: readonly Value[]): void {
  const width = decimalBytes(vector);
  if (width === 8) return writeLongs(vector, values);
  if (width < 8) return writeNumbers(vector, values, new (width === 2 ? Int16Array : Int32Array)(values.length));
  const data = new BigInt64Array(values.length * 2);
  for (let row = 0; row < values.length; row++) {
    const unscaled = (values[row] ?? 0n) as bigint;
    data[row * 2] = unscaled;
    data[row * 2 + 1] = unscaled >> 64n;
  }
  setData(vector, data);
}

function writeTexts(vector: duckdb.Vector, texts: readonly (string | null)[]): void {
  const joined = texts.join('');
  const bytes = Buffer.from(joined);
  if (bytes.length === joined.length) {
    return writeStrings(vector, bytes, runningTotals(texts.map((text) => text?.length ?? 0)));
  }
  // Each is encoded by itself, so that two lone surrogates of neighbouring rows cannot join into one character.
  const sizes = texts.map((text) => (text ? Buffer.byteLength(text) : 0));
  const ends = runningTotals(sizes);
  const encoded = Buffer.allocUnsafe(ends[texts.length - 1]);
  texts.forEach((text, row) => text && encoded.write(text, ends[row] - sizes[row]));
  writeStrings(vector, encoded, ends);
}

function runningTotals(sizes: readonly number[]): Uint32Array {
  const totals = new Uint32Array(sizes.length);
  for (let row = 0, total = 0; row < sizes.length; row++) totals[row] = total += sizes[row];
  return totals;
}

function writeIntervals(vector: duckdb.Vector, intervals: readonly (CalendarIntervalValue | null)[]): void {
  const words = new Int32Array(intervals.length * 4);
  const longs = new BigInt64Array(words.buffer);
  intervals.forEach((interval, row) => {
    if (interval) [words[row * 4], words[row * 4 + 1], longs[row * 2 + 1]] = interval;
  });
  setData(vector, words);
}

function writeLists(vector: duckdb.Vector, lists: readonly (readonly Value[] | null)[], element: DataType): void {
  const entries = new Uint32Array(lists.length * 4);
  const elements: Value[] = [];
  lists.forEach((list, row) => {
    entries[row * 4] = elements.length;
    entries[row * 4 + 2] = list?.length ?? 0;
    for (const value of list ?? []) elements.push(value);
  });
  setData(vector, entries);
  duckdb.list_vector_reserve(vector, elements.length);
  duckdb.list_vector_set_size(vector, elements.length);
  writeValues(duckdb.list_vector_get_child(vector), elements, element);
}
