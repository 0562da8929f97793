import { BIGINT } from '../../base/types/data-type';
import { defineAggregate } from '../../plan/function-definition';
import { any, boolean, constantOnly, double, optional, variadic } from '../../plan/parameters';
import { structValue } from '../../sql/physical-type';
import { join, sql } from '../../sql/sql';
import { requireInRange } from './checks';

export const count = defineAggregate({
  name: 'count',
  doc: 'How many rows have no NULL among the arguments. `count(*)` counts every row.',
  examples: [
    ['count(*) FROM VALUES (4), (NULL), (4) AS t(n)', '3'],
    ['count(DISTINCT n) FROM VALUES (4), (NULL), (4) AS t(n)', '1'],
  ],
  parameters: { values: variadic(any, 1) },
  anyDecimalWidth: true,
  returns: () => BIGINT,
  duckdb({ values }, call) {
    if (values.length === 1) return call.aggregate('count', values);
    const present = values.map((value) => sql`${value} IS NOT NULL`);
    return call.aggregate('count', [structValue(values)], { where: join(present, sql` AND `) });
  },
});

export const countIf = defineAggregate({
  name: 'count_if',
  doc: 'How many rows meet a condition.',
  examples: [['count_if(n > 4) FROM VALUES (3), (5), (NULL), (8) AS t(n)', '2']],
  parameters: { condition: boolean },
  returns: () => BIGINT,
  duckdb: ({ condition }, call) => call.aggregate('count', [sql`CASE WHEN ${condition} THEN true END`]),
});

/** A larger error would leave Spark's sketch with fewer than 16 registers. */
const LARGEST_DEVIATION = 0.391;

export const approxCountDistinct = defineAggregate({
  name: 'approx_count_distinct',
  doc: 'How many different values there are. Spark estimates this to within `relativeSD`; Skep counts exactly.',
  examples: [["approx_count_distinct(s) FROM VALUES ('x'), ('y'), ('x') AS t(s)", '2']],
  parameters: { value: any, relativeSD: optional(constantOnly(double)) },
  anyDecimalWidth: true,
  display: ({ value }, name) => `${name}(${value.text})`,
  returns({ relativeSD }, call) {
    const fits = (deviation: number): boolean => deviation > 0 && deviation <= LARGEST_DEVIATION;
    if (relativeSD) requireInRange(relativeSD, 'relativeSD', 'above 0 and at most 0.39', fits, call);
    return BIGINT;
  },
  duckdb: ({ value }, call) => call.aggregate('count', [value], { distinct: true }),
});
