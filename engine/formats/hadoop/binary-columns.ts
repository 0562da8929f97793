/**
 * The columns of LazyBinaryColumnarSerDe. Values have no length prefix, since each cell's length is known. An empty
 * cell is NULL.
 */
import type { DataType } from '../../base/types/data-type';
import { FIRST_GREGORIAN_DAY, fromHybridDate } from '../../base/types/datetime/hybrid-calendar';
import type { Column } from '../../sql/vectors/column';
import { ByteCopier, ByteReader } from '../binary-files/byte-reader';
import { ColumnBuilder } from '../binary-files/column-builder';
import { EMPTY_STRING_BYTE, notOfType, valueAdder } from './lazy-binary-read';
import type { CellsReader } from './row-groups';
import { cellByCell } from './row-groups';

export function binaryCellsReader(type: DataType): CellsReader {
  const readPresent = presentCellsReader(type);
  return (bytes, ends) => {
    const present = new Uint8Array(ends.length);
    let count = 0;
    for (let row = 0, start = 0; row < ends.length; row++) {
      if (ends[row] === start) continue;
      present[row] = 1;
      ends[count++] = start = ends[row];
    }
    const values = readPresent(bytes, ends.subarray(0, count));
    return count === ends.length ? values : { kind: 'nullable', present, values };
  };
}

/** The commonest types have loops of their own. */
function presentCellsReader(type: DataType): CellsReader {
  if (type.kind === 'bigint') return (bytes, ends) => ({ kind: 'longs', words: readLongs(bytes, ends) });
  if (type.kind === 'int') return (bytes, ends) => ({ kind: 'numbers', numbers: readInts(bytes, ends) });
  if (type.kind === 'date') return readDates;
  if (type.kind === 'double') return readDoubles;
  if (type.kind === 'string' && !type.limit) return readStrings;
  const [builder, input] = [new ColumnBuilder(type), new ByteReader()];
  const add = valueAdder(builder, input);
  return cellByCell(builder, (bytes, start, end) => {
    input.reset(bytes, start, end);
    add();
    if (input.remaining > 0) throw notOfType();
  });
}

function readLongs(bytes: Buffer, ends: Uint32Array): Int32Array {
  const [input, words] = [new ByteReader(bytes), new Int32Array(ends.length * 2)];
  for (let row = 0; row < ends.length; row++) {
    words[row * 2] = input.hadoopWords();
    words[row * 2 + 1] = input.high;
    if (input.position !== ends[row]) throw notOfType();
  }
  return words;
}

function readInts(bytes: Buffer, ends: Uint32Array): Int32Array {
  const [input, ints] = [new ByteReader(bytes), new Int32Array(ends.length)];
  for (let row = 0; row < ends.length; row++) {
    const value = (ints[row] = input.hadoopWords());
    if (input.position !== ends[row] || input.high !== value >> 31) throw notOfType();
  }
  return ints;
}

function readDates(bytes: Buffer, ends: Uint32Array): Column {
  const numbers = readInts(bytes, ends);
  for (let row = 0; row < numbers.length; row++) {
    if (numbers[row] < FIRST_GREGORIAN_DAY) numbers[row] = fromHybridDate(numbers[row]);
  }
  return { kind: 'numbers', numbers };
}

function readDoubles(bytes: Buffer, ends: Uint32Array): Column {
  for (let row = 0; row < ends.length; row++) if (ends[row] !== row * 8 + 8) throw notOfType();
  const numbers = new Float64Array(ends.length);
  const swapped = Buffer.from(numbers.buffer);
  swapped.set(bytes);
  swapped.swap64();
  return { kind: 'numbers', numbers };
}

/** The bytes are used where they lie, but for those that stand for empty strings. */
function readStrings(stored: Buffer, ends: Uint32Array): Column {
  if (!stored.includes(EMPTY_STRING_BYTE)) return { kind: 'bytes', bytes: stored, ends };
  const [bytes, copier] = [Buffer.allocUnsafe(stored.length), new ByteCopier()];
  let [copied, dropped] = [0, 0];
  for (let row = 0, start = 0; row < ends.length; row++) {
    const end = ends[row];
    if (end - start === 1 && stored[start] === EMPTY_STRING_BYTE) {
      copier.copy(stored, copied, start - copied, bytes, copied - dropped++);
      copied = end;
    }
    ends[row] = end - dropped;
    start = end;
  }
  stored.copy(bytes, copied - dropped, copied);
  return { kind: 'bytes', bytes: bytes.subarray(0, stored.length - dropped), ends };
}
