import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';

const MODULE = 'node_modules/better-sqlite3';
let checkout: string;
const at = (file: string): string => path.join(checkout, file);

/** A checkout that another Node built. Its stand-in for the SQLite module loads only after its install script has run. */
beforeEach(() => {
  checkout = makeTemporaryFolder();
  for (const name of ['bin', 'scripts']) cpSync(path.join(ROOT, name), at(name), { recursive: true });
  for (const name of ['cli', 'server', 'engine', 'metastore', 'thrift-idl']) mkdirSync(at(name));
  const scripts = { install: 'echo "module.exports = class {}" > index.js' };
  const files = {
    'package.json': '{}',
    'package-lock.json': '{ "packages": {} }',
    'node_modules/.package-lock.json': '{ "packages": {} }',
    [`${MODULE}/package.json`]: JSON.stringify({ name: 'better-sqlite3', version: '1.0.0', scripts }),
    [`${MODULE}/index.js`]: 'throw new Error("compiled for another Node")',
    'dist/passwd.js': 'require("better-sqlite3"); console.log("ran")',
    'dist/.node-version': 'v18.0.0',
    'dist/.built': '',
  };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(at(file)), { recursive: true });
    writeFileSync(at(file), text);
  }
});

afterEach(() => removeFolder(checkout));

const launch = () => spawnSync(at('bin/skep-passwd'), { cwd: checkout, encoding: 'utf8' });

test('after a change of Node a launcher rebuilds the SQLite module, once', () => {
  expect(launch()).toMatchObject({ stdout: 'ran\n', stderr: expect.stringContaining('Rebuilding the SQLite module') });
  expect(launch()).toMatchObject({ stdout: 'ran\n', stderr: '' });
});

test("another checkout's modules are left as they are", () => {
  renameSync(at('node_modules'), at('elsewhere'));
  symlinkSync(at('elsewhere'), at('node_modules'));
  expect(launch()).toMatchObject({ status: 1, stderr: expect.stringContaining('linked node_modules was not built') });
  expect(readFileSync(at(`${MODULE}/index.js`), 'utf8')).toContain('another Node');
});
