import { readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parsePartitionFolder, partitionLocation } from '../../engine/store/partition-names';
import { localPath } from '../../engine/store/paths';
import { nameMatcher } from '../../engine/tables/files/glob';
import { fileWriter } from '../support/folders';
import { treeOf, useFolder, warehouseTree } from './local-engine';

const folder = useFolder();
const put = fileWriter(folder);

const failure = (condition: string): object => expect.objectContaining({ condition });

test('any partition value is one folder of its table, and reads back', () => {
  const text = fc.oneof(fc.string({ unit: 'binary', minLength: 1 }), fc.stringMatching(/^[./%=\\2Ff]+$/));
  const roundTrips = (name: string, value: string): void => {
    const location = partitionLocation('/table', [{ name }], [value]);
    expect(path.dirname(location)).toBe('/table');
    expect(parsePartitionFolder(path.basename(location))).toEqual({ column: name, value });
  };
  fc.assert(fc.property(text, text, roundTrips), { seed: 11, numRuns: 300 });
});

test('paths and URIs', () => {
  const paths = ['a/../b', 'file:/x/', 'FILE:///x%20', 'file://localhost/x', 'a:b'].map((text) =>
    localPath(text, '/home'),
  );
  expect(paths).toEqual(['/home/b', '/x', '/x%20', '/x', '/home/a:b']);
  expect(() => localPath('s3a://bucket/x', '/')).toThrow(failure('UNSUPPORTED_FILE_SYSTEM'));
  expect(() => localPath('file://data/x', '/')).toThrow(failure('INVALID_PATH'));
});

test('globs', () => {
  const matching = (glob: string): string[] => ['a.csv', 'b.csv', 'ab.json', '*'].filter(nameMatcher(glob));
  expect(['?.csv', '[!a]*v', '*.{js?n,x}', '\\*', '[a-b]b*'].map(matching)).toEqual([
    ['a.csv', 'b.csv'],
    ['b.csv'],
    ['ab.json'],
    ['*'],
    ['ab.json'],
  ]);
  expect(nameMatcher(`${'*a'.repeat(50)}b`)('a'.repeat(200))).toBe(false);
  expect(() => nameMatcher('[a')).toThrow(failure('INVALID_PATH'));
});

test("the next statement sees another tool's file, and no hidden or empty one, cached or not", async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t (n INT)', 'CACHE TABLE t');
  expect(await skep.rows('TABLE t')).toEqual([]);
  const files = {
    'a[1].txt': '1',
    'a1.txt': '2',
    'HIVE_UNION_SUBDIR_1/b': '3',
    _SUCCESS: '4',
    '.crc': '5',
    '_temporary/c': '6',
    empty: '',
  };
  for (const [name, text] of Object.entries(files)) put(`warehouse/t/${name}`, text);
  expect(await skep.rows('TABLE t')).toEqual(['1', '2', '3']);
  put('warehouse/t/a1.txt', '22');
  expect(await skep.rows('TABLE t')).toEqual(['1', '22', '3']);
});

test('a pruned partition is not listed', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t (n INT) PARTITIONED BY (p INT)', 'INSERT INTO t VALUES (1, 1), (2, 2), (3, 3)');
  symlinkSync('loop', path.join(folder.path, 'warehouse/t/p=3/loop'));
  expect(await skep.rows('SELECT n FROM t WHERE p = 1')).toEqual(['1']);
  expect(await skep.rows('SELECT n FROM t WHERE p * 2 < 5')).toEqual(['1', '2']);
  await expect(skep.rows('TABLE t')).rejects.toEqual(failure('FILE_SYSTEM_FAILURE'));
});

test('a failed write leaves nothing, in any of its tables', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t (n TINYINT)', 'CREATE TABLE u (n INT) PARTITIONED BY (p STRING)');
  const overflow = "FROM range(200) INSERT INTO u SELECT id, 'a' INSERT INTO t SELECT id";
  await expect(skep.run(overflow)).rejects.toEqual(failure('CAST_OVERFLOW_IN_TABLE_INSERT'));
  const longName = "INSERT INTO u VALUES (1, 'a'), (2, repeat('x', 300))";
  await expect(skep.run(longName)).rejects.toEqual(failure('FILE_SYSTEM_FAILURE'));
  await skep.run('SET hive.exec.max.dynamic.partitions=2');
  await expect(skep.run('INSERT INTO u SELECT id, id FROM range(3)')).rejects.toEqual(
    failure('TOO_MANY_DYNAMIC_PARTITIONS'),
  );
  expect(warehouseTree(folder.path)).toEqual(['t', 'u']);
});

test('DROP removes a link and not what it leads to', async () => {
  const skep = await folder.open({ 'mapred.input.dir.recursive': 'true' });
  put('elsewhere/rows', '1\n');
  await skep.run('CREATE TABLE t (n INT)');
  symlinkSync(path.join(folder.path, 'elsewhere'), path.join(folder.path, 'warehouse/t/linked'));
  expect(await skep.rows('TABLE t')).toEqual(['1']);
  await skep.run('DROP TABLE t');
  expect(warehouseTree(folder.path)).toEqual([]);
  expect(readFileSync(path.join(folder.path, 'elsewhere/rows'), 'utf8')).toBe('1\n');
});

test.each(['.', 'warehouse'])('INSERT OVERWRITE DIRECTORY does not empty %s', async (target) => {
  const skep = await folder.open();
  await expect(skep.run(`INSERT OVERWRITE DIRECTORY '${target}' SELECT 1`)).rejects.toEqual(
    failure('PROTECTED_FOLDER'),
  );
});

test('a list of folders confines reads and writes', async () => {
  put('open/a.json', '{"n":1}');
  put('closed/a.json', '{"n":2}');
  symlinkSync('../closed/a.json', path.join(folder.path, 'open/link.json'));
  const skep = await folder.open({ 'skep.files.allowedFolders': 'open' });
  expect(await skep.rows('TABLE json.`open/a.json`')).toEqual(['1']);
  await skep.run('CREATE TABLE t (n INT)', 'INSERT INTO t VALUES (1)');
  for (const statement of [
    'TABLE json.`open/../closed`',
    'TABLE json.`open/link.json`',
    'TABLE json.`open/*`',
    "LOAD DATA INPATH 'closed/a.json' INTO TABLE t",
    "INSERT OVERWRITE DIRECTORY 'closed' SELECT 1",
    `CREATE TABLE u (n INT) LOCATION '${folder.path}/closed'`,
  ]) {
    await expect(skep.run(statement)).rejects.toEqual(failure('PATH_NOT_ALLOWED'));
  }
  expect(treeOf(path.join(folder.path, 'closed'))).toEqual(['a.json']);
});

test('a cached query is computed once, until it is refreshed', async () => {
  const skep = await folder.open();
  await skep.run('CACHE LAZY TABLE chance AS SELECT rand() FROM range(3)');
  const drawn = await skep.rows('TABLE chance');
  expect(await skep.rows('TABLE chance')).toEqual(drawn);
  await skep.run('REFRESH TABLE chance');
  expect(await skep.rows('TABLE chance')).not.toEqual(drawn);
});

test('past its budget the cache gives the same answers', async () => {
  const skep = await folder.open({ 'skep.cache.maxSize': '1k' });
  await skep.run('CREATE TABLE t AS SELECT id FROM range(1000)', 'CACHE TABLE t');
  expect(skep.warnings).toEqual([expect.stringContaining('skep.cache.maxSize')]);
  expect(await skep.rows('SELECT sum(id) FROM t WHERE id < 10')).toEqual(['45']);
  expect(skep.warnings).toHaveLength(1);
});

test('the cache compresses unless it is told not to', async () => {
  const skep = await folder.open();
  const rows = 'SELECT id % 2 AS n, 1D AS x FROM range(1000000)';
  await skep.run(`CACHE TABLE packed AS ${rows}`, 'SET spark.sql.inMemoryColumnarStorage.compressed=false');
  await skep.run(`CACHE TABLE plain AS ${rows}`);
  const [packed, plain] = skep.engine.cache.list().map(({ bytes }) => bytes ?? NaN);
  expect(plain).toBeGreaterThanOrEqual(16_000_000);
  expect(packed).toBeLessThan(plain / 4);
});

test('CONCATENATE merges the files of each partition and bucket', async () => {
  const skep = await folder.open();
  await skep.run('CREATE TABLE t (n INT, p STRING) USING parquet PARTITIONED BY (p) CLUSTERED BY (n) INTO 1 BUCKETS');
  for (const n of [1, 2]) await skep.run(`INSERT INTO t VALUES (${n}, 'a'), (${n}, 'b'), (${n}, NULL)`);
  const fileCount = (): number => warehouseTree(folder.path).filter((entry) => entry.endsWith('/part')).length;
  await skep.run("ALTER TABLE t PARTITION (p = 'a') CONCATENATE");
  expect(fileCount()).toBe(5);
  await skep.run('ALTER TABLE t CONCATENATE');
  expect(fileCount()).toBe(3);
  expect(await skep.rows('TABLE t')).toEqual(['1', '1,a', '1,b', '2', '2,a', '2,b']);
});

test('the catalog gives only the partitions that a filter leaves, unless two scans share them', async () => {
  const skep = await folder.open();
  await skep.run(
    'CREATE TABLE t (n INT) PARTITIONED BY (month INT, site STRING)',
    "INSERT INTO t VALUES (1, 1, 'a'), (2, 1, 'b')",
  );
  put('warehouse/t/month=02/site=b/data', '3\n');
  await skep.run('MSCK REPAIR TABLE t');
  const [found, all] = (['findPartitions', 'getPartitions'] as const).map((name) =>
    jest.spyOn(skep.engine.catalog, name),
  );
  expect(await skep.rows("SELECT n FROM t WHERE site = 'b' AND month = 2")).toEqual(['3']);
  expect(await skep.rows("SELECT n FROM t WHERE site IN ('a', 'b') AND month = 1")).toEqual(['1', '2']);
  expect(await skep.rows("SELECT n FROM t WHERE site = 'a' UNION ALL SELECT n FROM t WHERE site = 'b'")).toEqual([
    '1',
    '2',
    '3',
  ]);
  expect(await Promise.all(found.mock.results.map(({ value }) => value))).toMatchObject([
    [{ values: ['02', 'b'] }],
    [{ values: ['1', 'a'] }, { values: ['1', 'b'] }],
  ]);
  expect(all).toHaveBeenCalledTimes(1);
});
