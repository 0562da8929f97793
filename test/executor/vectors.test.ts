import fc from 'fast-check';
import type { DataType } from '../../engine/base/types/data-type';
import * as types from '../../engine/base/types/data-type';
import type { Value } from '../../engine/base/types/value';
import { constant } from '../../engine/sql/constant';
import { sql, typed } from '../../engine/sql/sql';
import { useExecutor } from './harness';

const attempt = useExecutor();

const decimals = (precision: number): [DataType, fc.Arbitrary<Value>] => {
  const limit = 10n ** BigInt(precision) - 1n;
  return [types.decimalType(precision, 2), fc.bigInt(-limit, limit)];
};
const nullable = (values: fc.Arbitrary<Value>): fc.Arbitrary<Value> => fc.option(values, { freq: 4 });
const texts = fc.string({ unit: 'grapheme', maxLength: 30 });
const longs = fc.bigInt(-(2n ** 62n), 2n ** 62n);

const CASES: [DataType, fc.Arbitrary<Value>][] = [
  [types.BOOLEAN, fc.boolean()],
  [types.TINYINT, fc.integer({ min: -128, max: 127 })],
  [types.BIGINT, longs],
  [types.FLOAT, fc.float()],
  [types.DOUBLE, fc.double()],
  ...[4, 9, 18, 38].map(decimals),
  [types.STRING, texts],
  [types.STRING, fc.string({ maxLength: 100, size: 'max' })],
  [types.BINARY, fc.uint8Array({ maxLength: 30 }).map((bytes) => Buffer.from(bytes))],
  [types.DATE, fc.integer({ min: -1e6, max: 1e6 })],
  [types.CALENDAR_INTERVAL, fc.tuple(fc.nat(999), fc.nat(999), longs)],
  [types.structOf([]), fc.constant([])],
  [
    types.arrayOf(types.structOf([{ name: 'm', type: types.mapOf(types.INT, types.arrayOf(types.STRING)) }])),
    fc.array(nullable(fc.tuple(nullable(fc.array(fc.tuple(fc.nat(), fc.array(nullable(texts))), { maxLength: 1 }))))),
  ],
];

describe.each(CASES.map(([type, values]) => ({ type, values })))('values of $type.kind', ({ type, values }) => {
  const sample = fc.sample(nullable(values), { seed: 7, numRuns: 2500 });

  it('pass through a feed and a kernel unchanged', async () => {
    async function* source(): AsyncGenerator<Value[][]> {
      yield sample.map((value) => [value]);
    }
    const rows = await attempt(async (execution) => {
      const same = execution.lowering.javascript([typed(sql`f0`, type)], type, (value) => value);
      return execution.rows(sql`SELECT ${same} FROM (${await execution.feed([type], source())})`, [type]);
    });
    expect(rows.map(([value]) => value)).toEqual(sample);
  });

  it('are written as DuckDB itself would hold them', async () => {
    const few = sample.slice(0, 10);
    const rows = await attempt((execution) => {
      const written = execution.lowering.javascript(
        [typed<bigint>(sql`range`, types.BIGINT)],
        type,
        (row) => few[Number(row)],
      );
      const expected = sql`[${few.map((value) => constant(value, type))}][range + 1]`;
      return execution.rows(sql`SELECT bool_and(${written} IS NOT DISTINCT FROM ${expected}) FROM range(10)`, [
        types.BOOLEAN,
      ]);
    });
    expect(rows).toEqual([[true]]);
  });
});

it('reads a decimal that is narrower than its type', async () => {
  const rows = await attempt((execution) => execution.rows(sql`SELECT -1.25`, [types.decimalType(30, 2)]));
  expect(rows).toEqual([[-125n]]);
});

it('reads strings that lie scattered in memory, and more of them in lists than a vector holds', async () => {
  const textOf = (number: number) => (number % 5 === 0 ? null : `a long enough text, number ${number}`);
  const text = sql`CASE WHEN n % 5 <> 0 THEN 'a long enough text, number ' || n END`;
  const query = sql`SELECT list_sort(list(${text}), 'DESC', 'NULLS LAST') FROM range(9000) AS t(n)`;
  const [[list]] = await attempt((execution) => execution.rows(query, [types.arrayOf(types.STRING)]));
  const texts = Array.from({ length: 9000 }, (_, number) => textOf(number)).filter((value) => value !== null);
  expect(list).toEqual([...texts.sort().reverse(), ...Array(1800).fill(null)]);
});
