import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as duckdb from '@duckdb/node-bindings';
import { groupByFooter } from '../../engine/sources/parquet/footer';
import { COLUMN, rewriteParquet } from '../../engine/sources/parquet/rewrite';
import type { Statement } from '../../engine/statement';
import { fromHybridDate } from '../../engine/types/datetime/hybrid-calendar';
import { daysFromDate } from '../../engine/types/datetime/calendar';
import { useFolder } from '../warehouse/local-engine';

const folder = useFolder();

async function inBareDuckDb(text: string): Promise<duckdb.Result> {
  const database = await duckdb.open();
  const result = await duckdb.query(await duckdb.connect(database), text);
  duckdb.close_sync(database);
  return result;
}

/** A file from another writer, which carries no schema of Spark's. */
async function foreignFile(select: string, options = ''): Promise<string> {
  const file = path.join(folder.path, 'foreign.parquet');
  await inBareDuckDb(`COPY (SELECT ${select}) TO '${file}' (FORMAT parquet ${options})`);
  return file;
}

async function typeAndValue(select: string, settings: Record<string, string> = {}, options = ''): Promise<string> {
  const engine = await folder.open({ 'spark.sql.session.timeZone': 'UTC', ...settings });
  const file = await foreignFile(`${select} AS c`, options);
  return (await engine.rows(`SELECT typeof(c), string(c) FROM parquet.\`${file}\``)).join();
}

it.each([
  ['255::UTINYINT', 'smallint,255'],
  ['18446744073709551615::UBIGINT', 'decimal(20,0),18446744073709551615'],
  ["TIMESTAMP '2020-01-02 03:04:05'", 'timestamp_ntz,2020-01-02 03:04:05'],
  ["TIMESTAMPTZ '2020-01-02 03:04:05+01'", 'timestamp,2020-01-02 02:04:05'],
  ["'[1]'::JSON", 'string,[1]'],
  ["MAP {'k': [{'A': 1::UINTEGER}]}", 'map<string,array<struct<A:bigint>>>,{k -> [{1}]}'],
])('reads %s as Spark does', async (select, expected) => {
  expect(await typeAndValue(select)).toBe(expected);
});

it.each([
  ["'\\xFF'::BLOB", "x'FF'"],
  ["'inf'::DOUBLE * (range - range)", "double('NaN')"],
  ['(range - range)::FLOAT * -1', '0F'],
])('a Bloom filter hides no row of %s', async (stored, wanted) => {
  const engine = await folder.open();
  const table = `parquet.\`${await foreignFile(`${stored} AS c FROM range(100)`)}\``;
  expect(await engine.rows(`SELECT count(*) FROM ${table} WHERE c = ${wanted}`)).toEqual(['100']);
  expect(await engine.rows(`SELECT count(*) FROM ${table} WHERE c IN (SELECT ${wanted})`)).toEqual(['100']);
});

it.each(["TIME '01:02:03'", 'uuid()', "TIMESTAMP_NS '2020-01-02'"])(
  'refuses to infer a type for %s',
  async (select) => {
    await expect(typeAndValue(select)).rejects.toMatchObject({ condition: 'PARQUET_TYPE_ILLEGAL' });
  },
);

it.each([
  ['spark.sql.parquet.binaryAsString=true', "'abc'::BLOB", 'string,abc'],
  ['spark.sql.legacy.parquet.nanosAsLong=true', "TIMESTAMP_NS '1970-01-01 00:00:01'", 'bigint,1000000000'],
  ['spark.sql.parquet.inferTimestampNTZ.enabled=false', "TIMESTAMP '2020-01-02'", 'timestamp,2020-01-02 00:00:00'],
  ['spark.sql.parquet.datetimeRebaseModeInRead=LEGACY', "DATE '1582-10-14'", 'date,1582-10-04'],
  ['spark.sql.parquet.filterPushdown=false', '1', 'int,1'],
])('honours %s', async (setting, select, expected) => {
  expect(await typeAndValue(select, Object.fromEntries([setting.split('=')]))).toBe(expected);
});

it('reads the early times of Spark 2 in the Julian calendar', async () => {
  const metadata = ", KV_METADATA {'org.apache.spark.version': '2.4.8'}";
  expect(await typeAndValue("TIMESTAMPTZ '1000-01-06 12:00:00+00'", {}, metadata)).toBe(
    'timestamp,1000-01-01 12:00:00',
  );
  expect(fromHybridDate(daysFromDate(0, 12, 30))).toBe(daysFromDate(1, 1, 1));
});

it('sees a new schema when a file is replaced', async () => {
  const engine = await folder.open();
  const query = `SELECT * FROM parquet.\`${await foreignFile('1 AS a')}\``;
  expect(await engine.rows(query)).toEqual(['1']);
  await foreignFile("2 AS a, 'more' AS b");
  expect(await engine.rows(query)).toEqual(['2,more']);
});

it.each<[string, (bytes: Buffer) => Buffer]>([
  ['its end', (bytes) => bytes.subarray(0, -20)],
  ['its footer', (bytes) => bytes.fill(0xff, bytes.length - 100, bytes.length - 8)],
  ['its pages', (bytes) => bytes.fill(0xff, 4, 60)],
])('names a file that has lost %s', async (_, damage) => {
  const engine = await folder.open();
  const file = await foreignFile('range AS n FROM range(1000)');
  writeFileSync(file, damage(readFileSync(file)));
  await expect(engine.rows(`SELECT * FROM parquet.\`${file}\``)).rejects.toThrow(file);
});

const { signal } = new AbortController();
const dataFile = (file: string) => ({ path: file, size: statSync(file).size, modifiedMs: 0 });

it.each(['none', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4'])('writes timestamps as INT96 with %s', async (codec) => {
  const engine = await folder.open({ 'spark.sql.parquet.outputTimestampType': 'INT96' });
  const rows = `SELECT id % 2 AS part, at, array(at, NULL) AS list, map(TIMESTAMP '2020-01-01', struct(at, id)) AS lookup, to_timestamp_ntz('2020-01-01') AS wall
    FROM (SELECT id, IF(id % 9 = 0, NULL, timestamp_micros((id - 150) * 123456789012345)) AS at FROM range(300))`;
  await engine.run(`CREATE TABLE t USING parquet OPTIONS (compression '${codec}') PARTITIONED BY (part) AS ${rows}`);
  const text = 'string(struct(part, at, list, lookup, wall))';
  expect(await engine.rows(`SELECT ${text} FROM t`)).toEqual(await engine.rows(`SELECT ${text} FROM (${rows})`));

  const partition = path.join(folder.path, 'warehouse', 't', 'part=0');
  const files = readdirSync(partition).map((name) => dataFile(path.join(partition, name)));
  const groups = await groupByFooter(files, { settings: engine.engine.settings, signal } as Statement);
  expect(JSON.stringify(groups.map(({ footer }) => footer.fields)).match(/int96/gi)).toHaveLength(4);
});

it("reads pages in Hadoop's framing of LZO", async () => {
  const [plain, packed] = [
    await foreignFile('unnest([3, NULL, 5]) AS c', ', COMPRESSION uncompressed'),
    path.join(folder.path, 'lzo'),
  ];
  await rewriteParquet(dataFile(plain), packed, signal, (footer) => (column) => {
    footer.set(column, COLUMN.codec, 3);
    // The page's two lengths, one run of literals, and the mark of the end.
    return async ({ stored, size }) => ({
      size,
      stored: Buffer.of(0, 0, 0, size, 0, 0, 0, size + 4, size + 17, ...stored, 17, 0, 0),
    });
  });
  const engine = await folder.open();
  expect(await engine.rows(`SELECT c FROM parquet.\`${packed}\``)).toEqual(['', '3', '5']);
});

it("refuses a footer in which a schema's field has the wrong Thrift type", async () => {
  const file = await foreignFile('[1, 2] AS a');
  const bytes = readFileSync(file);
  // The repeated group's repetition, an i32, becomes an i64.
  bytes[bytes.indexOf('\x35\x04\x18\x04list', 0, 'latin1')] = 0x36;
  writeFileSync(file, bytes);
  const engine = await folder.open();
  await expect(engine.rows(`SELECT * FROM parquet.\`${file}\``)).rejects.toMatchObject({
    condition: 'CANNOT_READ_FILE_FOOTER',
  });
});

it.each([
  ['id % 3 * 1D', 'RLE_DICTIONARY|PLAIN_DICTIONARY'],
  ['(9223372036854775807 + id) % 3 * 1D + 2', 'RLE_DICTIONARY|PLAIN_DICTIONARY'],
  ['(id % 3 - 1) * 0D', '^PLAIN$'],
])('gives up dictionaries only for a negative zero: %s', async (value, encodings) => {
  const engine = await folder.open();
  await engine.run(`CREATE TABLE t USING parquet AS SELECT ${value} AS x FROM range(1000)`);
  const files = path.join(folder.path, 'warehouse', 't', '*.parquet');
  const check = `SELECT 1 FROM parquet_metadata('${files}') WHERE regexp_matches(encodings, '${encodings}')`;
  expect(duckdb.row_count(await inBareDuckDb(check))).toBe(1);
});

it('reports an error that follows a negative zero', async () => {
  const engine = await folder.open();
  const rows = "SELECT (id - 1) * 0D AS x, IF(id = 9999, raise_error('no'), id) AS checked FROM range(10000)";
  await expect(engine.run(`CREATE TABLE t USING parquet AS ${rows}`)).rejects.toMatchObject({
    condition: 'USER_RAISED_EXCEPTION',
  });
});
