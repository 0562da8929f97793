import { cpSync, mkdirSync, readdirSync, renameSync, symlinkSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { FIXTURES, removeFolder } from '../support/folders';
import { LocalEngine, treeOf, useFolder, warehouseTree } from './local-engine';
import { watchSteps } from './steps';

const folder = useFolder();
const at = (...parts: string[]): string => path.join(folder.path, ...parts);

function copyWithoutTimes(from: string, to: string): void {
  cpSync(from, to, { recursive: true });
  for (const entry of readdirSync(to, { recursive: true }) as string[]) utimesSync(path.join(to, entry), 1e9, 1e9);
}

async function within<T>(start: string, work: (skep: LocalEngine) => Promise<T>): Promise<T> {
  const skep = await LocalEngine.open(at(start));
  return work(skep).finally(() => skep.close());
}

const rowsIn = (start: string, query: string): Promise<string[]> => within(start, (skep) => skep.rows(query));

function prepare(...more: string[]): Promise<void> {
  return within('old', (skep) =>
    skep.run('CREATE TABLE t (n INT) PARTITIONED BY (p STRING)', "INSERT INTO t VALUES (1, 'a'), (2, 'b')", ...more),
  );
}

test('a start folder of the first release opens in another place, and all of it reads', async () => {
  copyWithoutTimes(path.join(FIXTURES, 'start-folders', 'format-6'), folder.path);
  const skep = await folder.open();
  expect(await skep.rows('SELECT * FROM hives')).toEqual(['1,calm,dark', '2']);
  expect(await skep.rows('SELECT * FROM shop.jars')).toEqual([
    '10,4.50,tin,2021-07-01,lime/oak',
    '11,6.25,tin,2021-07-02',
  ]);
  expect(await skep.rows('SELECT * FROM shop.buyers')).toEqual(['Ines', 'Kofi']);
  expect(await skep.rows('SELECT * FROM weights')).toEqual(['1,41.5', '2,22.0']);
  expect(await skep.rows('SELECT * FROM heavy')).toEqual(['1,41.5']);

  const { catalog } = skep.engine;
  expect(await catalog.getDatabase('shop')).toMatchObject({
    comment: 'Sales',
    properties: new Map([['region', 'north']]),
  });
  const [heavy, hives, , weights] = await catalog.getTables('default');
  expect([heavy.kind, hives.kind, weights.kind]).toEqual(['view', 'managed', 'external']);
  expect([hives.comment, hives.columns[0].comment, hives.properties.get('keeper')]).toEqual([
    'One row a colony',
    'Painted on the lid',
    'Noor',
  ]);
  expect(await catalog.getTable({ database: 'shop', name: 'buyers' })).toMatchObject({
    buckets: { count: 2, columns: ['name'] },
    statistics: { rows: 2 },
  });

  await skep.run('INSERT INTO unused VALUES (5)', 'DROP DATABASE shop CASCADE');
  expect(await skep.rows('SELECT * FROM unused')).toEqual(['5']);
  expect(readdirSync(at('warehouse'))).toEqual(['hives', 'unused']);
});

test('a moved start folder keeps its tables, and nothing is made in the old place', async () => {
  await prepare("CREATE TABLE outer_t USING csv LOCATION '../data/x' AS SELECT 7 AS n");
  renameSync(at('old'), at('new'));
  await within('new', (skep) => skep.run("INSERT INTO t VALUES (3, 'a')", 'CREATE TABLE u AS SELECT * FROM outer_t'));
  expect(await rowsIn('new', 'SELECT n FROM t UNION ALL SELECT n FROM u')).toEqual(['1', '2', '3', '7']);
  expect(readdirSync(folder.path)).toEqual(['new']);
});

test('writes to a copy leave its original alone, and an external table elsewhere is shared', async () => {
  await prepare(`CREATE TABLE shared USING csv LOCATION '${at('lake')}' AS SELECT 7 AS n`);
  const before = warehouseTree(at('old'));
  copyWithoutTimes(at('old'), at('new'));
  await within('new', (skep) => skep.run('INSERT OVERWRITE t PARTITION (p = "a") SELECT n FROM shared'));
  expect(await rowsIn('new', 'SELECT * FROM t')).toEqual(['2,b', '7,a']);
  await within('new', (skep) => skep.run('DROP TABLE t', 'DROP TABLE shared'));
  expect(warehouseTree(at('old'))).toEqual(before);
  expect(await rowsIn('old', 'SELECT n FROM t UNION ALL SELECT n FROM shared')).toEqual(['1', '2', '7']);
});

test('a copy made at any step of an overwrite holds the old rows or the new ones, wherever it is put', async () => {
  await prepare();
  const images: string[] = [];
  await within('old', (skep) =>
    watchSteps(
      () => skep.run("INSERT OVERWRITE t PARTITION (p = 'a') VALUES (9)"),
      ({ kind }) =>
        kind === 'transaction' && copyWithoutTimes(at('old'), at(`image-${images.push(`image-${images.length + 1}`)}`)),
    ),
  );
  const last = images[images.length - 1];
  copyWithoutTimes(at(last), at('spare'));
  const seen = new Set<string>();
  for (const image of images) seen.add(String(await rowsIn(image, 'SELECT n FROM t')));
  expect([...seen]).toEqual(['1,2', '2,9']);
  expect(await rowsIn('old', 'SELECT n FROM t')).toEqual(['2', '9']);

  removeFolder(at('old'));
  renameSync(at('spare'), at('old'));
  expect(await rowsIn('old', 'SELECT n FROM t')).toEqual(['2', '9']);
});

test('a copy that would share managed files with its original is refused, until that has gone', async () => {
  await prepare();
  copyWithoutTimes(at('old', 'metastore_db'), at('new', 'metastore_db'));
  await expect(LocalEngine.open(at('new'))).rejects.toThrow(/is a copy of .*old.metastore_db/);
  removeFolder(at('old', 'metastore_db'));
  expect(await rowsIn('new', 'SELECT n FROM t')).toEqual(['1', '2']);
});

test('a link to the start folder is no move', async () => {
  await prepare();
  mkdirSync(at('links'));
  symlinkSync(at('old'), at('links', 'skep'));
  await within('old', async () => expect(await rowsIn('links/skep', 'SELECT n FROM t')).toEqual(['1', '2']));
  removeFolder(at('links'));
  expect(await rowsIn('old', 'SELECT n FROM t')).toEqual(['1', '2']);
  expect(treeOf(folder.path)).not.toContain('links');
});

test('a folder that was moved under a running process is refused', async () => {
  await prepare();
  await within('old', async () => {
    renameSync(at('old'), at('new'));
    await expect(LocalEngine.open(at('new'))).rejects.toThrow(`process ${process.pid} has it open`);
    renameSync(at('new'), at('old'));
  });
});
