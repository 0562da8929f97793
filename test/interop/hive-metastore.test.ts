import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo, Socket } from 'node:net';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import { Client } from '../../cli/client/client';
import { hiveDialect } from '../../engine/catalog/hive-dialect';
import { CatalogError } from '../../metastore/catalog';
import { Connections } from '../../metastore/hive/connections';
import { HiveCatalog } from '../../metastore/hive/hive-catalog';
import { Client as MetastoreClient } from '../../thrift-idl/generated/HiveMetastore';
import type { HiveTable } from '../../thrift-idl/generated/HiveMetastore_types';
import { catalogContract } from '../metastore/catalog-contract';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';
import { rowsOf } from '../support/server-checks';
import { TestServer } from '../support/test-server';
import { LocalEngine, treeOf } from '../warehouse/local-engine';
import { attempt, INSTALL_TIMEOUT_MS, run } from './support/peers';
import type { Service } from './support/services';
import { freePort, startHiveMetastore, startSparkThriftServer } from './support/services';

const uriOf = (port: number): string => `thrift://127.0.0.1:${port}`;

let folder: string;
let metastore: Awaited<ReturnType<typeof startHiveMetastore>>;
let skep: LocalEngine;
/** Stands for Hive and other programs. */
let other: Connections;

const storedTable = (name: string): Promise<HiveTable> =>
  other.read(async (client) => (await client.get_table_req({ database: 'default', name })).table);
const filesOf = (name: string): string[] => treeOf(path.join(folder, 'warehouse', name));

async function alterElsewhere(name: string, alter: (table: HiveTable) => unknown): Promise<void> {
  const table = await storedTable(name);
  alter(table);
  await other.write((client) =>
    client.alter_table_with_environment_context('default', name, table, { properties: {} }),
  );
}

/** Runs a statement during which the metastore is lost at its nth list of changes, before or after making them. */
async function interrupt(statement: string, nth: number, when: 'before' | 'after'): Promise<void> {
  const { apply } = HiveCatalog.prototype;
  let calls = 0;
  const spy = jest.spyOn(HiveCatalog.prototype, 'apply').mockImplementation(async function (
    this: HiveCatalog,
    changes,
  ) {
    if (++calls !== nth || when === 'after') await apply.call(this, changes);
    if (calls === nth) throw new CatalogError('unavailable', 'metastore', ['here', 'it is gone']);
  });
  await expect(skep.run(statement)).rejects.toThrow(/gone/);
  spy.mockRestore();
}

beforeAll(async () => {
  folder = makeTemporaryFolder();
  metastore = await startHiveMetastore(folder);
  other = new Connections(uriOf(metastore.port));
  skep = await LocalEngine.open(folder, { 'hive.metastore.uris': uriOf(metastore.port) });
}, INSTALL_TIMEOUT_MS);

afterAll(async () => {
  other?.close();
  await skep?.close();
  await metastore?.stop();
  removeFolder(folder);
});

describe('as a catalog', () => catalogContract(async () => new HiveCatalog(uriOf(metastore.port), hiveDialect)));

describe('beside other programs', () => {
  test('what Skep does not know survives its changes, and stale counts do not', async () => {
    await skep.run('CREATE TABLE kept (a INT) STORED AS TEXTFILE');
    const skew = { columns: ['a'], values: [['1']], locations: {} };
    await alterElsewhere('kept', (table) => {
      table.retention = 9;
      Object.assign(table.storage ?? {}, { parameters: { tier: 'cold' }, skew });
      Object.assign(table.parameters ?? {}, { 'spark.sql.future': 'x', steward: 'bo', numRows: '0' });
    });
    await skep.run('ALTER TABLE kept ADD COLUMNS (b INT)', 'INSERT INTO kept VALUES (1, 2)');
    const stored = await storedTable('kept');
    expect(stored).toMatchObject({ retention: 9, storage: { parameters: { tier: 'cold' }, skew } });
    expect(stored.parameters).toMatchObject({ 'spark.sql.future': 'x', steward: 'bo' });
    expect(stored.parameters).not.toHaveProperty('numRows');
  });

  test("a column that Hive adds overrides Spark's record of the schema", async () => {
    await skep.run('CREATE TABLE grown (A INT) STORED AS TEXTFILE', 'INSERT INTO grown VALUES (1)');
    await alterElsewhere('grown', (table) => table.storage?.columns?.push({ name: 'b', type: 'array<string>' }));
    expect(await skep.rows('SELECT a, typeof(b) FROM grown')).toEqual(['1,array<string>']);
  });

  test('a transactional table is listed, but neither read nor dropped', async () => {
    await skep.run('CREATE TABLE acid (a INT) CLUSTERED BY (a) INTO 2 BUCKETS STORED AS ORC');
    // A standalone metastore lacks ORC's classes, without which it allows only the insert-only kind.
    const kind = process.env.HIVE_METASTORE_VERSION ? { transactional_properties: 'insert_only' } : {};
    await alterElsewhere('acid', (table) =>
      Object.assign(table, { tableType: 'MANAGED_TABLE', parameters: { transactional: 'true', ...kind } }),
    );
    for (const statement of ['SELECT * FROM acid', 'INSERT INTO acid VALUES (1)', 'DROP TABLE acid']) {
      await expect(skep.run(statement)).rejects.toThrow(/UNSUPPORTED_IN_HIVE_METASTORE.*ACID/);
    }
    expect((await skep.engine.catalog.getTables('default')).map(({ name }) => name)).toContain('acid');
  });

  test('two servers share it, and lose none of their concurrent inserts', async () => {
    const settings = { 'hive.metastore.uris': uriOf(metastore.port), 'skep.metastore.dir': `${folder}/metastore_db` };
    const servers = await Promise.all([TestServer.start({ settings }), TestServer.start({ settings })]);
    try {
      const clients = await Promise.all([...servers, ...servers].map((server) => server.connect()));
      await clients[0].query('CREATE TABLE shared (n INT, p INT) USING json PARTITIONED BY (p)');
      await Promise.all(clients.map((client, n) => client.query(`INSERT INTO shared VALUES (${n}, 1), (${n}, 2)`)));
      expect(await rowsOf(clients[1], 'SELECT int(count(*)), int(sum(n)) FROM shared')).toEqual([[8, 12]]);
    } finally {
      await Promise.all(servers.map((server) => server.stop()));
    }
  });
});

describe("beside Spark's Thrift server", () => {
  const FORMATS = ['STORED AS TEXTFILE', 'STORED AS PARQUET', 'USING parquet', 'USING orc', 'USING json'];
  const ODD_VALUES = "('a/b=c'), ('50% #?'), ('x:y*[z]'), ('é🐝'), (' a.b ')";
  const clients = {} as Record<'Skep' | 'Spark', Client>;
  const servers: Service[] = [];

  beforeAll(async () => {
    const settings = { 'spark.hadoop.hive.metastore.uris': uriOf(metastore.port) };
    const [ours, spark] = [await TestServer.start({ settings }), await startSparkThriftServer(folder, settings)];
    servers.push(ours, spark);
    [clients.Skep, clients.Spark] = [await ours.connect(), await Client.open({ port: spark.port, user: 'tester' })];
    await clients.Spark.query('SET hive.exec.dynamic.partition.mode=nonstrict');
  }, INSTALL_TIMEOUT_MS);

  afterAll(async () => {
    clients.Spark?.connection.close();
    await Promise.all(servers.map((server) => server.stop()));
  });

  describe.each([
    ['Skep', 'Spark'],
    ['Spark', 'Skep'],
  ] as const)('what %s writes, %s reads', (writer, reader) => {
    test.each(FORMATS)('a table %s, with odd partition values', async (format) => {
      const name = `${writer}_${FORMATS.indexOf(format)}`;
      const columns = 'Price DECIMAL(5,2), Tags ARRAY<STRING>, At TIMESTAMP';
      await clients[writer].query(`CREATE TABLE ${name} (${columns}) ${format} PARTITIONED BY (p STRING, day INT)`);
      await clients[writer].query(`INSERT INTO ${name}
        SELECT 1.5, array('x', 'y'), TIMESTAMP'2020-01-02 03:04:05', p, IF(p = ' a.b ', NULL, length(p))
        FROM VALUES ${ODD_VALUES} AS t(p)`);
      const row = ['1.50', '["x","y"]', '2020-01-02 03:04:05'];
      const read = (condition: string): Promise<unknown> =>
        rowsOf(
          clients[reader],
          `SELECT string(Price), Tags, string(At), p, day FROM ${name} WHERE ${condition} ORDER BY p`,
        );
      expect(await read("p <> 'a/b=c'")).toEqual([
        [...row, ' a.b ', null],
        [...row, '50% #?', 6],
        [...row, 'x:y*[z]', 7],
        [...row, 'é🐝', 2],
      ]);
      expect(await read("p = 'a/b=c' AND day = 5")).toEqual([[...row, 'a/b=c', 5]]);
    });

    test('a view, and the statistics of its table', async () => {
      await clients[writer].query(`CREATE TABLE ${writer}_base USING parquet AS VALUES (2), (3) AS t(N)`);
      await clients[writer].query(`CREATE VIEW ${writer}_view (Total) AS SELECT int(sum(n)) AS s FROM ${writer}_base`);
      await clients[writer].query(`ANALYZE TABLE ${writer}_base COMPUTE STATISTICS`);
      expect(await rowsOf(clients[reader], `SELECT total FROM ${writer}_view`)).toEqual([[5]]);
      expect(String(await rowsOf(clients[reader], `DESCRIBE EXTENDED ${writer}_base`))).toMatch(/bytes, 2 rows/);
    });
  });
});

describe('pruning', () => {
  test('a filter that the metastore refuses is applied to the names', async () => {
    await skep.run('CREATE TABLE worded USING json PARTITIONED BY (`like`) AS VALUES (1, 1), (2, 2) AS t(n, `like`)');
    const filtering = other.read((client) => client.get_partitions_by_filter('default', 'worded', 'like >= 2', 9));
    await expect(filtering).rejects.toMatchObject({ reason: 'refused' });
    expect(await skep.rows('SELECT n FROM worded WHERE `like` = 2')).toEqual(['2']);
  });

  test('none is lost when more than a batch pass, and few are fetched when few do', async () => {
    const specs = Array.from({ length: 320 }, (_, day) => `PARTITION (day = ${day})`);
    await skep.run('CREATE TABLE days (n INT) PARTITIONED BY (day INT)', `ALTER TABLE days ADD ${specs.join(' ')}`);
    await skep.run('INSERT INTO days VALUES (1, 1), (2, 99), (3, 319)');
    expect(await skep.rows('SELECT n FROM days WHERE day > 0')).toEqual(['1', '2', '3']);
    const byNames = jest.spyOn(MetastoreClient.prototype, 'get_partitions_by_names');
    expect(await skep.rows('SELECT n FROM days WHERE day = 99')).toEqual(['2']);
    expect(await skep.rows('SELECT n FROM days WHERE day * 2 = 198')).toEqual(['2']);
    expect(byNames.mock.calls).toEqual([['default', 'days', ['day=99']]]);
    byNames.mockRestore();
  });
});

test('a catalog is copied into it and out again, but not in a dry run', async () => {
  const [first, second] = ['first', 'second'].map((name) => path.join(folder, name));
  const [program, ...copy] = [path.join(ROOT, 'bin', 'skep'), 'catalog', 'copy'];
  const origin = await LocalEngine.open(first);
  await origin.run(
    'CREATE DATABASE shop',
    "CREATE TABLE shop.jars USING json PARTITIONED BY (p) AS VALUES (1, 'a/b'), (2, NULL) AS t(n, p)",
    'CREATE VIEW shop.labels AS SELECT n * 2 AS twice, p FROM shop.jars',
  );
  await origin.close();
  const inward = [...copy, path.join(first, 'metastore_db'), uriOf(metastore.port)];
  expect(await run(program, [...inward, '--dry-run'])).toContain('Would copy table shop.jars');
  expect(await skep.engine.catalog.getDatabase('shop')).toBeUndefined();
  expect(await run(program, inward)).toContain('Left database default');
  expect(await skep.rows('SELECT * FROM shop.labels')).toEqual(['2,a/b', '4']);

  await skep.run('CREATE TABLE hbase (a INT) STORED AS TEXTFILE');
  await alterElsewhere('hbase', (table) => Object.assign(table.parameters ?? {}, { storage_handler: 'HBase' }));
  const outward = await attempt(program, [...copy, uriOf(metastore.port), path.join(second, 'metastore_db')]);
  expect(outward).toMatchObject({
    succeeded: false,
    stdout: expect.stringContaining('Cannot copy table default.hbase'),
  });
  const destination = await LocalEngine.open(second);
  expect(await destination.rows('SELECT * FROM shop.labels')).toEqual(['2,a/b', '4']);
  await destination.close();
});

describe('files', () => {
  const create = (name: string): Promise<void> =>
    skep.run(`CREATE TABLE ${name} USING json PARTITIONED BY (p) AS VALUES (1, 1), (2, 2) AS t(n, p)`);

  test('the metastore neither moves nor deletes those that a reader has', async () => {
    await create('held');
    const before = filesOf('held');
    const reader = skep.engine.warehouse.snapshot([path.join(folder, 'warehouse', 'held')]);
    await skep.run('ALTER TABLE held DROP PARTITION (p = 1)', 'ALTER TABLE held RENAME TO moved');
    expect(await skep.rows('SELECT * FROM moved')).toEqual(['2,2']);
    await skep.run('DROP TABLE moved');
    expect(filesOf('held').map((entry) => entry.replace(/\.skep-retired-.*/, 'part'))).toEqual(before);
    await reader.release();
    expect(['held', 'moved'].filter((name) => existsSync(path.join(folder, 'warehouse', name)))).toEqual([]);
  });

  test('an interrupted overwrite leaves all old rows or all new ones', async () => {
    await create('swapped');
    const overwrite = 'INSERT OVERWRITE swapped VALUES (3, 2), (4, 3)';
    await interrupt(overwrite, 1, 'after');
    expect(await skep.rows('SELECT * FROM swapped')).toEqual(['1,1', '2,2']);
    await interrupt(overwrite, 2, 'before');
    expect(await skep.rows('SELECT * FROM swapped')).toEqual(['3,2', '4,3']);
  });

  test.each([
    [1, 'before', 'from'],
    [1, 'after', 'to'],
    [2, 'after', 'to'],
  ] as const)('a rename that stops at step %i, %s it, keeps every row', async (nth, when, survivor) => {
    await create(`from_${nth}_${when}`);
    await interrupt(`ALTER TABLE from_${nth}_${when} RENAME TO to_${nth}_${when}`, nth, when);
    expect(await skep.rows(`SELECT * FROM ${survivor}_${nth}_${when}`)).toEqual(['1,1', '2,2']);
  });

  test('a rename that is refused leaves no copy, and a replacement is refused', async () => {
    await create('stays');
    const refusal = new CatalogError('refused', 'metastore', ['here', 'not today']);
    const spy = jest.spyOn(HiveCatalog.prototype, 'apply').mockRejectedValueOnce(refusal);
    await expect(skep.run('ALTER TABLE stays RENAME TO goes')).rejects.toThrow(/not today/);
    spy.mockRestore();
    await expect(skep.run('REPLACE TABLE stays USING json AS SELECT 1 n')).rejects.toThrow(/UNSUPPORTED_IN_HIVE/);
    expect(existsSync(path.join(folder, 'warehouse', 'goes'))).toBe(false);
    expect(await skep.rows('SELECT * FROM stays')).toEqual(['1,1', '2,2']);
  });
});

describe('connections', () => {
  test('an address that is down is passed over, and named if it is the last', async () => {
    const down = uriOf(await freePort());
    const catalog = new HiveCatalog(`${down}, ${uriOf(metastore.port)}`, hiveDialect);
    expect(await catalog.listDatabases()).toContain('default');
    await catalog.close();
    await expect(new HiveCatalog(down, hiveDialect).listDatabases()).rejects.toThrow(/ECONNREFUSED/);
    expect(() => new HiveCatalog('127.0.0.1:9083', hiveDialect)).toThrow(/thrift:\/\/host:port/);
  });

  test('while it is away, statements that need it fail with the cause, and the same session then goes on', async () => {
    const sockets: Socket[] = [];
    const relay = createServer((socket) => {
      const upstream = connect(metastore.port, '127.0.0.1');
      sockets.push(socket, upstream);
      socket.pipe(upstream).pipe(socket);
    });
    const port = await freePort();
    const comeBack = (): Promise<unknown> => once(relay.listen(port, '127.0.0.1'), 'listening');
    const goAway = (): void => {
      relay.close();
      for (const socket of sockets.splice(0)) socket.destroy();
    };
    await comeBack();
    const server = await TestServer.start({ settings: { 'spark.hadoop.hive.metastore.uris': uriOf(port) } });
    try {
      const client = await server.connect();
      await client.query('CREATE TABLE patient USING json AS SELECT 1 AS n');
      goAway();
      for (const statement of ['TABLE patient', 'INSERT INTO patient VALUES (2)']) {
        await expect(client.query(statement)).rejects.toThrow(/METASTORE_UNAVAILABLE.*ECONNREFUSED/);
      }
      expect(await rowsOf(client, 'SELECT 3')).toEqual([[3]]);
      await comeBack();
      await client.query('INSERT INTO patient VALUES (4)');
      expect(await rowsOf(client, 'SELECT n FROM patient ORDER BY n')).toEqual([[1], [4]]);
    } finally {
      await server.stop();
      goAway();
    }
  });

  const renamed = (message: Buffer, from: string, to: string): Buffer =>
    Buffer.from(message.toString('latin1').replace(from, to), 'latin1');

  /** A catalog whose requests pass through `alter`, which may give nothing, or rename a call to one that no one has. */
  async function relayed(
    alter: (request: Buffer) => Buffer | undefined,
    work: (catalog: HiveCatalog) => Promise<void>,
  ): Promise<void> {
    const relay = createServer((socket: Socket) => {
      const upstream = connect(metastore.port, '127.0.0.1');
      upstream.on('data', (reply) => socket.write(renamed(reply, '_new', '_req')));
      socket.on('close', () => upstream.destroy());
      socket.on('data', (request) => {
        const altered = alter(request);
        if (altered) upstream.write(altered);
        else socket.destroy();
      });
    }).listen(0, '127.0.0.1');
    await once(relay, 'listening');
    const catalog = new HiveCatalog(uriOf((relay.address() as AddressInfo).port), hiveDialect);
    await work(catalog).finally(() => catalog.close().then(() => relay.close()));
  }

  test('when one breaks, a read is repeated and a write is not', async () => {
    let breaks = 1;
    await relayed(
      (request) => (breaks-- > 0 ? undefined : request),
      async (catalog) => {
        expect(await catalog.listDatabases()).toContain('default');
        breaks = 1;
        const database = { name: 'lost', location: path.join(folder, 'lost'), owner: 'ada', properties: new Map() };
        await expect(catalog.createDatabase(database)).rejects.toMatchObject({ reason: 'unavailable' });
        expect(await catalog.getDatabase('lost')).toBeUndefined();
      },
    );
  });

  // From Hive 3 on, the older ones fail beside an insert-only table, or are gone.
  const onHive2 = process.env.HIVE_METASTORE_VERSION ? test.skip : test;
  onHive2('a metastore that lacks the newer calls is given the older ones', async () => {
    await skep.run('CREATE TABLE aged (a INT) USING json');
    await relayed(
      (request) => renamed(request, '_req', '_new'),
      async (catalog) => {
        const table = await catalog.getTable({ database: 'default', name: 'aged' });
        expect(table?.provider).toBe('json');
        expect(await catalog.getTables('default')).toContainEqual(table);
      },
    );
  });
});
