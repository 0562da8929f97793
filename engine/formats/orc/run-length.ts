import { damaged, longOfWords } from '../binary-files/byte-reader';
import type { InputStream } from './streams';

export const MIN_REPEAT = 3;
const MAX_RUN_VALUES = 512;
/** More than the longest run of any encoding. */
const MAX_RUN_BYTES = 5000;

/** Bytes in runs: one that repeats, or several that do not. */
export class ByteDecoder {
  #left = 0;
  #repeated?: number;

  constructor(private readonly input: InputStream) {}

  read(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    for (let done = 0; done < count;) {
      if (this.#left === 0) {
        const header = this.input.fill(MAX_RUN_BYTES).byte();
        this.#left = header < 0x80 ? header + MIN_REPEAT : 0x100 - header;
        this.#repeated = header < 0x80 ? this.input.byte() : undefined;
      }
      const size = Math.min(this.#left, count - done);
      if (this.#repeated === undefined) bytes.set(this.input.take(size), done);
      else bytes.fill(this.#repeated, done, done + size);
      this.#left -= size;
      done += size;
    }
    return bytes;
  }
}

/** Bits, highest first, in runs of bytes. */
export class BitDecoder {
  readonly #bytes: ByteDecoder;
  #current = 0;
  #bitsLeft = 0;

  constructor(input: InputStream) {
    this.#bytes = new ByteDecoder(input);
  }

  /** A byte for each bit. */
  read(count: number): Uint8Array {
    const bytes = this.#bytes.read(Math.max(0, Math.ceil((count - this.#bitsLeft) / 8)));
    const bits = new Uint8Array(count);
    let [current, left] = [this.#current, this.#bitsLeft];
    for (let index = 0, next = 0; index < count; index++) {
      if (left === 0) {
        current = bytes[next++];
        left = 8;
      }
      bits[index] = (current >> --left) & 1;
    }
    [this.#current, this.#bitsLeft] = [current, left];
    return bits;
  }
}

/** The bit widths of version 2, by their codes. */
const WIDTHS = [...Array.from({ length: 24 }, (_, index) => index + 1), 26, 28, 30, 32, 40, 48, 56, 64];

/** Integers in runs, in either version of the encoding. Each is a low and a high word, so no bigint is made. */
export class IntegerDecoder {
  readonly #run = new Int32Array(MAX_RUN_VALUES * 2);
  #next = 0;
  #end = 0;

  constructor(
    private readonly input: InputStream,
    private readonly isSigned: boolean,
    private readonly version: 1 | 2,
  ) {}

  readWords(count: number): Int32Array {
    const words = new Int32Array(count * 2);
    const run = this.#run;
    for (let done = 0; done < words.length;) {
      let next = this.#next === this.#end ? this.#readRun() : this.#next;
      const end = Math.min(this.#end, next + words.length - done);
      while (next < end) words[done++] = run[next++];
      this.#next = next;
    }
    return words;
  }

  /** For values that 32 bits must hold. */
  readInts(count: number): Int32Array {
    const ints = new Int32Array(count);
    const run = this.#run;
    let excess = 0;
    for (let done = 0; done < count;) {
      let next = this.#next === this.#end ? this.#readRun() : this.#next;
      for (const end = Math.min(this.#end, next + (count - done) * 2); next < end; next += 2) {
        ints[done++] = run[next];
        excess |= run[next + 1] ^ (run[next] >> 31);
      }
      this.#next = next;
    }
    if (excess !== 0) throw damaged('a number is too large for its column');
    return ints;
  }

  /** Gives the position of the run's first word. */
  #readRun(): number {
    const header = this.input.fill(MAX_RUN_BYTES).byte();
    this.#end = 2 * (this.version === 1 ? this.#version1(header) : this.#version2(header));
    return 0;
  }

  #version1(header: number): number {
    if (header >= 0x80) {
      for (let index = 0; index < 0x100 - header; index++) this.#readVarint(index);
      return 0x100 - header;
    }
    const step = (this.input.byte() << 24) >> 24;
    this.#readVarint(0);
    this.#progress(header + MIN_REPEAT, step, step >> 31);
    return header + MIN_REPEAT;
  }

  #version2(header: number): number {
    const kind = header >> 6;
    if (kind === 0) {
      const count = (header & 7) + MIN_REPEAT;
      this.#unpackSigned(1, 8 * (((header >> 3) & 7) + 1));
      this.#progress(count, 0, 0);
      return count;
    }
    const code = (header >> 1) & 31;
    const count = (((header & 1) << 8) | this.input.byte()) + 1;
    if (kind === 1) this.#unpackSigned(count, WIDTHS[code]);
    else if (kind === 2) this.#patched(count, WIDTHS[code]);
    else this.#deltas(count, code === 0 ? 0 : WIDTHS[code]);
    return count;
  }

  /** Offsets from a base in few bits each, and a list of the higher bits of those that need more. */
  #patched(count: number, width: number): void {
    const [sizes, patching] = [this.input.byte(), this.input.byte()];
    const [patchWidth, baseBits] = [WIDTHS[sizes & 31], 8 * ((sizes >> 5) + 1)];
    const entryWidth = WIDTHS.find((candidate) => candidate >= patchWidth + (patching >> 5) + 1);
    if (entryWidth === undefined) throw damaged('a patch is wider than 64 bits');
    const [stored] = this.#unpackLongs(1, baseBits);
    const magnitude = BigInt.asUintN(baseBits - 1, stored);
    const base = magnitude === stored ? magnitude : -magnitude;

    const run = this.#run;
    unpack(this.input, run, 0, count, width);
    const longs = new BigInt64Array(run.buffer);
    let index = 0;
    for (const entry of this.#unpackLongs(patching & 31, entryWidth)) {
      index += Number(entry >> BigInt(patchWidth));
      if (index >= count) throw damaged('a patch lies outside its run');
      longs[index] |= BigInt.asUintN(patchWidth, entry) << BigInt(width);
    }
    const [low, high] = [Number(BigInt.asIntN(32, base)), Number(base >> 32n)];
    for (let each = 0; each < count; each++) add(run, each, each, low, high);
  }

  /** A first value, a first step, and then the sizes of further steps in the same direction. */
  #deltas(count: number, width: number): void {
    this.#readVarint(0);
    const low = this.input.zigzagWords();
    const { high } = this.input;
    if (width === 0) return this.#progress(count, low, high);
    const run = this.#run;
    add(run, 1, 0, low, high);
    unpack(this.input, run, 2, count - 2, width);
    for (let index = 2; index < count; index++) {
      const stepLow = run[index * 2];
      const stepHigh = run[index * 2 + 1];
      if (high >= 0) add(run, index, index - 1, stepLow, stepHigh);
      else add(run, index, index - 1, -stepLow | 0, stepLow === 0 ? -stepHigh | 0 : ~stepHigh);
    }
  }

  #progress(count: number, low: number, high: number): void {
    for (let index = 1; index < count; index++) add(this.#run, index, index - 1, low, high);
  }

  #readVarint(index: number): void {
    this.#run[index * 2] = this.isSigned ? this.input.zigzagWords() : this.input.varintWords();
    this.#run[index * 2 + 1] = this.input.high;
  }

  #unpackSigned(count: number, width: number): void {
    const run = this.#run;
    unpack(this.input, run, 0, count, width);
    if (!this.isSigned) return;
    for (let at = 0; at < count * 2; at += 2) {
      const sign = -(run[at] & 1);
      run[at] = ((run[at] >>> 1) | (run[at + 1] << 31)) ^ sign;
      run[at + 1] = (run[at + 1] >>> 1) ^ sign;
    }
  }

  #unpackLongs(count: number, width: number): bigint[] {
    const words = new Int32Array(count * 2);
    unpack(this.input, words, 0, count, width);
    return Array.from({ length: count }, (_, index) => longOfWords(words[index * 2], words[index * 2 + 1] >>> 0));
  }
}

/** Sets the value at `to` to the one at `from` plus a 64-bit number. */
function add(words: Int32Array, to: number, from: number, low: number, high: number): void {
  const sum = (words[from * 2] + low) | 0;
  words[to * 2 + 1] = words[from * 2 + 1] + high + (sum >>> 0 < low >>> 0 ? 1 : 0);
  words[to * 2] = sum;
}

/** Reads values of `width` bits each, in pieces that are small enough for 32-bit arithmetic. */
function unpack(input: InputStream, words: Int32Array, first: number, count: number, width: number): void {
  const pieceBits = width <= 24 ? width : width <= 48 ? width / 2 : width / 4;
  const mask = (1 << pieceBits) - 1;
  const { bytes } = input;
  let position = input.skip(Math.ceil((count * width) / 8));
  let buffer = 0;
  let buffered = 0;
  for (let at = first * 2, end = (first + count) * 2; at < end; at += 2) {
    let low = 0;
    let high = 0;
    for (let left = width; left > 0; left -= pieceBits) {
      for (; buffered < pieceBits; buffered += 8) buffer = (buffer << 8) | bytes[position++];
      buffered -= pieceBits;
      high = (high << pieceBits) | (low >>> (32 - pieceBits));
      low = (low << pieceBits) | ((buffer >>> buffered) & mask);
    }
    words[at] = low;
    words[at + 1] = high;
  }
}
