import type { DataType } from '../../base/types/data-type';
import { DOUBLE, INT } from '../../base/types/data-type';
import type { Frame } from '../../plan/expression';
import type { WindowFunction } from '../../plan/function-definition';
import { defineWindowFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, constantOnly, int, strict, variadic, withDefault } from '../../plan/parameters';
import { requirePositive } from '../aggregate/checks';

const upToCurrentRow = (unit: Frame['unit']): Frame => ({
  unit,
  start: { kind: 'unboundedPreceding' },
  end: { kind: 'currentRow' },
});

/** Applies a function to four rows, of which the middle two are tied. */
export const overExampleRows = (call: string): string =>
  `${call} OVER (ORDER BY n) AS result FROM VALUES (10), (20), (20), (30) AS t(n) ORDER BY n, result`;

function definition(
  name: string,
  type: DataType,
  doc: string,
  results: string,
): Omit<WindowFunction, 'kind' | 'parameters'> {
  return {
    name,
    doc,
    examples: [[overExampleRows(`${name}()`), results.replaceAll(' ', '\n')]],
    returns: () => type,
    frame: () => upToCurrentRow(name === 'cume_dist' ? 'range' : 'rows'),
    duckdb: (_, call) => call.aggregate(name, []),
  };
}

const definePosition = (...details: Parameters<typeof definition>): WindowFunction =>
  defineWindowFunction({ ...definition(...details), parameters: {} });

/** Spark lets a rank have arguments, and takes no notice of them. */
const defineRank = (...details: Parameters<typeof definition>): WindowFunction =>
  defineWindowFunction({
    ...definition(...details),
    parameters: { ignored: variadic(any) },
    display: (_, name) => `${name.toUpperCase()}()`,
  });

export const rowNumber: WindowFunction = {
  ...definePosition('row_number', INT, "The row's place in its partition, from 1.", '1 2 3 4'),
  followsOrder: true,
};

export const rankings = [
  rowNumber,
  definePosition('cume_dist', DOUBLE, 'The share of rows that sort no later than this one.', '0.25 0.75 0.75 1.0'),
  defineRank('rank', INT, 'One more than the number of rows that sort earlier.', '1 2 2 4'),
  defineRank('dense_rank', INT, 'Like `rank`, but with no gap after a tie.', '1 2 2 3'),
  defineRank(
    'percent_rank',
    DOUBLE,
    'The rank on a scale from 0 to 1.',
    '0.0 0.3333333333333333 0.3333333333333333 1.0',
  ),
];

export const ntile = defineWindowFunction({
  name: 'ntile',
  doc: "The row's bucket, when the partition is cut into buckets of nearly equal size.",
  examples: [[overExampleRows('ntile(3)'), '1\n1\n2\n3']],
  parameters: { buckets: withDefault(constantOnly(strict(int)), literal(1, INT)) },
  followsOrder: true,
  returns({ buckets }, call) {
    requirePositive(buckets, 'buckets', call);
    return INT;
  },
  frame: () => upToCurrentRow('rows'),
  duckdb: ({ buckets }, call) => call.aggregate('ntile', [buckets]),
});
