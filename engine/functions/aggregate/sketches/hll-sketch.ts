import { murmur3x128 } from './murmur3-128';

const HASH_SEED = 9001n;
export const ADDRESS_BITS = 26;
export const ADDRESS_MASK = 2 ** ADDRESS_BITS - 1;
/** Fewer coupons than this are stored as a plain list. */
export const LIST_SLOTS = 8;

/**
 * A HyperLogLog sketch as Apache DataSketches defines it. It starts as a set of coupons, each of which is 26 bits of
 * an item's hash under the length of a run of zeros, and turns into `2 ** lgK` registers when those take less room.
 */
export class HllSketch {
  readonly coupons = new Set<number>();
  registers: Uint8Array | undefined;

  constructor(readonly lgK: number) {}

  add(item: Uint8Array): void {
    if (item.length === 0) return;
    const [address, pattern] = murmur3x128(item, HASH_SEED);
    const zeros = pattern >> 32n ? Math.clz32(Number(pattern >> 32n)) : 32 + Math.clz32(Number(pattern));
    this.addCoupon(((Math.min(zeros, 62) + 1) << ADDRESS_BITS) | Number(address & BigInt(ADDRESS_MASK)));
  }

  addCoupon(coupon: number): void {
    if (this.registers) return this.#raise(this.registers, coupon, coupon >>> ADDRESS_BITS);
    this.coupons.add(coupon);
    const capacity = this.lgK < 8 ? LIST_SLOTS - 1 : 0.75 * 2 ** (this.lgK - 3);
    if (this.coupons.size > capacity) this.#toRegisters();
  }

  /** The other sketch must have at least as many registers, if it has any. */
  merge(other: HllSketch): void {
    for (const coupon of other.coupons) this.addCoupon(coupon);
    if (!other.registers) return;
    const registers = this.registers ?? this.#toRegisters();
    other.registers.forEach((value, address) => this.#raise(registers, address, value));
  }

  estimate(): number {
    if (this.registers) return estimateFromRegisters(this.registers);
    // Two items share a coupon with a chance of one in three times the number of addresses.
    const { size } = this.coupons;
    return size + (size * (size - 1)) / (6 * 2 ** ADDRESS_BITS);
  }

  #raise(registers: Uint8Array, address: number, value: number): void {
    const index = address & (registers.length - 1);
    registers[index] = Math.max(registers[index], value);
  }

  #toRegisters(): Uint8Array {
    this.registers = new Uint8Array(2 ** this.lgK);
    for (const coupon of this.coupons) this.addCoupon(coupon);
    this.coupons.clear();
    return this.registers;
  }
}

/** Ertl's estimator, which corrects for empty registers by a series and so needs no table of biases. */
function estimateFromRegisters(registers: Uint8Array): number {
  const size = registers.length;
  const empty = registers.reduce((count, value) => count + Number(value === 0), 0);
  if (empty === size) return 0;
  let correction = empty / size;
  for (let [power, weight] = [correction ** 2, 1]; power > 0; [power, weight] = [power ** 2, 2 * weight]) {
    correction += power * weight;
  }
  const sum = registers.reduce((total, value) => total + (value === 0 ? 0 : 2 ** -value), size * correction);
  return (size * size) / (2 * Math.LN2 * sum);
}
