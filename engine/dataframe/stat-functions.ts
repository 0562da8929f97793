import { checkFraction, entriesOf } from '../values/arguments';
import type { Column, ColumnOrName, ColumnOrValue } from './column';
import { asColumn, asValue, call } from './column';
import type { DataFrame } from './dataframe';
import { filterBy } from './operations/rows';
import { seedOf, stableRandom } from './operations/sampling';
import { Window } from './window';

const MOST_ACCURATE = 2 ** 31 - 1;

const double = (value: number): Column => asValue(value).cast('double');

/** `DataFrame.stat`. */
export class DataFrameStatFunctions {
  readonly #source: DataFrame;

  /** @internal */
  constructor(source: DataFrame) {
    this.#source = source;
  }

  /** Pearson's correlation. As in Spark, NULL counts as 0 here and in `cov`, unlike in the SQL functions. */
  async corr(first: string, second: string): Promise<number> {
    return (await this.#ofPair('corr', first, second)) ?? NaN;
  }

  /** The sample covariance. */
  async cov(first: string, second: string): Promise<number> {
    return (await this.#ofPair('covar_samp', first, second)) ?? 0;
  }

  /** A value for each probability, leaving out NULL and NaN. A column with no values gives none. */
  async approxQuantile(column: string, probabilities: readonly number[], relativeError: number): Promise<number[]> {
    const fractions = probabilities.map((probability) => double(checkFraction(probability, 'approxQuantile')));
    const accuracy = Math.min(MOST_ACCURATE, Math.ceil(1 / checkFraction(relativeError, 'approxQuantile')));
    const value = asColumn(column).cast('double');
    const quantiles = call('percentile_approx', value, call('array', ...fractions), accuracy);
    const [row] = await this.#source.filter(value.isNaN().not()).agg(quantiles).collect();
    return row.getAs<number[] | null>(0) ?? [];
  }

  /** How often each pair of values occurs: a row for each value of the first column, and a column for each of the second. */
  crosstab(first: string, second: string): DataFrame {
    const label = (name: string): Column => call('coalesce', asColumn(name).cast('string'), 'null');
    return this.#source
      .groupBy(label(first).as(`${first}_${second}`))
      .pivot(label(second))
      .count()
      .na.fill(0);
  }

  /** One row, with an array for each column of the values that more than this share of the rows have. */
  freqItems(columns: readonly string[], support = 0.01): DataFrame {
    const least = double(checkFraction(support, 'freqItems')).multiply(call('sum', asColumn('count')).over(Window));
    const frequent = columns.map((name) =>
      this.#source
        .groupBy(asColumn(name).as('item'))
        .count()
        .withColumn('least', least)
        .filter(asColumn('count').gt(asColumn('least')))
        // Wrapped, since `collect_list` would leave out a frequent NULL.
        .agg(call('flatten', call('collect_list', call('array', asColumn('item')))).as(`${name}_freqItems`)),
    );
    return frequent.reduce((all, each) => all.crossJoin(each), this.#source.limit(0).agg(call('count', 1)).select());
  }

  /** Keeps of each value's rows the fraction given for it, and none where it has none. */
  sampleBy(
    column: ColumnOrName,
    fractions: ReadonlyMap<ColumnOrValue, number> | Readonly<Record<string, number>>,
    seed?: number,
  ): DataFrame {
    const fixedSeed = seedOf(seed, 'sampleBy');
    const cases = entriesOf(fractions).flatMap(([value, fraction]) => [
      asColumn(column).eqNullSafe(value),
      double(checkFraction(fraction, 'sampleBy')),
    ]);
    const fraction = call('when', false, double(0), ...cases);
    return this.#source.derive((input, context) =>
      filterBy(input, stableRandom(input, fixedSeed).lt(fraction), (isSampled) => isSampled, context),
    );
  }

  async #ofPair(name: string, ...columns: string[]): Promise<number | null> {
    const values = columns.map((column) => call('coalesce', asColumn(column).cast('double'), double(0)));
    const [row] = await this.#source.agg(call(name, ...values)).collect();
    return row.getAs(0);
  }
}
