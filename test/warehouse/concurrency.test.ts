import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Snapshot } from '../../engine/store/snapshot';
import { isDataName } from '../../engine/tables/files/listing';
import { TestServer } from '../support/test-server';
import type { LocalEngine } from './local-engine';
import { useFolder, warehouseTree } from './local-engine';

const folder = useFolder();
const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

const readerOf = ({ engine: { warehouse } }: LocalEngine, table: string): Snapshot =>
  warehouse.snapshot([path.join(warehouse.root, table)]);

const listed = async (snapshot: Snapshot): Promise<string[]> =>
  (await snapshot.list(path.join(folder.path, 'warehouse', 't'), isDataName)).files.map((file) => file.path);

test.each(['INSERT OVERWRITE t VALUES (2)', 'TRUNCATE TABLE t', 'DROP TABLE t', 'ALTER TABLE t RENAME TO u'])(
  "a file stays until another engine's reader is done with it: %s",
  async (statement) => {
    const [reader, writer] = [await folder.open(), await folder.open()];
    await writer.run('CREATE TABLE t AS SELECT 1 AS n');
    const snapshot = readerOf(reader, 't');
    const files = await listed(snapshot);
    await writer.run(statement);
    expect(await listed(snapshot)).toEqual(files);
    expect(files).toHaveLength(1);
    await snapshot.release();
    expect(await listed(snapshot)).not.toContain(files[0]);
  },
);

test('a table made again does not see the files that a reader of the dropped one keeps', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t AS SELECT 1 AS n');
  const reader = readerOf(skep, 't');
  await skep.run(
    'DROP TABLE t',
    'CREATE TABLE t AS SELECT 2 AS n',
    'ALTER TABLE t RENAME TO u',
    'ALTER TABLE u RENAME TO t',
  );
  expect(await skep.rows('SELECT * FROM t')).toEqual(['2']);
  await reader.release();
  expect(warehouseTree(folder.path)).toEqual(['t', 't/part']);
  expect(await skep.rows('SELECT * FROM t')).toEqual(['2']);
});

test('readers that overlap each keep their own version, until the last of it is done', async () => {
  const [skep, writer] = [await folder.open(), await folder.open()];
  await writer.run('CREATE TABLE t AS SELECT 1 AS n');
  const [first, second] = [readerOf(skep, 't'), readerOf(skep, 't')];
  const old = await listed(first);
  await writer.run('INSERT OVERWRITE t VALUES (2)');
  const later = readerOf(skep, 't');
  expect(await listed(later)).toHaveLength(1);
  expect(await listed(later)).not.toEqual(old);
  await first.release();
  await first.release();
  expect(await listed(second)).toEqual(old);
  await second.release();
  expect(warehouseTree(folder.path)).toEqual(['t', 't/part']);
  await later.release();
});

test("a reader of one table does not hold up another's files", async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t AS SELECT 1 AS n', 'CREATE TABLE t2 AS SELECT 1 AS n');
  const reader = readerOf(skep, 't');
  await skep.run('DROP TABLE t2');
  expect(warehouseTree(folder.path)).toEqual(['t', 't/part']);
  await reader.release();
});

test('a result that is computed holds up no file, and one that still streams does', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t AS SELECT 1 AS n', 'CREATE TABLE u AS SELECT 1 AS n');
  const results = [
    await skep.start('TABLE t'),
    await skep.start('SELECT repeat(n + id, 100) FROM u, range(1000000000)'),
  ];
  await skep.run('DROP TABLE t', 'DROP TABLE u');
  expect(warehouseTree(folder.path)).toEqual(['u', expect.stringMatching(/^u\/\.skep-retired-/)]);
  for (const result of results) await result.close();
  expect(warehouseTree(folder.path)).toEqual([]);
});

test('a file that another tool puts in place of a retired one is read, and is not deleted', async () => {
  const skep = await folder.open();
  const file = path.join(folder.path, 'warehouse', 't', 'rows');
  await skep.run('CREATE TABLE t (n INT)');
  writeFileSync(file, '1\n');
  const reader = readerOf(skep, 't');
  await skep.run('TRUNCATE TABLE t');
  writeFileSync(file, '22\n');
  expect(await skep.rows('TABLE t')).toEqual(['22']);
  await reader.release();
  expect(await skep.rows('TABLE t')).toEqual(['22']);
});

test("starting up leaves a living engine's write alone", async () => {
  const { warehouse } = (await folder.open()).engine;
  const table = path.join(warehouse.root, 't');
  const staging = await warehouse.stage(table);
  writeFileSync(path.join(staging.folder, 'rows'), '1\n');
  await folder.open();
  await warehouse.commit({ addFiles: [{ source: path.join(staging.folder, 'rows'), path: path.join(table, 'rows') }] });
  await staging.discard();
  expect(warehouseTree(folder.path)).toEqual(['t', 't/rows']);
});

test('readers see whole overwrites, cached or not', async () => {
  const engines = [await folder.open(), await folder.open()];
  const fill = (n: number): string => `INSERT OVERWRITE t SELECT ${n}, id + ${n % 2} FROM range(3)`;
  await engines[0].run('CREATE TABLE t (n INT, p INT) USING parquet PARTITIONED BY (p)', fill(0), 'CACHE TABLE t');
  let writing = true;
  const readers = engines.map(async (skep) => {
    while (writing) {
      expect(await skep.rows('SELECT count(*), count(DISTINCT n) FROM (TABLE t UNION ALL TABLE t)')).toEqual(['6,1']);
    }
  });
  const writer = (async () => {
    for (let n = 1; n <= 12; n++) {
      await engines[n % 2].run(fill(n));
      expect(await engines[0].rows('SELECT max(n) FROM t')).toEqual([`${n}`]);
    }
  })().finally(() => (writing = false));
  await Promise.all([writer, ...readers]);
  expect(warehouseTree(folder.path).filter((entry) => entry.endsWith('/part'))).toHaveLength(3);
});

test('an overwrite from the table itself loses no concurrent write', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE counter USING parquet AS SELECT 0 AS n');
  const outcomes = await Promise.allSettled(
    times(6, () => skep.run('INSERT OVERWRITE counter SELECT n + 1 FROM counter')),
  );
  const failures = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason.condition] : []));
  expect(new Set(failures)).toEqual(new Set(['CONCURRENT_WRITE']));
  expect(await skep.rows('TABLE counter')).toEqual([`${6 - failures.length}`]);
});

test('of two that create one table, one wins whole', async () => {
  const skep = await folder.open();
  await Promise.all([1, 2].map((n) => skep.run(`CREATE TABLE IF NOT EXISTS t AS SELECT ${n} AS n FROM range(2)`)));
  expect(await skep.rows('SELECT count(*), count(DISTINCT n) FROM t')).toEqual(['2,1']);
  expect(warehouseTree(folder.path)).toEqual(['t', 't/part']);
});

test('an insert that races a rename is kept or refused', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t (n INT)');
  const inserts = Promise.allSettled(times(8, (n) => skep.run(`INSERT INTO t VALUES (${n})`)));
  const renamed = await skep.run('SELECT 1', 'ALTER TABLE t RENAME TO u').then(
    () => 'u',
    () => 't',
  );
  const kept = (await inserts).flatMap(({ status }, n) => (status === 'fulfilled' ? [`${n}`] : []));
  expect(await skep.rows(`TABLE ${renamed}`)).toEqual(kept);
  expect(warehouseTree(folder.path)).toEqual([renamed, ...kept.map(() => `${renamed}/part`)]);
});

test('two processes insert at once, and one is killed', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t (n INT) PARTITIONED BY (p INT)');
  const server = await TestServer.start({ folder: folder.path });
  const insert = (n: number): string => `INSERT INTO t VALUES (${n}, 0), (${n}, 1)`;
  const acknowledged: number[] = [];
  const clients = await Promise.all(times(3, () => server.connect()));
  const remote = clients.map(async (client, first) => {
    for (let n = first; ; n += clients.length) await client.query(insert(n)).then(() => acknowledged.push(n));
  });
  const ended = Promise.allSettled(remote);
  for (let n = -1; n >= -10 || (acknowledged.length < 10 && n > -500); n--)
    await skep.run(insert(n)).then(() => acknowledged.push(n));
  await server.stop('SIGKILL');
  await ended;

  const restarted = await folder.open();
  const whole = await restarted.rows('SELECT n FROM t GROUP BY n HAVING count(*) = 2');
  expect(whole).toEqual(expect.arrayContaining(acknowledged.map(String)));
  expect(await restarted.rows('SELECT count(*) FROM t')).toEqual([`${2 * whole.length}`]);
  expect(warehouseTree(folder.path)).toHaveLength(3 + 2 * whole.length);
});
