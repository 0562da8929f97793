// Runs the proofs that docs/reliability.md describes, and prints their figures.
import { parseArgs } from 'node:util';
import { loadTypeScript } from './load-typescript.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean', default: false },
    seed: { type: 'string', default: '1' },
    size: { type: 'string' },
  },
});
const { proofs } = loadTypeScript('test/proofs/proofs.ts');
const [seed, size] = [Number(values.seed), values.size && Number(values.size)];
const hasNumbers = Number.isInteger(seed) && (size === undefined || size >= 1);
if (!hasNumbers || !positionals.every((name) => proofs.has(name))) {
  console.error('Usage: npm run prove -- [PROOF…] [--quick] [--seed N] [--size N]\n');
  for (const [name, { unit }] of proofs) console.error(`  ${name.padEnd(13)}--size counts ${unit}`);
  process.exit(2);
}

let hasFailed = false;
for (const name of positionals.length > 0 ? positionals : proofs.keys()) {
  const { sizes, run } = proofs.get(name);
  const started = Date.now();
  try {
    const figures = await run({ seed, size: size ?? (values.quick ? sizes.quick : sizes.full) });
    console.log(`${name} holds (${Math.round((Date.now() - started) / 1000)} s)`, figures);
  } catch (error) {
    console.error(`${name} FAILS with seed ${seed}:`, error);
    hasFailed = true;
  }
}
process.exit(hasFailed ? 1 : 0);
