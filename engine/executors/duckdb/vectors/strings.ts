import * as duckdb from '@duckdb/node-bindings';
import { dataOf, isValid, setData } from './raw-vector';

// A VARCHAR or BLOB vector has an entry of four 32-bit words for each row: the length, and then either the bytes
// themselves or a prefix and a pointer.
const ENTRY_BYTES = 16;
const INLINE_BYTES = 12;
const WORD_RANGE = 2 ** 32;

/** The smallest page of memory. A shorter gap between two strings holds no whole page, so it can always be read. */
const PAGE_BYTES = 4096;

/** Above this many bytes a native copy beats a loop. */
const SHORT_COPY = 256;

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

  // An inline string is copied as three whole words, and the next row overwrites what was too much.
  const data = Buffer.allocUnsafe(offsets[count] + INLINE_BYTES);
  const output = viewOf(data);
  const pieces = copyLongStrings(entries, count);
  for (let row = 0; row < count; row++) {
    const length = words[row * 4];
    const target = offsets[row];
    output.setUint32(target, length);
    if (length <= INLINE_BYTES) {
      for (let word = 1; word < 4; word++) output.setUint32(target + 4 * word, words[row * 4 + word], true);
    } else {
      const { memory, origin } = pieces[row];
      copy(memory, addressOf(words, row) - origin, output, target + 4, length);
    }
  }
  return { data: data.subarray(0, offsets[count]), offsets };
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const addressOf = (words: Uint32Array, row: number): number => words[row * 4 + 3] * WORD_RANGE + words[row * 4 + 2];

/** The strings that start in one page of memory. */
interface Piece {
  start: number;
  end: number;
  /** The row whose pointer is `start`. */
  firstRow: number;
  /** A copy of the memory from `origin` on, which covers the piece. */
  memory: DataView;
  origin: number;
}

const NO_MEMORY = new DataView(new ArrayBuffer(0));

/** The piece of each row that is not inline. Rows are grouped by address, as a dictionary's come in any order. */
function copyLongStrings(entries: ArrayBuffer, count: number): Piece[] {
  const words = new Uint32Array(entries);
  const byPage = new Map<number, Piece>();
  const byRow = new Array<Piece>(count);
  let firstPage: number | undefined;
  for (let row = 0; row < count; row++) {
    if (words[row * 4] <= INLINE_BYTES) continue;
    const start = addressOf(words, row);
    // Counted from the first, pages are small integers, which a map finds faster.
    const page = Math.floor(start / PAGE_BYTES) - (firstPage ??= Math.floor(start / PAGE_BYTES));
    let piece = byPage.get(page);
    if (!piece) byPage.set(page, (piece = { start, end: start, firstRow: row, memory: NO_MEMORY, origin: 0 }));
    if (start < piece.start) [piece.start, piece.firstRow] = [start, row];
    piece.end = Math.max(piece.end, start + words[row * 4]);
    byRow[row] = piece;
  }

  const pieces = [...byPage.values()].sort((left, right) => left.start - right.start);
  for (let first = 0, next = 0; first < pieces.length; first = next) {
    const { start, firstRow } = pieces[first];
    let end = start;
    for (; next < pieces.length && pieces[next].start < end + PAGE_BYTES; next++) end = Math.max(end, pieces[next].end);
    const memory = viewOf(duckdb.get_data_from_pointer(entries, firstRow * ENTRY_BYTES + 8, end - start));
    for (let index = first; index < next; index++) Object.assign(pieces[index], { memory, origin: start });
  }
  return byRow;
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

/** Copies four bytes or more. */
function copy(source: DataView, from: number, target: DataView, to: number, length: number): void {
  if (length > SHORT_COPY) {
    new Uint8Array(target.buffer, target.byteOffset + to).set(
      new Uint8Array(source.buffer, source.byteOffset + from, length),
    );
    return;
  }
  const last = length - 4;
  for (let index = 0; index < last; index += 4) target.setInt32(to + index, source.getInt32(from + index, true), true);
  target.setInt32(to + last, source.getInt32(from + last, true), true);
}
