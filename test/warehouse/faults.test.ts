import fs from 'node:fs';
import promises from 'node:fs/promises';
import { constants } from 'node:os';
import path from 'node:path';
import { Writable } from 'node:stream';
import SQLite from 'better-sqlite3';
import { Warehouse } from '../../engine/store/warehouse';
import { FileLister } from '../../engine/tables/files/listing';
import { FileJournal } from '../../metastore/journal/file-journal';
import { removeFolder } from '../support/folders';
import { LocalEngine, useFolder, warehouseTree } from './local-engine';

const folder = useFolder();
const at = (relative: string): string => path.join(folder.path, relative);

afterEach(() => jest.restoreAllMocks());

const systemError = (code: 'ENOSPC' | 'EACCES'): Error =>
  Object.assign(new Error(code), { code, errno: -constants.errno[code] });

async function prepare(storage = 'USING parquet', settings?: Record<string, string>): Promise<LocalEngine> {
  const skep = await folder.open(settings);
  await skep.run(
    `CREATE TABLE t (n INT, p STRING) ${storage} PARTITIONED BY (p)`,
    "INSERT INTO t VALUES (1, 'a'), (2, 'b')",
  );
  return skep;
}

/** The statement fails while the fault lasts and leaves no trace, and the engine goes on. */
async function expectHarmless(
  skep: LocalEngine,
  statement: string,
  cause: RegExp,
  injectFault: () => unknown,
): Promise<void> {
  const before = warehouseTree(folder.path);
  injectFault();
  await expect(skep.run(statement)).rejects.toThrow(cause);
  jest.restoreAllMocks();
  expect(await skep.rows('SELECT * FROM t')).toEqual(['1,a', '2,b']);
  expect(warehouseTree(folder.path)).toEqual(before);
}

const OVERWRITE = "INSERT OVERWRITE t VALUES (3, 'a'), (4, 'c')";

describe('a full disk', () => {
  const NO_SPACE = /FILE_SYSTEM_FAILURE.*warehouse.*no space left/;

  test('at each step of a commit', async () => {
    const skep = await prepare();
    for (const call of ['mkdir', 'rename', 'open'] as const) {
      await expectHarmless(skep, OVERWRITE, NO_SPACE, () =>
        jest.spyOn(promises, call).mockRejectedValue(systemError('ENOSPC')),
      );
    }
    await expectHarmless(skep, 'ALTER TABLE t RENAME TO u', NO_SPACE, () =>
      jest.spyOn(promises, 'link').mockRejectedValue(systemError('ENOSPC')),
    );
    await skep.run(OVERWRITE);
    expect(await skep.rows('SELECT * FROM t')).toEqual(['3,a', '4,c']);
  });

  test('while a file is written', async () => {
    const skep = await prepare("USING json OPTIONS (compression 'gzip')");
    const full = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done(systemError('ENOSPC')) });
    await expectHarmless(skep, OVERWRITE, NO_SPACE, () =>
      jest.spyOn(fs, 'createWriteStream').mockImplementation(full as never),
    );
  });

  test('after the commit, when it is too late to fail', async () => {
    const skep = await prepare();
    for (const chore of ['removeReader', 'abandonFolder'] as const) {
      jest.spyOn(FileJournal.prototype, chore).mockImplementation(() => {
        throw new SQLite.SqliteError('database or disk is full', 'SQLITE_FULL');
      });
    }
    await skep.run("INSERT OVERWRITE t SELECT n + 2, 'c' FROM t");
    jest.restoreAllMocks();
    expect(await skep.rows('SELECT * FROM t')).toEqual(['3,c', '4,c']);
    expect(warehouseTree(folder.path)).toEqual(['t', 't/p=c', 't/p=c/part']);
  });

  test("in the metastore's last transaction", async () => {
    const skep = await prepare();
    await expectHarmless(skep, OVERWRITE, /METASTORE_UNAVAILABLE.*disk is full/, () =>
      jest.spyOn(FileJournal.prototype, 'publishFile').mockImplementation(() => {
        throw new SQLite.SqliteError('database or disk is full', 'SQLITE_FULL');
      }),
    );
  });
});

describe('a folder that cannot be written', () => {
  test("with a file in a partition's or a table's place", async () => {
    const skep = await prepare();
    for (const name of ['t/p=c', 'u']) fs.writeFileSync(at(`warehouse/${name}`), '');
    await expectHarmless(skep, OVERWRITE, /FILE_SYSTEM_FAILURE.*p=c/, () => undefined);
    await expectHarmless(
      skep,
      "CREATE TABLE v USING csv LOCATION 'u/v' AS SELECT 1",
      /FILE_SYSTEM_FAILURE.*not a directory/,
      () => undefined,
    );
  });

  test('that goes while DuckDB is about to write there', async () => {
    const skep = await prepare();
    const { stage } = Warehouse.prototype;
    await expectHarmless(skep, OVERWRITE, /FILE_SYSTEM_FAILURE.*no such file/, () =>
      jest.spyOn(Warehouse.prototype, 'stage').mockImplementation(async function (this: Warehouse, destination) {
        const staging = await stage.call(this, destination);
        removeFolder(staging.folder);
        return staging;
      }),
    );
  });

  test('hides replaced files until they can be deleted', async () => {
    const skep = await prepare();
    jest.spyOn(promises, 'unlink').mockRejectedValue(systemError('EACCES'));
    await skep.run(OVERWRITE);
    expect(await skep.rows('SELECT * FROM t')).toEqual(['3,a', '4,c']);
    jest.restoreAllMocks();
    await skep.run('SELECT * FROM t');
    expect(warehouseTree(folder.path)).toEqual(['t', 't/p=a', 't/p=a/part', 't/p=c', 't/p=c/part']);
  });
});

test.each(['parquet', 'csv', 'json', 'hive', 'orc'])(
  'a %s file that vanishes once it is listed is named',
  async (format) => {
    const skep = await prepare(`USING ${format}`);
    const { contents } = FileLister.prototype;
    jest.spyOn(FileLister.prototype, 'contents').mockImplementation(async function (this: FileLister, target) {
      const files = await contents.call(this, target);
      if (target.endsWith('p=b')) removeFolder(target);
      return files;
    });
    await expect(skep.rows('SELECT * FROM t')).rejects.toThrow(/FAILED_READ_FILE.FILE_NOT_EXIST.*p=b/);
    expect(await skep.rows('SELECT * FROM t')).toEqual(['1,a']);
  },
);

describe('a damaged metastore', () => {
  test('fails the statements that need the damaged record', async () => {
    const skep = await prepare();
    await skep.run('CREATE TABLE u (n INT)');
    const sqlite = new SQLite(at('metastore_db/metastore.sqlite'));
    sqlite.exec("UPDATE tables SET record = substr(record, 9) WHERE name = 'u'").close();
    await expectHarmless(skep, 'SELECT * FROM u', /METASTORE_UNAVAILABLE.*damaged/, () => undefined);
  });

  test.each([100, 5000, 0])('cut to %d bytes, stops the start and no file is touched', async (size) => {
    const skep = await LocalEngine.open(folder.path);
    await skep.run('CREATE TABLE t AS SELECT 1 AS n');
    await skep.close();
    fs.truncateSync(at('metastore_db/metastore.sqlite'), size);
    await expect(LocalEngine.open(folder.path)).rejects.toThrow(/metastore.sqlite.*damaged/);
    expect(warehouseTree(folder.path)).toEqual(['t', 't/part']);
  });
});

test('a write that runs out of memory', async () => {
  const skep = await prepare('USING parquet', { 'spark.driver.memory': '64m' });
  const greedy = "INSERT OVERWRITE t SELECT size(collect_list(repeat('x', 200) || id)), 'a' FROM range(1000000)";
  await expectHarmless(skep, greedy, /OUT_OF_MEMORY/, () => undefined);
});
