import { CHUNK_ROWS } from '../../sql/vectors/column';
import type { BinaryFile } from '../binary-files/binary-file';
import type { RecordLimit } from '../text-files/record-limit';
import type { ByteRange } from '../threads/file-parts';
import { BLOCK_BYTES, LineBlock } from './line-block';

const LF = 0x0a;
const CR = 0x0d;
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');
const LEAST_READ_BYTES = 4096;
/** Each read is slightly longer than the previous block, so that it fills a chunk. */
const READ_MARGIN = 1.01;

/** The lines of one part of a file. Parts meet only after an LF, but a CR ends a line too. */
export class TextPart {
  readonly #block = LineBlock.ofThread();
  #offset = 0;
  #end = 0;
  #readBytes = BLOCK_BYTES / 4;

  constructor(
    private readonly file: BinaryFile,
    { start, end }: ByteRange,
    hasHeader: boolean,
    private readonly limit: RecordLimit,
  ) {
    const within = Math.min(end, file.size);
    const first = start === 0 ? this.#firstRecord(hasHeader) : this.#lineStart(start, within);
    if (first !== undefined) [this.#offset, this.#end] = [first, this.#lineStart(within, file.size) ?? file.size];
  }

  get atEnd(): boolean {
    return this.#offset >= this.#end;
  }

  /** The thread's block with the next lines in it, or else one line that is too long for it. */
  next(delimiter: number): LineBlock | Buffer {
    const block = this.#block;
    const { bytes } = block;
    let length = Math.min(this.#readBytes, this.#end - this.#offset, BLOCK_BYTES - 1);
    this.file.readInto(bytes, this.#offset, length);
    if (this.#offset + length === this.#end && bytes[length - 1] !== LF) bytes[length++] = LF;
    // Whether an LF follows this CR is not known yet.
    else if (bytes[length - 1] === CR) length--;

    const text = bytes.subarray(0, length);
    const rewritten = text.includes(CR) ? rewriteLineEnds(text) : undefined;
    block.index(rewritten?.length ?? length, delimiter);
    if (block.lineCount === 0) return this.#longLine();
    const usedBytes = rewritten?.usedBytes ?? block.length;
    this.#offset += usedBytes;
    this.#readBytes = Math.max(LEAST_READ_BYTES, Math.ceil((usedBytes / block.lineCount) * CHUNK_ROWS * READ_MARGIN));
    return block;
  }

  #longLine(): Buffer {
    const { file } = this;
    const { end, next } = this.#lineEnd(this.#offset);
    const line = Buffer.allocUnsafe(end - this.#offset);
    file.readInto(line, this.#offset, line.length);
    this.#offset = next;
    return line;
  }

  #firstRecord(hasHeader: boolean): number {
    if (hasHeader) return this.#lineEnd(0).next;
    return BYTE_ORDER_MARK.equals(this.#peek(0, BYTE_ORDER_MARK.length)) ? BYTE_ORDER_MARK.length : 0;
  }

  /** The start of the first line that follows an LF within this range of the file. */
  #lineStart(start: number, end: number): number | undefined {
    const found = this.#search(Math.max(0, start - 1), end - 1, (text) => text.indexOf(LF));
    return found === undefined ? undefined : found + 1;
  }

  #lineEnd(start: number): { end: number; next: number } {
    const reach = Math.min(this.file.size, start + this.limit.length + 1);
    const end = this.#search(start, reach, (text) => text.findIndex((byte) => byte === LF || byte === CR)) ?? reach;
    this.limit.check(end - start);
    return { end, next: this.#peek(end, 2).toString('latin1') === '\r\n' ? end + 2 : end + 1 };
  }

  #search(start: number, end: number, find: (text: Buffer) => number): number | undefined {
    for (let offset = start; offset < end; offset += LEAST_READ_BYTES) {
      const found = find(this.#peek(offset, Math.min(LEAST_READ_BYTES, end - offset)));
      if (found >= 0) return offset + found;
    }
    return undefined;
  }

  #peek(offset: number, most: number): Buffer {
    const text = this.#block.bytes.subarray(0, Math.min(most, this.file.size - offset));
    this.file.readInto(text, offset, text.length);
    return text;
  }
}

/** Turns CR and CRLF into LF, in up to a chunk of whole lines. */
function rewriteLineEnds(text: Buffer): { length: number; usedBytes: number } {
  const find = (byte: number, from: number): number => text.indexOf(byte, from) >>> 0;
  let [length, usedBytes, nextCr, nextLf] = [0, 0, -1, -1];
  for (let line = 0; line < CHUNK_ROWS; line++) {
    if (nextCr < usedBytes) nextCr = find(CR, usedBytes);
    if (nextLf < usedBytes) nextLf = find(LF, usedBytes);
    const end = Math.min(nextCr, nextLf);
    if (end >= text.length) break;
    text.copyWithin(length, usedBytes, end);
    length += end - usedBytes;
    text[length++] = LF;
    usedBytes = nextLf === end + 1 ? end + 2 : end + 1;
  }
  return { length, usedBytes };
}
