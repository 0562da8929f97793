import { constants, isUtf8 } from 'node:buffer';
import type { Chunk } from '../../executors/duckdb/vectors/column';
import { CHUNK_ROWS } from '../../executors/duckdb/vectors/column';
import { tooLargeToHold } from '../../limits';
import type { BinaryFile } from '../binary-files/binary-file';
import { ChunkBuilder } from '../binary-files/column-builder';
import type { PartReader, PartRequest } from '../binary-files/feed-parts';
import { OptionReader } from '../format-options';
import { miscodedWarning } from '../text-files/read-text';
import { blockColumnReader } from './block-columns';
import { LazySimpleSerDe, UNDIVIDED } from './lazy-simple';
import * as block from './line-block';
import { ADVICE, CHARSET_OPTION, headerLines } from './line-format';

const { BLOCK_BYTES, bytes, LF } = block;
const CR = 0x0d;
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');
const LEAST_READ_BYTES = 4096;
/** A block is read a little longer than the one before it turned out, so that it fills a chunk. */
const READ_MARGIN = 1.01;

/**
 * Reads UTF-8 text without escapes and with one header line at most, a block of lines at a time and then column by
 * column. It waits for the disk, so it is for reader threads only.
 */
export const textBlockReader: PartReader = {
  name: 'hive-text',
  advice: ADVICE,
  // eslint-disable-next-line @typescript-eslint/require-await -- the block must be used up before another job's turn
  async *read(file, request) {
    const { fields, wanted, range, source } = request;
    const options = new OptionReader(request.options);
    const serde = new LazySimpleSerDe(fields, options, request.settings);
    const [delimiter, nullText] = [serde.separators[0].charCodeAt(0), Buffer.from(serde.nullText)];
    const readers = wanted.map((position) =>
      blockColumnReader(fields[position].type, position, nullText, serde.fieldParser(position, source)),
    );
    const expectsDelimiter = fields.length > 1 && wanted.length > 0;

    const rangeEnd = Math.min(range.end, file.size);
    let offset = range.start === 0 ? firstRecord(file, headerLines(options)) : lineAfter(file, range.start, rangeEnd);
    if (offset === undefined) return;
    const end = lineAfter(file, rangeEnd, file.size) ?? file.size;
    for (let readBytes = BLOCK_BYTES / 4; offset < end;) {
      const length = Math.min(readBytes, end - offset, BLOCK_BYTES - 1);
      const { lineCount, usedBytes } = loadLines(file, offset, length, offset + length === end, delimiter);
      if (lineCount === 0) {
        const line = longLine(file, offset);
        offset = line.next;
        yield chunkOfOne(line.text, serde, request);
        continue;
      }
      if (!isUtf8(bytes.subarray(0, block.lineStart(lineCount)))) request.warn(miscodedWarning(CHARSET_OPTION));
      const undivided = expectsDelimiter ? block.firstUndividedLine(lineCount) : -1;
      if (undivided >= 0) source.noteMalformed(block.cellText(undivided, 0) ?? '', UNDIVIDED);
      offset += usedBytes;
      readBytes = Math.max(LEAST_READ_BYTES, Math.ceil((usedBytes / lineCount) * CHUNK_ROWS * READ_MARGIN));
      yield { rowCount: lineCount, columns: readers.map((read) => read(lineCount)) };
    }
  },
};

/** Brings lines into the block, each ending in LF alone, and tells how many bytes of the file they took. */
function loadLines(
  file: BinaryFile,
  offset: number,
  length: number,
  isLast: boolean,
  delimiter: number,
): { lineCount: number; usedBytes: number } {
  file.readInto(bytes, offset, length);
  let filled = length;
  if (isLast && bytes[length - 1] !== LF) bytes[filled++] = LF;
  // Whether an LF follows this CR is not known yet.
  else if (bytes[length - 1] === CR) filled--;

  const shortened = bytes.subarray(0, filled).includes(CR) ? rewriteLineEnds(filled) : undefined;
  const lineCount = block.indexLines(shortened?.length ?? filled, delimiter);
  return { lineCount, usedBytes: shortened?.usedBytes ?? block.lineStart(lineCount) };
}

/** Turns CR and CRLF into LF, in up to a chunk of whole lines. */
function rewriteLineEnds(filled: number): { length: number; usedBytes: number } {
  const text = bytes.subarray(0, filled);
  const find = (byte: number, from: number): number => text.indexOf(byte, from) >>> 0;
  let [length, usedBytes, nextCr, nextLf] = [0, 0, -1, -1];
  for (let line = 0; line < CHUNK_ROWS; line++) {
    if (nextCr < usedBytes) nextCr = find(CR, usedBytes);
    if (nextLf < usedBytes) nextLf = find(LF, usedBytes);
    const end = Math.min(nextCr, nextLf);
    if (end >= filled) break;
    bytes.copyWithin(length, usedBytes, end);
    length += end - usedBytes;
    bytes[length++] = LF;
    usedBytes = nextLf === end + 1 ? end + 2 : end + 1;
  }
  return { length, usedBytes };
}

function firstRecord(file: BinaryFile, headerLineCount: number): number {
  if (headerLineCount > 0) return lineEnd(file, 0).next;
  const length = Math.min(BYTE_ORDER_MARK.length, file.size);
  file.readInto(bytes, 0, length);
  return BYTE_ORDER_MARK.equals(bytes.subarray(0, length)) ? length : 0;
}

/** The first line that follows an LF and starts in a stretch of the file. Parts meet only there. */
function lineAfter(file: BinaryFile, start: number, end: number): number | undefined {
  const found = search(file, start - 1, end - 1, (text) => text.indexOf(LF));
  return found === undefined ? undefined : found + 1;
}

function lineEnd(file: BinaryFile, start: number): { end: number; next: number } {
  const end = search(file, start, file.size, (text) => text.findIndex((byte) => byte === LF || byte === CR));
  if (end === undefined) return { end: file.size, next: file.size };
  const length = Math.min(2, file.size - end);
  file.readInto(bytes, end, length);
  return { end, next: bytes.toString('latin1', 0, length) === '\r\n' ? end + 2 : end + 1 };
}

function search(file: BinaryFile, start: number, end: number, find: (text: Buffer) => number): number | undefined {
  for (let offset = Math.max(0, start); offset < end; offset += LEAST_READ_BYTES) {
    const length = Math.min(LEAST_READ_BYTES, end - offset);
    file.readInto(bytes, offset, length);
    const found = find(bytes.subarray(0, length));
    if (found >= 0) return offset + found;
  }
  return undefined;
}

function longLine(file: BinaryFile, start: number): { text: Buffer; next: number } {
  const { end, next } = lineEnd(file, start);
  const limit = Math.min(file.maxBlockBytes, constants.MAX_STRING_LENGTH);
  if (end - start > limit) throw tooLargeToHold(file.path, limit);
  const text = Buffer.allocUnsafe(end - start);
  file.readInto(text, start, text.length);
  return { text, next };
}

function chunkOfOne(line: Buffer, serde: LazySimpleSerDe, request: PartRequest): Chunk {
  const { fields, wanted, source } = request;
  if (!isUtf8(line)) request.warn(miscodedWarning(CHARSET_OPTION));
  const builder = new ChunkBuilder(wanted.map((position) => fields[position].type));
  const row = serde.rowParser(wanted, source)(line.toString());
  row.forEach((value, index) => builder.columns[index].add(value));
  builder.addRow(line.length);
  return builder.finish();
}
