// Times Skep and a running Spark Thrift server on the same machine, one after the other, and checks that they agree.
// Without a port it times Skep alone.
//   node bench/against-spark.mjs [--spark-port PORT] [formats] [listing]
import assert from 'node:assert';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { loadTypeScript } from '../scripts/load-typescript.mjs';
import { medianMs } from './support/timing.mjs';

const { TestServer } = loadTypeScript('test/support/test-server.ts');
const { Client } = loadTypeScript('cli/client/client.ts');

const ROWS = 2_000_000;
const COLUMNS = 'id BIGINT, shop INT, price DOUBLE, day DATE, note STRING';
const VALUES = `id, CAST(id * 7 % 1000 AS INT), id * 37 % 10007 / 4, date_add(DATE '2020-01-01', CAST(id % 1500 AS INT)),
  concat('order ', id * 31 % 100003, ' of the day')`;
const FORMATS = {
  Parquet: 'USING parquet',
  'Hive text': 'STORED AS TEXTFILE',
  CSV: 'USING csv',
  JSON: 'USING json',
  ORC: 'USING orc',
  Avro: 'STORED AS AVRO',
  SequenceFile: 'STORED AS SEQUENCEFILE',
  RCFile: 'STORED AS RCFILE',
};

async function compare(skep, spark, { warmUps, runs }, work) {
  const answers = [];
  const times = [];
  for (const client of spark ? [skep, spark] : [skep]) {
    let answer;
    await medianMs(warmUps + 1, async () => (answer = await work(client)));
    times.push(await medianMs(runs, () => work(client)));
    answers.push(answer);
  }
  if (!spark) return { skepMs: times[0] };
  assert.deepStrictEqual(...answers);
  return { skepMs: times[0], sparkMs: times[1], ratio: Number((times[1] / times[0]).toPrecision(2)) };
}

const parts = {
  /** Every column of the same files, which Skep writes, in two parts so that Spark can use two cores. */
  async formats(skep, spark, folder) {
    const results = {};
    for (const [format, clause] of Object.entries(FORMATS)) {
      const table = `scan_${format.replace(' ', '_')}`;
      const create = `CREATE TABLE ${table} (${COLUMNS}) ${clause} LOCATION '${path.join(folder, table)}'`;
      await skep.query(create);
      for (const half of [0, 1])
        await skep.query(`INSERT INTO ${table} SELECT ${VALUES} FROM range(${half}, ${ROWS}, 2)`);
      await spark?.query(create);
      const scan = `SELECT count(id), sum(shop), max(price), min(day), max(note) FROM ${table}`;
      results[format] = await compare(
        skep,
        spark,
        { warmUps: 1, runs: 3 },
        async (client) => (await client.query(scan)).rows,
      );
      await spark?.query(`DROP TABLE ${table}`);
    }
    return results;
  },

  /** GetColumns of 2,000 tables with 10 columns each. Spark keeps the tables, as it takes minutes to make them. */
  async listing(skep, spark) {
    const columns = Array.from({ length: 10 }, (_, index) => `c${index} INT`).join(', ');
    for (const client of spark ? [skep, spark] : [skep]) {
      await client.query('CREATE DATABASE IF NOT EXISTS bench_listing');
      const made = (await client.query('SHOW TABLES IN bench_listing')).rows.length;
      for (let index = made; index < 2000; index++)
        await client.query(`CREATE TABLE bench_listing.t${index} (${columns})`);
    }
    const list = async (client) =>
      (await (await client.start('GetColumns', { schemaName: 'bench_listing' })).answer()).rows.length;
    return { GetColumns: await compare(skep, spark, { warmUps: 0, runs: 1 }, list) };
  },
};

const { values, positionals } = parseArgs({ options: { 'spark-port': { type: 'string' } }, allowPositionals: true });
const sparkPort = values['spark-port'];
const spark = sparkPort ? await Client.open({ port: Number(sparkPort), user: 'bench' }) : undefined;
const server = await TestServer.start();
try {
  const skep = await server.connect();
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
    console.table(await parts[name](skep, spark, server.folder));
  }
} finally {
  await spark?.close();
  await server.stop();
}
