// Holds a fresh server against Spark's recorded answers, and fails where a suite falls below its floor.
//   conformance.mjs FOLDER [--raise]     FOLDER holds conformance/ and tools/conform.mjs
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { loadTypeScript } from './load-typescript.mjs';
import { ROOT } from './source-files.mjs';

const FLOORS_FILE = path.join(ROOT, 'test', 'conformance-floors.json');
const SHARES = ['answers %', 'names %', 'errors %', 'classes %'];

const { values, positionals } = parseArgs({ options: { raise: { type: 'boolean' } }, allowPositionals: true });
if (positionals.length !== 1) {
  console.error('Usage: npm run test:conformance -- FOLDER [--raise]');
  process.exit(2);
}
const [folder] = positionals;
const floors = JSON.parse(readFileSync(FLOORS_FILE, 'utf8'));

const server = await loadTypeScript('test/support/test-server.ts').TestServer.start();
const runner = [path.join(folder, 'tools', 'conform.mjs'), '--json', '--port', server.port];
const suites = Object.keys(floors).map((suite) => path.join(folder, 'conformance', suite));
const { stdout } = await promisify(execFile)(process.execPath, [...runner, ...suites]).finally(() => server.stop());
const results = JSON.parse(stdout);
console.table(results);

const failures = Object.entries(floors).flatMap(([suite, floor]) => [
  ...SHARES.filter((share) => results[suite][share] < floor[share]).map(
    (share) => `${suite}: ${share} is ${results[suite][share]}, below its floor of ${floor[share]}`,
  ),
  ...(results[suite].lost > 0 ? [`${suite}: ${results[suite].lost} statements got no reply`] : []),
]);
for (const failure of failures) console.error(failure);

if (values.raise) {
  for (const [suite, floor] of Object.entries(floors)) {
    for (const share of SHARES)
      if (results[suite][share] !== null) floor[share] = Math.max(floor[share] ?? 0, results[suite][share]);
  }
  writeFileSync(FLOORS_FILE, `${JSON.stringify(floors, null, 2)}\n`);
}
process.exit(failures.length > 0 ? 1 : 0);
