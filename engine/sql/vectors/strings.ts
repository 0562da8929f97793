import * as duckdb from '@duckdb/node-bindings';
import { SqlError } from '../../base/errors/sql-error';
import type { PackedStrings } from './packer';
import { MOST_PACKED_ROWS, packEach, Packer } from './packer';
import { dataOf, isValid, setData } from './raw-vector';

// A VARCHAR or BLOB vector has an entry of four 32-bit words for each row: the length, and then either the bytes
// themselves or a prefix and a pointer.
const ENTRY_BYTES = 16;
const INLINE_BYTES = 12;
const WORD_RANGE = 2 ** 32;

/** Up to this size, the values and their length prefixes have offsets that fit in 31 bits. */
const MOST_VECTOR_BYTES = 2e9;

export function readStrings(vector: duckdb.Vector, count: number, validity?: Uint8Array): PackedStrings {
  const entries = Buffer.from(dataOf(vector, count * ENTRY_BYTES));
  if (count <= MOST_PACKED_ROWS) return readEntries(entries, validity);
  checkSize(entries, validity);
  // The child vector of a list can have any number of rows, so it is read in parts.
  const parts: PackedStrings[] = [];
  for (let start = 0; start < count; start += MOST_PACKED_ROWS) {
    const end = start + MOST_PACKED_ROWS;
    parts.push(
      readEntries(entries.subarray(start * ENTRY_BYTES, end * ENTRY_BYTES), validity?.subarray(start / 8, end / 8)),
    );
  }
  return joined(parts, count);
}

function readEntries(entries: Buffer, validity: Uint8Array | undefined): PackedStrings {
  const count = entries.length / ENTRY_BYTES;
  const packed = Packer.ofThread().strings(entries, count, validity);
  if (packed) return packed;
  checkSize(entries, validity);
  return packEach(count, (row) => (isValid(validity, row) ? bytesOfEntry(entries, row * ENTRY_BYTES) : undefined));
}

function checkSize(entries: Buffer, validity: Uint8Array | undefined): void {
  let bytes = 0;
  for (let row = 0; row * ENTRY_BYTES < entries.length; row++) {
    if (isValid(validity, row)) bytes += entries.readUInt32LE(row * ENTRY_BYTES);
  }
  if (bytes > MOST_VECTOR_BYTES) throw new SqlError('LIMIT_EXCEEDED.BATCH_SIZE', { limit: MOST_VECTOR_BYTES });
}

function bytesOfEntry(entries: Buffer, at: number): Uint8Array {
  const length = entries.readUInt32LE(at);
  if (length <= INLINE_BYTES) return entries.subarray(at + 4, at + 4 + length);
  return duckdb.get_data_from_pointer(entries.buffer as ArrayBuffer, entries.byteOffset + at + 8, length);
}

function joined(parts: readonly PackedStrings[], count: number): PackedStrings {
  const offsets = new Uint32Array(count + 1);
  let row = 0;
  for (const part of parts) {
    const base = offsets[row];
    for (let index = 1; index < part.offsets.length; index++) offsets[++row] = base + part.offsets[index];
  }
  return { data: Buffer.concat(parts.map(({ data }) => data)), offsets };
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
