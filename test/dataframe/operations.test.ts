import type { DataFrame, SQLContext } from '../../cli/library/index.main';
import { functions, Window } from '../../cli/library/index.main';
import { failureOf, ordered, sorted, staffOf, useContext } from './context';

const { col, lit, sum, max, count, when, expr, desc } = functions;

let context: SQLContext;
let staff: DataFrame;
useContext((opened) => {
  context = opened;
  staff = staffOf(context);
});

describe('columns', () => {
  test('are named as Spark names them', async () => {
    const selected = staff.select(
      staff.col('pay').plus(1),
      col('pay').cast('string'),
      col('pay').gt(3).and(col('name').notEqual('x')),
      when(col('pay').lt(35), 'low').when(col('pay').lt(45), 'fair').otherwise('high'),
      col('name').isin('Wen', 'Omar'),
      expr('pay * 2 AS twice'),
    );
    expect(await ordered(selected.limit(1))).toEqual([
      '(pay + 1),pay,((pay > 3) AND (NOT (name = x))),CASE WHEN (pay < 35) THEN low WHEN (pay < 45) THEN fair ELSE high END,(name IN (Wen, Omar)),twice',
      '51,50,true,high,false,100',
    ]);
  });

  test('are added, replaced, renamed and dropped', async () => {
    const changed = staff
      .withColumn('PAY', col('pay').multiply(2))
      .withColumn('next', col('id').plus(1))
      .withColumnRenamed('name', 'first name')
      .withColumnRenamed('absent', 'x')
      .drop('team', 'absent', staff.col('boss'));
    expect(await ordered(changed.filter('id = 2'))).toEqual(['id,first name,PAY,next', '2,Omar,60,3']);
    expect(await ordered(changed.select('first name').toDF('a.b').select('`a.b`').limit(1))).toEqual(['a.b', 'Ines']);
  });

  test('keep a name that looks like SQL as a name', async () => {
    const name = `x"; DROP TABLE t; --'`;
    const frame = context.createDataFrame([{ [name]: name, constructor: 1 }]);
    expect(await ordered(frame.filter(col(name).equalTo(name)))).toEqual([`${name},constructor`, `${name},1`]);
  });

  test('that a projection left behind can still be filtered and sorted by', async () => {
    const names = staff.select('name', 'id').select('name').filter(staff.col('pay').gt(30)).orderBy(desc('id'));
    expect(await ordered(names)).toEqual(['name', 'Wen', 'Ines']);
    expect(await ordered(staff.select('name').cache().orderBy('pay').limit(1))).toEqual(['name', 'Tove']);
    expect(await failureOf(() => staff.select('name').select('pay').collect())).toMatch('UNRESOLVED_COLUMN');
    expect(await failureOf(() => staff.select('team').distinct().orderBy('pay').collect())).toMatch(
      'UNRESOLVED_COLUMN',
    );
  });

  test('reach into arrays, maps and structs', async () => {
    const nested = context.createDataFrame([{ at: { town: 'Ayr' }, sizes: [4, 6], stock: new Map([['wax', 2]]) }]);
    const parts = nested.select(nested.col('at.town'), col('sizes').getItem(1), col('stock').getItem('wax'), 'at.*');
    expect(await ordered(parts)).toEqual(['town,sizes[1],stock[wax],town', 'Ayr,6,2,Ayr']);
  });

  test('can be stacked three hundred deep', async () => {
    let frame = context.range(1);
    for (let step = 0; step < 300; step++) frame = frame.withColumn('id', col('id').plus(1));
    expect(await ordered(frame)).toEqual(['id', '300']);
  });
});

describe('rows', () => {
  test('keep their order through later steps', async () => {
    const last = context.range(50_000).orderBy(desc('id')).withColumn('half', expr('id div 2')).filter('id % 2 = 0');
    expect(await ordered(last.offset(1).limit(2))).toEqual(['id,half', '49996,24998', '49994,24997']);
    expect(await ordered(staff.orderBy(col('pay').desc_nulls_first()).select('id'))).toEqual([
      'id',
      '4',
      '1',
      '3',
      '2',
    ]);
  });

  test('lose their duplicates', async () => {
    expect(await sorted(staff.select('team', 'team').distinct())).toEqual(['team,team', 'hive,hive', 'shop,shop']);
    expect(await sorted(staff.dropDuplicates(['team']).select('team'))).toEqual(['team', 'hive', 'shop']);
  });

  test('keep their order beneath dropDuplicates and first', async () => {
    const latest = context.range(140_000).selectExpr('id % 2 AS side', 'id').orderBy(desc('id'));
    const expected = ['side,id', '0,139998', '1,139999'];
    expect(await sorted(latest.dropDuplicates(['side']))).toEqual(expected);
    expect(await sorted(latest.groupBy('side').agg(functions.first('id').as('id')))).toEqual(expected);
  });

  test('are sampled alike by each action', async () => {
    const numbers = context.range(4000);
    for (const sample of [
      numbers.sample(0.25),
      numbers.sample(true, 0.25),
      numbers.stat.sampleBy(lit('a'), { a: 0.25 }),
    ]) {
      const rows = await sorted(sample);
      expect(Math.abs(rows.length - 1000)).toBeLessThan(200);
      expect(await sorted(sample)).toEqual(rows);
    }
  });

  test('are split with none lost or repeated', async () => {
    const [large, small] = context.range(3000).groupBy('id').count().randomSplit([2, 1], 7);
    expect(Math.abs((await large.count()) - 2000)).toBeLessThan(150);
    expect(await ordered(large.union(small).agg(count('*'), functions.countDistinct('id')))).toEqual([
      'count(1),count(DISTINCT id)',
      '3000,3000',
    ]);
  });
});

describe('joins', () => {
  test('on shared names show them once, and keep each side within reach', async () => {
    const teams = context.createDataFrame(
      [
        ['hive', 1],
        ['yard', 2],
      ],
      ['team', 'floor'],
    );
    const joined = staff.select('name', 'team').join(teams, 'team', 'full_outer');
    expect(await sorted(joined)).toEqual([
      'team,name,floor',
      'hive,Ines,1',
      'hive,Omar,1',
      'shop,Tove,null',
      'shop,Wen,null',
      'yard,null,2',
    ]);
    expect(await sorted(joined.filter(teams.col('team').isNull()).select('name'))).toEqual(['name', 'Tove', 'Wen']);
    expect(await ordered(joined.filter('floor = 2').select(teams.col('*')))).toEqual(['team,floor', 'yard,2']);
    expect(await sorted(teams.join(staff, ['team'], 'left_anti'))).toEqual(['team,floor', 'yard,2']);
  });

  test('tell the sides of a self-join apart', async () => {
    const expected = ['name,name', 'Omar,Ines', 'Tove,Wen', 'Wen,Ines'];
    const bosses = staff.filter('pay >= 40');
    const joined = staff.join(bosses, staff.col('boss').equalTo(bosses.col('id')));
    expect(await sorted(joined.select(staff.col('name'), bosses.col('name')))).toEqual(expected);
    const aliased = staff.as('s').join(staff.as('b'), col('s.boss').equalTo(col('b.id')));
    expect(await sorted(aliased.select('s.name', 'b.name'))).toEqual(expected);
    expect(await joined.drop(bosses.col('name')).withColumn('one', lit(1)).columns()).toEqual(
      'id name team pay boss id team pay boss one'.split(' '),
    );
  });

  test('refuse a column that could be of either side, or of neither', async () => {
    const either = staff.join(staff, staff.col('boss').equalTo(staff.col('id')));
    expect(await failureOf(() => either.collect())).toBe('AMBIGUOUS_COLUMN_REFERENCE');
    const users = staff.withColumnRenamed('name', 'user');
    expect(await failureOf(() => users.drop('user').select(users.col('user')).collect())).toMatch('UNRESOLVED_COLUMN');
    const neither = staff.select(staffOf(context).col('id'));
    expect(await failureOf(() => neither.collect())).toBe('CANNOT_RESOLVE_DATAFRAME_COLUMN');
  });
});

test('set operations', async () => {
  const [left, right] = [
    [1, 1, 2],
    [1, 3.5],
  ].map((values) => context.createDataFrame(values));
  expect(await sorted(left.unionAll(right))).toEqual(['value', '1', '1', '1', '2', '3.5']);
  expect(await sorted(left.intersect(right))).toEqual(['value', '1']);
  expect(await sorted(left.except(right))).toEqual(['value', '2']);
  expect(await sorted(left.exceptAll(right))).toEqual(['value', '1', '2']);
  const [first, second] = [
    { a: 1, b: 'x' },
    { c: true, A: 2 },
  ].map((row) => context.createDataFrame([row]));
  expect(await sorted(first.unionByName(second, true))).toEqual(['a,b,c', '1,x,null', '2,null,true']);
  expect(await failureOf(() => first.unionByName(second).collect())).toMatch('UNRESOLVED_COLUMN');
});

describe('groups', () => {
  test('are aggregated', async () => {
    const teams = staff.groupBy(staff.col('team'));
    expect(await sorted(teams.agg(max('pay'), { id: 'sum', '*': 'count' }))).toEqual([
      'team,max(pay),sum(id),count(1)',
      'hive,50,3,2',
      'shop,40,7,2',
    ]);
    expect(await teams.avg().columns()).toEqual(['team', 'avg(id)', 'avg(pay)', 'avg(boss)']);
    expect(await sorted(staff.rollup('team').count())).toEqual(['team,count', 'hive,2', 'null,4', 'shop,2']);
    expect(await sorted(staff.groupBy(lit(7), col('id').mod(2).as('odd')).sum('pay'))).toEqual([
      '7,odd,sum(pay)',
      '7,0,30',
      '7,1,90',
    ]);
  });

  test('are sorted by an aggregate', async () => {
    const teams = staff.groupBy('team').count().orderBy(sum('pay')).select(staff.col('team'));
    expect(await ordered(teams)).toEqual(['team', 'shop', 'hive']);
  });

  test('lose their keys without spark.sql.retainGroupColumns', async () => {
    context.setConf('spark.sql.retainGroupColumns', false);
    const totals = staff.groupBy('team').agg(sum('pay'));
    context.setConf('spark.sql.retainGroupColumns', true);
    expect(await sorted(totals)).toEqual(['sum(pay)', '40', '80']);
  });

  test('pivot and unpivot', async () => {
    const wide = staff.groupBy('team').pivot('boss').sum('id');
    expect(await sorted(wide)).toEqual(['team,null,1,3', 'hive,1,2,null', 'shop,null,3,4']);
    expect(await sorted(staff.groupBy().pivot('team', ['shop']).agg(max('pay').as('top'), count('*').as('n')))).toEqual(
      ['shop_top,shop_n', '40,2'],
    );
    expect(await sorted(wide.filter("team = 'hive'").unpivot(['team'], ['1', '3'], 'boss', 'ids'))).toEqual([
      'team,boss,ids',
      'hive,1,2',
      'hive,3,null',
    ]);
    expect(await sorted(staff.limit(1).unpivot(['id'], ['id'], 'k', 'v'))).toEqual(['id,k,v', '1,id,1']);
  });

  test('windows', async () => {
    const byId = Window.orderBy('id');
    const windowed = staff.select(
      functions
        .rank()
        .over(Window.partitionBy('team').orderBy(desc('pay')))
        .as('place'),
      sum('pay').over(byId.rowsBetween(-1, Window.currentRow)).as('pair'),
      functions.lag('name', 1, 'nobody').over(byId).as('before'),
      sum('pay').over().as('all'),
    );
    expect(await sorted(windowed)).toEqual([
      'place,pair,before,all',
      '1,50,nobody,120',
      '1,70,Omar,120',
      '2,40,Wen,120',
      '2,80,Ines,120',
    ]);
  });

  test('are described', async () => {
    expect(await ordered(staff.describe('pay', 'name'))).toEqual([
      'summary,pay,name',
      'count,3,4',
      'mean,40.0,null',
      'stddev,10.0,null',
      'min,30,Ines',
      'max,50,Wen',
    ]);
    expect(await ordered(staff.select('pay', 'team').summary('50%'))).toEqual(['summary,pay,team', '50%,40,null']);
  });
});

test('na', async () => {
  const gaps = context.createDataFrame(
    [
      [1.5, 'a', 1],
      [NaN, 'b', null],
      [null, null, null],
    ],
    ['x', 'y', 'z'],
  );
  const counts = [gaps.na.drop(), gaps.na.drop('all'), gaps.na.drop(1, ['x', 'z'])].map((frame) => frame.count());
  expect(await Promise.all(counts)).toEqual([1, 2, 1]);
  expect(await ordered(gaps.na.fill(2.5))).toEqual(['x,y,z', '1.5,a,1', '2.5,b,2', '2.5,null,2']);
  expect((await ordered(gaps.na.fill({ y: '?', z: 0 })))[3]).toBe('null,?,0');
  const replaced = gaps.na.replace('*', { a: 'A', b: null }).na.replace(['x', 'z'], new Map([[1, 9]]));
  expect(await ordered(replaced.limit(2))).toEqual(['x,y,z', '1.5,A,9', 'NaN,null,null']);
});

test('stat', async () => {
  const line = context.range(5).withColumn('y', expr('10 - 2 * id'));
  expect(await line.stat.corr('id', 'y')).toBeCloseTo(-1);
  expect(await line.stat.cov('id', 'y')).toBeCloseTo(-5);
  expect(await staff.stat.approxQuantile('pay', [0, 0.5, 1], 0)).toEqual([30, 40, 50]);
  expect(await sorted(staff.stat.crosstab('team', 'boss'))).toEqual(['team_boss,1,3,null', 'hive,1,0,1', 'shop,1,1,0']);
  expect(await ordered(staff.stat.freqItems(['boss', 'name'], 0.4))).toEqual([
    'boss_freqItems,name_freqItems',
    '[1],[]',
  ]);
});

test('show draws what Spark draws', async () => {
  const rows = await context.sql(
    "SELECT 'a line that is far too long' AS s, X'0aff' AS b, array(1, NULL) AS `蜂` FROM range(2)",
  );
  expect((await rows.showString(1)).split('\n')).toEqual([
    '+--------------------+-------+---------+',
    '|                   s|      b|       蜂|',
    '+--------------------+-------+---------+',
    '|a line that is fa...|[0A FF]|[1, NULL]|',
    '+--------------------+-------+---------+',
    'only showing top 1 row',
    '',
  ]);
  expect(await staff.select('id', 'name').limit(1).showString(5, false, true)).toBe(
    '-RECORD 0----\n id   | 1    \n name | Ines \n',
  );
});

test.each<[string, () => unknown]>([
  ['a negative limit', () => staff.limit(-1)],
  ['an unknown join type', () => staff.join(staff, 'id', 'sideways' as never)],
  ['a broken name', () => col('a.`b')],
  ['a missing column', () => staff.select(undefined as never)],
  ['an array for a column', () => staff.select(['id'] as never)],
  ['an undefined value', () => col('id').equalTo(undefined as never)],
  ['a function for a condition', () => staff.filter((() => true) as never)],
  ['a fraction above 1', () => staff.sample(3)],
  ['otherwise without when', () => col('id').otherwise(1)],
  ["JavaScript's own operator", () => (col('id') as never) > 3],
  ['a sum of strings', () => staff.groupBy().sum('name').collect()],
])('%s is refused', async (_, work) => {
  expect(await failureOf(work)).toBe('INVALID_DATAFRAME_ARGUMENT');
});
