import { execFileSync } from 'node:child_process';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileWriter, ROOT } from '../support/folders';
import { TestServer } from '../support/test-server';
import { LocalEngine, useFolder } from './local-engine';

const folder = useFolder();
const put = fileWriter(folder);
const at = (relative: string): string => path.resolve(folder.path, relative);

const SECRETS = {
  'skep.authentication.passwordFile': 'etc/users',
  'hive.server2.custom.authentication.class': 'etc/check.js',
  'hive.server2.authentication.kerberos.keytab': 'etc/hive.keytab',
  'hive.server2.authentication.spnego.keytab': 'etc/http.keytab',
  'spark.kerberos.keytab': 'etc/spark.keytab',
  'hive.server2.keystore.path': 'etc/store.p12',
  'skep.tls.keyFile': 'etc/server.key',
  'spark.scheduler.allocation.file': 'etc/pools.xml',
};
const OWN = [...Object.values(SECRETS), 'logs/audit.log', 'logs/skep.log.1', 'skep.pid', 'tmp/skep-spill-1/rows'];

async function prepare(): Promise<LocalEngine> {
  for (const file of OWN) put(file, 'secret');
  put('etc/notes', 'plain');
  const skep = await folder.open({ ...SECRETS, 'spark.local.dir': 'tmp' });
  await skep.run('CREATE TABLE t (line STRING)');
  return skep;
}

test('no statement may name one of them', async () => {
  const skep = await prepare();
  for (const file of [
    ...OWN,
    'metastore_db',
    'metastore_db/processes',
    `${ROOT}/conf`,
    '/proc/self/environ',
    '/dev/fd',
  ])
    await expect(skep.run(`TABLE text.\`${file}\``)).rejects.toThrow('PROTECTED_PATH');
  for (const statement of [
    'TABLE text.`etc/../etc/users`',
    'TABLE text.`metastore_db/*`',
    `CREATE TABLE u (line STRING) LOCATION 'file://${at('metastore_db')}'`,
    `ALTER TABLE t SET LOCATION '${at('etc/users')}'`,
    "LOAD DATA LOCAL INPATH 'etc/users' INTO TABLE t",
    "LOAD DATA INPATH 'skep.pid' INTO TABLE t",
    "ADD FILE 'etc/server.key'",
    "CREATE TEMPORARY VIEW v USING avro OPTIONS (path 'etc/notes', avroSchemaUrl 'etc/users')",
    "INSERT OVERWRITE DIRECTORY 'metastore_db/new' SELECT 1",
  ])
    await expect(skep.run(statement)).rejects.toThrow('PROTECTED_PATH');
});

test('a folder or glob above them, or one with links to them, holds only its other files', async () => {
  const skep = await prepare();
  mkdirSync(at('links'));
  symlinkSync('../etc/users', at('links/symbolic'));
  symlinkSync('../metastore_db', at('links/folder'));
  symlinkSync('etc', at('etc-link'));
  linkSync(at('etc/server.key'), at('links/hard'));
  linkSync(at('metastore_db/metastore.sqlite-shm'), at('links/shm'));
  linkSync(at('etc/notes'), at('links/notes'));
  await skep.run("CREATE TEMPORARY VIEW everything USING text OPTIONS (path '.', recursiveFileLookup true)");
  expect(await skep.rows('TABLE everything')).toEqual(['plain', 'plain', 'plain']);
  expect(await skep.rows('TABLE text.`{etc,logs}/*`')).toEqual(['plain']);
  for (const link of ['links/symbolic', 'links/hard', 'links/shm', 'links/folder/metastore.sqlite', 'etc-link/users'])
    await expect(skep.run(`TABLE text.\`${link}\``)).rejects.toThrow('PROTECTED_PATH');
  await skep.run("LOAD DATA INPATH 'etc' INTO TABLE t");
  expect(await skep.rows('TABLE t')).toEqual(['plain']);
  expect(existsSync(at('etc/users'))).toBe(true);
});

test('a key that is a link is guarded wherever the link leads now', async () => {
  for (const name of ['old', 'new']) put(`${name}/key`, 'secret');
  symlinkSync('old/key', at('key'));
  const skep = await folder.open({ 'skep.tls.keyFile': 'key' });
  await expect(skep.run('TABLE text.`old/key`')).rejects.toThrow('PROTECTED_PATH');
  rmSync(at('key'));
  symlinkSync('new/key', at('key'));
  await expect(skep.run('TABLE text.`new/key`')).rejects.toThrow('PROTECTED_PATH');
});

test('no write empties a folder that holds them, or takes the name of one', async () => {
  const skep = await prepare();
  symlinkSync('etc', at('etc-link'));
  for (const target of ['etc', 'etc-link', 'logs', 'tmp'])
    await expect(skep.run(`INSERT OVERWRITE DIRECTORY '${target}' SELECT 1`)).rejects.toThrow('PROTECTED_FOLDER');
  rmSync(at('etc/check.js'));
  put('landing/check.js', 'code');
  await skep.run(`CREATE EXTERNAL TABLE e (line STRING) LOCATION '${at('etc')}'`);
  await expect(skep.run("LOAD DATA LOCAL INPATH 'landing' INTO TABLE e")).rejects.toThrow('PROTECTED_PATH');
  expect(readFileSync(at('etc/users'), 'utf8')).toBe('secret');
});

test("one engine of a program leaves another's metastore alone", async () => {
  const skep = await folder.open();
  const other = await LocalEngine.open(at('other'));
  try {
    await expect(skep.run('TABLE text.`other/metastore_db/metastore.sqlite`')).rejects.toThrow('PROTECTED_PATH');
    await expect(skep.run("INSERT OVERWRITE DIRECTORY 'other' SELECT 1")).rejects.toThrow('PROTECTED_FOLDER');
  } finally {
    await other.close();
  }
});

test('the installation can be read, and not written', async () => {
  const skep = await folder.open();
  expect(await skep.rows(`SELECT value FROM text.\`${ROOT}/sbin\` WHERE value LIKE '#!%' LIMIT 1`)).toHaveLength(1);
  const { guard } = skep.engine.warehouse;
  for (const part of ['dist', 'node_modules/new'])
    expect(() => guard.checkChange({ createFolders: [path.join(ROOT, part)] })).toThrow('PROTECTED_PATH');
  expect(() => guard.checkChange({ clearFolders: [ROOT] })).toThrow('PROTECTED_FOLDER');
});

test("a table over a server's start folder shows none of its files, and costs it no commit", async () => {
  put('conf/notes', 'secret');
  put('logs/notes', 'secret');
  writeFileSync(at('notes'), 'plain');
  const server = await TestServer.start({ folder: folder.path, settings: { 'mapred.input.dir.recursive': 'true' } });
  try {
    const client = await server.connect();
    await client.query(`CREATE EXTERNAL TABLE everything (line STRING) LOCATION '${folder.path}'`);
    expect((await client.query('TABLE everything')).rows).toEqual([['plain']]);
    execFileSync(path.join(ROOT, 'bin', 'skep'), ['check'], { cwd: folder.path });
    await client.query('CREATE TABLE later AS SELECT 1');
  } finally {
    await server.stop('SIGKILL');
  }
  expect(await (await folder.open()).rows('TABLE later')).toEqual(['1']);
});
