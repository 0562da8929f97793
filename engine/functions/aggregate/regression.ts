import { SqlError } from '../../base/errors/sql-error';
import { DOUBLE } from '../../base/types/data-type';
import type { AggregateLowering, CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { AggregateFunction, Example } from '../../plan/function-definition';
import { defineAggregate } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { double, numeric } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { ofPopulation, ofSample, overflowAsNaN } from './moments';

/** Aggregates over the rows in which neither value is NULL. Each call takes both, so that DISTINCT sees the pair. */
class Pairs {
  constructor(
    private readonly y: Operand,
    private readonly x: Operand,
    readonly call: AggregateLowering,
  ) {}

  of(name: string): Sql {
    return this.call.aggregate(name, [this.y, this.x]);
  }

  /** The sum of squared distances from the mean. */
  squares(axis: 'x' | 'y'): Sql {
    return sql`(${ofPopulation(this.of(`regr_s${axis}${axis}`), this.count, this.of(`regr_avg${axis}`))})`;
  }

  get count(): Sql {
    return this.of('regr_count');
  }

  get products(): Sql {
    return sql`(${overflowAsNaN(this.of('regr_sxy'))})`;
  }

  get slope(): Sql {
    return sql`(${this.products} / nullif(${this.squares('x')}, 0))`;
  }

  get correlation(): Sql {
    const spread = sql`sqrt(${this.squares('x')} * ${this.squares('y')})`;
    const failure = this.call.raiseIfAnsi(() => new SqlError('DIVIDE_BY_ZERO', {}));
    return sql`(CASE WHEN ${this.count} < 2 THEN NULL WHEN ${spread} = 0 THEN ${failure} ELSE ${this.products} / ${spread} END)`;
  }
}

const example = (name: string, result: string): Example => [
  `round(${name}(y, x), 3) FROM VALUES (3, 1), (4, 2), (8, 3), (NULL, 4) AS t(y, x)`,
  result,
];

function definePairwise(
  name: string,
  doc: string,
  result: string,
  statistic: (pairs: Pairs) => Sql,
): AggregateFunction {
  return defineAggregate({
    name,
    doc: `${doc} Rows in which either is NULL do not count.`,
    examples: [example(name, result)],
    parameters: { y: double, x: double },
    returns: () => DOUBLE,
    duckdb: ({ y, x }, call) => statistic(new Pairs(y, x, call)),
  });
}

function defineMean(axis: 'x' | 'y', result: string): AggregateFunction {
  const name = `regr_avg${axis}`;
  const where = (other: Expression, value: Expression, call: CallBinding): Expression =>
    call.call('if', [call.call('isnotnull', [other]), value, literal(null, value.type)]);
  return defineAggregate({
    name,
    doc: `The mean of \`${axis}\` over the rows in which neither is NULL.`,
    examples: [example(name, result)],
    parameters: { y: numeric, x: numeric },
    rewrite: ({ y, x }, call) => call.call('avg', [axis === 'x' ? where(y, x, call) : where(x, y, call)]),
  });
}

export const regressions = [
  definePairwise('covar_pop', 'The covariance of a whole population.', '1.667', (pairs) =>
    overflowAsNaN(pairs.of('covar_pop')),
  ),
  definePairwise('covar_samp', 'The covariance of a sample.', '2.5', (pairs) =>
    ofSample(overflowAsNaN(pairs.of('covar_samp')), () => pairs.count, pairs.call),
  ),
  definePairwise('corr', "Pearson's coefficient of correlation.", '0.945', (pairs) =>
    ofSample(pairs.correlation, () => pairs.count, pairs.call),
  ),
  definePairwise('regr_sxx', 'The sum of the squared distances of `x` from its mean.', '2.0', (pairs) =>
    pairs.squares('x'),
  ),
  definePairwise('regr_syy', 'The sum of the squared distances of `y` from its mean.', '14.0', (pairs) =>
    pairs.squares('y'),
  ),
  definePairwise(
    'regr_sxy',
    'The sum of the products of the distances from the two means.',
    '5.0',
    (pairs) => pairs.products,
  ),
  definePairwise('regr_slope', 'The slope of the least-squares line.', '2.5', (pairs) => pairs.slope),
  definePairwise(
    'regr_intercept',
    'Where the least-squares line crosses the `y` axis.',
    '0.0',
    (pairs) => sql`${pairs.of('regr_avgy')} - ${pairs.slope} * ${pairs.of('regr_avgx')}`,
  ),
  // Spark 3.5 has the two degenerate cases the other way round from the standard.
  definePairwise('regr_r2', 'The share of the variance that the least-squares line explains.', '0.893', (pairs) => {
    const square = sql`${pairs.correlation} * ${pairs.correlation}`;
    return sql`CASE WHEN ${pairs.squares('y')} = 0 THEN NULL WHEN ${pairs.squares('x')} = 0 THEN 1 ELSE ${square} END`;
  }),
  defineMean('x', '2.0'),
  defineMean('y', '5.0'),
  defineAggregate({
    name: 'regr_count',
    doc: 'How many rows have both numbers.',
    examples: [example('regr_count', '3')],
    parameters: { y: numeric, x: numeric },
    rewrite: ({ y, x }, call) => call.call('count', [y, x]),
  }),
];
