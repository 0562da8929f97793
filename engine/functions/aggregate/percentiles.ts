import type { DataType } from '../../base/types/data-type';
import {
  arrayOf,
  BIGINT,
  DATE,
  DAY_TIME_INTERVAL,
  DOUBLE,
  INT,
  structOf,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_MONTH_INTERVAL,
} from '../../base/types/data-type';
import { isAnsiInterval, isTimestamp } from '../../base/types/type-traits';
import type { AggregateLowering, CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { AggregateFunction } from '../../plan/function-definition';
import { defineAggregate } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { accepting, boolean, constantOnly, integral, withDefault } from '../../plan/parameters';
import { constant } from '../../sql/constant';
import { asPhysical, nullOf, structValue } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, sql, typed } from '../../sql/sql';
import { invalidArgument } from '../argument-checks';
import { requireInRange, requirePositive } from './checks';
import { collected } from './collect';
import { approximateRanks } from './sketches/quantile-ranks';
import { numberOrInterval } from './sums';

type Fractions = number | readonly (number | null)[];

const fractions = constantOnly(accepting<Fractions>(DOUBLE, arrayOf(DOUBLE)));

/** The types whose values Spark's approximate summaries take. */
export const measurable = accepting<number | bigint>(
  'numeric',
  DATE,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  'year_month_interval',
  'day_time_interval',
);

const EXAMPLE_ROWS = 'FROM VALUES (10), (20), (30), (80) AS t(n)';

/** One value for one fraction, and an array for an array of them. */
function resultType(element: DataType, percentage: Expression, call: CallBinding): DataType {
  requireInRange(percentage, 'percentage', 'from 0 to 1', (fraction) => fraction >= 0 && fraction <= 1, call);
  return percentage.type.kind === 'array' ? arrayOf(element) : element;
}

function interpolatedType({ kind }: DataType): DataType {
  if (kind === 'year_month_interval') return YEAR_MONTH_INTERVAL;
  return kind === 'day_time_interval' ? DAY_TIME_INTERVAL : DOUBLE;
}

/** Spark reads a NULL among the fractions as 0. */
const listOf = ({ constant: given }: Operand<Fractions>): number[] => [given ?? []].flat().map(Number);

/** Shapes a list with a value for each fraction into the call's result. */
function finish(percentage: Operand<Fractions>, compute: (fractions: number[]) => Sql, call: AggregateLowering): Sql {
  const wanted = listOf(percentage);
  if (wanted.length === 0) return nullOf(call.type);
  return percentage.type.kind === 'array' ? compute(wanted) : sql`(${compute(wanted)})[1]`;
}

function quantiles(name: string, value: Sql, wanted: readonly number[], call: AggregateLowering): Sql {
  return call.aggregate(name, [value, sql`[${wanted.map((fraction) => constant(fraction, DOUBLE))}]`]);
}

/** Percentiles are computed in DOUBLEs, and an interval is cut to its whole months or microseconds. */
function fromDoubles(list: Sql, { type }: Operand, call: AggregateLowering): Sql {
  if (!isAnsiInterval(type)) return list;
  return sql`list_transform(${list}, ${lambda((result) => call.cast(typed(result, DOUBLE), BIGINT, 'legacy'))})`;
}

function asDouble(value: Operand, call: AggregateLowering): Sql {
  return isAnsiInterval(value.type) ? asPhysical(value, DOUBLE) : call.cast(value, DOUBLE, 'legacy');
}

type Weighted = readonly [value: number, frequency: bigint];

function weightedPercentiles(sorted: readonly Weighted[], wanted: readonly number[]): number[] | null {
  let total = 0;
  const reached = sorted.map(([, frequency]) => {
    if (frequency < 0) throw invalidArgument('percentile', `a frequency cannot be negative, and one is ${frequency}`);
    return (total += Number(frequency));
  });
  if (total === 0) return null;
  const valueAt = (position: number): number => sorted[reached.findIndex((count) => count > position)][0];
  return wanted.map((fraction) => {
    const position = (total - 1) * fraction;
    const [below, above] = [Math.floor(position), Math.ceil(position)];
    const [lower, upper] = [valueAt(below), valueAt(above)];
    return lower === upper ? lower : (above - position) * lower + (position - below) * upper;
  });
}

const WEIGHTED_LIST = arrayOf(
  structOf([
    { name: 'value', type: DOUBLE },
    { name: 'frequency', type: BIGINT },
  ]),
);

export const percentile = defineAggregate({
  name: 'percentile',
  doc: 'The exact percentile for a fraction from 0 to 1, or an array of them, interpolated between neighbours. Each row counts `frequency` times.',
  examples: [
    [`percentile(n, 0.5) ${EXAMPLE_ROWS}`, '25.0'],
    [`percentile(n, array(0.25, 1), n DIV 10) ${EXAMPLE_ROWS}`, '[30.0,80.0]'],
  ],
  parameters: { value: numberOrInterval, percentage: fractions, frequency: withDefault(integral, literal(1n, BIGINT)) },
  returns: ({ value, percentage }, call) => resultType(interpolatedType(value.type), percentage, call),
  duckdb({ value, percentage, frequency }, call) {
    const compute = (wanted: number[]): Sql => {
      if (Number(frequency.constant) === 1) return quantiles('quantile_cont', asDouble(value, call), wanted, call);
      const pair = structValue([asDouble(value, call), asPhysical(frequency, BIGINT)]);
      const pairs = call.aggregate('list', [pair], { where: sql`${value} IS NOT NULL AND ${frequency} IS NOT NULL` });
      const sorted = typed<readonly Weighted[]>(sql`list_sort(${pairs}, 'ASC')`, WEIGHTED_LIST);
      return call.javascript([sorted], arrayOf(DOUBLE), (rows) => weightedPercentiles(rows, wanted));
    };
    return finish(percentage, (wanted) => fromDoubles(compute(wanted), value, call), call);
  },
});

export const median = defineAggregate({
  name: 'median',
  doc: 'The middle value, or the mean of the middle two.',
  examples: [[`median(n) ${EXAMPLE_ROWS}`, '25.0']],
  wholePartitionOnly: true,
  parameters: { value: numberOrInterval },
  rewrite: ({ value }, call) => call.call(percentile, [value, literal(0.5, DOUBLE)]),
});

function defineWithinGroup(variant: 'cont' | 'disc', doc: string, result: string): AggregateFunction {
  const name = `percentile_${variant}`;
  return defineAggregate({
    name,
    doc,
    examples: [[`${name}(0.5) WITHIN GROUP (ORDER BY n) ${EXAMPLE_ROWS}`, result]],
    withinGroup: true,
    wholePartitionOnly: true,
    parameters: { percentage: fractions, value: numberOrInterval, descending: constantOnly(boolean) },
    display({ percentage, value, descending }) {
      const direction = descending.kind === 'literal' && descending.value ? ' DESC' : '';
      return `${name}(${percentage.text}) WITHIN GROUP (ORDER BY ${value.text}${direction})`;
    },
    returns: ({ value, percentage }, call) => resultType(interpolatedType(value.type), percentage, call),
    duckdb({ value, percentage, descending }, call) {
      const compute = (wanted: number[]): Sql => {
        if (!descending.constant) return quantiles(`quantile_${variant}`, asDouble(value, call), wanted, call);
        // DuckDB counts from the top for a negative fraction, which 0 cannot be.
        const fromTop = wanted.map((fraction) => -Math.max(fraction, Number.MIN_VALUE));
        return quantiles(`quantile_${variant}`, asDouble(value, call), fromTop, call);
      };
      return finish(percentage, (wanted) => fromDoubles(compute(wanted), value, call), call);
    },
  });
}

export const percentileCont = defineWithinGroup(
  'cont',
  'A percentile of the key, interpolated between neighbours.',
  '25.0',
);
export const percentileDisc = defineWithinGroup(
  'disc',
  'The first key that has at least that fraction of the rows up to it.',
  '20.0',
);

/** Spark's summary holds DOUBLEs, so a number, or a count of microseconds, of more than 15 digits comes out rounded. */
function throughDoubles(list: Sql, type: DataType, call: AggregateLowering): Sql {
  const rounded = (number: Sql, kind: DataType): Sql =>
    call.cast(call.cast(typed(number, kind), DOUBLE, 'legacy'), kind, 'legacy');
  const each = (convert: (item: Sql) => Sql): Sql => sql`list_transform(${list}, ${lambda(convert)})`;
  if (isTimestamp(type))
    return each(
      (item) => sql`coalesce(make_timestamp(TRY_CAST(CAST(epoch_us(${item}) AS DOUBLE) AS BIGINT)), ${item})`,
    );
  if (type.kind === 'bigint' || type.kind === 'day_time_interval') return each((item) => rounded(item, BIGINT));
  return type.kind === 'decimal' && type.precision > 15 ? each((item) => rounded(item, type)) : list;
}

const DEFAULT_ACCURACY = 10_000;

export const percentileApprox = defineAggregate({
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  doc: 'The least value that has at least that fraction of the rows up to it, or an array of them. Spark may be off by 1 / `accuracy` of the rows. Skep is exact, but for an accuracy below the default on up to 50,000 values, where it picks as Spark does in one partition.',
  examples: [[`percentile_approx(n, array(0.5, 0.9)) ${EXAMPLE_ROWS}`, '[20,80]']],
  parameters: {
    value: measurable,
    percentage: fractions,
    accuracy: withDefault(constantOnly(integral), literal(DEFAULT_ACCURACY, INT)),
  },
  returns({ value, percentage, accuracy }, call) {
    requirePositive(accuracy, 'accuracy', call);
    return resultType(value.type, percentage, call);
  },
  duckdb({ value, percentage, accuracy }, call) {
    const given = Number(accuracy.constant);
    const compute = (wanted: number[]): Sql => {
      if (given >= DEFAULT_ACCURACY) return quantiles('quantile_disc', value, wanted, call);
      const values = collected(value, call);
      const count = typed<number>(sql`CAST(nullif(len(${values}), 0) AS INTEGER)`, INT);
      const ranks = call.javascript([count], arrayOf(INT), (size) => approximateRanks(size, given, wanted));
      return sql`list_select(list_sort(${values}, 'ASC'), ${ranks})`;
    };
    return finish(percentage, (wanted) => throughDoubles(compute(wanted), value.type, call), call);
  },
});
