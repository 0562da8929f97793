import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { ROOT } from './source-files.mjs';

/** The exports of one of the project's TypeScript files, for a script. */
export function loadTypeScript(name) {
  const file = path.join(ROOT, name);
  const { outputFiles } = buildSync({
    entryPoints: [file],
    bundle: true,
    packages: 'external',
    platform: 'node',
    supported: { 'dynamic-import': false },
    write: false,
  });
  const module = { exports: {} };
  const run = compileFunction(outputFiles[0].text, ['module', 'exports', 'require', '__dirname']);
  run(module, module.exports, createRequire(file), path.dirname(file));
  return module.exports;
}
