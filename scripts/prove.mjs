// Runs the proofs that docs/reliability.md describes, and prints their figures.
import { spawnSync } from 'node:child_process';
import { inspect, parseArgs } from 'node:util';
import { loadTypeScript } from './load-typescript.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean', default: false },
    seed: { type: 'string', default: '1' },
    size: { type: 'string' },
  },
});
const { proofs, Unavailable } = loadTypeScript('test/proofs/proofs.ts');
const [seed, givenSize] = [Number(values.seed), values.size && Number(values.size)];
const hasNumbers = Number.isInteger(seed) && (givenSize === undefined || givenSize >= 1);
if (!hasNumbers || !positionals.every((name) => proofs.has(name))) {
  console.error('Usage: npm run prove -- [PROOF…] [--quick] [--seed N] [--size N]\n');
  for (const [name, { unit }] of proofs) console.error(`  ${name.padEnd(13)}--size counts ${unit}`);
  process.exit(2);
}

/** Runs this script again where what it mounts is seen by no other process, and goes when it ends. */
function proveWithOwnMounts(name, size) {
  const unshare = ['--map-root-user', '--mount'];
  const trial = spawnSync('unshare', [...unshare, 'true'], { encoding: 'utf8' });
  if (trial.status !== 0) throw new Unavailable(trial.error?.message ?? trial.stderr);
  const command = [process.execPath, process.argv[1], name, `--seed=${seed}`, `--size=${size}`];
  const env = { ...process.env, SKEP_OWN_MOUNTS: '1' };
  return spawnSync('unshare', [...unshare, ...command], { env, stdio: 'inherit' }).status === 0;
}

/** Whether nothing was found wrong. Only the quick form may leave out what the machine does not allow. */
async function prove(name) {
  const { sizes, needsOwnMounts, run } = proofs.get(name);
  const size = givenSize ?? (values.quick ? sizes.quick : sizes.full);
  const started = Date.now();
  try {
    if (needsOwnMounts && !process.env.SKEP_OWN_MOUNTS) return proveWithOwnMounts(name, size);
    const figures = await run({ seed, size });
    console.log(`${name} holds (${Math.round((Date.now() - started) / 1000)} s)`, figures);
    return true;
  } catch (error) {
    if (error instanceof Unavailable) console.error(`${name} was NOT RUN: ${error.message}`);
    else console.error(`${name} FAILS with seed ${seed}:`, inspect(error, { depth: 8 }));
    return error instanceof Unavailable && values.quick;
  }
}

let hasFailed = false;
for (const name of positionals.length > 0 ? positionals : proofs.keys()) if (!(await prove(name))) hasFailed = true;
process.exit(hasFailed ? 1 : 0);
