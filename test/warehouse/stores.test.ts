import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { SqlError } from '../../engine/base/errors/sql-error';
import { registerStore, storePath } from '../../engine/store/file-stores';
import { localDisk } from '../../engine/store/local-disk';
import { MemoryStore } from '../support/memory-store';
import type { LocalEngine } from './local-engine';
import { useFolder } from './local-engine';

const WAREHOUSE = 'memory://bucket/warehouse';
const folder = useFolder();
let memory: MemoryStore;

registerStore('memory', () => memory);
beforeEach(() => void (memory = new MemoryStore()));
afterEach(() => jest.restoreAllMocks());

const bytes = (content: string): Readable => Readable.from([Buffer.from(content)]);

const open = (settings = {}): Promise<LocalEngine> =>
  folder.open({ 'spark.sql.warehouse.dir': WAREHOUSE, ...settings });

const dataFiles = (): string[] => memory.keys().filter((key) => !/(\/|_SUCCESS)$/.test(key));

/** Runs `meanwhile` just before the next upload. */
function beforeUpload(meanwhile: () => Promise<unknown>): void {
  const { putIfAbsent } = MemoryStore.prototype;
  jest.spyOn(memory, 'putIfAbsent').mockImplementationOnce(async (target, content) => {
    await meanwhile();
    return putIfAbsent.call(memory, target, content);
  });
}

describe.each([
  ['the local disk', () => ({ store: localDisk, root: folder.path })],
  ['a store in memory', () => ({ store: memory, root: 'memory://bucket' })],
])('%s', (_, make) => {
  test('puts, lists, reads and deletes', async () => {
    const { store, root } = make();
    const file = `${root}/a/b/file`;
    await store.put(file, bytes('old'));
    await store.put(file, bytes('0123456789'));
    await store.copy(file, `${root}/a/copy`);
    expect(await store.list(`${root}/a`)).toMatchObject({
      files: [{ path: `${root}/a/copy`, size: 10 }],
      folders: [`${root}/a/b`],
    });
    expect(await store.list(`${root}/a`, (name) => name === 'b')).toEqual({ files: [], folders: [`${root}/a/b`] });
    expect(await store.list(file)).toEqual({ files: [], folders: [] });
    expect(await text(store.read(`${root}/a/copy`))).toBe('0123456789');
    expect(String(await store.readRange(file, 2, 3))).toBe('234');
    expect(String(await store.readRange(file, 8, 5))).toBe('89');

    await store.deleteFolder(`${root}/a/b`);
    expect(await store.stat(`${root}/a/b`)).toBe('folder');
    await store.delete(file);
    await store.delete(file);
    await store.deleteFolder(`${root}/a/b`);
    expect(await store.stat(`${root}/a/b`)).toBeUndefined();
    await expect(text(store.read(file))).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test('lets one of several writers have a path', async () => {
    const { store, root } = make();
    const won = await Promise.all(['0', '1', '2'].map((each) => store.putIfAbsent(`${root}/log/1`, bytes(each))));
    expect(won.filter(Boolean)).toHaveLength(1);
    expect(await text(store.read(`${root}/log/1`))).toBe(String(won.indexOf(true)));
  });

  test('keeps nothing of a put that fails', async () => {
    const { store, root } = make();
    const failing = (async function* () {
      yield Buffer.from('half');
      throw new Error('cut');
    })();
    await expect(store.put(`${root}/a/file`, failing)).rejects.toThrow('cut');
    expect(await store.list(`${root}/a`)).toEqual({ files: [], folders: [] });
  });
});

test('a URI has one spelling, and needs a store', () => {
  expect(storePath('MEMORY://bucket//a/./b/../../../c/', '/')).toBe('memory://bucket/c');
  expect(storePath('t', WAREHOUSE)).toBe(`${WAREHOUSE}/t`);
  expect(storePath('/t', WAREHOUSE)).toBe('/t');
  expect(() => storePath('memory:/t', '/')).toThrow('INVALID_PATH');
  expect(() => storePath('other://bucket/t', '/')).toThrow('UNSUPPORTED_FILE_SYSTEM');
});

describe('with the warehouse in another store', () => {
  test('a reader keeps its version, and the files go with it', async () => {
    const [reader, writer] = [await open(), await open()];
    await writer.run('CREATE TABLE t USING parquet AS SELECT 1 AS n');
    const snapshot = reader.engine.warehouse.snapshot([`${WAREHOUSE}/t`]);
    const old = dataFiles();
    await writer.run('INSERT OVERWRITE t VALUES (2)', 'ALTER TABLE t RENAME TO u');
    const { files } = await snapshot.list(`${WAREHOUSE}/t`, (name) => name.startsWith('part'));
    expect(files.map((file) => file.path)).toEqual(old);
    expect(await reader.rows('TABLE u')).toEqual(['2']);
    await snapshot.release();
    expect(memory.keys().filter((key) => key.startsWith(`${WAREHOUSE}/t`))).toEqual([]);
    expect(existsSync(path.join(folder.path, 'warehouse'))).toBe(false);
  });

  test('an overwrite replaces what was committed after it had listed the table', async () => {
    const [first, second] = [await open(), await open()];
    await first.run('CREATE TABLE t (n INT, p INT) USING parquet PARTITIONED BY (p)', 'INSERT INTO t VALUES (1, 1)');
    beforeUpload(() => second.run('INSERT INTO t VALUES (2, 1), (2, 2)'));
    await first.run('INSERT OVERWRITE t VALUES (3, 1)');
    expect(await second.rows('TABLE t')).toEqual(['3,1']);
    expect(dataFiles()).toHaveLength(1);
  });

  test('a rename fails rather than lose what was committed while it copied', async () => {
    const [first, second] = [await open(), await open()];
    await first.run('CREATE TABLE t USING parquet AS SELECT 1 AS n');
    beforeUpload(() => second.run('INSERT INTO t VALUES (2)'));
    await expect(first.run('ALTER TABLE t RENAME TO u')).rejects.toThrow('CONCURRENT_WRITE');
    expect(await first.rows('TABLE t')).toEqual(['1', '2']);
    expect(dataFiles()).toHaveLength(2);
  });

  test('a write shows nothing until its last upload, and leaves nothing if that fails', async () => {
    const skep = await open({ 'spark.local.dir': 'scratch' });
    await skep.run('CREATE TABLE t (n INT, p INT) USING csv PARTITIONED BY (p)', 'INSERT INTO t VALUES (1, 1)');
    const before = memory.keys();
    beforeUpload(async () => {
      throw new SqlError('FILE_SYSTEM_FAILURE', {
        path: WAREHOUSE,
        cause: `refused at (${await skep.rows('TABLE t')})`,
      });
    });
    await expect(skep.run('INSERT INTO t VALUES (2, 1), (2, 2), (2, 3)')).rejects.toThrow('refused at (1,1)');
    expect(await skep.rows('TABLE t')).toEqual(['1,1']);
    expect(memory.keys()).toEqual(before);
    expect(readdirSync(path.join(folder.path, 'scratch'))).toEqual([]);
  });

  test('files move between stores, and a table may lie in both', async () => {
    const skep = await open();
    const landing = path.join(folder.path, 'landing.txt');
    writeFileSync(landing, '1\n');
    await memory.put('memory://bucket/landing.txt', bytes('2\n'));
    await skep.run(
      'CREATE TABLE t (n INT) PARTITIONED BY (p STRING) STORED AS TEXTFILE',
      `ALTER TABLE t ADD PARTITION (p = 'disk') LOCATION '${folder.path}/near'`,
      `LOAD DATA INPATH '${landing}' INTO TABLE t PARTITION (p = 'a b')`,
      "LOAD DATA INPATH 'memory://bucket/landing.txt' INTO TABLE t PARTITION (p = 'disk')",
    );
    expect(await skep.rows('SELECT n, _metadata.file_path FROM t')).toEqual([
      `1,${WAREHOUSE}/t/p=a%20b/landing.txt`,
      `2,file:${folder.path}/near/landing.txt`,
    ]);
    expect([existsSync(landing), await memory.stat('memory://bucket/landing.txt')]).toEqual([false, undefined]);
  });

  test('errors name the file in the store, and the guards hold there', async () => {
    const skep = await open({ 'skep.files.allowedFolders': 'memory://bucket/open' });
    await memory.put('memory://bucket/open/bad/a.parquet', bytes('no Parquet at all'));
    await memory.put('memory://bucket/open/delta/_delta_log/0.json', bytes('{}'));
    await memory.put('memory://bucket/open/delta/a.json', bytes('{"n": 1}'));
    await expect(skep.rows('TABLE parquet.`memory://bucket/open/bad`')).rejects.toThrow(
      'memory://bucket/open/bad/a.parquet',
    );
    await expect(skep.rows('TABLE json.`memory://bucket/open/delta`')).rejects.toThrow('UNSUPPORTED_TABLE_FORMAT');
    await expect(skep.rows('TABLE json.`memory://bucket/open/../shut`')).rejects.toThrow('PATH_NOT_ALLOWED');
    await expect(skep.run(`INSERT OVERWRITE DIRECTORY '${WAREHOUSE}' USING json SELECT 1`)).rejects.toThrow(
      'PROTECTED_FOLDER',
    );
  });
});
