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
  const words = new Int32Array(dataOf(vector, count * ENTRY_BYTES));
  for (let row = 0; validity && row < count; row++) if (!isValid(validity, row)) words[row * 4] = 0;
  const offsets = offsetsOf(words, count);
  // An inline string is copied as three whole words, and the next row overwrites what was too much.
  const data = Buffer.allocUnsafe(offsets[count] + INLINE_BYTES);
  packStrings(words, copyPieces(words, findPieces(words, count)), offsets, viewOf(data));
  return { data: data.subarray(0, offsets[count]), offsets };
}

function offsetsOf(words: Int32Array, count: number): Uint32Array {
  const offsets = new Uint32Array(count + 1);
  for (let row = 0, end = 0; row < count; row++) offsets[row + 1] = end += 4 + words[row * 4];
  return offsets;
}

function packStrings(words: Int32Array, pieces: readonly Piece[], offsets: Uint32Array, output: DataView): void {
  for (let row = 0, entry = 0; entry < words.length; row++, entry += 4) {
    const length = words[entry];
    const target = offsets[row];
    output.setInt32(target, length);
    if (length <= INLINE_BYTES) {
      output.setInt32(target + 4, words[entry + 1], true);
      output.setInt32(target + 8, words[entry + 2], true);
      output.setInt32(target + 12, words[entry + 3], true);
    } else {
      const piece = pieces[words[entry + 1]];
      copy(piece.memory, (words[entry + 2] - piece.originLow) >>> 0, output, target + 4, length);
    }
  }
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const NO_MEMORY = new DataView(new ArrayBuffer(0));

/** A stretch of memory that holds strings, with no gap of a page between them. */
class Piece {
  /** A copy of memory that covers the piece, and the low word of the address at which that starts. */
  memory: DataView = NO_MEMORY;
  originLow = 0;

  constructor(
    public start: number,
    public end: number,
    /** The row whose pointer is `start`. */
    public firstRow: number,
  ) {}
}

/**
 * Groups the strings that are not inline by address, and writes the index of each one's piece over its prefix. Most
 * follow the one before them. A dictionary's come in any order, and find their piece by their page.
 */
function findPieces(words: Int32Array, count: number): Piece[] {
  const pieces: Piece[] = [];
  const byPage = new Map<number, number>();
  let firstPage: number | undefined;
  let piece = new Piece(Infinity, Infinity, 0);
  for (let row = 0, index = 0; row < count; row++) {
    const length = words[row * 4];
    if (length <= INLINE_BYTES) continue;
    const start = (words[row * 4 + 3] >>> 0) * WORD_RANGE + (words[row * 4 + 2] >>> 0);
    if (start < piece.start || start >= piece.end + PAGE_BYTES) {
      // Counted from the first, pages are small integers, which a map finds faster.
      const page = Math.floor(start / PAGE_BYTES) - (firstPage ??= Math.floor(start / PAGE_BYTES));
      index = byPage.get(page) ?? pieces.length;
      if (index === pieces.length) {
        pieces.push(new Piece(start, start, row));
        byPage.set(page, index);
      }
      piece = pieces[index];
      if (start < piece.start) [piece.start, piece.firstRow] = [start, row];
    }
    if (start + length > piece.end) piece.end = start + length;
    words[row * 4 + 1] = index;
  }
  return pieces;
}

/** Gives each piece its memory. Those that touch share one copy. */
function copyPieces(words: Int32Array, pieces: readonly Piece[]): readonly Piece[] {
  const sorted = pieces.toSorted((left, right) => left.start - right.start);
  for (let first = 0, next = 0; first < sorted.length; first = next) {
    const { start, firstRow } = sorted[first];
    let end = start;
    for (; next < sorted.length && sorted[next].start < end + PAGE_BYTES; next++) end = Math.max(end, sorted[next].end);
    const bytes = duckdb.get_data_from_pointer(words.buffer as ArrayBuffer, firstRow * ENTRY_BYTES + 8, end - start);
    const memory = viewOf(bytes);
    for (const piece of sorted.slice(first, next)) [piece.memory, piece.originLow] = [memory, words[firstRow * 4 + 2]];
  }
  return pieces;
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
  // No string here is shorter than three words. The last three overlap those before them.
  const last = length - INLINE_BYTES;
  for (let index = 0; ; index += INLINE_BYTES) {
    const at = Math.min(index, last);
    target.setInt32(to + at, source.getInt32(from + at, true), true);
    target.setInt32(to + at + 4, source.getInt32(from + at + 4, true), true);
    target.setInt32(to + at + 8, source.getInt32(from + at + 8, true), true);
    if (at === last) return;
  }
}
