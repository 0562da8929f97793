import { bufferOf } from '../../../base/bytes';
import { SqlError } from '../../../base/errors/sql-error';
import { ADDRESS_MASK, HllSketch, LIST_SLOTS } from './hll-sketch';

// The bytes of a DataSketches HLL sketch with one byte for each register, which is the kind that Spark writes.

const [VERSION, FAMILY] = [1, 7];
const [EMPTY, COMPACT, OUT_OF_ORDER] = [4, 8, 16];
const [LIST, SET, REGISTERS] = [0, 1, 2];
/** By mode. */
const HEADER_BYTES = [8, 12, 40];
const BYTE_REGISTERS = 2;
const SMALLEST_SET_BITS = 5;

export const isValidLgK = (lgK: number): boolean => lgK >= 4 && lgK <= 21;

export function readSketch(data: Uint8Array): HllSketch {
  const bytes = bufferOf(data);
  const [headerWords, version, family, lgK, lgSlots, flags, listCount, kind] = bytes;
  const mode = kind & 3;
  const start = HEADER_BYTES[mode];
  const check = (valid: boolean): void => {
    if (!valid) throw new SqlError('HLL_INVALID_INPUT_SKETCH_BUFFER', {});
  };
  check(
    bytes.length >= start && 4 * headerWords === start && version === VERSION && family === FAMILY && isValidLgK(lgK),
  );

  const sketch = new HllSketch(lgK);
  if (mode === REGISTERS) {
    check(kind >> 2 === BYTE_REGISTERS && bytes.length >= start + 2 ** lgK);
    sketch.registers = Uint8Array.from(bytes.subarray(start, start + 2 ** lgK));
    return sketch;
  }
  const slots = mode === LIST ? listCount : flags & COMPACT ? bytes.readUInt32LE(8) : 2 ** lgSlots;
  check(bytes.length >= start + 4 * slots);
  for (let slot = 0; slot < slots; slot++) {
    const coupon = bytes.readInt32LE(start + 4 * slot);
    if (coupon !== 0) sketch.addCoupon(coupon);
  }
  return sketch;
}

export function writeSketch({ lgK, coupons, registers }: HllSketch): Uint8Array {
  const begin = (mode: number, lgSlots: number, flags: number, bodyBytes: number): Buffer => {
    const bytes = Buffer.alloc(HEADER_BYTES[mode] + bodyBytes);
    const listCount = mode === LIST ? coupons.size : 0;
    bytes.set([HEADER_BYTES[mode] / 4, VERSION, FAMILY, lgK, lgSlots, flags, listCount, (BYTE_REGISTERS << 2) | mode]);
    return bytes;
  };
  if (registers) return withRegisters(begin(REGISTERS, 0, OUT_OF_ORDER, registers.length), registers);
  if (coupons.size < LIST_SLOTS) {
    const bytes = begin(LIST, Math.log2(LIST_SLOTS), coupons.size === 0 ? EMPTY : 0, 4 * LIST_SLOTS);
    [...coupons].forEach((coupon, slot) => bytes.writeInt32LE(coupon, HEADER_BYTES[LIST] + 4 * slot));
    return bytes;
  }
  const lgSlots = Math.max(SMALLEST_SET_BITS, Math.ceil(Math.log2(coupons.size / 0.75)));
  return withHashSet(begin(SET, lgSlots, 0, 4 * 2 ** lgSlots), coupons, lgSlots);
}

/** The header holds the sums of `2 ** -register` for small and for large registers, and the number of empty ones. */
function withRegisters(bytes: Buffer, registers: Uint8Array): Buffer {
  const sumOf = (term: (value: number) => number): number => registers.reduce((sum, value) => sum + term(value), 0);
  const small = sumOf((value) => (value < 32 ? 2 ** -value : 0));
  const large = sumOf((value) => (value < 32 ? 0 : 2 ** -value));
  const empty = sumOf((value) => Number(value === 0));
  bytes.writeDoubleLE(small, 16);
  bytes.writeDoubleLE(large, 24);
  bytes.writeInt32LE(empty, 32);
  bytes.set(registers, HEADER_BYTES[REGISTERS]);
  return bytes;
}

/** Open addressing, with a stride from the bits of the address that the slot does not use. */
function withHashSet(bytes: Buffer, coupons: ReadonlySet<number>, lgSlots: number): Buffer {
  const offsetOf = (probe: number): number => HEADER_BYTES[SET] + 4 * (probe & (2 ** lgSlots - 1));
  bytes.writeInt32LE(coupons.size, 8);
  for (const coupon of coupons) {
    let probe = coupon;
    while (bytes.readInt32LE(offsetOf(probe)) !== 0) probe += ((coupon & ADDRESS_MASK) >>> lgSlots) | 1;
    bytes.writeInt32LE(coupon, offsetOf(probe));
  }
  return bytes;
}
