import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../../cli/client/client';
import { parseConnectUrl } from '../../engine/base/settings/spark-master';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { eventually, rowsOf, valueOf } from '../support/server-checks';
import { TestServer, useServer } from '../support/test-server';
import type { Query } from './mock-spark';
import { MockSpark } from './mock-spark';

const mock = new MockSpark();
const usualAnswer = mock.answer;
const never = (): Promise<void> => new Promise(() => undefined);
const lastQuery = (): Query => mock.queries[mock.queries.length - 1];

beforeAll(() => mock.start());
afterAll(() => mock.stop());
afterEach(() => void (mock.answer = usualAnswer));

const server = useServer(() => ({ settings: { 'spark.master': `sc://127.0.0.1:${mock.port}` } }));

async function connect(engine: string, ...statements: string[]): Promise<Client> {
  const client = await server().connect();
  for (const statement of [`SET skep.engine=${engine}`, ...statements]) await client.query(statement);
  return client;
}

beforeAll(() =>
  connect(
    'embedded',
    'CREATE TABLE visits (n INT, s STRING, day INT) USING csv PARTITIONED BY (day)',
    "INSERT INTO visits VALUES (1, 'small', 1), (2, repeat('large', 1000), 2)",
  ),
);

describe('routing', () => {
  test('auto goes by the size of the partitions that are read, and says so', async () => {
    const client = await connect('auto', 'SET skep.engine.maxEmbeddedInput=1k');
    expect(await rowsOf(client, 'SELECT n, s FROM visits WHERE day < 2')).toEqual([[1, 'small']]);
    expect(await valueOf(client, 'EXPLAIN SELECT n FROM visits WHERE day < 2')).toMatch(
      /Scan csv[^]*== Engine ==\nembedded, because its input of 8 bytes is within/,
    );
    expect(await valueOf(client, 'EXPLAIN SELECT n FROM visits')).toMatch(
      /^Spark's plan\n\n== Engine ==\nspark, because its input of 4.9 KiB is over/,
    );

    const large = await client.execute('SELECT n, s FROM visits WHERE day > 1');
    await large.finish();
    expect((await large.log()).join('\n')).toContain('Running on Spark, because its input');
    expect((await large.answer()).rows).toEqual([[1, 'one']]);
    expect(mock.pathsOf(lastQuery())).toEqual([expect.stringContaining('/visits/day=2/part-')]);
    const { statements } = (await (await fetch(`${server().webUrl}/api/status`)).json()) as { statements: object[] };
    expect(statements).toContainEqual(
      expect.objectContaining({ engine: 'spark', statement: expect.stringContaining('day > 1') }),
    );
  });

  test('what needs a JVM goes to Spark, unless the session keeps to the embedded engine', async () => {
    const statement = "SELECT java_method('java.lang.Thread', 'activeCount')";
    expect(await rowsOf(await connect('auto'), statement)).toEqual([[1, 'one']]);
    const embedded = await connect('embedded');
    for (const each of [
      statement,
      'ADD JAR /tmp/a.jar',
      "CREATE FUNCTION f AS 'a.B'",
      'SELECT * FROM json.`hdfs://far/a`',
    ])
      await expect(embedded.query(each)).rejects.toThrow('start Skep with --master sc://');
  });

  test('a JavaScript function keeps a large query here, and cannot be forced to Spark', async () => {
    const module = path.join(server().folder, 'twice.mjs');
    writeFileSync(
      module,
      "export const twice = { parameterTypes: ['int'], returnType: 'int', evaluate: (n) => n * 2 };",
    );
    const client = await connect(
      'auto',
      'SET skep.engine.maxEmbeddedInput=1',
      `CREATE TEMPORARY FUNCTION twice AS 'twice' USING FILE '${module}'`,
    );
    expect(await rowsOf(client, 'SELECT twice(n) FROM visits ORDER BY n')).toEqual([[2], [4]]);
    await client.query('SET skep.engine=spark');
    await expect(client.query('SELECT twice(n) FROM visits')).rejects.toThrow('UNSUPPORTED_FEATURE.ON_SPARK');
  });
});

describe('what Spark is sent', () => {
  test.each([
    ['SELECT /*+ BROADCAST(v) */ v.n FROM Default.visits v', 'SELECT /*+ BROADCAST(v) */ v.n FROM VIEW v'],
    [
      'SELECT default.visits.n FROM visits TABLESAMPLE (1 ROWS)',
      'SELECT `visits`.`n` FROM VIEW TABLESAMPLE (1 ROWS) AS `visits`',
    ],
    [
      'SELECT default.visits.* FROM visits, range(1) visits',
      'SELECT `default.visits`.* FROM VIEW AS `default.visits` , range(1) visits',
    ],
    ['WITH visits AS (TABLE visits) SELECT * FROM visits;', 'WITH visits AS (TABLE VIEW ) SELECT * FROM visits'],
    [
      "SELECT 'visits' FROM IDENTIFIER('visits') WHERE n = 1 || n = 2 && true",
      "SELECT 'visits' FROM VIEW AS `visits` WHERE n = 1 OR n = 2 AND true",
    ],
    ["SELECT NOT true || false, 'a' || 'b', '${who}'", "SELECT NOT (true OR false), 'a' || 'b', 'ada'"],
    [
      'SELECT user, current_user FROM VALUES (1) t(user)',
      "SELECT user, nvl(r'tester', current_user()) FROM VALUES (1) t(user)",
    ],
  ])('%s', async (statement, sent) => {
    await connect('spark', 'SET hivevar:who=ada', statement);
    expect(
      lastQuery()
        .text.replace(/skep_\w+/g, 'VIEW')
        .replace(/\s+/g, ' ')
        .trim(),
    ).toBe(sent);
  });

  test("a client's setting cannot make Spark read its own environment", async () => {
    const steps = ['SET spark.sql.variable.substitute=false', 'SET spark.sql.columnNameOfCorruptRecord=${env:HOME}'];
    await expect((await connect('spark', ...steps)).query('SELECT 1')).rejects.toThrow('INVALID_VARIABLE_REFERENCE');
  });

  test('each connection has its own settings and pool, and one that Spark refuses is only a warning', async () => {
    const settings = [
      'spark.sql.shuffle.partitions=7',
      'spark.sql.cache.serializer=x',
      'spark.sql.thriftserver.scheduler.pool=night',
      'my.password=x',
    ];
    const client = await connect('spark', ...settings.map((each) => `SET ${each}`));
    const operation = await client.execute('SELECT 1');
    await operation.finish();
    expect((await operation.log()).join('\n')).toContain('Spark refuses the setting spark.sql.cache.serializer');
    const sent = Object.fromEntries(lastQuery().settings);
    expect(sent).toMatchObject({
      'spark.sql.shuffle.partitions': '7',
      'spark.scheduler.pool': 'night',
      'spark.sql.ansi.enabled': 'false',
    });
    expect(sent).not.toHaveProperty(['my.password']);

    await connect('spark', 'SELECT 1');
    expect(lastQuery().settings.has('spark.sql.shuffle.partitions')).toBe(false);
    await client.query('RESET spark.sql.shuffle.partitions');
    await client.query('SELECT 1');
    expect(lastQuery().settings.has('spark.sql.shuffle.partitions')).toBe(false);
  });

  test('replaced files stay while Spark reads them, and no later query is given them', async () => {
    const writer = await connect('embedded', 'CREATE TABLE kept USING parquet AS SELECT 1 AS n');
    const reader = await connect('spark');
    let old: string[] = [];
    mock.answer = async (query) => {
      old = mock.pathsOf(query).map((uri) => uri.replace('file:', ''));
      mock.answer = usualAnswer;
      await writer.query('INSERT OVERWRITE kept VALUES (2)');
      // The reader's own connection is waiting for the first query.
      await new Client(writer.connection, reader.sessionHandle).query('TABLE kept');
      expect(mock.pathsOf(lastQuery())).toEqual([expect.not.stringContaining(old[0])]);
      expect(old.map(existsSync)).toEqual([true]);
    };
    await reader.query('TABLE kept');
    await eventually(() => expect(old.map(existsSync)).toEqual([false]));
  });
});

describe('results', () => {
  test('a large result is read only as it is fetched, and a failure in mid-stream fails the fetch', async () => {
    const client = await connect('spark', 'SET skep.result.firstBufferSize=1');
    let sent = 0;
    mock.answer = async ({ send }) => {
      for (; sent < 200; sent++) await send([sent, null], [null, 'é'.repeat(20_000)]);
      throw new Error(
        'Job aborted due to stage failure: Task 0 failed: org.apache.spark.SparkArithmeticException: [DIVIDE_BY_ZERO] Division by zero.\n\tat a.B',
      );
    };
    const operation = await client.execute('SELECT 1');
    await operation.finish();
    expect(await operation.fetch(2)).toEqual([
      [0, null],
      [null, 'é'.repeat(20_000)],
    ]);
    await sleep(200);
    expect(sent).toBeLessThan(150);
    await expect(operation.answer()).rejects.toMatchObject({
      message: '[DIVIDE_BY_ZERO] Division by zero. SQLSTATE: 22012',
      sqlState: '22012',
    });
  });

  test("rows that Spark cannot write itself go through the embedded engine's writer", async () => {
    const client = await connect('spark', 'CREATE TABLE relayed (n BIGINT, s STRING)');
    await client.query('WITH v AS (TABLE visits) INSERT INTO relayed SELECT n, s FROM v');
    expect(lastQuery().text).toMatch(/^WITH v AS \(TABLE +skep_\w+ \)\s+\(SELECT n, s FROM v\)$/);
    expect(await rowsOf(await connect('embedded'), 'TABLE relayed')).toEqual([[1n, 'one']]);
  });

  test('cancel and timeout interrupt the operation on Spark', async () => {
    const client = await connect('spark');
    mock.answer = never;
    const known = mock.queries.length;
    const operation = await client.execute('SELECT 1');
    await eventually(() => expect(mock.queries.length).toBe(known + 1));
    await operation.cancel();
    await expect(operation.finish()).rejects.toThrow(/cancel/i);
    await client.query('SET spark.sql.thriftServer.queryTimeout=1');
    await expect(client.query('SELECT 1')).rejects.toThrow(/TIMED_?OUT/);
    await eventually(() =>
      expect(mock.interrupted).toEqual(expect.arrayContaining(mock.queries.slice(known).map((each) => each.operation))),
    );
  });

  test('a lost Spark fails its statements, and sessions are rebuilt when it is back', async () => {
    const client = await connect('spark', 'SET spark.sql.shuffle.partitions=3', 'TABLE visits');
    mock.answer = async ({ send }) => {
      await send([1], ['part']);
      mock.stop();
      await never();
    };
    await expect(client.query('TABLE visits')).rejects.toThrow('SPARK_UNAVAILABLE');
    await expect(client.query('TABLE visits')).rejects.toThrow('SPARK_UNAVAILABLE');
    expect(await valueOf(await connect('auto'), 'SELECT count(*) FROM visits')).toBe(2n);

    mock.answer = usualAnswer;
    await mock.start();
    await eventually(() => client.query('TABLE visits'));
    expect(lastQuery().settings.get('spark.sql.shuffle.partitions')).toBe('3');
    expect(mock.pathsOf(lastQuery())).toHaveLength(2);
  });
});

describe('a confined server', () => {
  const confined = useServer(() => ({
    settings: {
      'spark.master': `sc://127.0.0.1:${mock.port}`,
      'skep.engine': 'spark',
      'skep.files.allowedFolders': 'landing',
      'skep.spark.answerTimeout': '2s',
    },
  }));

  test.each([
    ['SELECT * FROM text.`/outside`', 'PATH_NOT_ALLOWED'],
    ['SELECT * FROM text.`hdfs://far/a`', 'PATH_NOT_ALLOWED'],
    ['SELECT * FROM binaryFile.`/outside`', 'TABLE_OR_VIEW_NOT_FOUND'],
    ["SELECT reflect('java.lang.Thread', 'activeCount')", 'CLIENT_CODE_DISABLED'],
    ["SELECT TRANSFORM (1) USING 'cat'", 'CLIENT_CODE_DISABLED'],
    ["CREATE TEMPORARY FUNCTION f AS 'a.B'", 'CLIENT_CODE_DISABLED'],
    ['ADD JAR landing/a.jar', 'CLIENT_CODE_DISABLED'],
    ['SELECT only_spark_has_this()', 'UNRESOLVED_ROUTINE'],
  ])('refuses %s', async (statement, condition) => {
    await expect((await confined().connect()).query(statement)).rejects.toThrow(condition);
  });

  test('gives up on a Spark that has stopped answering', async () => {
    mock.answer = () => ((mock.answersConfig = false), never());
    await expect((await confined().connect()).query('SELECT 1')).rejects.toThrow('it has stopped answering');
    mock.answersConfig = true;
  });
});

describe('starting Spark', () => {
  const home = makeTemporaryFolder();
  afterAll(() => removeFolder(home));

  test('needs SPARK_HOME', async () => {
    await expect(TestServer.start({ settings: { 'spark.master': 'yarn' } })).rejects.toThrow('needs SPARK_HOME');
  });

  test('waits to be told of a firewall, passes the options on, and tells why spark-submit failed', async () => {
    for (const name of ['bin', 'jars']) mkdirSync(path.join(home, name));
    writeFileSync(path.join(home, 'jars', 'spark-core_2.12-3.5.7.jar'), '');
    const submit = path.join(home, 'bin', 'spark-submit');
    writeFileSync(submit, `#!/bin/sh\ncp "$2" "$SPARK_HOME/given"\necho 'Error: no such queue' >&2\n`);
    chmodSync(submit, 0o755);
    const settings = { 'spark.master': 'yarn', 'spark.yarn.queue': 'night', 'hive.server2.keystore.password': 'x' };
    const environment = { SPARK_HOME: home };
    await expect(TestServer.start({ settings, environment })).rejects.toThrow('run code for anyone on the network');
    expect(existsSync(path.join(home, 'given'))).toBe(false);
    const own = await TestServer.start({
      settings: { ...settings, 'skep.spark.portIsFirewalled': 'true' },
      environment,
    });
    try {
      const client = await own.connect();
      expect(await valueOf(client, 'SELECT 1')).toBe(1);
      await client.query('SET skep.engine=spark');
      await expect(client.query('SELECT 1')).rejects.toThrow(/SPARK_NOT_STARTED.*Error: no such queue/);
    } finally {
      await own.stop();
    }
    const given = readFileSync(path.join(home, 'given'), 'utf8').replaceAll('\\u003a', ':').split('\n');
    expect(given).toEqual(
      expect.arrayContaining([
        'spark.master=yarn',
        'spark.ui.enabled=false',
        'spark.yarn.queue=night',
        'spark.jars.packages=org.apache.spark:spark-connect_2.12:3.5.7',
      ]),
    );
    expect(given.join()).not.toContain('password');
  });
});

test('a Connect URL is read as by Spark', () => {
  expect(parseConnectUrl('sc://spark.example')).toMatchObject({ authority: 'spark.example:15002', usesTls: false });
  expect(parseConnectUrl('sc://[::1]:443/;token=a%3Bb;user_id=ada;x-team=bees')).toEqual({
    authority: '[::1]:443',
    usesTls: true,
    user: 'ada',
    headers: new Map([
      ['x-team', 'bees'],
      ['authorization', 'Bearer a;b'],
    ]),
  });
  for (const text of ['sc://', 'sc://host:70000', 'sc://host/path', 'sc://host/;token=%0A'])
    expect(parseConnectUrl(text)).toBeUndefined();
});
