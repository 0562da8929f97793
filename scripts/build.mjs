// Bundles each `NAME.main.ts` (a program or a worker thread) into `dist/NAME.js`, and assembles each `NAME.wat`.
// One file loads several times faster than hundreds, and start-up time is a promise of the product.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import loadWabt from 'wabt';
import { ROOT, sourceFiles } from './source-files.mjs';

const programs = sourceFiles().filter((file) => file.endsWith('.main.ts'));

const leanThrift = {
  name: 'lean-thrift',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^thrift$/ }, () => ({ path: path.join(ROOT, 'thrift-idl', 'runtime.cjs') })),
};

await build({
  absWorkingDir: ROOT,
  entryPoints: programs.map((file) => ({ in: file, out: path.basename(file, '.main.ts') })),
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // Turns `import()` into a lazy `require`, which spares starting Node's ES module loader.
  supported: { 'dynamic-import': false },
  // The web page's own files go into the bundle as text.
  loader: { '.html': 'text', '.css': 'text', '.browser.js': 'text' },
  plugins: [leanThrift],
  sourcemap: true,
  logLevel: 'warning',
});

const wabt = await loadWabt();
for (const file of sourceFiles().filter((name) => name.endsWith('.wat'))) {
  const module = wabt.parseWat(file, readFileSync(file, 'utf8'));
  module.validate();
  writeFileSync(path.join(ROOT, 'dist', `${path.basename(file, '.wat')}.wasm`), module.toBinary({}).buffer);
}

copyFileSync(path.join(ROOT, 'cli', 'library', 'module.mjs'), path.join(ROOT, 'dist', 'index.mjs'));
writeFileSync(path.join(ROOT, 'dist', '.built'), '');
