/**
 * The one block of lines that a thread works on, with the place of every cell in it. Its arrays are module constants
 * because V8 then compiles their address and length into the loops, which makes those a third faster. Jobs take turns
 * on a thread, so nothing here may be relied on across an `await` or a `yield`.
 */
import { CHUNK_ROWS } from '../../executors/duckdb/vectors/column';

export const BLOCK_BYTES = 2 ** 20;
export const LF = 0x0a;

/** Bytes are looked at in groups of this many, one for each bit of a mask. */
const GROUP_BYTES = 32;

export const bytes = Buffer.alloc(BLOCK_BYTES + GROUP_BYTES);
const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** Where each cell ends, after a first entry that stands before the block. */
const marks = new Int32Array(BLOCK_BYTES + GROUP_BYTES);
/** For each line, the mark before its first cell. */
const lineMarks = new Int32Array(CHUNK_ROWS + 1);

/** Where the cells lie that `locateColumn` found. */
export const cellStarts = new Int32Array(CHUNK_ROWS);
export const cellEnds = new Int32Array(CHUNK_ROWS);

/** Finds the cells of the whole lines in the first `length` bytes, up to a chunk of them, and counts the lines. */
export function indexLines(length: number, delimiter: number): number {
  const markCount = markCellEnds(length, delimiter);
  let lineCount = 0;
  for (let mark = 1; mark < markCount; mark++) {
    if (bytes[marks[mark]] !== LF) continue;
    lineMarks[++lineCount] = mark;
    if (lineCount === CHUNK_ROWS) break;
  }
  return lineCount;
}

/** Where a line begins, or where the lines before it end. */
export const lineStart = (line: number): number => marks[lineMarks[line]] + 1;

/** The first line that is a single cell, or -1. */
export function firstUndividedLine(lineCount: number): number {
  for (let line = 0; line < lineCount; line++) if (lineMarks[line + 1] - lineMarks[line] === 1) return line;
  return -1;
}

/** The text of a cell, if its line has that many. */
export function cellText(line: number, position: number): string | undefined {
  const mark = lineMarks[line] + position;
  return mark < lineMarks[line + 1] ? bytes.toString('utf8', marks[mark] + 1, marks[mark + 1]) : undefined;
}

/**
 * Fills `cellStarts` and `cellEnds` with a column's cells and counts them. A cell that is missing, is `nullText` or
 * is shorter than `leastLength` is left out, and its line cleared in `present`.
 */
export function locateColumn(position: number, nullText: Buffer, leastLength: number, present: Uint8Array): number {
  let count = 0;
  for (let line = 0; line < present.length; line++) {
    const mark = lineMarks[line] + position;
    if (mark < lineMarks[line + 1]) {
      const start = marks[mark] + 1;
      const end = marks[mark + 1];
      if (end - start >= leastLength && !(end - start === nullText.length && holdsAt(start, nullText))) {
        cellStarts[count] = start;
        cellEnds[count++] = end;
        continue;
      }
    }
    present[line] = 0;
  }
  return count;
}

function holdsAt(start: number, text: Buffer): boolean {
  for (let at = 0; at < text.length; at++) if (bytes[start + at] !== text[at]) return false;
  return true;
}

const EACH_BYTE = 0x01010101;
const NO_MARK = 0xff;

function markCellEnds(length: number, delimiter: number): number {
  bytes.fill(NO_MARK, length, length + GROUP_BYTES);
  const delimiters = Math.imul(delimiter, EACH_BYTE);
  const wordCount = (length + 3) >> 2;
  marks[0] = -1;
  let count = 1;
  for (let word = 0; word < wordCount; word = (word + 8) | 0) {
    let mask =
      markBits(words[word], words[(word + 1) | 0], delimiters) |
      (markBits(words[(word + 2) | 0], words[(word + 3) | 0], delimiters) << 8) |
      (markBits(words[(word + 4) | 0], words[(word + 5) | 0], delimiters) << 16) |
      (markBits(words[(word + 6) | 0], words[(word + 7) | 0], delimiters) << 24);
    const last = ((word << 2) + 31) | 0;
    // Four bits a round, whether there are that many or not: a wrong guess at the loop's end costs more.
    do {
      let bit = mask & -mask;
      marks[count] = last - Math.clz32(bit);
      count = (count + ((bit | -bit) >>> 31)) | 0;
      mask ^= bit;
      bit = mask & -mask;
      marks[count] = last - Math.clz32(bit);
      count = (count + ((bit | -bit) >>> 31)) | 0;
      mask ^= bit;
      bit = mask & -mask;
      marks[count] = last - Math.clz32(bit);
      count = (count + ((bit | -bit) >>> 31)) | 0;
      mask ^= bit;
      bit = mask & -mask;
      marks[count] = last - Math.clz32(bit);
      count = (count + ((bit | -bit) >>> 31)) | 0;
      mask ^= bit;
    } while (mask !== 0);
  }
  return count;
}

/** One bit for each of eight bytes, set for a delimiter or an LF. The product gathers the bits in the top byte. */
function markBits(first: number, second: number, delimiters: number): number {
  return Math.imul((topBits(first, delimiters) >>> 4) | topBits(second, delimiters), 0x00204081) >>> 24;
}

/** Adding 0x7f to seven bits sets the eighth unless they are all zero, and never carries into the next byte. */
function topBits(word: number, delimiters: number): number {
  const low = word & 0x7f7f7f7f;
  return ~((((low ^ delimiters) + 0x7f7f7f7f) & ((low ^ 0x0a0a0a0a) + 0x7f7f7f7f)) | word) & 0x80808080;
}
