// What attaching Spark costs: TPC-H through Skep on Spark against Spark's own Thrift server, and a small query under
// skep.engine=auto against a Skep with no cluster.
//   node bench/cluster.mjs [--scale 1] [--minutes 6]
// After a pass to warm up, TPC-H is run at least once, and again while there is time. The two take turns at each query,
// and the Spark that waits is frozen.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { loadTypeScript } from '../scripts/load-typescript.mjs';
import { checkAnswers } from './compare/answers.mjs';
import { ProcessGroup } from './compare/engines/process-group.mjs';
import { spark, sparkOptions } from './compare/engines/thrift-servers.mjs';
import { ThriftSession } from './compare/engines/thrift-session.mjs';
import { freePort, serverEnvironment, TestServer } from './support/project.mjs';
import { elapsedMs, median, sum, threeDigits } from './support/timing.mjs';
import { tpcQueries, tpcTables } from './support/tpc.mjs';

const { connectJar, sparkEnvironment } = loadTypeScript('test/interop/support/spark-cluster.ts');

const SMALL_QUERY = 'SELECT n_regionkey, count(*) FROM nation GROUP BY n_regionkey ORDER BY n_regionkey';
const SMALL_RUNS = 600;

const options = { scale: { type: 'string', default: '1' }, minutes: { type: 'string', default: '6' } };
const { values } = parseArgs({ options });
const [tables, queries] = [await tpcTables('tpch', values.scale), await tpcQueries('tpch')];
const [environment, jar] = [await sparkEnvironment(), await connectJar()];
const deadline = performance.now() + values.minutes * 60_000;
const cores = availableParallelism();
const home = mkdtempSync(path.join(tmpdir(), 'skep-bench-'));
const stops = [];

function folderFor(name) {
  mkdirSync(path.join(home, name));
  return path.join(home, name);
}

async function startSkep(settings) {
  const server = await TestServer.start({ settings });
  stops.push(() => server.stop());
  const session = await ThriftSession.open(server.port);
  stops.push(() => session.close());
  await session.useTables('tpch', tables);
  return session;
}

/** A Connect server with the options that the Thrift server gets, and a session of a Skep in front of it. */
async function startSkepOnSpark() {
  const [folder, port] = [folderFor('connect'), await freePort()];
  const args = [
    ...['--master', `local[${cores}]`, '--conf', 'spark.ui.enabled=false', '--conf', `spark.local.dir=${folder}`],
    ...sparkOptions(cores),
    ...['--conf', `spark.connect.grpc.binding.port=${port}`, '--jars', jar],
    ...['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', 'spark-internal'],
  ];
  const submit = path.join(environment.SPARK_HOME, 'bin', 'spark-submit');
  const group = new ProcessGroup(submit, args, { folder, env: { ...serverEnvironment(folder), ...environment } });
  stops.push(() => group.stop());
  const session = await startSkep({ 'spark.master': `sc://127.0.0.1:${port}`, 'skep.engine': 'spark' });
  await group.whenReady(() => session.query('SELECT 1'));
  return { session, freeze: () => group.signal('SIGSTOP'), thaw: () => group.signal('SIGCONT') };
}

async function startThriftServer() {
  const server = await spark.start({ cores, folder: folderFor('thrift') });
  stops.push(server.stop);
  await server.session.useTables('tpch', tables);
  return server;
}

/** The milliseconds of each statement on each server, and the answers. Which server goes first alternates. */
async function takeTurns(servers, statements) {
  const results = servers.map((server) => ({ server, times: [], answers: {} }));
  for (const server of servers) server.freeze?.();
  for (const [turn, { name, sql }] of statements.entries()) {
    for (const { server, times, answers } of turn % 2 ? results.toReversed() : results) {
      server.thaw?.();
      times.push(
        await elapsedMs(async () => (answers[name] = (await server.session.query(sql)).rows())).finally(server.freeze),
      );
    }
  }
  for (const server of servers) server.thaw?.();
  return results;
}

async function compareSmallQuery(attached) {
  const alone = await startSkep({});
  await attached.query('SET skep.engine=auto');
  const results = await takeTurns(
    [{ session: attached }, { session: alone }],
    Array(SMALL_RUNS).fill({ name: 'small', sql: SMALL_QUERY }),
  );
  await attached.query('SET skep.engine=spark');
  return results.map(({ times }) => median(times.slice(SMALL_RUNS / 3)));
}

/** The sum of each query's best time, in seconds. */
async function compareTpch(servers) {
  const [skep, peer] = await takeTurns(servers, queries);
  const all = [{ engine: 'spark', answers: peer.answers }];
  const [{ differences }] = checkAnswers({ all, of: () => skep });
  if (differences.length > 0) throw new Error(`The answers differ: ${JSON.stringify(differences)}`);

  const passes = [];
  let passMs;
  do passMs = await elapsedMs(async () => passes.push(await takeTurns(servers, queries)));
  while (performance.now() + passMs < deadline);
  const best = (side, query) => Math.min(...passes.map((pass) => pass[side].times[query]));
  return {
    passes: passes.length,
    seconds: servers.map((_, side) => sum(queries.map((_, query) => best(side, query))) / 1000),
  };
}

const row = ([measured, against], target) => ({
  measured: threeDigits(measured),
  against: threeDigits(against),
  ratio: threeDigits(measured / against),
  'at most': target,
});

try {
  const servers = [await startSkepOnSpark(), await startThriftServer()];
  const small = await compareSmallQuery(servers[0].session);
  const { passes, seconds } = await compareTpch(servers);
  console.log(
    `${cores} cores. TPC-H at scale ${values.scale}, the best of ${passes} after warming up; all answers agree.`,
  );
  console.table({
    "TPC-H, s: Skep on Spark, against Spark's Thrift server": row(seconds, 1.1),
    'Small query, ms: auto, against no cluster': row(small, 1.2),
  });
} finally {
  for (const stop of stops.reverse()) await stop();
  rmSync(home, { recursive: true, force: true });
}
