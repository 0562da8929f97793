import * as duckdb from '@duckdb/node-bindings';
import { dataOf, isValid, setData } from './raw-vector';

// A VARCHAR or BLOB vector has an entry of four 32-bit words for each row: the length, and then either the bytes
// themselves or a prefix and a pointer.
const ENTRY_BYTES = 16;
const INLINE_BYTES = 12;
const WORD_RANGE = 2 ** 32;

/** Smaller than a page of memory, so that the gap between two strings this close can always be read. */
const READABLE_GAP = 2048;

/** Above this many bytes a native copy beats a loop. */
const SHORT_COPY = 48;

/** Values laid end to end, each after its length as a big-endian 32-bit number. */
export interface PackedStrings {
  readonly data: Buffer;
  /** Where each row's length starts, and last, where the rows end. */
  readonly offsets: Uint32Array;
}

/** Copies strings out of DuckDB with one native call for each run of them that lies close together in memory. */
export function readStrings(vector: duckdb.Vector, count: number, validity?: Uint8Array): PackedStrings {
  const entries = dataOf(vector, count * ENTRY_BYTES);
  const words = new Uint32Array(entries);
  const offsets = new Uint32Array(count + 1);
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) words[row * 4] = 0;
    offsets[row + 1] = offsets[row] + 4 + words[row * 4];
  }

  const data = Buffer.allocUnsafe(offsets[count]);
  const inline = new Uint8Array(entries);
  const address = (row: number): number => words[row * 4 + 3] * WORD_RANGE + words[row * 4 + 2];
  let run: Uint8Array = inline;
  let runStart = 0;
  let runEndRow = 0;
  for (let row = 0; row < count; row++) {
    const length = words[row * 4];
    const target = offsets[row];
    data[target] = length >>> 24;
    data[target + 1] = length >>> 16;
    data[target + 2] = length >>> 8;
    data[target + 3] = length;
    if (length <= INLINE_BYTES) {
      copy(inline, row * ENTRY_BYTES + 4, data, target + 4, length);
      continue;
    }
    if (row >= runEndRow) {
      let lowestRow = row;
      runStart = address(row);
      let runEnd = runStart + length;
      for (runEndRow = row + 1; runEndRow < count; runEndRow++) {
        if (words[runEndRow * 4] <= INLINE_BYTES) continue;
        const start = address(runEndRow);
        const end = start + words[runEndRow * 4];
        if (start > runEnd + READABLE_GAP || end < runStart - READABLE_GAP) break;
        if (start < runStart) [runStart, lowestRow] = [start, runEndRow];
        if (end > runEnd) runEnd = end;
      }
      run = duckdb.get_data_from_pointer(entries, lowestRow * ENTRY_BYTES + 8, runEnd - runStart);
    }
    copy(run, address(row) - runStart, data, target + 4, length);
  }
  return { data, offsets };
}

/**
 * Fills a vector with strings that lie end to end in `bytes`; row `n` ends at `ends[n]`. All of them go into the
 * vector's heap as one value, and the entries then point into that.
 */
export function writeStrings(vector: duckdb.Vector, bytes: Uint8Array, ends: Uint32Array): void {
  let base = 0;
  if (bytes.length > INLINE_BYTES) {
    duckdb.vector_assign_string_element_len(vector, 0, bytes);
    const [length, , low, high] = new Uint32Array(dataOf(vector, ENTRY_BYTES));
    if (length !== bytes.length) throw new Error('DuckDB refused a vector of strings');
    base = high * WORD_RANGE + low;
  }
  const words = new Uint32Array(ends.length * 4);
  const entries = new Uint8Array(words.buffer);
  const [baseLow, baseHigh] = [base % WORD_RANGE, Math.floor(base / WORD_RANGE)];
  for (let row = 0, start = 0; row < ends.length; start = ends[row++]) {
    const length = ends[row] - start;
    words[row * 4] = length;
    if (length <= INLINE_BYTES) {
      for (let index = 0; index < length; index++) entries[row * ENTRY_BYTES + 4 + index] = bytes[start + index];
      continue;
    }
    words[row * 4 + 1] = bytes[start] | (bytes[start + 1] << 8) | (bytes[start + 2] << 16) | (bytes[start + 3] << 24);
    words[row * 4 + 2] = baseLow + start;
    words[row * 4 + 3] = baseLow + start < WORD_RANGE ? baseHigh : baseHigh + 1;
  }
  setData(vector, entries);
}

function copy(source: Uint8Array, from: number, target: Uint8Array, to: number, length: number): void {
  if (length > SHORT_COPY) target.set(new Uint8Array(source.buffer, source.byteOffset + from, length), to);
  else for (let index = 0; index < length; index++) target[to + index] = source[from + index];
}
