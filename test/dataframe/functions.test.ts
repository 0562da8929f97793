import type { DataFrame, SQLContext } from '../../cli/library/index.main';
import { functions as f, StructType, Window } from '../../cli/library/index.main';
import { failureOf, ordered, sorted, staffOf, useContext } from './context';

let context: SQLContext;
let staff: DataFrame;
useContext(async (opened) => {
  context = opened;
  staff = staffOf(context);
  await staff.registerTempTable('staff');
});

test('a string is a column or a value, as in Spark', async () => {
  const row = context.createDataFrame([
    { word: ' a-b ', other: 'z', day: '2024-02-29', sizes: [1, 2], json: '{"n":5}' },
  ]);
  const computed = row.select(
    f.concat_ws('+', 'other', 'other'),
    f.split(f.trim('word'), '-'),
    f.rtrim('word', ' b'),
    f.lpad('other', 3, '*'),
    f.date_format('day', 'MMM d'),
    f.date_trunc('year', 'day').cast('string'),
    f.array_contains(f.array('other'), 'z'),
    f.transform('sizes', (size, index) => f.aggregate('sizes', size, (total, each) => total.plus(each)).plus(index)),
    f.from_json('json', new StructType().add('n', 'int'), { mode: 'FAILFAST' }),
    f.to_json(f.struct('other', f.lit(1.5).as('x'))),
    f.round(f.lit(2.345), 1),
  );
  expect((await ordered(computed))[1]).toBe(
    'z+z,[a,b], a-,**z,Feb 29,2024-01-01 00:00:00,true,[4,6],[5],{"other":"z","x":1.5},2.3',
  );
  expect(await ordered(row.select('other', f.posexplode('sizes').as('at', 'size')))).toEqual([
    'other,at,size',
    'z,0,1',
    'z,1,2',
  ]);
  expect(await failureOf(() => row.select(f.upper(...(['word', 'other'] as never as [string]))).collect())).toMatch(
    'WRONG_NUM_ARGS',
  );
});

describe('a scalar function', () => {
  test('serves SQL and DataFrames, and is given NULL', async () => {
    const tagOf = context.udf.register(
      'tagOf',
      (name: string, pay: number | null) => `${name[0]}${pay ?? '-'}`,
      'string',
    );
    const expected = ['tagOf(name, pay)', 'I50', 'O30', 'T-', 'W40'];
    expect(await sorted(context.sql('SELECT TAGOF(name, pay) FROM staff'))).toEqual(expected);
    expect(await sorted(staff.select(tagOf('name', 'pay')))).toEqual(expected);
    expect(await sorted(staff.select(f.callUDF('tagOf', 'name', 'pay')))).toEqual(expected);
  });

  test('casts its arguments on request, and can return a struct', async () => {
    const halve = f.udf((value: number) => ({ half: value / 2 }), 'half DOUBLE', { parameterTypes: ['double'] });
    expect(await ordered(context.range(1, 2).select(halve('id')))).toEqual(['UDF(id)', '[0.5]']);
  });

  test('runs for each row if it is not deterministic', async () => {
    let calls = 0;
    const next = f.udf(() => ++calls, 'int', { deterministic: false });
    expect((await sorted(staff.select(next()))).slice(1)).toEqual(['1', '2', '3', '4']);
  });

  test('fails the action with its own error as the cause', async () => {
    const cause = new RangeError('no such bee');
    const broken = f.udf(() => {
      throw cause;
    }, 'int');
    await expect(staff.select(broken('id')).collect()).rejects.toMatchObject({
      condition: 'FAILED_EXECUTE_UDF',
      cause,
    });
    expect(await failureOf(() => staff.select(f.udf(async () => 1, 'int')('id')).collect())).toBe(
      'VALUE_DOES_NOT_FIT_TYPE',
    );
    expect(await failureOf(() => context.udf.register('upper', String, 'string'))).toBe('ROUTINE_ALREADY_EXISTS');
  });
});

test('an aggregate function works in groups, over windows and on no rows', async () => {
  const product = context.udf.registerAggregate(
    'product_of',
    {
      initial: () => ({ value: 1 }),
      update: (state, n: number | null) => ({ value: state.value * (n ?? 1) }),
      finish: ({ value }) => value,
    },
    'bigint',
  );
  expect(await sorted(staff.groupBy('team').agg(product('pay')))).toEqual([
    'team,product_of(pay)',
    'hive,1500',
    'shop,40',
  ]);
  expect(await sorted(staff.select(product('id').over(Window.orderBy('id')).as('p')))).toEqual([
    'p',
    '1',
    '2',
    '24',
    '6',
  ]);
  const special = 'SELECT product_of(DISTINCT boss + 1) AS a, product_of(id) FILTER (WHERE false) AS b FROM staff';
  expect(await sorted(context.sql(special))).toEqual(['a,b', '8,1']);
});

test('a table function works in a select list, LATERAL VIEW and FROM', async () => {
  let calls = 0;
  const letters = context.udf.registerTable(
    'letters',
    function* (text: string) {
      calls++;
      for (const [at, letter] of [...text].entries()) yield { at, letter };
    },
    'at INT, letter STRING',
  );
  const expected = ['at,letter', '0,W', '1,e', '2,n'];
  expect(await sorted(staff.filter('id = 3').select(letters('name')))).toEqual(expected);
  expect(calls).toBe(1);
  expect(await sorted(context.sql('SELECT l.* FROM staff LATERAL VIEW letters(name) l WHERE id = 3'))).toEqual(
    expected,
  );
  expect(await sorted(context.sql("SELECT * FROM letters('Wen')"))).toEqual(expected);
});
