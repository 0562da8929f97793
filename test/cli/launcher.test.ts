import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Client } from '../../cli/client/client';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';
import { ENDLESS, valueOf } from '../support/server-checks';
import { serverEnvironment, TestServer } from '../support/test-server';

const FREE_PORTS = ['--hiveconf', 'hive.server2.thrift.port=0', '--conf', 'spark.ui.port=0'];
const folders: string[] = [];

function newFolder(): string {
  folders.push(makeTemporaryFolder());
  return folders[folders.length - 1];
}

function script(name: 'start' | 'stop', folder: string, ...args: string[]): { status: number | null; output: string } {
  const options = { cwd: folder, env: serverEnvironment(folder), encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(path.join(ROOT, 'sbin', `${name}-thriftserver.sh`), args, options);
  return { status, output: stdout + stderr };
}

const portIn = (output: string): number => Number(/jdbc:hive2:\/\/localhost:(\d+)/.exec(output)?.[1]);

afterAll(() => {
  for (const folder of folders) {
    if (existsSync(path.join(folder, 'skep.pid'))) script('stop', folder);
    removeFolder(folder);
  }
});

test('a daemon starts, refuses a twin, stops under load, and keeps its tables', async () => {
  const folder = newFolder();
  const started = script('start', folder, ...FREE_PORTS, '--num-executors', '9');
  expect(started).toEqual({ status: 0, output: expect.stringContaining(`Log: ${folder}/logs/skep.log`) });
  expect(started.output).toContain('--num-executors has no effect');
  const port = portIn(started.output);
  const client = await Client.open({ port });
  await client.query('CREATE TABLE kept USING parquet AS SELECT 42 AS answer');

  expect(script('start', folder, ...FREE_PORTS)).toEqual({
    status: 1,
    output: expect.stringContaining('already running'),
  });
  const neighbour = script('start', newFolder(), '--hiveconf', `hive.server2.thrift.port=${port}`);
  expect(neighbour).toEqual({ status: 1, output: expect.stringContaining(`localhost:${port}: the port is in use`) });

  await client.execute(ENDLESS);
  expect(script('stop', folder)).toEqual({ status: 0, output: expect.stringContaining('Stopped') });
  expect(existsSync(path.join(folder, 'skep.pid'))).toBe(false);
  expect(readFileSync(path.join(folder, 'logs', 'skep.log'), 'utf8')).toMatch(/INFO Stopped\n$/);

  const again = await Client.open({ port: portIn(script('start', folder, ...FREE_PORTS).output) });
  expect(await valueOf(again, 'SELECT * FROM kept')).toBe(42);
  await again.close();
});

test("a start says when Spark's own catalog is there, and is not the one in use", () => {
  const folder = newFolder();
  const startOnce = (...options: string[]) => {
    const { output } = script('start', folder, ...FREE_PORTS, ...options);
    script('stop', folder);
    return output;
  };
  const configured = startOnce('--hiveconf', 'javax.jdo.option.ConnectionURL=jdbc:mysql://db/hive?password=hunter2');
  expect(configured).toMatch(/did not start.*ConnectionURL names a metastore's database/);
  expect(configured).not.toContain('hunter2');
  mkdirSync(path.join(folder, 'metastore_db'));
  writeFileSync(path.join(folder, 'metastore_db', 'service.properties'), '');
  expect(startOnce()).toContain("holds Spark's Derby database");
});

test('one start lists every problem, by the key that was written', async () => {
  const wrong = {
    'spark.hadoop.hive.server2.thrift.http.port': 'ten',
    'spark.hive.security.authorization.enabled': 'true',
    'hive.security.authorization.manager': 'org.apache.ranger.Factory',
    'hive.metastore.warehouse.dir': 'hdfs:///warehouse',
    'hive.metastore.client.factory.class': 'com.example.Glue',
    'spark.hadoop.metastore.catalog.default': 'spark',
    'spark.sql.catalog.lake': 'com.example.Catalog',
    'spark.sql.extensions': 'com.example.Extension',
    'spark.sql.legacy.useV1Command': 'true',
    'hive.metastore.pre.event.listeners':
      'org.apache.hadoop.hive.ql.security.authorization.AuthorizationPreEventListener',
    'hive.metastore.filter.hook': 'com.example.Filter',
    'hive.exec.pre.hooks': 'org.apache.hadoop.hive.ql.hooks.ATSHook, com.example.Deny',
    'hive.server2.builtin.udf.blacklist': 'reflect',
    'hive.conf.restricted.list': 'hive.users.in.admin.role,spark.sql.ansi.enabled',
    'hive.security.command.whitelist': 'set',
    'spark.ui.filters': 'com.example.Filter',
    'spark.master': 'sc://no host/;token=hunter2',
    'hive.server2.authentication.ldap.userSearchFilter': '(memberOf=keepers)',
    'hive.server2.enable.doAs': 'true',
  };
  const settings = { ...wrong, 'hive.server2.authentication': 'LDAP', 'spark.scheduler.allocation.file': 'no.xml' };
  const said = await TestServer.start({ settings }).then(
    (server) => server.stop().then(() => 'started'),
    (error: Error) => error.message,
  );
  for (const key of [...Object.keys(wrong), 'spark.scheduler.allocation.file']) expect(said).toContain(`  - ${key} `);
  expect(said).toContain('needs hive.server2.authentication.ldap.url');
  expect(said).not.toContain('hunter2');
});

test("values that Spark takes are taken, and the driver's zone and the local folder have their effect", async () => {
  const server = await TestServer.start({
    settings: {
      'mapred.reduce.tasks': '-1',
      'hive.exec.dynamic.partition.mode': 'nostrict',
      'hive.server2.thrift.sasl.qop': 'auth-conf',
      'hive.server2.long.polling.timeout': '5000L',
      'hive.server2.idle.session.timeout': '',
      'hive.default.fileformat': 'OrcFile',
      'spark.sql.warehouse.dir': '',
      'spark.sql.catalog.spark_catalog': 'builtin',
      'javax.jdo.option.ConnectionURL': 'jdbc:derby:;databaseName=metastore_db;create=true',
      'hive.metastore.filter.hook': 'org.apache.hadoop.hive.metastore.DefaultMetaStoreFilterHookImpl',
      'hive.exec.pre.hooks': 'org.apache.hadoop.hive.ql.hooks.ATSHook',
      'hive.security.command.whitelist': 'set,reset,dfs,add,list,delete,reload,compile',
      'hive.conf.restricted.list': 'hive.security.authenticator.manager,hive.server2.authentication.ldap.url',
      'hive.security.authorization.manager':
        'org.apache.hadoop.hive.ql.security.authorization.DefaultHiveAuthorizationProvider',
      'spark.driver.extraJavaOptions': "-XX:OnError='echo -Duser.timezone=UTC' -Duser.timezone=GMT+9 -Dhive.note=hello",
      'spark.local.dir': 'disks/first,disks/second',
    },
  });
  try {
    const client = await server.connect();
    const midnight = "SELECT string(timestamp_seconds(0)), '${hive.note}'";
    expect((await client.query(midnight)).rows).toEqual([['1970-01-01 09:00:00', 'hello']]);
    // ORC keeps wall times in the default zone, and is read on other threads.
    await client.query('CREATE TABLE moments USING orc AS SELECT timestamp_seconds(0) AS at');
    expect((await client.query('SELECT string(at) FROM moments')).rows).toEqual([['1970-01-01 09:00:00']]);
    expect(existsSync(path.join(server.folder, 'disks', 'first'))).toBe(true);
  } finally {
    await server.stop();
  }
});

test("a stale pid file neither stops someone else's process nor blocks a start", async () => {
  const folder = newFolder();
  writeFileSync(path.join(folder, 'skep.pid'), String(process.pid));
  expect(script('stop', folder)).toEqual({ status: 0, output: expect.stringContaining('No server is running') });
  const server = await TestServer.start({ folder });
  expect(readFileSync(path.join(folder, 'skep.pid'), 'utf8')).toBe(`${server.process.pid}\n`);
  await server.stop();
  expect(server.process.exitCode).toBe(0);
});

test("the web page moves on from a port that another server's has", async () => {
  const first = await TestServer.start();
  const taken = Number(new URL(first.webUrl).port);
  const second = await TestServer.start({ settings: { 'spark.ui.port': String(taken) } });
  await Promise.all([first.stop(), second.stop()]);
  expect(Number(new URL(second.webUrl).port)).toBeGreaterThan(taken);
});

test.each([
  [['--frobnicate'], '--frobnicate is not an option'],
  [['--conf'], '--conf needs a value'],
  [['--hiveconf', 'hive.server2.thrift.port=ten'], "not 'ten'"],
  [['--properties-file', 'absent.conf'], 'Cannot read absent.conf'],
])('%j fails with its cause', (args, cause) => {
  expect(script('start', newFolder(), ...args)).toEqual({ status: 1, output: expect.stringContaining(cause) });
});

test('a folder in which the log cannot be made fails with its path', () => {
  const folder = newFolder();
  writeFileSync(path.join(folder, 'logs'), '');
  expect(script('start', folder, ...FREE_PORTS)).toEqual({
    status: 1,
    output: expect.stringContaining(`${folder}/logs`),
  });
});

test('--help starts nothing', () => {
  const folder = newFolder();
  expect(script('start', folder, '--help')).toEqual({ status: 0, output: expect.stringContaining('--hiveconf') });
  expect(existsSync(path.join(folder, 'logs'))).toBe(false);
});
