// Times TPC-H queries 1, 3 and 6 as DataFrames and as SQL, and checks that both give the same rows.
// Usage: node bench/dataframes.mjs FOLDER [ROUNDS], where the folder holds lineitem.parquet, orders.parquet and customer.parquet.
import assert from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Decimal, functions, SQLContext } from 'skep';

const { avg, col, count, desc, lit, sum } = functions;
const [data, rounds = 21] = process.argv.slice(2);
if (!data) {
  console.error('Usage: node bench/dataframes.mjs FOLDER [ROUNDS]');
  process.exit(2);
}

const folder = mkdtempSync(path.join(tmpdir(), 'skep-bench-'));
const context = await SQLContext.open({ folder });
for (const name of ['lineitem', 'orders', 'customer']) {
  await context.read.parquet(path.resolve(data, `${name}.parquet`)).registerTempTable(name);
}

const day = (text) => lit(text).cast('date');
const paid = col('l_extendedprice').multiply(lit(1).minus(col('l_discount')));

const queries = {
  1: {
    sql: `SELECT l_returnflag, l_linestatus, sum(l_quantity), sum(l_extendedprice), sum(l_extendedprice * (1 - l_discount)),
        sum(l_extendedprice * (1 - l_discount) * (1 + l_tax)), avg(l_quantity), avg(l_extendedprice), avg(l_discount), count(*)
      FROM lineitem WHERE l_shipdate <= DATE '1998-09-02' GROUP BY 1, 2 ORDER BY 1, 2`,
    frame: () =>
      context
        .table('lineitem')
        .filter(col('l_shipdate').leq(day('1998-09-02')))
        .groupBy('l_returnflag', 'l_linestatus')
        .agg(
          ...['l_quantity', 'l_extendedprice', paid, paid.multiply(lit(1).plus(col('l_tax')))].map((each) => sum(each)),
          ...['l_quantity', 'l_extendedprice', 'l_discount'].map((each) => avg(each)),
          count('*'),
        )
        .orderBy('l_returnflag', 'l_linestatus'),
  },
  3: {
    sql: `SELECT l_orderkey, o_orderdate, o_shippriority, sum(l_extendedprice * (1 - l_discount)) AS revenue
      FROM customer JOIN orders ON c_custkey = o_custkey JOIN lineitem ON l_orderkey = o_orderkey
      WHERE c_mktsegment = 'BUILDING' AND o_orderdate < DATE '1995-03-15' AND l_shipdate > DATE '1995-03-15'
      GROUP BY 1, 2, 3 ORDER BY revenue DESC, o_orderdate LIMIT 10`,
    frame: () =>
      context
        .table('customer')
        .join(context.table('orders'), col('c_custkey').equalTo(col('o_custkey')))
        .join(context.table('lineitem'), col('l_orderkey').equalTo(col('o_orderkey')))
        .filter(col('c_mktsegment').equalTo('BUILDING'))
        .filter(col('o_orderdate').lt(day('1995-03-15')))
        .filter(col('l_shipdate').gt(day('1995-03-15')))
        .groupBy('l_orderkey', 'o_orderdate', 'o_shippriority')
        .agg(sum(paid).as('revenue'))
        .orderBy(desc('revenue'), 'o_orderdate')
        .limit(10),
  },
  6: {
    sql: `SELECT sum(l_extendedprice * l_discount) FROM lineitem
      WHERE l_shipdate BETWEEN DATE '1994-01-01' AND DATE '1994-12-31' AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,
    frame: () =>
      context
        .table('lineitem')
        .filter(col('l_shipdate').between(day('1994-01-01'), day('1994-12-31')))
        .filter(col('l_discount').between(Decimal.from('0.05'), Decimal.from('0.07')))
        .filter(col('l_quantity').lt(24))
        .agg(sum(col('l_extendedprice').multiply(col('l_discount')))),
  },
};

console.log('query\tSQL ms\tDataFrame ms');
for (const [number, { sql, frame }] of Object.entries(queries)) {
  const forms = [await context.sql(sql), frame()];
  const [expected, actual] = await Promise.all(forms.map(async (form) => (await form.collect()).map(String)));
  assert.deepStrictEqual(actual, expected);
  // The two forms take turns, so that other load on the machine meets both.
  const times = [[], []];
  for (let run = 0; run < 2 * rounds; run++) {
    const start = performance.now();
    await forms[run % 2].collect();
    times[run % 2].push(performance.now() - start);
  }
  console.log([number, ...times.map((each) => each.sort((a, b) => a - b)[rounds >> 1].toFixed(1))].join('\t'));
}

await context.close();
rmSync(folder, { recursive: true });
