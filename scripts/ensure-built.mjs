// Installs and builds whatever a checkout is missing. Needs nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { ROOT, sourceFiles } from './source-files.mjs';

const inRoot = (...names) => path.join(ROOT, ...names);
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function run(command, args) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`Could not run "${[command, ...args].join(' ')}"${error ? `: ${error.message}` : ''}.`);
  process.exit(1);
}

function isInstalled() {
  // Linked dependencies belong to another checkout, and `npm ci` would empty them there.
  if (lstatSync(inRoot('node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  // npm writes this file last, so an interrupted install does not count.
  const record = inRoot('node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson(inRoot('package-lock.json')).packages).every(
    ([name, wanted]) => name === '' || wanted.optional || installed[name]?.version === wanted.version,
  );
}

function isBuilt() {
  const builtAt = statSync(inRoot('dist', '.built'), { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;
  return [...sourceFiles(), inRoot('package-lock.json')].every((file) => statSync(file).mtimeMs <= builtAt);
}

if (!isInstalled()) {
  console.error('Installing dependencies. This happens once, and can take a few minutes.');
  run('npm', ['ci', '--include=dev']);
}
if (!isBuilt()) run(process.execPath, [inRoot('scripts', 'build.mjs')]);
