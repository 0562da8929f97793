import { isAscii, isUtf8 } from 'node:buffer';
import * as duckdb from '@duckdb/node-bindings';
import type { DataType, TypeKind } from '../../base/types/data-type';
import { BOOLEAN } from '../../base/types/data-type';
import { listElementType } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { Column, NumberArray } from './column';
import { slicesOf } from './column';
import { decimalBytes, setData, setValidity } from './raw-vector';
import { writeStrings } from './strings';
import { writeValues } from './write-values';

const NUMBER_ARRAYS: Partial<Record<TypeKind, new (length: number) => NumberArray>> = {
  boolean: Uint8Array,
  tinyint: Int8Array,
  smallint: Int16Array,
  float: Float32Array,
  double: Float64Array,
};

/** Fills a vector that has the physical form of this type. With `present`, the column has only the rows marked there. */
export function writeColumn(vector: duckdb.Vector, column: Column, type: DataType, present?: Uint8Array): void {
  if (column.kind === 'nullable') {
    const both = present ? spread(column.present, present, new Uint8Array(present.length)) : column.present;
    return writeColumn(vector, column.values, type, both);
  }
  if (column.kind === 'values') {
    const { values } = column;
    const all = present ? spread(values, present, new Array<Value>(present.length).fill(null)) : values;
    return writeValues(vector, all, type);
  }
  if (present?.includes(0)) setValidity(vector, validityBits(present));
  switch (column.kind) {
    case 'numbers':
      return setData(vector, physicalNumbers(column.numbers, type, present));
    case 'longs':
      return writeLongs(vector, present ? spreadWords(column.words, present) : column.words, type);
    case 'bytes': {
      if (type.kind === 'binary' || isText(column.bytes, column.ends)) {
        return writeStrings(vector, column.bytes, spreadEnds(column.ends, present));
      }
      const values = slicesOf(column.bytes, column.ends).map((bytes) => bytes.toString());
      return writeColumn(vector, { kind: 'values', values }, type, present);
    }
    case 'list':
      writeListEntries(vector, spreadEnds(column.ends, present));
      return writeColumn(duckdb.list_vector_get_child(vector), column.elements, listElementType(type));
    case 'struct': {
      const types = type.kind === 'struct' ? type.fields.map((field) => field.type) : [];
      const filler = (): Column => ({ kind: 'numbers', numbers: new Uint8Array(column.length).fill(1) });
      (types.length > 0 ? column.fields : [filler()]).forEach((field, position) => {
        writeColumn(duckdb.struct_vector_get_child(vector, position), field, types.at(position) ?? BOOLEAN, present);
      });
    }
  }
}

function spread<T, Target extends Record<number, T>>(dense: ArrayLike<T>, present: Uint8Array, target: Target): Target {
  for (let row = 0, next = 0; row < present.length; row++) if (present[row]) target[row] = dense[next++];
  return target;
}

function spreadWords(dense: Int32Array, present: Uint8Array): Int32Array {
  const words = new Int32Array(present.length * 2);
  for (let row = 0, next = 0; row < present.length; row++) {
    if (!present[row]) continue;
    words[row * 2] = dense[next++];
    words[row * 2 + 1] = dense[next++];
  }
  return words;
}

function spreadEnds(dense: Uint32Array, present?: Uint8Array): Uint32Array {
  if (!present) return dense;
  const ends = new Uint32Array(present.length);
  for (let row = 0, next = 0, end = 0; row < present.length; row++)
    ends[row] = end = present[row] ? dense[next++] : end;
  return ends;
}

function validityBits(present: Uint8Array): Uint8Array {
  const bits = new Uint8Array((present.length + 7) >> 3);
  for (let row = 0; row < present.length; row++) bits[row >> 3] |= present[row] << (row & 7);
  return bits;
}

function physicalNumbers(numbers: NumberArray, type: DataType, present?: Uint8Array): NumberArray {
  const Physical = NUMBER_ARRAYS[type.kind] ?? Int32Array;
  if (!present && numbers.constructor === Physical) return numbers;
  const physical = new Physical((present ?? numbers).length);
  if (!present) physical.set(numbers);
  else for (let row = 0, next = 0; row < present.length; row++) if (present[row]) physical[row] = numbers[next++];
  return physical;
}

function writeLongs(vector: duckdb.Vector, words: Int32Array, type: DataType): void {
  const width = type.kind === 'decimal' ? decimalBytes(vector) : 8;
  if (width === 8) return setData(vector, words);
  const count = words.length / 2;
  if (width < 8) {
    const narrow = width === 2 ? new Int16Array(count) : new Int32Array(count);
    for (let row = 0; row < count; row++) narrow[row] = words[row * 2];
    return setData(vector, narrow);
  }
  const wide = new Int32Array(count * 4);
  for (let row = 0; row < count; row++) {
    wide[row * 4] = words[row * 2];
    wide[row * 4 + 1] = words[row * 2 + 1];
    wide[row * 4 + 2] = wide[row * 4 + 3] = words[row * 2 + 1] >> 31;
  }
  setData(vector, wide);
}

/** Whether each value is UTF-8: all of them together are, and none starts inside a character. */
function isText(bytes: Buffer, ends: Uint32Array): boolean {
  return isAscii(bytes) || (isUtf8(bytes) && ends.every((end) => end === bytes.length || bytes[end] >> 6 !== 2));
}

/** An entry is a 64-bit offset into the child vector and a 64-bit length. */
function writeListEntries(vector: duckdb.Vector, ends: Uint32Array): void {
  const entries = new Uint32Array(ends.length * 4);
  let start = 0;
  for (let row = 0; row < ends.length; start = ends[row++]) {
    entries[row * 4] = start;
    entries[row * 4 + 2] = ends[row] - start;
  }
  setData(vector, entries);
  duckdb.list_vector_reserve(vector, start);
  duckdb.list_vector_set_size(vector, start);
}
