// Gives generated and damaged input to each of Skep's parsers, and prints whatever crashes, hangs or fails unnamed.
import { parseArgs } from 'node:util';
import { loadTypeScript } from './load-typescript.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, trials: { type: 'string', default: '3000' } },
});
const { Fuzzer, targets } = loadTypeScript('test/fuzz/fuzzer.ts');
const [seed, most] = [Number(values.seed), Number(values.trials)];
if (!Number.isInteger(seed) || !(most >= 1) || !positionals.every((name) => Object.hasOwn(targets, name))) {
  console.error(`Usage: npm run fuzz -- [TARGET…] [--seed N] [--trials N]\n\n  ${Object.keys(targets).join(' ')}`);
  process.exit(2);
}

const fuzzer = new Fuzzer();
await fuzzer.start();
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(targets)) {
    const { trials, refused, findings } = await fuzzer.run(name, seed, (done) => done >= most);
    console.log(`${name}: ${trials} trials, ${refused} refused by name, ${findings.length} faults`);
    for (const { problem, input, file } of findings) {
      console.log(`  ${JSON.stringify(input).slice(0, 600)} ${file ?? ''}\n    ${problem.slice(0, 600)}`);
      process.exitCode = 1;
    }
  }
} finally {
  await fuzzer.stop();
}
