import { statisticsOfOneAsNaN } from '../../base/settings/definitions/aggregates';
import { DOUBLE } from '../../base/types/data-type';
import type { AggregateLowering } from '../../plan/call-context';
import type { AggregateFunction } from '../../plan/function-definition';
import { defineAggregate } from '../../plan/function-definition';
import { double } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { collected } from './collect';

export const NOT_A_NUMBER = sql`CAST('NaN' AS DOUBLE)`;

/** Where squared distances overflow, Spark gives NaN as it merges its partial results. */
export const overflowAsNaN = (statistic: Sql): Sql =>
  sql`CASE WHEN isinf(${statistic}) THEN ${NOT_A_NUMBER} ELSE ${statistic} END`;

/** A sample statistic, which is undefined for a single row. */
export function ofSample(statistic: Sql, count: () => Sql, call: AggregateLowering): Sql {
  if (!call.settings.get(statisticsOfOneAsNaN)) return statistic;
  return sql`CASE WHEN ${count()} = 1 THEN ${NOT_A_NUMBER} ELSE ${statistic} END`;
}

/** For a single value DuckDB gives a spread of 0, even if it is infinite or NaN. Spark gives its distance from itself. */
export const ofPopulation = (spread: Sql, count: Sql, mean: Sql): Sql =>
  sql`CASE WHEN ${count} = 1 THEN ${mean} - ${mean} ELSE ${overflowAsNaN(spread)} END`;

function populationVariance(value: Operand, call: AggregateLowering): Sql {
  const [variance, count, mean] = ['var_pop', 'count', 'avg'].map((name) => call.aggregate(name, [value]));
  return ofPopulation(variance, count, mean);
}

function sampleVariance(value: Operand, call: AggregateLowering): Sql {
  return ofSample(overflowAsNaN(call.aggregate('var_samp', [value])), () => call.aggregate('count', [value]), call);
}

type Statistic = (value: Operand<number>, call: AggregateLowering) => Sql;

const rootOf =
  (variance: Statistic): Statistic =>
  (value, call) =>
    sql`sqrt(${variance(value, call)})`;

/** The sums of the second, third and fourth powers of the distances from the mean. */
interface CentralMoments {
  count: number;
  second: number;
  third: number;
  fourth: number;
}

/** One pass by Terriberry's updates. DuckDB sums raw powers, which cancel when the mean is large. */
function centralMoments(values: readonly number[]): CentralMoments {
  let [count, mean, second, third, fourth] = [0, 0, 0, 0, 0];
  for (const value of values) {
    const distance = value - mean;
    const step = distance / ++count;
    const [distance2, step2] = [distance * distance, step * step];
    mean += step;
    second += distance * (distance - step);
    third = third - 3 * step * second + distance * (distance2 - step2);
    fourth = fourth - 4 * step * third - 6 * step2 * second + distance * (distance * distance2 - step * step2);
  }
  return { count, second, third, fourth };
}

function ofShape(formula: (moments: CentralMoments) => number): Statistic {
  return (value, call) => {
    const withoutSpread = call.settings.get(statisticsOfOneAsNaN) ? NaN : null;
    return call.javascript([collected(value, call)], DOUBLE, (values) => {
      if (values.length === 0) return null;
      const moments = centralMoments(values);
      return moments.second === 0 ? withoutSpread : formula(moments);
    });
  };
}

function defineStatistic(
  [name, ...aliases]: string[],
  doc: string,
  result: string,
  statistic: Statistic,
): AggregateFunction {
  return defineAggregate({
    name,
    aliases,
    doc,
    examples: [[`round(${name}(n), 3) FROM VALUES (2), (4), (9) AS t(n)`, result]],
    parameters: { value: double },
    returns: () => DOUBLE,
    duckdb: ({ value }, call) => statistic(value, call),
  });
}

export const moments = [
  defineStatistic(['var_samp', 'variance'], 'The variance of a sample.', '13.0', sampleVariance),
  defineStatistic(['var_pop'], 'The variance of a whole population.', '8.667', populationVariance),
  defineStatistic(
    ['stddev_samp', 'stddev', 'std'],
    'The standard deviation of a sample.',
    '3.606',
    rootOf(sampleVariance),
  ),
  defineStatistic(['stddev_pop'], 'The standard deviation of a whole population.', '2.944', rootOf(populationVariance)),
  defineStatistic(
    ['skewness'],
    'The skewness of a whole population.',
    '0.47',
    ofShape(({ count, second, third }) => (Math.sqrt(count) * third) / Math.sqrt(second * second * second)),
  ),
  defineStatistic(
    ['kurtosis'],
    'The excess kurtosis of a whole population.',
    '-1.5',
    ofShape(({ count, second, fourth }) => (count * fourth) / (second * second) - 3),
  ),
];
