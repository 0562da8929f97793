// Times the server's own work: isolation between pools, partition pruning, and a large fetch. Prints JSON.
//   node bench/server.mjs [pools] [pruning] [fetch]
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadTypeScript } from '../scripts/load-typescript.mjs';
import { medianMs } from './support/timing.mjs';

const { TestServer } = loadTypeScript('test/support/test-server.ts');
const { ENDLESS } = loadTypeScript('test/support/server-checks.ts');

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

  /** One partition of a table that has 10,000, and of one that has 10. */
  async pruning(server) {
    const client = await server.connect({ configuration: { 'hive.exec.max.dynamic.partitions': '10000' } });
    const times = {};
    for (const count of [10, 10_000]) {
      await client.query(
        `CREATE TABLE p${count} USING parquet PARTITIONED BY (day) AS SELECT id, id AS day FROM range(${count})`,
      );
      times[`of${count}Ms`] = await medianMs(21, () => client.query(`SELECT id FROM p${count} WHERE day = 7`));
    }
    return times;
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
