// Holds a fresh server against Spark's recorded answers, and fails where a suite falls below its floor.
//   conformance.mjs FOLDER [--suite NAME]... [--hive-metastore] [--spark] [--raise]
// FOLDER holds conformance/ and tools/conform.mjs.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { loadTypeScript } from './load-typescript.mjs';
import { ROOT } from './source-files.mjs';

const FLOORS_FILE = path.join(ROOT, 'test', 'conformance-floors.json');
const SHARES = ['answers %', 'names %', 'errors %', 'classes %'];

const options = {
  suite: { type: 'string', multiple: true },
  'hive-metastore': { type: 'boolean' },
  spark: { type: 'boolean' },
  raise: { type: 'boolean' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const floors = JSON.parse(readFileSync(FLOORS_FILE, 'utf8'));
const names = values.suite ?? Object.keys(floors);
if (positionals.length !== 1 || !names.every((name) => Object.hasOwn(floors, name))) {
  console.error('Usage: npm run test:conformance -- FOLDER [--suite NAME]... [--hive-metastore] [--spark] [--raise]');
  process.exit(2);
}
const [folder] = positionals;

/** Spark's start, and that of its catalog, can take longer than the runner waits for a statement. */
async function warmUp(client) {
  await client.query('CREATE TABLE warm AS SELECT id FROM range(2)');
  await client.query('DROP TABLE warm');
}

/** Runs the suites on a server, and stops all that it has started. */
async function conform() {
  const stops = [];
  try {
    const [settings, environment] = [{}, {}];
    const { makeTemporaryFolder, removeFolder } = loadTypeScript('test/support/folders.ts');
    const home = makeTemporaryFolder();
    stops.push(() => removeFolder(home));
    if (values.spark) {
      const { attachedTo, startStandalone } = loadTypeScript('test/interop/support/spark-cluster.ts');
      const cluster = await startStandalone(home, 2);
      stops.push(() => cluster.stop());
      const attached = await attachedTo(cluster.master);
      Object.assign(settings, attached.settings, { 'skep.engine': 'spark' });
      Object.assign(environment, attached.environment);
    }
    if (values['hive-metastore']) {
      const metastore = await loadTypeScript('test/interop/support/services.ts').startHiveMetastore(home);
      stops.push(() => metastore.stop());
      settings['hive.metastore.uris'] = `thrift://127.0.0.1:${metastore.port}`;
    }
    const server = await loadTypeScript('test/support/test-server.ts').TestServer.start({ settings, environment });
    stops.push(() => server.stop());
    if (values.spark) await warmUp(await server.connect());
    const runner = [path.join(folder, 'tools', 'conform.mjs'), '--json', '--port', server.port];
    const suites = names.map((suite) => path.join(folder, 'conformance', suite));
    return JSON.parse((await promisify(execFile)(process.execPath, [...runner, ...suites])).stdout);
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}

const results = await conform();
const held = names.map((suite) => [suite, floors[suite]]);
console.table(results);

const failures = held.flatMap(([suite, floor]) => [
  ...SHARES.filter((share) => results[suite][share] < floor[share]).map(
    (share) => `${suite}: ${share} is ${results[suite][share]}, below its floor of ${floor[share]}`,
  ),
  ...(results[suite].lost > 0 ? [`${suite}: ${results[suite].lost} statements got no reply`] : []),
]);
for (const failure of failures) console.error(failure);

if (values.raise) {
  for (const [suite, floor] of held) {
    for (const share of SHARES)
      if (results[suite][share] !== null) floor[share] = Math.max(floor[share] ?? 0, results[suite][share]);
  }
  writeFileSync(FLOORS_FILE, `${JSON.stringify(floors, null, 2)}\n`);
}
process.exit(failures.length > 0 ? 1 : 0);
