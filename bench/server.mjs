// Times the server's own work: isolation between pools, a large listing, and a large fetch. Prints JSON.
//   node bench/server.mjs [pools] [listing] [fetch]
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadTypeScript } from '../scripts/load-typescript.mjs';

const { TestServer } = loadTypeScript('test/support/test-server.ts');
const { ENDLESS } = loadTypeScript('test/support/server-checks.ts');

async function medianMs(times, work) {
  const samples = [];
  while (samples.length < times) {
    const start = performance.now();
    await work();
    samples.push(performance.now() - start);
  }
  return Number(samples.sort((a, b) => a - b)[times >> 1].toPrecision(3));
}

const parts = {
  /** A short query in one pool, before and after twelve endless ones are sent to another. */
  async pools(server) {
    const inPool = (pool) => server.connect({ configuration: { 'spark.sql.thriftserver.scheduler.pool': pool } });
    const [dashboards, batch] = [await inPool('dashboards'), await inPool('batch')];
    await dashboards.query(
      'CREATE TABLE sales USING parquet AS SELECT id % 50 AS shop, id AS cents FROM range(500000)',
    );
    const short = () => dashboards.query('SELECT shop, sum(cents) FROM sales GROUP BY shop ORDER BY 2 DESC LIMIT 5');
    await medianMs(20, short);
    const idleMs = await medianMs(51, short);
    for (let count = 0; count < 12; count++) await batch.execute(ENDLESS);
    const saturatedMs = await medianMs(51, short);
    await batch.close();
    return { idleMs, saturatedMs };
  },

  /** GetColumns of 2,000 tables with 10 columns each, decoded by the client. */
  async listing(server) {
    const client = await server.connect();
    const columns = Array.from({ length: 10 }, (_, index) => `c${index} INT`).join(', ');
    for (let index = 0; index < 2000; index++) await client.query(`CREATE TABLE t${index} (${columns}) USING parquet`);
    return { allColumnsMs: await medianMs(5, async () => (await client.start('GetColumns', {})).answer()) };
  },

  /** About 1 GB of rows. The peak is Linux's figure for the server's process. */
  async fetch(server) {
    const operation = await (await server.connect()).execute("SELECT id, repeat('x', 1000) FROM range(1000000)");
    while ((await operation.fetch()).length > 0);
    const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.process.pid}/status`, 'utf8'));
    return { peakMb: Math.round(kilobytes / 1024) };
  },
};

const pools = fileURLToPath(new URL('../conf/fairscheduler.xml.template', import.meta.url));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  const server = await TestServer.start({ settings: { 'spark.scheduler.allocation.file': pools } });
  console.log(JSON.stringify({ [name]: await parts[name](server).finally(() => server.stop()) }));
}
