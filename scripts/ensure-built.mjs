// Installs and builds whatever a checkout is missing. Needs nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { ROOT, sourceFiles } from './source-files.mjs';

const inRoot = (...names) => path.join(ROOT, ...names);
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** The launchers skip this script while the version in this file is that of their Node. */
const NODE_VERSION_FILE = inRoot('dist', '.node-version');

function fail(message) {
  console.error(message);
  process.exit(1);
}

function run(command, args, env = process.env) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, env, stdio: ['ignore', 2, 2] });
  if (status !== 0) fail(`Could not run "${[command, ...args].join(' ')}"${error ? `: ${error.message}` : ''}.`);
}

/** Native modules are compiled with this Node's own headers where it has them, which needs no download. */
function runNpm(args) {
  const prefix = path.resolve(process.execPath, '..', '..');
  const hasHeaders = existsSync(path.join(prefix, 'include', 'node', 'node.h'));
  run('npm', args, hasHeaders ? { ...process.env, npm_config_nodedir: prefix } : process.env);
}

/** Linked dependencies belong to another checkout, and npm would change them there. */
const isLinked = () => lstatSync(inRoot('node_modules'), { throwIfNoEntry: false })?.isSymbolicLink();

function isInstalled() {
  if (isLinked()) return true;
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

/** The other native modules use Node-API, and so work with every version of Node. */
function canLoadSqlite() {
  const probe = "new (require('better-sqlite3'))(':memory:')";
  return spawnSync(process.execPath, ['-e', probe], { cwd: ROOT, stdio: 'ignore' }).status === 0;
}

function rebuildSqlite() {
  if (isLinked()) fail(`The linked node_modules was not built for Node ${process.version}. Rebuild it where it lies.`);
  console.error(`Rebuilding the SQLite module for Node ${process.version}. This can take a few minutes.`);
  // If the rebuild is interrupted, no version of Node has a module.
  rmSync(NODE_VERSION_FILE, { force: true });
  runNpm(['rebuild', 'better-sqlite3']);
  if (!canLoadSqlite()) fail(`The SQLite module still does not load in Node ${process.version}.`);
}

function noteNodeVersion() {
  try {
    writeFileSync(NODE_VERSION_FILE, process.version);
  } catch (error) {
    // A checkout that is read-only still runs, and is only checked at each start.
    if (!['EACCES', 'EPERM', 'EROFS'].includes(error.code)) throw error;
  }
}

// This is the newest part of Node that Skep uses.
if (!zlib.crc32) {
  fail(`Skep needs Node ${readJson(inRoot('package.json')).engines.node}, and this is ${process.version}.`);
}
if (!isInstalled()) {
  console.error('Installing dependencies. This happens once, and can take a few minutes.');
  runNpm(['ci', '--include=dev']);
}
if (!canLoadSqlite()) rebuildSqlite();
if (!isBuilt()) run(process.execPath, [inRoot('scripts', 'build.mjs')]);
noteNodeVersion();
