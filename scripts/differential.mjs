// Runs generated statements on Skep and on a real Spark Thrift server in UTC, and prints where they differ.
import { parseArgs } from 'node:util';
import { loadTypeScript } from './load-typescript.mjs';

const { values } = parseArgs({
  options: {
    'spark-port': { type: 'string' },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '2000' },
    minutes: { type: 'string', default: 'Infinity' },
    only: { type: 'string', default: '' },
    composed: { type: 'string', default: '0.05' },
    set: { type: 'string', multiple: true, default: [] },
  },
});
if (!values['spark-port']) {
  console.error(
    'Usage: npm run test:differential -- --spark-port PORT [--seed N] [--count N] [--minutes N] [--only REGEX] [--composed SHARE] [--set k=v]',
  );
  process.exit(2);
}

const { runDifferential } = loadTypeScript('test/differential/run.ts');
const tally = await runDifferential({
  sparkPort: Number(values['spark-port']),
  seed: Number(values.seed),
  count: Number(values.count),
  minutes: Number(values.minutes),
  only: new RegExp(values.only),
  composed: Number(values.composed),
  settings: values.set,
});
console.log(Object.fromEntries(tally));
const agreements = [
  'same answer',
  'same as compiled Spark',
  'both refuse',
  'beyond Spark',
  'Spark crashes',
  'Spark loses a NULL',
];
process.exit([...tally.keys()].every((outcome) => agreements.includes(outcome)) ? 0 : 1);
