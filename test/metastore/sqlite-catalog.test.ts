import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import type { CatalogChange } from '../../metastore/catalog';
import { SqliteCatalog } from '../../metastore/sqlite/sqlite-catalog';
import { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';
import { catalogContract, putPartition, tableIn } from './catalog-contract';

const LOCK_TIMEOUT_MS = 30;

let folder: string;
let file: string;
let catalog: SqliteCatalog;

const open = async (): Promise<SqliteCatalog> => new SqliteCatalog(await SqliteDatabase.open(file, LOCK_TIMEOUT_MS));

const hives = tableIn('/farm', 'hives');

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

describe('as a catalog', () => {
  catalogContract(async () => new SqliteCatalog(await SqliteDatabase.open(path.join(folder, 'contract.sqlite'))));
});

test('any text can be the name of a property', async () => {
  const table = { ...tableIn('/farm', 'frames'), properties: new Map([['__proto__', 'kept']]) };
  await catalog.apply([{ kind: 'createTable', table }]);
  expect(await catalog.getTable(table)).toEqual(table);
});

test('a list of changes that fails leaves nothing behind', async () => {
  const changes: CatalogChange[] = [putPartition(hives, 'north', '1'), { kind: 'createTable', table: hives }];
  await expect(catalog.apply(changes)).rejects.toMatchObject({ reason: 'exists', subject: 'table' });
  expect(await catalog.getPartitions(hives)).toEqual([]);
});

test('a metastore that is kept locked refuses writes by name, and still reads', async () => {
  const holder = new Sqlite(file).exec('BEGIN IMMEDIATE');
  await expect(catalog.apply([putPartition(hives, 'north', '1')])).rejects.toThrow(/keeps it locked/);
  expect(await catalog.listTables('farm')).toEqual(['hives']);
  holder.close();
});

test('a newer format is refused', async () => {
  new Sqlite(file).exec('PRAGMA user_version = 999').close();
  await expect(open()).rejects.toThrow(/newer Skep wrote it in format 999/);
});

test('a format from before the first release is refused', async () => {
  new Sqlite(file).exec('PRAGMA user_version = 5').close();
  await expect(open()).rejects.toThrow(/in format 5, from before Skep's first release/);
});

test('a damaged file is refused', async () => {
  file = path.join(folder, 'damaged.sqlite');
  writeFileSync(file, 'honey '.repeat(500));
  await expect(open()).rejects.toThrow(/damaged/);
});
