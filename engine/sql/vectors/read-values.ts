import { constants, isAscii } from 'node:buffer';
import * as duckdb from '@duckdb/node-bindings';
import { ELEMENT_BYTES, reserveForVector } from '../../base/heap-budget';
import type { DataType } from '../../base/types/data-type';
import { listElementType } from '../../base/types/type-traits';
import type { Row, Value } from '../../base/types/value';
import { dataOf, decimalBytes, isValid, validityOf } from './raw-vector';
import { readStrings } from './strings';

/** The rows of a chunk whose first columns have the physical forms of these types. */
export function readRows(chunk: duckdb.DataChunk, types: readonly DataType[]): Row[] {
  const count = duckdb.data_chunk_get_size(chunk);
  const columns = types.map((type, index) => readValues(duckdb.data_chunk_get_vector(chunk, index), count, type));
  return fill(count, undefined, (row) => columns.map((column) => column[row])) as Row[];
}

/** The first values of a vector that has the physical form of this type, with decimals in any width. */
export function readValues(vector: duckdb.Vector, count: number, type: DataType, parent?: Uint8Array): Value[] {
  const validity = intersect(validityOf(vector, count), parent);
  const copyOf = (values: ArrayLike<number | bigint>): Value[] => fill(count, validity, (row) => values[row]);
  switch (type.kind) {
    case 'void':
      return fill(count, undefined, () => null);
    case 'boolean': {
      const bytes = new Uint8Array(dataOf(vector, count));
      return fill(count, validity, (row) => bytes[row] !== 0);
    }
    case 'tinyint':
      return copyOf(new Int8Array(dataOf(vector, count)));
    case 'smallint':
      return copyOf(new Int16Array(dataOf(vector, count * 2)));
    case 'int':
    case 'date':
    case 'year_month_interval':
      return copyOf(new Int32Array(dataOf(vector, count * 4)));
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return copyOf(new BigInt64Array(dataOf(vector, count * 8)));
    case 'float':
      return copyOf(new Float32Array(dataOf(vector, count * 4)));
    case 'double':
      return copyOf(new Float64Array(dataOf(vector, count * 8)));
    case 'decimal':
      return fill(count, validity, decimalReader(vector, count));
    case 'string':
      return fill(count, validity, textReader(vector, count, validity));
    case 'binary': {
      const { data, offsets } = readStrings(vector, count, validity);
      return fill(count, validity, (row) => data.subarray(offsets[row] + 4, offsets[row + 1]));
    }
    case 'calendar_interval': {
      const data = dataOf(vector, count * 16);
      const [words, longs] = [new Int32Array(data), new BigInt64Array(data)];
      return fill(count, validity, (row) => [words[row * 4], words[row * 4 + 1], longs[row * 2 + 1]]);
    }
    case 'array':
    case 'map':
      return readLists(vector, count, validity, listElementType(type));
    case 'struct': {
      const fields = type.fields.map((field, position) =>
        readValues(duckdb.struct_vector_get_child(vector, position), count, field.type, validity),
      );
      return fill(count, validity, (row) => fields.map((field) => field[row]));
    }
  }
}

function fill(count: number, validity: Uint8Array | undefined, valueAt: (row: number) => Value): Value[] {
  const values = new Array<Value>(count);
  for (let row = 0; row < count; row++) values[row] = isValid(validity, row) ? valueAt(row) : null;
  return values;
}

function intersect(left?: Uint8Array, right?: Uint8Array): Uint8Array | undefined {
  return left && right ? left.map((bits, index) => bits & right[index]) : (left ?? right);
}

function decimalReader(vector: duckdb.Vector, count: number): (row: number) => bigint {
  const width = decimalBytes(vector);
  const data = dataOf(vector, count * width);
  if (width <= 4) {
    const values = width === 2 ? new Int16Array(data) : new Int32Array(data);
    return (row) => BigInt(values[row]);
  }
  const longs = new BigInt64Array(data);
  if (width === 8) return (row) => longs[row];
  return (row) => (longs[row * 2 + 1] << 64n) | BigInt.asUintN(64, longs[row * 2]);
}

function textReader(vector: duckdb.Vector, count: number, validity?: Uint8Array): (row: number) => string {
  const { data, offsets } = readStrings(vector, count, validity);
  reserveForVector(data.length);
  for (let row = 0; row < count; row++) data.writeUInt32BE(0, offsets[row]);
  if (data.length > constants.MAX_STRING_LENGTH || !isAscii(data))
    return (row) => data.toString('utf8', offsets[row] + 4, offsets[row + 1]);
  // Slicing one string costs far less than decoding each value.
  const text = data.toString('latin1');
  return (row) => text.slice(offsets[row] + 4, offsets[row + 1]);
}

function readLists(vector: duckdb.Vector, count: number, validity: Uint8Array | undefined, element: DataType): Value[] {
  // An entry is a 64-bit offset into the child vector and a 64-bit length.
  const entries = new Uint32Array(dataOf(vector, count * 16));
  const size = duckdb.list_vector_get_size(vector);
  reserveForVector(size * ELEMENT_BYTES);
  // The child may hold elements of rows that were filtered out, whose strings need not be in memory any more.
  const used = new Uint8Array((size + 7) >> 3);
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const end = entries[row * 4] + entries[row * 4 + 2];
    for (let index = entries[row * 4]; index < end; index++) used[index >> 3] |= 1 << (index & 7);
  }
  const elements = readValues(duckdb.list_vector_get_child(vector), size, element, used);
  return fill(count, validity, (row) => elements.slice(entries[row * 4], entries[row * 4] + entries[row * 4 + 2]));
}
