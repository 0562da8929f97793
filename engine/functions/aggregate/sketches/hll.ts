import { SqlError } from '../../../base/errors/sql-error';
import { BIGINT, BINARY, BOOLEAN, INT, STRING } from '../../../base/types/data-type';
import { defineAggregate, defineFunction } from '../../../plan/function-definition';
import { literal } from '../../../plan/literal';
import { accepting, binary, boolean, constantOnly, int, strict, withDefault } from '../../../plan/parameters';
import { sql, typed } from '../../../sql/sql';
import { collected } from '../collect';
import { isValidLgK, readSketch, writeSketch } from './hll-format';
import { HllSketch } from './hll-sketch';

type Item = number | bigint | string | Uint8Array;

const DEFAULT_LG_K = 12;
const allowDifferentLgConfigK = withDefault(strict(boolean), literal(false, BOOLEAN));

function bytesOf(item: Item): Uint8Array {
  if (typeof item === 'string') return Buffer.from(item);
  if (typeof item === 'object') return item;
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64LE(BigInt(item));
  return bytes;
}

function union(inputs: readonly Uint8Array[], allowsDifferentSizes: boolean): Uint8Array {
  const sketches = inputs.map(readSketch);
  const left = sketches.at(0)?.lgK ?? DEFAULT_LG_K;
  const right = sketches.find(({ lgK }) => lgK !== left)?.lgK;
  if (right !== undefined && !allowsDifferentSizes) throw new SqlError('HLL_UNION_DIFFERENT_LG_K', { left, right });
  const result = new HllSketch(sketches.reduce((least, { lgK }) => Math.min(least, lgK), left));
  for (const sketch of sketches) result.merge(sketch);
  return writeSketch(result);
}

export const hllSketchAgg = defineAggregate({
  name: 'hll_sketch_agg',
  doc: 'A HyperLogLog sketch of the values with `2 ** lgConfigK` registers, in the binary form of Apache DataSketches.',
  examples: [["hll_sketch_estimate(hll_sketch_agg(s)) FROM VALUES ('x'), ('y'), ('x') AS t(s)", '2']],
  parameters: {
    value: strict(accepting<Item>(INT, BIGINT, STRING, BINARY)),
    lgConfigK: withDefault(constantOnly(strict(int)), literal(DEFAULT_LG_K, INT)),
  },
  returns: () => BINARY,
  duckdb({ value, lgConfigK }, call) {
    const lgK = lgConfigK.constant ?? null;
    if (lgK === null || !isValidLgK(lgK)) throw new SqlError('HLL_INVALID_LG_K', { value: lgK });
    // Sorted, so that the same values always give the same bytes.
    const items = collected(value, call, true);
    return call.javascript([typed<readonly Item[]>(sql`list_sort(${items}, 'ASC')`, items.type)], BINARY, (sorted) => {
      const sketch = new HllSketch(lgK);
      for (const item of sorted) sketch.add(bytesOf(item));
      return writeSketch(sketch);
    });
  },
});

export const hllUnionAgg = defineAggregate({
  name: 'hll_union_agg',
  doc: 'One sketch of everything in the sketches. They must be of one size, unless that is waived.',
  examples: [
    [
      'hll_sketch_estimate(hll_union_agg(s)) FROM (SELECT hll_sketch_agg(id % 5) AS s FROM range(20) GROUP BY id % 2)',
      '5',
    ],
  ],
  parameters: { sketch: strict(binary), allowDifferentLgConfigK: constantOnly(allowDifferentLgConfigK) },
  returns: () => BINARY,
  duckdb: (operands, call) =>
    call.javascript([collected(operands.sketch, call), operands.allowDifferentLgConfigK], BINARY, union),
});

export const hllUnion = defineFunction({
  name: 'hll_union',
  doc: 'One sketch of everything in two sketches. They must be of one size, unless that is waived.',
  examples: [['hll_sketch_estimate(hll_union(hll_sketch_agg(id), hll_sketch_agg(id + 2))) FROM range(4)', '6']],
  parameters: { first: strict(binary), second: strict(binary), allowDifferentLgConfigK },
  returns: () => BINARY,
  duckdb: (operands, call) =>
    call.javascript(
      [operands.first, operands.second, operands.allowDifferentLgConfigK],
      BINARY,
      (first, second, allows) => union([first, second], allows),
    ),
});

export const hllSketchEstimate = defineFunction({
  name: 'hll_sketch_estimate',
  doc: "About how many different values a sketch has seen. Past a few hundred, Skep's estimate differs from Spark's, within the sketch's error.",
  examples: [['hll_sketch_estimate(hll_sketch_agg(id % 7)) FROM range(50)', '7']],
  parameters: { sketch: strict(binary) },
  returns: () => BIGINT,
  duckdb: ({ sketch }, call) =>
    call.javascript([sketch], BIGINT, (bytes) => BigInt(Math.round(readSketch(bytes).estimate()))),
});
