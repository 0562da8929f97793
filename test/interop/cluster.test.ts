// Skep in front of a standalone Spark cluster: a master, two workers, and the Connect server that Skep starts.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { once } from 'node:events';
import path from 'node:path';
import type { Client } from '../../cli/client/client';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { ENDLESS, eventually, rowsOf } from '../support/server-checks';
import { TestServer } from '../support/test-server';
import { AWKWARD_ROWS, awkwardDigests, storeAwkward } from './support/awkward-table';
import { INSTALL_TIMEOUT_MS, run, sparkHome } from './support/peers';
import { freePort } from './support/services';
import { attachedTo, startStandalone } from './support/spark-cluster';
import { runSparkSql } from './support/spark-sql';

const folder = makeTemporaryFolder();
const jar = path.join(folder, 'bees.jar');
/** Hadoop's view file system shows this folder under another scheme, which stands in for HDFS. */
const [REMOTE, remoteFolder] = ['viewfs://far/data', path.join(folder, 'far')];

let cluster: Awaited<ReturnType<typeof startStandalone>>;
let server: TestServer;
let connectPort: number;
let [auto, embedded, spark]: Client[] = [];

async function compileJar(): Promise<void> {
  const [sources, classes] = [path.join(__dirname, 'programs', 'hive-extensions'), path.join(folder, 'classes')];
  const files = readdirSync(sources).map((name) => path.join(sources, name));
  await run('javac', ['-proc:none', '-cp', path.join(await sparkHome(), 'jars', '*'), '-d', classes, ...files]);
  await run('jar', ['cf', jar, '-C', classes, '.']);
}

async function runAll(client: Client, ...statements: string[]): Promise<void> {
  for (const statement of statements) await client.query(statement);
}

async function expectSameOnBoth(statement: string): Promise<void> {
  const expected = await embedded.query(statement);
  expect(expected.rows).not.toEqual([]);
  expect(await spark.query(statement)).toEqual(expected);
}

const filesIn = (root: string): string[] =>
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== '_SUCCESS')
    .map((entry) => path.relative(root, path.join(entry.path, entry.name)));

beforeAll(async () => {
  mkdirSync(remoteFolder);
  await sparkHome();
  [cluster, connectPort] = await Promise.all([startStandalone(folder, 2), freePort(), compileJar()]);
  const { settings, environment } = await attachedTo(cluster.master);
  const own = {
    'spark.hadoop.fs.viewfs.mounttable.far.link./data': `file://${remoteFolder}`,
    'spark.connect.grpc.binding.port': String(connectPort),
    'spark.cores.max': '2',
    'spark.scheduler.minRegisteredResourcesRatio': '1',
    'hive.exec.dynamic.partition.mode': 'nonstrict',
  };
  server = await TestServer.start({ settings: { ...settings, ...own }, environment });
  [auto, embedded, spark] = await Promise.all(
    ['auto', 'embedded', 'spark'].map((engine) =>
      server.connect({ configuration: { 'set:hiveconf:skep.engine': engine } }),
    ),
  );
  await runAll(
    embedded,
    'CREATE TABLE bees (id INT, name STRING, code CHAR(4), hive STRING) USING parquet PARTITIONED BY (hive)',
    `INSERT INTO bees VALUES (1, 'queen', 'q', 'a/b:c'), (2, 'worker', 'w', '01'), (3, 'drone', 'd', NULL), (4, NULL, NULL, '01')`,
  );
  await spark.query('SELECT 1');
}, INSTALL_TIMEOUT_MS);

afterAll(async () => {
  await server?.stop();
  await cluster?.stop();
  removeFolder(folder);
});

test('a query runs on both workers', async () => {
  const executor = `java_method('java.lang.System', 'getProperty', concat('user.dir', left(id, 0)))`;
  await eventually(async () => {
    const folders = await rowsOf(auto, `SELECT DISTINCT ${executor} FROM range(0, 16, 1, 16) ORDER BY 1`);
    expect(folders.map(([each]) => /worker-\d/.exec(String(each))?.[0])).toEqual(['worker-0', 'worker-1']);
  }, 90_000);
});

test('values, types and names are those of the embedded engine', async () => {
  await runAll(spark, "SET TIME ZONE 'Asia/Kathmandu'");
  await runAll(embedded, "SET TIME ZONE 'Asia/Kathmandu'");
  const values = `1Y, -2S, 3, 9007199254740993L, true, 0.1F, 1e10, double('NaN'), 'é🙂', X'00FF', -0.00000001, 12345678901234567890123456789012345678,
    DATE '0001-01-01', TIMESTAMP '2015-06-01 12:00:00.5', TIMESTAMP_NTZ '1500-01-01 00:00:00', INTERVAL '-1-2' YEAR TO MONTH,
    INTERVAL '-1 2:3:4.5' DAY TO SECOND, make_interval(1, 2, 0, 3), NULL, array(array('a', NULL), NULL), map(10, 1.5F, 9, NULL),
    named_struct('a', X'41', 'a', TIMESTAMP '2015-06-01', 'b c', array(1.50)), current_database(), current_user, id > 0 || false, id > 0 && true`;
  await expectSameOnBoth(`SELECT ${values} FROM range(1)`);
  await expectSameOnBoth(
    `SELECT b.* FROM range(3) a LEFT JOIN (SELECT id, ${values} FROM range(1, 2)) b USING (id) ORDER BY a.id`,
  );
});

test('Spark sees tables, partitions, views and paths as the embedded engine does', async () => {
  const elsewhere = path.join(folder, 'else[where]');
  await runAll(
    embedded,
    `ALTER TABLE bees ADD PARTITION (hive = 'moved') LOCATION '${elsewhere}'`,
    `INSERT INTO bees VALUES (5, 'scout', 's', 'moved')`,
    'CREATE DATABASE yard',
    `CREATE TABLE yard.bees AS SELECT 1 AS id, map('k', array(1)) AS notes`,
    'SET spark.sql.ansi.enabled = true',
    'CREATE VIEW strict (n) AS SELECT 6 DIV (id - 1) AS quotient FROM bees',
    'RESET spark.sql.ansi.enabled',
  );
  for (const client of [embedded, spark])
    await client.query('CREATE TEMPORARY VIEW named AS SELECT * FROM bees WHERE name IS NOT NULL');
  await expectSameOnBoth(`SELECT * FROM bees WHERE hive <=> NULL OR hive < 'm' ORDER BY id`);
  await expectSameOnBoth(`WITH bees AS (SELECT * FROM named) SELECT *, code = 'q' FROM bees ORDER BY id`);
  await expectSameOnBoth(
    'SELECT default.bees.name, yard.bees.* FROM bees JOIN yard.bees ON default.bees.id = yard.bees.id',
  );
  await expectSameOnBoth(
    `SELECT name FROM parquet.\`${elsewhere}\` UNION ALL SELECT name FROM bees WHERE hive = 'none'`,
  );
  await expect(spark.query('SELECT * FROM strict')).rejects.toMatchObject({
    message: expect.stringMatching(/^\[DIVIDE_BY_ZERO]/),
    sqlState: '22012',
  });
});

test("Spark's writes are committed by Skep, whole or not at all", async () => {
  await runAll(
    spark,
    'CREATE TABLE copies USING parquet PARTITIONED BY (hive) CLUSTERED BY (id) INTO 2 BUCKETS AS SELECT * FROM bees',
    'CREATE TABLE lines (id BIGINT, name STRING)',
    `FROM bees INSERT OVERWRITE TABLE copies PARTITION (hive = '01') SELECT id * 10, name, code WHERE id = 2 INSERT INTO lines SELECT id, name WHERE id < 3`,
  );
  const table = path.join(server.folder, 'warehouse', 'copies');
  const before = filesIn(table);
  expect(before.map((file) => path.dirname(file)).sort()).toEqual([
    'hive=01',
    'hive=__HIVE_DEFAULT_PARTITION__',
    'hive=a%2Fb%3Ac',
    'hive=moved',
  ]);
  const failing = `INSERT OVERWRITE copies SELECT id, if(id = 5, raise_error('stung'), name), code, hive FROM bees`;
  await expect(spark.query(failing)).rejects.toThrow('stung');

  expect(await rowsOf(embedded, 'SELECT id, code, hive FROM copies ORDER BY id')).toEqual([
    [1, 'q   ', 'a/b:c'],
    [3, 'd   ', null],
    [5, 's   ', 'moved'],
    [20, 'w   ', '01'],
  ]);
  expect(await rowsOf(embedded, 'SELECT name FROM lines ORDER BY id')).toEqual([['queen'], ['worker']]);
  expect(filesIn(table).filter((file) => !file.startsWith('.'))).toEqual(before);
});

test(
  "Hive's reader reads the Parquet that Spark's executors write",
  async () => {
    const columns = 'price DECIMAL(5, 2), total DECIMAL(15, 2), time TIMESTAMP, list ARRAY<INT>';
    const create = `CREATE TABLE for_hive (${columns}) STORED AS PARQUET LOCATION '${path.join(folder, 'for-hive')}'`;
    const client = await server.connect({ configuration: { 'set:hiveconf:skep.engine': 'spark' } });
    await runAll(
      client,
      create,
      `INSERT INTO for_hive VALUES (1.25, -7.5, TIMESTAMP '2020-01-02 03:04:05', array(1, 2))`,
    );
    const [file] = filesIn(path.join(folder, 'for-hive'));
    expect(readFileSync(path.join(folder, 'for-hive', file), 'latin1')).toContain('parquet-mr');

    const script = [create, 'SET spark.sql.hive.convertMetastoreParquet=false', 'SELECT * FROM for_hive'];
    expect(await runSparkSql(script, path.join(folder, 'hive-reader'))).toContain(
      '1.25\t-7.50\t2020-01-02 03:04:05\t[1,2]',
    );
  },
  INSTALL_TIMEOUT_MS,
);

describe('text files', () => {
  async function tableOf(name: string, text: string, options = ''): Promise<string> {
    const [table, format] = name.split('.');
    writeFileSync(path.join(folder, name), text);
    await embedded.query(
      `CREATE TABLE ${table} (n INT, s STRING) USING ${format} OPTIONS (path '${path.join(folder, name)}' ${options})`,
    );
    return table;
  }

  test.each([
    ['doubled.csv', '1,"say ""hi"", twice"\n2,b\n', 'say "hi", twice', ''],
    ['broken.csv', '1,"two\nlines"\n2,b\n', 'two\nlines', ''],
    ['excel.csv', 'sep=;\n1;a\n2;b\n', 'a', ''],
    ['gaps.csv', '1,a\n,\n2,b\n', 'a', ''],
    ['titled.csv', 'Bees\n1,a\n2,b\n', 'a', ', skipRows 1'],
    ['indented.json', '{\n  "n": 1,\n  "s": "a"\n}\n{"n": 2, "s": "b"}\n', 'a', ''],
    ['joined.json', '{"n": 1, "s": "a"}{"n": 2, "s": "b"}\n', 'a', ''],
  ])('%s has the same rows on both engines', async (name, text, first, options) => {
    const query = `SELECT * FROM ${await tableOf(name, text, options)} ORDER BY n`;
    for (const client of [embedded, spark])
      expect(await rowsOf(client, query)).toEqual([
        [1, first],
        [2, 'b'],
      ]);
  });

  test.each([
    ['plain.csv', '1,"a, b"\n'],
    ['plain_lines.json', '{"n": 1, "s": "a, b"}\n'],
  ])('Spark reads %s itself', async (name, text) => {
    const rows = await rowsOf(spark, `SELECT *, input_file_name() FROM ${await tableOf(name, text)}`);
    expect(rows).toEqual([[1, 'a, b', expect.stringContaining(name)]]);
  });

  test.each([
    ['semicolons.csv', '1;a\n2;b\n'],
    ['dollars.csv', '$12,a\n'],
  ])('%s is ambiguous on Spark too', async (name, text) => {
    await expect(spark.query(`SELECT * FROM ${await tableOf(name, text)}`)).rejects.toThrow('AMBIGUOUS_TEXT');
  });

  test('what is written through Spark reads back, or is refused', async () => {
    await runAll(
      spark,
      `CREATE TABLE spaced USING csv AS SELECT ' a ' AS s, 'two\\n"lines"' AS t`,
      'CREATE TABLE lone USING csv AS SELECT string(NULL) AS s',
    );
    for (const client of [embedded, spark]) {
      expect(await rowsOf(client, 'TABLE spaced')).toEqual([[' a ', 'two\n"lines"']]);
      expect(await rowsOf(client, 'TABLE lone')).toEqual([[null]]);
    }
    await expect(spark.query(`CREATE TABLE torn AS SELECT 'a\\nb' AS s`)).rejects.toThrow('LOSSY_TEXT_WRITE');
  });
});

test('awkward names, values and partition values stay text on Spark', async () => {
  await embedded.query(storeAwkward('awkward', path.join(folder, 'awkward'), AWKWARD_ROWS));
  await spark.query(storeAwkward('awkward_copy', path.join(folder, 'awkward-copy'), 'SELECT * FROM awkward'));
  const digests = (query: string): string => `${awkwardDigests(query)} ORDER BY digest`;
  const expected = await rowsOf(embedded, digests(AWKWARD_ROWS));
  expect(await rowsOf(spark, digests(AWKWARD_ROWS))).toEqual(expected);
  expect(await rowsOf(embedded, digests('SELECT * FROM awkward_copy'))).toEqual(expected);
});

test('a Hive UDF, UDAF and SerDe come from a jar', async () => {
  await runAll(
    auto,
    `CREATE FUNCTION yard.shout AS 'Shout' USING JAR '${jar}'`,
    'CREATE VIEW loud AS SELECT id, yard.shout(name) AS cry FROM bees',
  );
  const other = await server.connect();
  expect(await rowsOf(other, 'SELECT cry FROM loud WHERE id < 3 ORDER BY id')).toEqual([['QUEEN!'], ['WORKER!']]);
  await expect(other.query(`CREATE TEMPORARY FUNCTION f AS 'NoSuchClass'`)).rejects.toThrow(
    'CANNOT_LOAD_FUNCTION_CLASS',
  );

  await runAll(
    auto,
    `ADD JAR '${jar}'`,
    `CREATE TEMPORARY FUNCTION longest AS 'Longest'`,
    `CREATE TABLE tildes (id INT, name STRING) PARTITIONED BY (day DATE) ROW FORMAT SERDE 'TildeSerDe'`,
    `INSERT INTO tildes SELECT id, name, DATE '2015-06-01' FROM bees WHERE id = 2`,
  );
  const table = path.join(server.folder, 'warehouse', 'tildes');
  expect(filesIn(table).map((file) => readFileSync(path.join(table, file), 'utf8'))).toEqual(['2~worker\n']);
  writeFileSync(path.join(table, 'day=2015-06-01', 'more'), '6~undertaker\n');
  expect(await rowsOf(auto, 'SELECT day, longest(name), sum(id) FROM tildes GROUP BY day')).toEqual([
    ['2015-06-01', 'undertaker', 8n],
  ]);
});

test('tables and paths on another file system go to Spark', async () => {
  await runAll(
    auto,
    `CREATE TABLE far USING parquet PARTITIONED BY (odd) LOCATION '${REMOTE}/far' AS SELECT id, id % 2 AS odd FROM bees`,
    'INSERT OVERWRITE far PARTITION (odd = 0) VALUES (8)',
    `CREATE TABLE found USING parquet LOCATION '${REMOTE}/far'`,
    'MSCK REPAIR TABLE found',
  );
  expect(existsSync(path.join(remoteFolder, 'far', 'odd=1'))).toBe(true);
  expect(await rowsOf(auto, 'SHOW PARTITIONS far')).toEqual([['odd=0'], ['odd=1']]);
  const sums = `SELECT (SELECT sum(id) FROM found WHERE odd = 1), (SELECT sum(id) FROM parquet.\`${REMOTE}/far\`)`;
  expect(await rowsOf(auto, sums)).toEqual([[9n, 17n]]);
  await expect(embedded.query('SELECT * FROM far')).rejects.toThrow('UNSUPPORTED_FILE_SYSTEM');
});

test('cancelling frees the cluster', async () => {
  const operation = await spark.execute(ENDLESS);
  const log = (): string => readFileSync(path.join(server.folder, 'logs', 'spark.log'), 'utf8');
  const tasks = log().split('Starting task').length;
  await eventually(() => expect(log().split('Starting task').length).toBeGreaterThan(tasks));
  await operation.cancel();
  await expect(operation.finish()).rejects.toThrow(/cancel/i);
  await eventually(() => expect(log()).toMatch(/cancelled part of cancelled job tag/));
});

test('the Connect server ends with Skep, even if that is killed', async () => {
  await server.stop('SIGKILL');
  await eventually(async () => {
    const socket = connect(connectPort, '127.0.0.1');
    await expect(once(socket, 'connect').finally(() => socket.destroy())).rejects.toThrow('ECONNREFUSED');
  });
});
