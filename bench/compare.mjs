// Runs the same work on Skep, Spark's Thrift server, Sail and bare DuckDB, taking turns, and checks the answers.
import { mkdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { prepareData } from './compare/data.mjs';
import { ENGINES } from './compare/engines/index.mjs';
import { measure } from './compare/measure.mjs';
import { publish, writeReport } from './compare/report.mjs';
import { Results } from './compare/results.mjs';
import { ROWS } from './compare/rows.mjs';

const USAGE = `Usage: npm run bench -- [options]
  --rows A,B          ${Object.keys(ROWS).join(', ')}
  --engines A,B       ${Object.keys(ENGINES).join(', ')}
  --resume            Measure only what has no saved result, such as a part that failed
  --prepare           Install the peers and make the data, and measure nothing
  --publish           Put the table, the chart and the figures into docs/
  --output FOLDER     Where results are saved as they come (bench/results)
  --scale N           The TPC scale factor (1)
  --cores N           The threads of Skep, Spark and DuckDB (all)
  --passes N          How often the long rows run: cached, text, write, tenfold, and Spark's TPC-DS (1)
  --queries q1,q2     Only these queries of each suite
Rows and engines that are left out keep their saved results.`;

const { values } = parseArgs({
  options: {
    rows: { type: 'string' },
    engines: { type: 'string' },
    queries: { type: 'string' },
    resume: { type: 'boolean' },
    prepare: { type: 'boolean' },
    publish: { type: 'boolean' },
    help: { type: 'boolean' },
    output: { type: 'string', default: fileURLToPath(new URL('results', import.meta.url)) },
    scale: { type: 'string', default: '1' },
    cores: { type: 'string', default: String(availableParallelism()) },
    passes: { type: 'string', default: '1' },
  },
});

function refuse(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function chosen(option, table) {
  const names = values[option]?.split(',') ?? Object.keys(table);
  const unknown = names.find((name) => !Object.hasOwn(table, name));
  return unknown === undefined ? names : refuse(`--${option} does not know "${unknown}".`);
}

const positive = (option) => (values[option] > 0 ? Number(values[option]) : refuse(`--${option} must be above 0.`));

if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const options = {
  scale: positive('scale'),
  cores: positive('cores'),
  passes: positive('passes'),
  queries: values.queries?.split(','),
};
const parts = new Set(chosen('rows', ROWS).flatMap((row) => ROWS[row].parts));
const engines = chosen('engines', ENGINES);

const data = await prepareData(parts, options);
for (const name of engines) await ENGINES[name].install?.();
if (values.prepare) process.exit(0);

const output = path.resolve(values.output);
const scratch = path.join(output, 'scratch');
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });
const results = new Results(output, { scale: options.scale, cores: options.cores, queries: options.queries });
// Leaving by way of `exit` stops the servers.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

const wanted = (name) => [...parts].filter((part) => !(values.resume && results.of(name, part)));
await measure(Object.fromEntries(engines.map((name) => [name, wanted(name)])), { ...options, data, scratch, results });

const { text, isSound } = writeReport(results);
console.log(`\n${text}\nSaved in ${output}`);
if (values.publish) publish(results);
process.exit(isSound ? 0 : 1);
