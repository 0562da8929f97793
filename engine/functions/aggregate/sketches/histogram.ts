import { histogramOfInputType } from '../../../base/settings/definitions/legacy';
import type { Settings } from '../../../base/settings/settings';
import type { DataType } from '../../../base/types/data-type';
import { arrayOf, DOUBLE, structOf } from '../../../base/types/data-type';
import { decimalToDouble, rescale } from '../../../base/types/numbers/decimal';
import { printedDecimal } from '../../../base/types/numbers/floating';
import { saturate } from '../../../base/types/numbers/integers';
import { isFloating } from '../../../base/types/type-traits';
import { defineAggregate } from '../../../plan/function-definition';
import { constantOnly, int } from '../../../plan/parameters';
import { requireInRange } from '../checks';
import { collected } from '../collect';
import { measurable } from '../percentiles';
import { JavaRandom } from './java-random';

interface Bin {
  centre: number;
  height: number;
}

/** Hive's seed for choosing among gaps of equal width. */
const TIE_SEED = 31_183;

/** Ben-Haim and Tom-Tov's streaming histogram: each value is a bin, and the closest two merge when there are too many. */
function histogram(values: readonly number[], size: number): Bin[] {
  const random = new JavaRandom(TIE_SEED);
  const bins: Bin[] = [];
  for (const value of values) {
    const found = bins.findIndex(({ centre }) => !(centre < value));
    if (found >= 0 && bins[found].centre === value) bins[found].height++;
    else bins.splice(found < 0 ? bins.length : found, 0, { centre: value, height: 1 });
    if (bins.length > size) mergeClosest(bins, random);
  }
  return bins;
}

function mergeClosest(bins: Bin[], random: JavaRandom): void {
  const gapAfter = (index: number): number => bins[index + 1].centre - bins[index].centre;
  let [closest, ties] = [0, 1];
  for (let index = 1; index < bins.length - 1; index++) {
    if (gapAfter(index) < gapAfter(closest)) [closest, ties] = [index, 1];
    else if (gapAfter(index) === gapAfter(closest) && random.nextDouble() <= 1 / ++ties) closest = index;
  }
  const [left, right] = [bins[closest], bins[closest + 1]];
  const height = left.height + right.height;
  const centre = left.centre * (left.height / height) + (right.centre / height) * right.height;
  bins.splice(closest, 2, { centre, height });
}

const centreType = (input: DataType, settings: Settings): DataType =>
  settings.get(histogramOfInputType) ? input : DOUBLE;

/** A bin's centre as a value of the input's type, of which `sample` is one. */
function centreAs(centre: number, type: DataType, sample: number | bigint): number | bigint {
  if (isFloating(type)) return centre;
  if (type.kind !== 'decimal') return typeof sample === 'bigint' ? saturate(centre, 'bigint') : Math.trunc(centre);
  const { unscaled, scale } = printedDecimal(centre);
  return rescale(unscaled, scale, type.scale);
}

export const histogramNumeric = defineAggregate({
  name: 'histogram_numeric',
  doc: "An approximate histogram with bins of uneven width, as each bin's centre `x` and height `y`. It depends on the order of the rows.",
  examples: [['histogram_numeric(n, 2) FROM VALUES (1), (3), (40) AS t(n)', '[{"x":2,"y":2.0},{"x":40,"y":1.0}]']],
  parameters: { value: measurable, bins: constantOnly(int) },
  followsOrder: true,
  returns({ value, bins }, call) {
    requireInRange(bins, 'bins', 'at least 2', (size) => size >= 2, call);
    return arrayOf(
      structOf([
        { name: 'x', type: centreType(value.type, call.settings) },
        { name: 'y', type: DOUBLE },
      ]),
    );
  },
  duckdb({ value, bins }, call) {
    const { type } = value;
    const resultType = centreType(type, call.settings);
    return call.javascript([collected(value, call), bins], call.type, (values, size) => {
      if (values.length === 0) return null;
      const numbers = values.map((each) =>
        type.kind === 'decimal' ? decimalToDouble(BigInt(each), type.scale) : Number(each),
      );
      return histogram(numbers, size).map(({ centre, height }) => [centreAs(centre, resultType, values[0]), height]);
    });
  },
});
