import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import type { CatalogChange, Table } from '../../metastore/catalog';
import { SqliteCatalog } from '../../metastore/sqlite/sqlite-catalog';
import { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';

const LOCK_TIMEOUT_MS = 30;

let folder: string;
let file: string;
let catalog: SqliteCatalog;

const open = async (): Promise<SqliteCatalog> => new SqliteCatalog(await SqliteDatabase.open(file, LOCK_TIMEOUT_MS));

function tableNamed(name: string): Table {
  return {
    database: 'farm',
    name,
    kind: 'managed',
    columns: [{ name: 'weight', type: 'DOUBLE', comment: 'kg' }],
    partitionColumns: [
      { name: 'field', type: 'STRING' },
      { name: 'row', type: 'STRING' },
    ],
    provider: 'parquet',
    storage: { location: `/farm/${name}`, properties: new Map([['__proto__', 'kept']]) },
    owner: 'ada',
    createdMs: 7,
    properties: new Map([['properties', 'kept too']]),
  };
}

const hives = tableNamed('hives');

function putPartition(...values: string[]): CatalogChange {
  return { kind: 'putPartition', table: hives, partition: { values, storage: hives.storage, createdMs: 8, properties: new Map() } };
}

async function valuesIn(table: Table, filter?: (string | undefined)[]): Promise<(readonly string[])[]> {
  return (await catalog.getPartitions(table, filter)).map(({ values }) => values);
}

beforeEach(async () => {
  folder = mkdtempSync(path.join(tmpdir(), 'skep-metastore-'));
  file = path.join(folder, 'metastore.sqlite');
  catalog = await open();
  await catalog.createDatabase({ name: 'farm', location: '/farm', owner: 'ada', properties: new Map() });
  await catalog.apply([{ kind: 'createTable', table: hives }]);
});

afterEach(async () => {
  await catalog.close();
  rmSync(folder, { recursive: true });
});

test('a table comes back whole after reopening', async () => {
  await catalog.close();
  catalog = await open();
  expect(await catalog.getTable(hives)).toEqual(hives);
});

test('what one connection commits, another sees at once', async () => {
  const other = await open();
  await other.apply([{ kind: 'createTable', table: tableNamed('frames') }]);
  await other.close();
  expect(await catalog.listTables('farm')).toEqual(['frames', 'hives']);
});

test('a list of changes that fails leaves nothing behind', async () => {
  const changes: CatalogChange[] = [putPartition('north', '1'), { kind: 'createTable', table: hives }];
  await expect(catalog.apply(changes)).rejects.toMatchObject({ reason: 'exists', subject: 'table' });
  expect(await valuesIn(hives)).toEqual([]);
});

test('partitions follow a renamed table, and go with a dropped one', async () => {
  const skeps = tableNamed('skeps');
  await catalog.apply([putPartition('north', '1'), { kind: 'alterTable', name: hives, table: skeps }]);
  expect(await valuesIn(skeps)).toEqual([['north', '1']]);
  await catalog.apply([{ kind: 'dropTable', name: skeps }, { kind: 'createTable', table: skeps }]);
  expect(await valuesIn(skeps)).toEqual([]);
});

test('of two alterations of one record, the second is refused', async () => {
  const alter = (comment: string): Promise<void> =>
    catalog.apply([{ kind: 'alterTable', name: hives, table: { ...hives, comment }, basedOn: hives }]);
  await alter('first');
  await expect(alter('second')).rejects.toMatchObject({ reason: 'changed' });
  expect((await catalog.getTable(hives))?.comment).toBe('first');
});

test('a database is dropped only when it has no table, and takes its functions along', async () => {
  const drop: CatalogChange = { kind: 'dropDatabase', name: 'farm' };
  await catalog.apply([{ kind: 'putFunction', database: 'farm', name: 'buzz', className: 'Buzz' }]);
  await expect(catalog.apply([drop])).rejects.toMatchObject({ reason: 'notEmpty' });
  await catalog.apply([{ kind: 'dropTable', name: hives }, drop]);
  expect(await catalog.listDatabases()).toEqual([]);
  expect((await catalog.getFunctions('farm')).size).toBe(0);
});

test('a filter finds exactly the partitions with its values', async () => {
  const texts = ['a', 'ab', 'a"', 'a","a', 'a\\', '~', 'é', '🐝', ']'];
  const all = texts.flatMap((field) => texts.map((row) => [field, row]));
  await catalog.apply(all.map((values) => putPartition(...values)));
  const filters = fc.array(fc.option(fc.constantFrom(...texts), { nil: undefined, freq: 3 }), { maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(filters, async (filter) => {
      const expected = all.filter((values) => filter.every((value, index) => value === undefined || value === values[index]));
      expect((await valuesIn(hives, filter)).sort()).toEqual(expected.sort());
    }),
    { seed: 11 },
  );
});

test('a metastore that is kept locked refuses writes by name, and still reads', async () => {
  const holder = new Sqlite(file).exec('BEGIN IMMEDIATE');
  await expect(catalog.apply([putPartition('north', '1')])).rejects.toThrow(/keeps it locked/);
  expect(await catalog.listTables('farm')).toEqual(['hives']);
  holder.close();
});

test('a newer format is refused', async () => {
  new Sqlite(file).exec('PRAGMA user_version = 999').close();
  await expect(open()).rejects.toThrow(/newer Skep wrote it in format 999/);
});

test('a damaged file is refused', async () => {
  file = path.join(folder, 'damaged.sqlite');
  writeFileSync(file, 'honey '.repeat(500));
  await expect(open()).rejects.toThrow(/damaged/);
});
