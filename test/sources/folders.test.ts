import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { FileInfoCache } from '../../engine/formats/file-cache';
import { FileLister } from '../../engine/tables/files/listing';
import { fileWriter } from '../support/folders';
import type { LocalEngine } from '../warehouse/local-engine';
import { treeOf, useFolder } from '../warehouse/local-engine';

const folder = useFolder();
const put = fileWriter(folder);
const at = (relative: string): string => path.join(folder.path, relative);
afterEach(() => jest.restoreAllMocks());

/** The bytes of the file that a query makes. */
async function bytesOf(skep: LocalEngine, format: string, query: string): Promise<Buffer> {
  await skep.run(`INSERT OVERWRITE DIRECTORY 'made' ${format} ${query}`);
  const [name] = readdirSync(at('made')).filter((each) => each.startsWith('part-'));
  return readFileSync(at(`made/${name}`));
}

describe('a file that changes', () => {
  const rewrite = (file: string, bytes: Buffer | string): void => {
    put(file, bytes);
    utimesSync(at(file), 1_600_000_000, 1_600_000_000);
  };

  test.each(['parquet', 'orc', 'csv', 'json'])(
    'is noticed in %s, though its size and time are the same',
    async (format) => {
      const skep = await folder.open({ 'spark.sql.parquet.compression.codec': 'none' });
      const versions = new Map<number, Buffer>();
      for (const id of [7, 8, 9, 6]) versions.set(id, await bytesOf(skep, `USING ${format}`, `SELECT ${id} AS id`));
      expect(new Set([...versions.values()].map((bytes) => bytes.length)).size).toBe(1);
      for (const name of ['t', 'cached'])
        await skep.run(`CREATE TABLE ${name} (id INT) USING ${format} LOCATION '${at('data/[x]')}'`);
      await skep.run('CACHE LAZY TABLE cached');
      for (const [id, bytes] of versions) {
        rewrite('data/[x]/a[1]', bytes);
        expect(await skep.rows(`SELECT * FROM t WHERE id = ${id} UNION ALL TABLE cached`)).toEqual([`${id}`, `${id}`]);
      }
    },
  );

  test.each(['REFRESH TABLE t', 'REFRESH TABLE v', "REFRESH 'data'"])(
    'is read anew after %s, whatever the disk says of it',
    async (refresh) => {
      const skep = await folder.open({ 'spark.sql.parquet.compression.codec': 'none' });
      const [first, second] = [
        await bytesOf(skep, 'USING parquet', 'SELECT 7 AS id'),
        await bytesOf(skep, 'USING parquet', 'SELECT 8 AS id'),
      ];
      rewrite('data/a', first);
      const { candidatesBeneath } = FileLister.prototype;
      let listed: ReturnType<typeof candidatesBeneath> | undefined;
      jest.spyOn(FileLister.prototype, 'candidatesBeneath').mockImplementation(function (this: FileLister, target) {
        return (listed ??= candidatesBeneath.call(this, target));
      });
      await skep.run(`CREATE TABLE t (id INT) USING parquet LOCATION '${at('data')}'`, 'CREATE VIEW v AS TABLE t');
      expect(await skep.rows('SELECT * FROM t WHERE id = 7')).toEqual(['7']);
      const facts = new FileInfoCache<string>();
      const factOf = async (fact: string): Promise<string[]> =>
        facts.about((await listed) ?? [], new AbortController().signal, async () => fact);
      await factOf('old');
      rewrite('data/a', second);
      await skep.run(refresh);
      expect(await skep.rows('SELECT * FROM t WHERE id = 8')).toEqual(['8']);
      expect(await factOf('new')).toEqual(['new']);
    },
  );

  test.each(['USING parquet', 'USING csv', 'STORED AS TEXTFILE'])('under a scan fails it, %s', async (format) => {
    const skep = await folder.open({ 'skep.result.firstBufferSize': '1k' });
    const bytes = await bytesOf(skep, format, 'SELECT id FROM range(20000)');
    put('data/a', bytes);
    await skep.run(`CREATE TABLE t (id BIGINT) ${format} LOCATION '${at('data')}'`);
    const { list } = FileLister.prototype;
    jest.spyOn(FileLister.prototype, 'list').mockImplementation(async function (this: FileLister, target) {
      const listing = await list.call(this, target);
      writeFileSync(at('data/.next'), bytes);
      renameSync(at('data/.next'), at('data/a'));
      return listing;
    });
    for (const statement of ['TABLE t', 'SELECT sum(id) FROM t'])
      await expect(skep.rows(statement)).rejects.toThrow(/FILE_CHANGED.*data.a/);
    await expect(skep.run('CREATE TABLE copy AS TABLE t')).rejects.toThrow('FILE_CHANGED');
  });
});

describe("a streaming query's output", () => {
  function log(name: string, files: readonly string[], root = at('out put')): void {
    const entry = (file: string): string =>
      JSON.stringify({
        path: pathToFileURL(`${root}/${file}`),
        size: 7,
        isDir: false,
        modificationTime: 1,
        action: 'add',
      });
    put(`out put/_spark_metadata/${name}`, ['v1', ...files.map(entry)].join('\n'));
  }

  beforeEach(() => {
    for (const [index, file] of ['p=1/a', 'p=1/retry', 'p=2/b', 'p=2/expired', 'p=3/c', 'p=4/unfinished'].entries())
      put(`out put/${file}`, `{"n":${index}}`);
    log('8', ['p=2/expired']);
    log('9.compact', ['p=1/a', 'p=2/b']);
    log('10', ['p=3/c']);
    log('.11.1f0c.tmp', ['p=4/unfinished']);
  });

  test('is the files that its log lists, by path and as a table', async () => {
    const skep = await folder.open();
    await skep.run(
      `CREATE TABLE t (n INT, p INT) USING json PARTITIONED BY (p) LOCATION '${at('out put')}'`,
      'MSCK REPAIR TABLE t',
    );
    for (const source of ['json.`out put`', 't'])
      expect(await skep.rows(`TABLE ${source}`)).toEqual(['0,1', '2,2', '4,3']);
    expect(await skep.rows('TABLE json.`out put/p=1`')).toEqual(['0']);
    expect(await skep.rows('TABLE json.`out put/p=1/retry`')).toEqual(['1']);
    await expect(skep.run('INSERT INTO t VALUES (9, 1)')).rejects.toThrow('STREAMING_OUTPUT');
    log('11', ['p=4/unfinished'], '/where/it/was');
    expect(await skep.rows('SELECT n FROM t WHERE p = 4')).toEqual(['5']);
    await skep.run('SET spark.sql.streaming.fileStreamSink.ignoreMetadata=true');
    expect(await skep.rows('TABLE t')).toHaveLength(6);
  });

  test('fails where a listed file or a batch is missing', async () => {
    const skep = await folder.open();
    await skep.run("CREATE TEMPORARY VIEW v (n INT) USING json OPTIONS (path 'out put')");
    rmSync(at('out put/p=2'), { recursive: true });
    expect(await skep.rows('SELECT n FROM v WHERE p = 1')).toEqual(['0']);
    await expect(skep.rows('TABLE v')).rejects.toThrow('FILE_NOT_EXIST');
    await skep.run('SET spark.sql.files.ignoreMissingFiles=true');
    expect(await skep.rows('SELECT n FROM v')).toEqual(['0', '4']);
    log('12', []);
    await expect(skep.rows('TABLE v')).rejects.toThrow('lacks batch 11');
  });
});

describe("another engine's table", () => {
  test.each([
    ['Delta Lake', '_delta_log/00000000000000000000.json'],
    ['Hudi', '.hoodie/hoodie.properties'],
    ['Iceberg', 'metadata/00000-1f0c.metadata.json'],
  ])('of %s is refused, also from inside', async (kind, marker) => {
    const skep = await folder.open();
    put('lake/t/p=1/a', '1');
    put('lake/beside', '2');
    await skep.run(
      `CREATE EXTERNAL TABLE t (n INT) PARTITIONED BY (p INT) LOCATION '${at('lake/t')}'`,
      'CREATE TABLE u (n INT)',
    );
    put(`lake/t/${marker}`, '{"version":0}');
    const before = treeOf(at('lake'));
    for (const statement of [
      ...['lake/t', 'lake/t/p=1', 'lake/t/p=1/a', 'lake/t/p=*'].map((each) => `TABLE csv.\`${each}\``),
      "CREATE TEMPORARY VIEW v USING csv OPTIONS (path 'lake', recursiveFileLookup true)",
      'TABLE t',
      'INSERT INTO t VALUES (1, 2)',
      "INSERT OVERWRITE DIRECTORY 'lake/t/p=1' SELECT 1",
      "LOAD DATA INPATH 'lake/t/p=1' INTO TABLE u",
    ])
      await expect(skep.run(statement)).rejects.toThrow(new RegExp(`UNSUPPORTED_TABLE_FORMAT.*${kind}`));
    expect(treeOf(at('lake'))).toEqual(before);
    expect(await skep.rows(`TABLE json.\`lake/t/${marker}\``)).toEqual(['0']);
  });

  test('is not suspected for a file that only ends like those of Iceberg', async () => {
    const skep = await folder.open();
    put('orders/a.csv', '1');
    put('orders/metadata/orders.metadata.json', '{"owner":"me"}');
    expect(await skep.rows('TABLE csv.`orders/a.csv`')).toEqual(['1']);
  });

  test.each(['base_0000002', 'delta_0000001_0000001_0000', 'delete_delta_0000003_0000003', 'base_12345678_v0000009'])(
    "in Hive's ACID layout is refused by its folder %s",
    async (name) => {
      const skep = await folder.open();
      put(`acid/p=1/${name}/000000_0`, '1');
      await skep.run(
        `CREATE EXTERNAL TABLE t (n INT) PARTITIONED BY (p INT) STORED AS ORC LOCATION '${at('acid')}'`,
        'MSCK REPAIR TABLE t',
      );
      for (const statement of [
        'TABLE t',
        'TABLE csv.`acid`',
        'INSERT INTO t VALUES (1, 1)',
        'INSERT OVERWRITE t VALUES (1, 1)',
      ])
        await expect(skep.run(statement)).rejects.toThrow(/UNSUPPORTED_TABLE_FORMAT.*ACID/);
    },
  );

  test('is refused by its properties or its input format', async () => {
    const skep = await folder.open();
    await skep.run('CREATE TABLE t (n INT) STORED AS ORC', 'INSERT INTO t VALUES (1)');
    await skep.run("ALTER TABLE t SET TBLPROPERTIES ('transactional' = 'TRUE')");
    for (const statement of ['TABLE t', 'INSERT INTO t VALUES (2)'])
      await expect(skep.run(statement)).rejects.toThrow('property transactional');
    await skep.run("ALTER TABLE t UNSET TBLPROPERTIES ('transactional')");
    expect(await skep.rows('TABLE t')).toEqual(['1']);

    put('data/a', await bytesOf(skep, 'USING parquet', 'SELECT 1 AS n'));
    for (const input of ['SymlinkTextInputFormat', 'HoodieParquetInputFormat']) {
      const create = `CREATE EXTERNAL TABLE ${input} (n INT)
        ROW FORMAT SERDE 'org.apache.hadoop.hive.ql.io.parquet.serde.ParquetHiveSerDe'
        STORED AS INPUTFORMAT 'org.apache.${input}' OUTPUTFORMAT 'org.apache.Output' LOCATION '${at('data')}'`;
      await expect(skep.run(create, `TABLE ${input}`)).rejects.toThrow(new RegExp(`UNSUPPORTED_SERDE.*${input}`));
    }
  });

  test('is not seen in names that are only alike, nor in a folder that is skipped', async () => {
    const skep = await folder.open();
    for (const file of ['a', 'metadata/b.json', 'base_20240101/c', 'other/d']) put(`data/${file}`, '1');
    mkdirSync(at('data/other/_delta_log'));
    expect(await skep.rows('TABLE csv.`data`')).toEqual(['1']);
  });
});

test("subfolders count as they do for the table's reader in Spark", async () => {
  const skep = await folder.open();
  const parquet = await bytesOf(skep, 'USING parquet', 'SELECT 1 AS n');
  for (const file of ['a', 'backup/a', 'HIVE_UNION_SUBDIR_1/a']) {
    put(`parquet/p=1/${file}`, parquet);
    put(`text/p=1/${file}`, '1');
  }
  const tables = {
    source: ['USING parquet', 'parquet'],
    converted: ['STORED AS PARQUET', 'parquet'],
    text: ['STORED AS TEXTFILE', 'text'],
  };
  for (const [name, [format, place]] of Object.entries(tables)) {
    await skep.run(
      `CREATE TABLE ${name} (n INT) ${format} PARTITIONED BY (p INT) LOCATION '${at(place)}'`,
      `MSCK REPAIR TABLE ${name}`,
    );
    await skep.run(`CREATE TABLE flat_${name} (n INT) ${format} LOCATION '${at(place)}/p=1'`);
  }
  const counts = (name: string): Promise<string[]> =>
    skep.rows(`SELECT count(*) FROM ${name} UNION SELECT count(*) FROM flat_${name}`);
  await expect(skep.rows('TABLE text')).rejects.toThrow(/UNEXPECTED_SUBFOLDER.*backup/);
  await expect(skep.rows('TABLE flat_text')).rejects.toThrow('UNEXPECTED_SUBFOLDER');
  await skep.run('SET mapreduce.input.fileinputformat.input.dir.recursive=true');
  expect([await counts('source'), await counts('converted'), await counts('text')]).toEqual([['1'], ['2'], ['3']]);
  await skep.run('SET spark.sql.hive.convertMetastoreParquet=false');
  expect(await counts('converted')).toEqual(['3']);
});

describe.each([
  ...['parquet', 'orc', 'avro', 'csv', 'json'].map((name) => `USING ${name}`),
  ...['TEXTFILE', 'SEQUENCEFILE', 'RCFILE'].map((name) => `STORED AS ${name}`),
])('a table %s', (format) => {
  const ROWS = 20_000;
  const isText = /csv|json|TEXTFILE/.test(format);

  test('skips damaged and missing files on request', async () => {
    const skep = await folder.open({ 'skep.result.firstBufferSize': '1k' });
    const bytes = await bytesOf(skep, format, `SELECT id FROM range(${ROWS})`);
    const whole = isText ? gzipSync(bytes, { level: 1 }) : bytes;
    const name = isText ? 'a.gz' : 'a';
    const contents = [whole.subarray(0, 30), whole, whole.subarray(0, -50)];
    for (const [p, content] of contents.entries()) put(`data/p=${p}/${name}`, content);
    await skep.run(
      `CREATE TABLE t (id BIGINT) ${format} PARTITIONED BY (p INT) LOCATION '${at('data')}'`,
      'MSCK REPAIR TABLE t',
    );
    const summary = 'SELECT p, count(id) FROM t GROUP BY p';
    await expect(skep.rows(summary)).rejects.toThrow(/p=[02]/);
    await skep.run('SET spark.sql.files.ignoreCorruptFiles=true');
    expect(await skep.rows(summary)).toEqual([`1,${ROWS}`]);
    expect(skep.warnings.filter((warning) => /p=[02].* is skipped/.test(warning))).toHaveLength(2);

    await skep.run('SET spark.sql.files.ignoreCorruptFiles=false', 'SET spark.sql.files.ignoreMissingFiles=true');
    const { list } = FileLister.prototype;
    jest.spyOn(FileLister.prototype, 'list').mockImplementation(async function (this: FileLister, target) {
      const listing = await list.call(this, target);
      if (/p=[02]$/.test(target)) rmSync(target, { recursive: true, force: true });
      return listing;
    });
    expect(await skep.rows(summary)).toEqual([`1,${ROWS}`]);
  });
});

test('the option skips a file that is damaged in its pages, also for a streamed result and for inference', async () => {
  const skep = await folder.open({
    'skep.result.firstBufferSize': '1k',
    'spark.sql.parquet.compression.codec': 'gzip',
  });
  const bytes = await bytesOf(skep, 'USING parquet', 'SELECT id FROM range(130000)');
  put('data/a', 'not Parquet at all');
  put('data/b', bytes);
  put('data/c', Buffer.from(bytes).fill(0xff, 1000, 2000));
  await skep.run("CREATE TEMPORARY VIEW v USING parquet OPTIONS (path 'data', ignoreCorruptFiles true)");
  expect(await skep.rows('TABLE v')).toHaveLength(130000);
  await skep.run("CREATE TEMPORARY VIEW w (id DATE) USING parquet OPTIONS (path 'data', ignoreCorruptFiles true)");
  await expect(skep.rows('TABLE w')).rejects.toThrow('TYPE_MISMATCH');
});

test('a file is not skipped for a codec that Skep lacks', async () => {
  const skep = await folder.open({ 'spark.sql.files.ignoreCorruptFiles': 'true' });
  put('data/a', '1');
  put('data/b.lzo', '2');
  await expect(skep.rows('TABLE text.`data`')).rejects.toThrow(/UNREADABLE.*b.lzo/);
});

test('CONCATENATE never skips a damaged file, which it would then delete', async () => {
  const skep = await folder.open({ 'spark.sql.files.ignoreCorruptFiles': 'true' });
  await skep.run('CREATE TABLE t (n INT) USING parquet', 'INSERT INTO t VALUES (1)');
  put('warehouse/t/damaged', 'not Parquet at all');
  await expect(skep.run('ALTER TABLE t CONCATENATE')).rejects.toThrow('damaged');
});
