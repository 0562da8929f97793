import { BINARY, STRING } from '../../../base/types/data-type';
import { defineAggregate } from '../../../plan/function-definition';
import { accepting, constantOnly, double, int, strict } from '../../../plan/parameters';
import { invalidArgument } from '../../argument-checks';
import { murmur3 } from '../../misc/murmur3';
import { requireInRange, requireValue } from '../checks';
import { collected } from '../collect';
import { JavaRandom } from './java-random';

type Item = number | bigint | string | Uint8Array;

const FORMAT_VERSION = 1;
const HEADER_BYTES = 20;
const MOST_COUNTERS = 2 ** 24;
const MERSENNE_PRIME = 2n ** 31n - 1n;

/** The counter that an item has in each row of the table, before it is taken modulo the width. */
function hashesOf(item: Item, multipliers: readonly bigint[]): number[] {
  if (typeof item === 'number' || typeof item === 'bigint') {
    return multipliers.map((multiplier) => {
      const product = BigInt.asIntN(64, multiplier * BigInt(item));
      return Number((product + (product >> 32n)) & MERSENNE_PRIME);
    });
  }
  const bytes = Buffer.from(item);
  const first = murmur3(bytes, 0);
  const second = murmur3(bytes, first);
  return multipliers.map((_, row) => Math.abs((first + Math.imul(row, second)) | 0));
}

/** In the form that Spark's `CountMinSketch.readFrom` takes. */
function sketchOf(items: readonly Item[], epsilon: number, confidence: number, seed: number): Uint8Array {
  const width = Math.ceil(2 / epsilon);
  const depth = Math.ceil(-Math.log1p(-confidence) / Math.LN2);
  if (width * depth > MOST_COUNTERS)
    throw invalidArgument('count_min_sketch', `it would need over ${MOST_COUNTERS} counters`);
  const random = new JavaRandom(seed);
  const multipliers = Array.from({ length: depth }, () => BigInt(random.nextNatural()));
  const counters = new Float64Array(depth * width);
  for (const item of items)
    hashesOf(item, multipliers).forEach((hash, row) => counters[row * width + (hash % width)]++);

  const bytes = Buffer.alloc(HEADER_BYTES + 8 * (depth + counters.length));
  let offset = bytes.writeInt32BE(FORMAT_VERSION);
  offset = bytes.writeBigInt64BE(BigInt(items.length), offset);
  offset = bytes.writeInt32BE(depth, offset);
  offset = bytes.writeInt32BE(width, offset);
  for (const multiplier of multipliers) offset = bytes.writeBigInt64BE(multiplier, offset);
  for (const count of counters) offset = bytes.writeBigInt64BE(BigInt(count), offset);
  return bytes;
}

export const countMinSketch = defineAggregate({
  name: 'count_min_sketch',
  doc: "A count-min sketch of the values in Spark's binary form, with the given relative error and confidence.",
  examples: [['length(count_min_sketch(n, 0.25D, 0.75D, 7)) FROM VALUES (3), (3), (9) AS t(n)', '164']],
  parameters: {
    column: strict(accepting<Item>('integral', STRING, BINARY)),
    epsilon: constantOnly(strict(double)),
    confidence: constantOnly(strict(double)),
    seed: constantOnly(strict(int)),
  },
  returns({ epsilon, confidence, seed }, call) {
    requireInRange(epsilon, 'epsilon', 'above 0', (value) => value > 0, call);
    requireInRange(confidence, 'confidence', 'above 0 and below 1', (value) => value > 0 && value < 1, call);
    requireValue(seed, 'seed', call);
    return BINARY;
  },
  duckdb: ({ column, epsilon, confidence, seed }, call) =>
    call.javascript([collected(column, call), epsilon, confidence, seed], BINARY, sketchOf),
});
