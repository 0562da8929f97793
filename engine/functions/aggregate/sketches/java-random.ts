const MULTIPLIER = 0x5deece66dn;

/** The sequence of `java.util.Random`, on which the bytes of a sketch depend. */
export class JavaRandom {
  #state: bigint;

  constructor(seed: number) {
    this.#state = BigInt.asUintN(48, BigInt(seed) ^ MULTIPLIER);
  }

  /** As `nextInt(Integer.MAX_VALUE)`. */
  nextNatural(): number {
    const value = this.#nextBits(31);
    return value === 2 ** 31 - 1 ? this.nextNatural() : value;
  }

  nextDouble(): number {
    return (this.#nextBits(26) * 2 ** 27 + this.#nextBits(27)) / 2 ** 53;
  }

  #nextBits(count: number): number {
    this.#state = BigInt.asUintN(48, this.#state * MULTIPLIER + 11n);
    return Number(this.#state >> BigInt(48 - count));
  }
}
