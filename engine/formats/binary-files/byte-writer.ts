import { ByteCopier } from './byte-reader';

const SAFE_ZIGZAG = 2 ** 52;

/** A buffer that grows. It writes what `ByteReader` reads. */
export class ByteWriter {
  bytes = Buffer.allocUnsafe(64);
  length = 0;
  #copier?: ByteCopier;

  /** What was written so far, as a view. */
  get written(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  /** Hands over what was written, and starts anew. */
  drain(): Buffer {
    const { written } = this;
    this.bytes = Buffer.allocUnsafe(Math.max(64, this.length + (this.length >> 3)));
    this.length = 0;
    return written;
  }

  /** Makes room for some bytes, and gives their position. It may replace `bytes`. */
  reserve(size: number): number {
    const start = this.length;
    if (start + size > this.bytes.length) {
      const larger = Buffer.allocUnsafe(Math.max(start + size, this.bytes.length * 2));
      this.bytes.copy(larger, 0, 0, start);
      this.bytes = larger;
    }
    this.length += size;
    return start;
  }

  byte(value: number): void {
    const at = this.reserve(1);
    this.bytes[at] = value;
  }

  append(bytes: Uint8Array): void {
    const at = this.reserve(bytes.length);
    this.bytes.set(bytes, at);
  }

  appendRange(source: Buffer, start: number, length: number): void {
    const at = this.reserve(length);
    (this.#copier ??= new ByteCopier()).copy(source, start, length, this.bytes, at);
  }

  /** Gives the number of bytes. */
  text(text: string, encoding: 'utf8' | 'latin1' = 'utf8'): number {
    const size = Buffer.byteLength(text, encoding);
    const at = this.reserve(size);
    return this.bytes.write(text, at, encoding);
  }

  int32(value: number): void {
    const at = this.reserve(4);
    this.bytes.writeInt32BE(value, at);
  }

  floating(value: number, kind: 'float' | 'double', order: 'BE' | 'LE'): void {
    const at = this.reserve(kind === 'float' ? 4 : 8);
    if (kind === 'float') this.bytes[order === 'BE' ? 'writeFloatBE' : 'writeFloatLE'](value, at);
    else this.bytes[order === 'BE' ? 'writeDoubleBE' : 'writeDoubleLE'](value, at);
  }

  varint(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  zigzag(value: number | bigint): void {
    const near = Number(value);
    if (Math.abs(near) < SAFE_ZIGZAG) return this.varint(near < 0 ? -2 * near - 1 : 2 * near);
    let rest = value < 0 ? ~(BigInt(value) << 1n) : BigInt(value) << 1n;
    for (; rest >= SAFE_ZIGZAG; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    this.varint(Number(rest));
  }

  hadoopNumber(value: number | bigint): void {
    if (value >= -112 && value <= 127) return this.byte(Number(value));
    const isNegative = value < 0;
    const near = isNegative ? -1 - Number(value) : Number(value);
    if (near < 2 ** 31) {
      const size = 4 - (Math.clz32(near) >> 3);
      this.byte((isNegative ? -120 : -112) - size);
      for (let shift = size * 8 - 8; shift >= 0; shift -= 8) this.byte(near >> shift);
      return;
    }
    const bytes = bytesOfMagnitude(isNegative ? ~BigInt(value) : BigInt(value));
    this.byte((isNegative ? -120 : -112) - bytes.length);
    this.append(bytes);
  }
}

function bytesOfMagnitude(value: bigint): Buffer {
  const hex = value.toString(16);
  return Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, 'hex');
}

/** As Java's `BigInteger` lays it out: in the fewest bytes, or in `size` where that is more. */
export function twosComplement(value: bigint, size = 1): Buffer {
  const length = Math.max(size, ((value < 0n ? ~value : value).toString(2).length >> 3) + 1);
  return Buffer.from(
    BigInt.asUintN(length * 8, value)
      .toString(16)
      .padStart(length * 2, '0'),
    'hex',
  );
}
