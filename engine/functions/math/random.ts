import { BIGINT, DOUBLE, INT } from '../../base/types/data-type';
import type { Example, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, constantOnly, optional, strict } from '../../plan/parameters';
import { randomFraction } from '../../sql/random-values';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { murmur3 } from '../misc/murmur3';

/** Scala's seed for hashing an array. */
const HASH_SEED = 0x3c074a61;

/** Spark's `XORShiftRandom`, with the doubles of `java.util.Random`. */
class SeededRandom {
  #state: bigint;
  #nextGaussian?: number;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(seed);
    const low = murmur3(bytes, HASH_SEED);
    this.#state = (BigInt(murmur3(bytes, low) >>> 0) << 32n) | BigInt(low >>> 0);
  }

  #bits(count: number): number {
    let state = BigInt.asUintN(64, this.#state ^ (this.#state << 21n));
    state ^= state >> 35n;
    this.#state = BigInt.asUintN(64, state ^ (state << 4n));
    return Number(BigInt.asUintN(count, this.#state));
  }

  uniform(): number {
    return (this.#bits(26) * 2 ** 27 + this.#bits(27)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which makes two at a time. */
  gaussian(): number {
    const saved = this.#nextGaussian;
    this.#nextGaussian = undefined;
    if (saved !== undefined) return saved;
    for (;;) {
      const [x, y] = [2 * this.uniform() - 1, 2 * this.uniform() - 1];
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.#nextGaussian = y * factor;
      return x * factor;
    }
  }
}

interface Distribution {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  readonly examples: readonly Example[];
  readonly unseeded: () => Sql;
  readonly next: 'uniform' | 'gaussian';
}

function defineRandom({ doc, unseeded, next, ...common }: Distribution): ScalarFunction {
  return defineFunction({
    ...common,
    doc: `${doc} A seed gives the sequence of Spark's first partition; which row gets which number is fixed only for small inputs.`,
    parameters: { seed: optional(constantOnly(strict(accepting<number | bigint>(INT, BIGINT)))) },
    volatile: true,
    isSequence: (args) => args.length > 0,
    display: ({ seed }) => `${common.name}(${seed?.text ?? ''})`,
    returns: () => DOUBLE,
    duckdb({ seed }, call) {
      if (!seed) return unseeded();
      const random = new SeededRandom(BigInt(seed.constant ?? 0));
      return call.javascript([], DOUBLE, () => random[next](), { volatile: true });
    },
  });
}

export const rand = defineRandom({
  name: 'rand',
  aliases: ['random'],
  doc: 'A random number that is at least 0 and below 1.',
  examples: [['rand() < 1', 'true']],
  unseeded: randomFraction,
  next: 'uniform',
});

export const randn = defineRandom({
  name: 'randn',
  doc: 'A random number from the standard normal distribution.',
  examples: [['abs(randn()) < 100', 'true']],
  // The Box-Muller transform.
  unseeded: () => sql`sqrt(-2 * ln(1 - ${randomFraction()})) * cos(2 * pi() * ${randomFraction()})`,
  next: 'gaussian',
});
