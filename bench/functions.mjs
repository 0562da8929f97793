// Times common functions on a million rows of Parquet, on Skep and on Spark, and checks that the answers agree.
//   node bench/functions.mjs [--only REGEXP] [--no-spark]
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { skep, spark } from './compare/engines/thrift-servers.mjs';
import { CALLS, summaryOf } from './functions/calls.mjs';
import { orders } from './functions/orders.mjs';
import { cached } from './support/project.mjs';
import { elapsedMs, median } from './support/timing.mjs';

const CORES = 2;
const TABLES = { orders: 1_000_000, sample: 1000 };
const WARM_UPS = 10;
/** A call runs twice, unless it takes so long that compiling its code is a small part of that. */
const LONG_MS = 1000;
const WORST_SHOWN = 15;

/** Gives `work` the client of a server that lives as long as the work does. */
async function withServer(engine, work) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'skep-functions-'));
  const folder = path.join(scratch, 'server');
  mkdirSync(folder);
  const server = await engine.start({ cores: CORES, folder });
  try {
    return await work(server.session.client);
  } finally {
    await server.stop();
    rmSync(scratch, { recursive: true });
  }
}

/** Each in two files, so that Spark can use both cores. */
async function writeTables(client, folder) {
  await client.query('SET spark.sql.parquet.compression.codec = snappy');
  for (const [table, rows] of Object.entries(TABLES)) {
    const location = path.join(folder, table);
    rmSync(location, { recursive: true, force: true });
    await client.query(`CREATE TABLE ${table} USING parquet LOCATION '${location}' AS ${orders(0, rows / 2)}`);
    await client.query(`INSERT INTO ${table} ${orders(rows / 2, rows)}`);
  }
}

const comparable = (cell) => (typeof cell === 'number' ? cell : String(cell));
const inOrder = (a, b) => (typeof a).localeCompare(typeof b) || (a < b ? -1 : Number(a > b));

/** The best time, and as the answer a summary of the million results followed by each result for the sample. */
async function measure(client, { query }) {
  const { columns, rows } = await client.query(query('sample'));
  const timed = `SELECT ${summaryOf(columns[0].type.toLowerCase())} FROM (${query('orders')})`;
  let summary;
  const run = () => elapsedMs(async () => ([[summary]] = (await client.query(timed)).rows));
  const first = await run();
  const ms = first > LONG_MS ? first : Math.min(first, await run());
  return { ms, answer: [comparable(summary), ...rows.map(([cell]) => comparable(cell)).sort(inOrder)] };
}

async function measureAll(client, folder, calls, report) {
  for (const table of Object.keys(TABLES)) {
    await client.query(`CREATE TEMPORARY VIEW ${table} USING parquet OPTIONS (path '${path.join(folder, table)}')`);
  }
  for (let run = 0; run < WARM_UPS; run++)
    await client.query('SELECT max(id), max(price), max(ts), max(name) FROM orders');
  for (const [index, entry] of calls.entries()) {
    if (entry.zone !== calls[index - 1]?.zone) await client.query(`SET TIME ZONE '${entry.zone}'`);
    report(entry.call, await measure(client, entry));
  }
}

/** Doubles are summed in any order, and Spark only estimates a distinct count. */
function agree(call, ours, theirs) {
  const isEstimate = call.startsWith('approx_count');
  const isNear = (a, b) => Math.abs(a - b) <= Math.abs(a) * (isEstimate ? 0.2 : 1e-9);
  const same = (a, b) => a === b || ((isEstimate || typeof a === 'number') && isNear(a, b));
  return ours.length === theirs.length && ours.every((value, index) => same(value, theirs[index]));
}

function print({ call, skepMs, sparkMs, ratio, differs }) {
  const figures = [skepMs.toFixed(0), sparkMs?.toFixed(0), ratio?.toFixed(2)];
  console.log(
    `${figures.map((figure = '') => figure.padStart(8)).join(' ')}  ${call}${differs ? '  ANOTHER ANSWER' : ''}`,
  );
}

function summarize(results) {
  console.log('\nThe closest:');
  results
    .toSorted((a, b) => a.ratio - b.ratio)
    .slice(0, WORST_SHOWN)
    .forEach(print);
  const slower = results.filter(({ ratio }) => ratio < 1).length;
  const different = results.filter(({ differs }) => differs).length;
  const typical = median(results.map(({ ratio }) => ratio)).toFixed(1);
  console.log(
    `\n${results.length} calls: ${slower} slower, ${different} with another answer, the median ${typical}× faster`,
  );
  if (different > 0) process.exitCode = 1;
}

const { values } = parseArgs({ options: { only: { type: 'string', default: '' }, 'no-spark': { type: 'boolean' } } });
const calls = CALLS.filter(({ call }) => new RegExp(values.only).test(call));
if (calls.length === 0) throw new Error(`No call matches ${values.only}`);
const recipe = Object.values(TABLES).map((rows) => orders(0, rows));
const folder = await cached('orders', recipe, (output) => withServer(skep, (client) => writeTables(client, output)));

const ours = new Map();
console.log(' Skep ms Spark ms   faster  call');
await withServer(skep, (client) =>
  measureAll(client, folder, calls, (call, result) => {
    ours.set(call, result);
    if (values['no-spark']) print({ call, skepMs: result.ms });
  }),
);

if (!values['no-spark']) {
  const results = [];
  await withServer(spark, (client) =>
    measureAll(client, folder, calls, (call, { ms, answer }) => {
      const own = ours.get(call);
      results.push({
        call,
        skepMs: own.ms,
        sparkMs: ms,
        ratio: ms / own.ms,
        differs: !agree(call, own.answer, answer),
      });
      print(results.at(-1));
    }),
  );
  summarize(results);
}
