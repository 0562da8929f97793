import { setImmediate } from 'node:timers/promises';
import { NO_BYTES } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import * as layout from './layout';
import { GROUP_SYMBOLS, moveToFront, RUN_START, RUN_SYMBOLS } from './layout';
import { derandomise } from './randomised';

const MAX_CODE_BITS = 20;
/** A block does not say how long it is. 900,000 symbols of 20 bits, and their tables, fit in this. */
const MAX_STORED_BYTES = 2_400_000;

const damaged = (): Error => new Error('its compressed data is damaged');

/** The contents of one or more bzip2 streams, a block at a time. */
export async function* decompressBzip2(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<Buffer> {
  const input = new BitReader();
  let maxSize: number | undefined;
  let checksum = 0;
  async function* readWhileMoreThan(reserve: number): AsyncGenerator<Buffer> {
    while (input.bytesLeft > reserve) {
      maxSize ??= readStreamHeader(input);
      const [first, second, stored] = [input.bits(24), input.bits(24), (input.bits(16) << 16) | input.bits(16)];
      if (first === layout.END_MAGIC[0] && second === layout.END_MAGIC[1] && stored === checksum) {
        input.align();
        [maxSize, checksum] = [undefined, 0];
        continue;
      }
      if (first !== layout.BLOCK_MAGIC[0] || second !== layout.BLOCK_MAGIC[1]) throw damaged();
      const contents = readBlock(input, maxSize);
      if (layout.blockChecksum(contents) !== stored) throw damaged();
      checksum = layout.streamChecksum(checksum, stored);
      yield contents;
      await setImmediate();
    }
  }
  for await (const chunk of chunks) {
    input.append(chunk);
    yield* readWhileMoreThan(MAX_STORED_BYTES);
  }
  yield* readWhileMoreThan(0);
  if (maxSize !== undefined) throw cutShort();
}

const cutShort = (): Error => new Error('its compressed data is cut short');

/** Bits, highest first. */
class BitReader {
  #bytes = NO_BYTES;
  #position = 0;

  get bytesLeft(): number {
    return this.#bytes.length - this.#position / 8;
  }

  append(more: Buffer): void {
    this.#bytes = Buffer.concat([this.#bytes.subarray(this.#position >>> 3), more]);
    this.#position &= 7;
  }

  /** Up to 24 bits, with zeros past the end. */
  peek(count: number): number {
    const bytes = this.#bytes;
    const at = this.#position >>> 3;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return (word << (this.#position & 7)) >>> (32 - count);
  }

  skip(count: number): void {
    if ((this.#position += count) > this.#bytes.length * 8) throw cutShort();
  }

  bits(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }

  align(): void {
    this.skip(-this.#position & 7);
  }
}

/** Gives the most that a block may hold. */
function readStreamHeader(input: BitReader): number {
  const [magic, level] = [input.bits(24), input.bits(8) - 0x30];
  if (magic !== layout.STREAM_MAGIC || level < 1 || level > 9) throw new Error('it holds data that is not bzip2');
  return level * 100_000;
}

function readBlock(input: BitReader, maxSize: number): Buffer {
  const [isRandomised, origin] = [input.bits(1) === 1, input.bits(24)];
  const sorted = readLastColumn(input, maxSize);
  if (origin >= sorted.length) throw damaged();
  const block = unsort(sorted, origin);
  if (isRandomised) derandomise(block);
  return expandRuns(block);
}

/** Undoes the Huffman codes, the runs and the moves to the front. */
function readLastColumn(input: BitReader, maxSize: number): Uint8Array {
  const recent = readUsedBytes(input);
  const endSymbol = recent.length + 1;
  const [tableCount, groupCount] = [input.bits(3), input.bits(15)];
  if (recent.length === 0 || tableCount < 2 || tableCount > layout.MAX_TABLES) throw damaged();
  const recentTables = Uint8Array.from({ length: tableCount }, (_, index) => index);
  const choices = Uint8Array.from({ length: groupCount }, () => {
    let position = 0;
    while (input.bits(1) === 1) if (++position >= tableCount) throw damaged();
    return moveToFront(recentTables, position);
  });
  const tables = Array.from({ length: tableCount }, () => new HuffmanTable(input, endSymbol + 1));

  const column = new Uint8Array(maxSize);
  let [size, run, weight] = [0, 0, 1];
  for (const choice of choices) {
    const table = tables[choice];
    for (let left = GROUP_SYMBOLS; left > 0; left--) {
      const symbol = table.read(input);
      if (symbol < RUN_SYMBOLS) {
        if ((run += weight << symbol) > maxSize - size) throw damaged();
        weight *= 2;
        continue;
      }
      for (weight = 1; run > 0; run--) column[size++] = recent[0];
      if (symbol === endSymbol) return column.subarray(0, size);
      if (size === maxSize) throw damaged();
      column[size++] = moveToFront(recent, symbol - 1);
    }
  }
  throw damaged();
}

function readUsedBytes(input: BitReader): Uint8Array {
  const used: number[] = [];
  const ranges = input.bits(16);
  for (let range = 0; range < 16; range++) {
    if (!(ranges & (0x8000 >> range))) continue;
    for (let byte = range * 16; byte < range * 16 + 16; byte++) if (input.bits(1)) used.push(byte);
  }
  return Uint8Array.from(used);
}

class HuffmanTable {
  readonly #symbols: number[];
  /** By length: where its codes end, padded to the longest length, and how far they are from their symbols' positions. */
  readonly #limits = new Int32Array(MAX_CODE_BITS + 1);
  readonly #offsets = new Int32Array(MAX_CODE_BITS + 1);

  /** Each length is stored as steps up or down from the one before. */
  constructor(input: BitReader, symbolCount: number) {
    let length = input.bits(5);
    const counts = new Int32Array(MAX_CODE_BITS + 1);
    const lengths = Uint8Array.from({ length: symbolCount }, () => {
      while (input.bits(1) === 1) length += input.bits(1) === 1 ? -1 : 1;
      if (length < 1 || length > MAX_CODE_BITS) throw damaged();
      counts[length]++;
      return length;
    });
    this.#symbols = layout.symbolsByCode(lengths);
    for (let bits = 1, code = 0, position = 0; bits <= MAX_CODE_BITS; bits++, code *= 2) {
      this.#offsets[bits] = position - code;
      position += counts[bits];
      code += counts[bits];
      this.#limits[bits] = code << (MAX_CODE_BITS - bits);
    }
  }

  read(input: BitReader): number {
    const padded = input.peek(MAX_CODE_BITS);
    let bits = 1;
    while (padded >= this.#limits[bits]) if (++bits > MAX_CODE_BITS) throw damaged();
    input.skip(bits);
    return this.#symbols[this.#offsets[bits] + (padded >>> (MAX_CODE_BITS - bits))];
  }
}

/** Undoes the Burrows-Wheeler transform. */
function unsort(column: Uint8Array, origin: number): Uint8Array {
  const starts = new Int32Array(257);
  for (let row = 0; row < column.length; row++) starts[column[row] + 1]++;
  for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
  // A link holds the next row above its byte, so that each step misses the cache only once.
  const links = new Int32Array(column.length);
  for (let row = 0; row < column.length; row++) links[starts[column[row]]++] = (row << 8) | column[row];
  const block = new Uint8Array(column.length);
  for (let at = 0, link = links[origin]; at < block.length; at++, link = links[link >> 8]) block[at] = link;
  return block;
}

function expandRuns(block: Uint8Array): Buffer {
  const output = new ByteWriter();
  let copied = 0;
  for (let at = 1, run = 1; at < block.length; at++) {
    if (run < RUN_START) {
      run = run > 0 && block[at] === block[at - 1] ? run + 1 : 1;
      continue;
    }
    output.append(block.subarray(copied, at));
    const start = output.reserve(block[at]);
    output.bytes.fill(block[at - 1], start, output.length);
    copied = at + 1;
    run = 0;
  }
  output.append(block.subarray(copied));
  return output.written;
}
