export const WORD_RANGE = 2 ** 32;
export const NO_BYTES: Buffer = Buffer.alloc(0);

/** The readers of binary files throw plain errors, and `readBinaryFile` adds the file's name. */
export const damaged = (fault: string): Error => new Error(`it is damaged: ${fault}`);

/** Exact up to 2^53. */
export const numberOfWords = (low: number, high: number): number => high * WORD_RANGE + (low >>> 0);

export const longOfWords = (low: number, high: number): bigint => (BigInt(high) << 32n) | BigInt(low >>> 0);

/** Reads values from bytes in memory, and never past `end`. Numbers of fixed width are big-endian. */
export class ByteReader {
  /** The methods that read 64 bits return the low half and leave the high half here, which avoids making a bigint. */
  high = 0;

  constructor(
    public bytes: Buffer = NO_BYTES,
    public position = 0,
    public end = bytes.length,
  ) {}

  get remaining(): number {
    return this.end - this.position;
  }

  reset(bytes: Buffer, position = 0, end = bytes.length): this {
    this.bytes = bytes;
    this.position = position;
    this.end = end;
    return this;
  }

  /** Skips bytes, and returns the position before them. */
  skip(length: number): number {
    const start = this.position;
    if (!(length >= 0 && length <= this.end - start)) throw damaged('a value reaches past the end of its data');
    this.position = start + length;
    return start;
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  int32(): number {
    const { bytes } = this;
    const at = this.skip(4);
    return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  }

  int32LE(): number {
    const { bytes } = this;
    const at = this.skip(4);
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  /** Seven bits to a byte, lowest first. */
  varintWords(): number {
    const { bytes, end } = this;
    let low = 0;
    let high = 0;
    for (let at = this.position, shift = 0; at < end && shift < 70; shift += 7) {
      const byte = bytes[at++];
      if (shift < 32) low |= (byte & 0x7f) << shift;
      if (shift >= 28) high |= shift === 28 ? (byte & 0x7f) >> 4 : (byte & 0x7f) << (shift - 32);
      if (byte < 0x80) {
        this.position = at;
        this.high = high;
        return low;
      }
    }
    throw damaged('a number is cut short or has more than 64 bits');
  }

  /** A varint with its sign in the lowest bit. */
  zigzagWords(): number {
    const low = this.varintWords();
    const { high } = this;
    const sign = -(low & 1);
    this.high = (high >>> 1) ^ sign;
    return ((low >>> 1) | (high << 31)) ^ sign;
  }

  zigzag(): number {
    // Most are one byte: the tags of unions, and lengths.
    const first = this.position < this.end ? this.bytes[this.position] : 0x80;
    if (first < 0x80) {
      this.position++;
      return (first >> 1) ^ -(first & 1);
    }
    const low = this.zigzagWords();
    return this.high === low >> 31 ? low : numberOfWords(low, this.high);
  }

  /** Hadoop's VLong: a small number, or a byte with the sign and size and then the bytes. */
  hadoopWords(): number {
    const first = (this.byte() << 24) >> 24;
    this.high = first >> 31;
    if (first >= -112) return first;
    const sign = first < -120 ? -1 : 0;
    let low = 0;
    let high = 0;
    const { bytes } = this;
    for (let at = this.skip((sign ? -120 : -112) - first), end = this.position; at < end; at++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | bytes[at];
    }
    this.high = high ^ sign;
    return low ^ sign;
  }

  hadoopNumber(): number {
    const low = this.hadoopWords();
    return this.high === low >> 31 ? low : numberOfWords(low, this.high);
  }

  /** As Java's `BigInteger` lays it out. */
  twosComplement(length: number): bigint {
    const start = this.skip(length);
    if (length <= 6) return length === 0 ? 0n : BigInt(this.bytes.readIntBE(start, length));
    if (length > 1024) throw damaged(`a decimal has ${length} bytes`);
    return BigInt.asIntN(length * 8, BigInt(`0x${this.bytes.toString('hex', start, start + length)}`));
  }
}

/** Above this many bytes a native copy beats a loop. */
const SHORT_COPY = 128;

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Copies short runs of bytes four at a time. It is fast while the source and the target stay the same. */
export class ByteCopier {
  #source = NO_BYTES;
  #target = NO_BYTES;
  #from = viewOf(NO_BYTES);
  #to = viewOf(NO_BYTES);

  copy(source: Buffer, start: number, length: number, target: Buffer, at: number): void {
    if (length < 4) {
      for (let index = 0; index < length; index++) target[at + index] = source[start + index];
      return;
    }
    if (length > SHORT_COPY) return void source.copy(target, at, start, start + length);
    if (source !== this.#source) this.#from = viewOf((this.#source = source));
    if (target !== this.#target) this.#to = viewOf((this.#target = target));
    const from = this.#from;
    const to = this.#to;
    const last = length - 4;
    for (let index = 0; index < last; index += 4) to.setInt32(at + index, from.getInt32(start + index, true), true);
    to.setInt32(at + last, from.getInt32(start + last, true), true);
  }
}
