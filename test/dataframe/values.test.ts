import * as arrow from 'apache-arrow';
import type { SQLContext } from '../../cli/library/index.main';
import * as skep from '../../cli/library/index.main';
import { failureOf, ordered, useContext } from './context';

const { Decimal, Row, Timestamp, functions } = skep;

let context: SQLContext;
useContext((opened) => void (context = opened));

const EVERY_TYPE = `SELECT -128Y AS tiny, 32767S AS small, -2147483648 AS whole, 9223372036854775807L AS big,
  1.5F AS single, double('NaN') AS odd, -1234567890123456789012345678.0123456789BD AS exact, '蜂' AS text, X'00ff' AS bytes,
  false AS flag, DATE'0001-02-03' AS day, TIMESTAMP'1969-12-31 23:59:59.999001' AS instant,
  TIMESTAMP_NTZ'9999-12-31 01:02:03.000004' AS wall, INTERVAL '-1-2' YEAR TO MONTH AS months,
  INTERVAL '1 00:00:00.000001' DAY TO SECOND AS span, array(array(1), NULL, array()) AS list,
  map('k', 2.5) AS pairs, named_struct('a', 1L, 'b', array(DATE'2020-01-01')) AS record, NULL AS nothing`;

/** A row with a value of each type, between two rows of NULLs. */
const everyType = (): Promise<skep.DataFrame> =>
  context.sql(`SELECT v.* FROM range(3) LEFT JOIN (${EVERY_TYPE}) v ON id = 1 ORDER BY id`);

test('values come out with nothing lost', async () => {
  const row = (await (await everyType()).collect())[1];
  const { bytes, instant, ...others } = row.toObject();
  expect(others).toEqual({
    ...{ tiny: -128, small: 32767, whole: -(2 ** 31), big: 2n ** 63n - 1n, single: 1.5, odd: NaN },
    exact: Decimal.from('-1234567890123456789012345678.0123456789'),
    ...{
      text: '蜂',
      flag: false,
      day: '0001-02-03',
      wall: '9999-12-31 01:02:03.000004',
      months: -14,
      span: 86_400_000_001n,
    },
    ...{
      list: [[1], null, []],
      pairs: new Map([['k', new Decimal(25n, 1)]]),
      record: { a: 1n, b: ['2020-01-01'] },
      nothing: null,
    },
  });
  expect([...(bytes as Uint8Array)]).toEqual([0, 255]);
  expect((instant as skep.Timestamp).epochMicroseconds).toBe(-999n);
  expect(JSON.stringify(instant)).toBe('"1969-12-31T23:59:59.999001Z"');
  expect(new Timestamp(2n ** 63n - 1n).epochMicroseconds).toBe(2n ** 63n - 1n);
});

test('values go back in as they came out, also by way of Arrow', async () => {
  const frame = await everyType();
  const [expected, types] = [await frame.showString(3, false), await frame.dtypes()];
  const table = arrow.tableFromIPC(arrow.tableToIPC(await frame.toArrow()));
  for (const copy of [context.createDataFrame(await frame.collect()), frame.rdd.toDF(), context.fromArrow(table)]) {
    expect(await copy.dtypes()).toEqual(types);
    expect(await copy.showString(3, false)).toBe(expected);
  }
  expect(await context.fromArrow(table.slice(1, 2)).showString(3, false)).toBe(
    await frame.offset(1).limit(1).showString(3, false),
  );
});

test("Arrow's own tables are read, and ours are whole", async () => {
  const table = arrow.tableFromArrays({ kind: ['wax', null, 'wax'], size: new Uint32Array([1, 2, 2 ** 32 - 1]) });
  expect(await ordered(context.fromArrow(table))).toEqual(['kind,size', 'wax,1', 'null,2', 'wax,4294967295']);
  const many = await context.range(30_000).toArrow();
  expect([many.numRows, many.getChild('id')?.get(29_999)]).toEqual([30_000, 29_999n]);
  expect((await context.range(0).toArrow()).schema.names).toEqual(['id']);
});

test('types are inferred from all rows', async () => {
  const rows = [
    { a: 1, b: null, c: [] },
    { a: 2 ** 40, b: { x: 1 }, c: [1, 0.5], d: new Date(0) },
    { b: { y: Decimal.from('1.25') } },
  ];
  expect((await context.createDataFrame(rows).schema()).simpleString).toBe(
    'struct<a:bigint,b:struct<x:int,y:decimal(3,2)>,c:array<double>,d:timestamp>',
  );
  expect(await context.createDataFrame([['a', 1n]]).dtypes()).toEqual([
    ['_1', 'string'],
    ['_2', 'bigint'],
  ]);
  for (const data of [[], [{ a: 1 }, { a: 'one' }], [{ a: Symbol() }]]) {
    expect(await failureOf(() => context.createDataFrame(data).collect())).toBe('CANNOT_INFER_TYPE');
  }
});

test('a schema is applied', async () => {
  const { StructType, StructField, DecimalType, MapType, DateType, StringType } = skep;
  const schema = new StructType([new StructField('price', new DecimalType(4, 1), false)])
    .add('day', DateType)
    .add('notes', new MapType(StringType, 'int'));
  const rows = [Row.of('1.25', new Date('2024-02-29'), { a: 1 }), [3, '2024-3-1', null], { price: 7n }];
  expect(await ordered(context.createDataFrame(rows, schema))).toEqual([
    'price,day,notes',
    '1.3,2024-02-29,{a:1}',
    '3.0,2024-03-01,null',
    '7.0,null,null',
  ]);
  expect(skep.DataType.fromDDL('price DECIMAL(4,1), day DATE, notes MAP<STRING, INT>').equals(schema)).toBe(true);
});

test.each<[string, unknown[]]>([
  ['a TINYINT', [128]],
  ['a INT', [1.5]],
  ['a INT', ['1']],
  ['a BIGINT', [2 ** 53]],
  ['a BIGINT', [2n ** 63n]],
  ['a DECIMAL(2,1)', [9.95]],
  ['a DOUBLE', [2n ** 53n + 1n]],
  ['a MAP<DATE, INT>', [{ '2024-1-1': 1, '2024-01-01': 2 }]],
  ['a DATE', ['soon']],
  ['a TIMESTAMP', [new Date(NaN)]],
  ['a STRING NOT NULL', [null]],
  ['a MAP<INT, INT>', [new Map([[null, 1]])]],
  ['a INT, b INT', [1]],
])('%s does not take %p', async (schema, row) => {
  expect(await failureOf(() => context.createDataFrame([row], schema).collect())).toBe('VALUE_DOES_NOT_FIT_TYPE');
});

describe('iterables', () => {
  async function* numbers(count: number): AsyncGenerator<{ n: number }> {
    for (let n = 0; n < count; n++) yield { n };
  }

  test('can be read by many actions, and twice by one', async () => {
    for (const data of [numbers(20_000), () => numbers(20_000)]) {
      const frame = context.createDataFrame(data);
      expect(await frame.count()).toBe(20_000);
      expect(await frame.join(frame, 'n').count()).toBe(20_000);
    }
  });

  test('are not read to their end where a function gives them', async () => {
    expect(await ordered(context.createDataFrame(() => numbers(Infinity), 'n INT').limit(2))).toEqual(['n', '0', '1']);
  });

  test('can be other DataFrames, in more actions at once than there are threads', async () => {
    const counts = Array.from({ length: 5 }, () =>
      context.createDataFrame(() => context.range(30_000), 'id BIGINT').count(),
    );
    expect(await Promise.all(counts)).toEqual(new Array(5).fill(30_000));
  });

  test('that fail halfway fail every action', async () => {
    const frame = context.createDataFrame(
      (async function* () {
        yield* numbers(3);
        throw new Error('the line dropped');
      })(),
    );
    await expect(frame.count()).rejects.toThrow('the line dropped');
    await expect(frame.count()).rejects.toThrow('the line dropped');
  });
});

describe('for await', () => {
  test('computes only as far as it is read', async () => {
    let seen = 0n;
    for await (const row of context.range(10n ** 15n)) {
      seen = row.getAs('id');
      if (seen === 30_000n) break;
    }
    expect(seen).toBe(30_000n);
  });

  test('wraps an overflow far into the result, as Spark does', async () => {
    const values = await context
      .range(50_000)
      .selectExpr('int(id) + 2147440000')
      .map((row) => row.get(0))
      .collect();
    expect([values.length, values.at(-1)]).toEqual([50_000, 2147440000 + 49_999 - 2 ** 32]);
  });

  test('fails rather than end early', async () => {
    const checked = context.range(600_000).select(functions.assert_true(functions.col('id').lt(500_000), 'too far'));
    await expect(checked.rdd.filter(() => false).collect()).rejects.toThrow('too far');
  });
});

test('a row can be written as JSON', async () => {
  const rows = await (await context.sql("SELECT 7L AS n, map(1, X'ff') AS m, array(struct(1.50 AS d)) AS a")).collect();
  expect(JSON.stringify(rows)).toBe('[{"n":"7","m":{"1":"/w=="},"a":[{"d":"1.50"}]}]');
});

test('a row is read by position and by name', async () => {
  const [row] = await (await context.sql("SELECT 'x' AS a, NULL AS b, 1 AS c, 2 AS c")).collect();
  expect([row.get(0), row.getAs('a'), row.isNullAt('b'), row.length, [...row]]).toEqual([
    'x',
    'x',
    true,
    4,
    ['x', null, 1, 2],
  ]);
  expect(row.getValuesMap(['a'])).toEqual(new Map([['a', 'x']]));
  expect(await failureOf(() => row.get('d'))).toBe('FIELD_NOT_FOUND');
  expect(await failureOf(() => row.get(4))).toBe('INVALID_DATAFRAME_ARGUMENT');
  expect(await failureOf(() => row.toObject())).toBe('AMBIGUOUS_REFERENCE_TO_FIELDS');
});
