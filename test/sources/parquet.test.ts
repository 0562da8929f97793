import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as duckdb from '@duckdb/node-bindings';
import { daysFromDate } from '../../engine/base/types/datetime/calendar';
import { fromHybridDate } from '../../engine/base/types/datetime/hybrid-calendar';
import { structAt, structsAt } from '../../engine/formats/parquet/compact-thrift';
import { groupByFooter } from '../../engine/formats/parquet/footer';
import { rewriteParquet } from '../../engine/formats/parquet/rewrite';
import { BOUNDS, COLUMN, ELEMENT, FILE, IS_ADJUSTED_TO_UTC, LOGICAL } from '../../engine/formats/parquet/thrift-ids';
import type { DataStatement } from '../../engine/plan/statement';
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

const EARLY_TIME = "TIMESTAMPTZ '1000-01-06 08:00:00+00'";
const LOS_ANGELES = 'America/Los_Angeles';

it.each([
  [
    EARLY_TIME,
    `'org.apache.spark.version': '2.4.8', 'org.apache.spark.timeZone': '${LOS_ANGELES}'`,
    '1000-01-01 00:00:00',
  ],
  ["DATE '1000-01-06'", "'writer.date.proleptic': 'false'", '1000-01-01'],
  ["DATE '1000-01-06'", "'writer.date.proleptic': 'true'", '1000-01-06'],
  [EARLY_TIME, "'writer.date.proleptic': 'false'", '1000-01-06 00:07:02'],
])("reads %s by its writer's metadata %s", async (select, metadata, expected) => {
  const settings = {
    'spark.sql.session.timeZone': LOS_ANGELES,
    'spark.sql.parquet.datetimeRebaseModeInRead': 'EXCEPTION',
  };
  expect((await typeAndValue(select, settings, `, KV_METADATA {${metadata}}`)).split(',')[1]).toBe(expected);
});

it.each([
  ["TIMESTAMP_MS '1970-01-01 00:00:01.5'", '1500'],
  ["TIMESTAMP '1970-01-01 00:00:01.5'", '1500000'],
  ["TIMESTAMP_NS '1970-01-01 00:00:01.000000005'", '1000000005'],
])('gives the stored number where %s is declared BIGINT', async (select, expected) => {
  const engine = await folder.open();
  await engine.run(`CREATE TABLE t (c BIGINT) USING parquet LOCATION '${await foreignFile(`${select} AS c`)}'`);
  expect(await engine.rows('SELECT c FROM t')).toEqual([expected]);
});

it.each([
  ['b INT, a INT', 'true', '2,1'],
  ['b INT, a INT', 'false', '1,2'],
  ['x INT, y INT, s STRUCT<z: INT>, added INT', 'true', '1,2,{3},null'],
])('matches (%s) by position on request, with convertMetastoreParquet=%s', async (columns, converts, expected) => {
  const engine = await folder.open({ 'spark.sql.hive.convertMetastoreParquet': converts });
  await engine.run(`CREATE TABLE t (${columns}) STORED AS PARQUET LOCATION '${await foreignFile('1 a, 2 b, {c: 3} s')}'
    TBLPROPERTIES ('parquet.column.index.access' = 'true')`);
  expect(await engine.rows("SELECT replace(string(struct(*)), ' ') FROM t")).toEqual([`{${expected}}`]);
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

it('asks which calendar a file of Hive 2 has, once it meets an early date', async () => {
  const [source, file] = [
    await foreignFile("DATE '1000-01-06' AS early, DATE '2000-01-01' AS late"),
    path.join(folder.path, 'hive'),
  ];
  await rewriteParquet(dataFile(source), file, signal, (footer, metadata) => {
    footer.put(structsAt(metadata, FILE.schema)[0], ELEMENT.name, Buffer.from('hive_schema'));
    return () => undefined;
  });
  const engine = await folder.open();
  const read = (column: string) => engine.rows(`SELECT ${column} FROM parquet.\`${file}\``);
  expect(await read('late')).toEqual(['2000-01-01']);
  await expect(read('early')).rejects.toMatchObject({
    condition: 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME',
  });
  await engine.run('SET spark.sql.parquet.datetimeRebaseModeInRead=LEGACY');
  expect(await read('early')).toEqual(['1000-01-01']);
});

it('keeps every digit of an instant in nanoseconds that is read as BIGINT', async () => {
  const [wall, file] = [
    await foreignFile("TIMESTAMP_NS '1970-01-01 00:00:01.000000005' AS c"),
    path.join(folder.path, 'utc'),
  ];
  await rewriteParquet(dataFile(wall), file, signal, (footer, metadata) => {
    const type = structAt(structAt(structsAt(metadata, FILE.schema)[1], ELEMENT.logicalType), LOGICAL.timestamp);
    footer.put(type ?? new Map(), IS_ADJUSTED_TO_UTC, true);
    return () => undefined;
  });
  const engine = await folder.open({ 'spark.sql.legacy.parquet.nanosAsLong': 'true' });
  expect(await engine.rows(`SELECT c FROM parquet.\`${file}\``)).toEqual(['1000000005']);
});

it('matches columns by field id on request, and never takes a renamed one for NULL', async () => {
  const fields = [{ name: 'renamed', type: 'integer', nullable: true, metadata: { 'parquet.field.id': 7 } }];
  const schema = `'org.apache.spark.sql.parquet.row.metadata': '${JSON.stringify({ type: 'struct', fields })}'`;
  renameSync(
    await foreignFile('1 AS renamed', `, FIELD_IDS {renamed: 7}, KV_METADATA {${schema}}`),
    path.join(folder.path, 'a.parquet'),
  );
  await foreignFile('2 AS old', ', FIELD_IDS {old: 7}');
  const engine = await folder.open({ 'spark.sql.parquet.fieldId.read.enabled': 'true' });
  const files = path.join(folder.path, '*.parquet');
  expect(await engine.rows(`SELECT renamed FROM parquet.\`${files}\``)).toEqual(['1', '2']);
  await engine.run(`CREATE TEMPORARY VIEW v (renamed INT) USING parquet OPTIONS (path '${files}')`);
  await expect(engine.rows('SELECT renamed FROM v')).rejects.toThrow('field id is not known');
  await foreignFile('2 AS renamed');
  await expect(engine.rows(`SELECT renamed FROM parquet.\`${files}\``)).rejects.toThrow('it has no field ids');
});

/** A file of one column whose statistics have been replaced. */
async function withBounds(values: string, bounds: Partial<Record<keyof typeof BOUNDS, Buffer>>): Promise<string> {
  const file = path.join(folder.path, 'misleading');
  await rewriteParquet(dataFile(await foreignFile(`unnest(${values}) AS c`)), file, signal, (footer) => (column) => {
    const statistics = structAt(column, COLUMN.statistics) ?? new Map();
    footer.remove(statistics, ...Object.values(BOUNDS));
    for (const [name, bound] of Object.entries(bounds)) footer.put(statistics, BOUNDS[name as 'min'], bound);
    return undefined;
  });
  return `parquet.\`${file}\``;
}

const bytesOf = (numbers: Int32Array | Float64Array): Buffer => Buffer.from(numbers.buffer);
const decimalBytes = (last: number): Buffer => Buffer.concat([Buffer.alloc(15), Buffer.of(last)]);
const NAN = bytesOf(Float64Array.of(NaN));

it.each([
  [
    "['Bern', 'Zug', 'Écublens']",
    { oldMin: Buffer.from('Écublens'), oldMax: Buffer.from('Zug') },
    'c',
    'Bern',
    'Écublens',
  ],
  ["[{s: 'a'}, {s: 'é'}]", { oldMin: Buffer.from('é'), oldMax: Buffer.from('a') }, 'c.s', 'a', 'é'],
  ['[1, 100, 200]::DECIMAL(20)[]', { oldMin: decimalBytes(200), oldMax: decimalBytes(100) }, 'c', '1', '200'],
  [
    '[1, 4294967295]::UINTEGER[]',
    { oldMin: bytesOf(Int32Array.of(-1)), oldMax: bytesOf(Int32Array.of(1)) },
    'c',
    '1',
    '4294967295',
  ],
  ["['nan', '1.5']::DOUBLE[]", { min: NAN, max: NAN }, 'c', '1.5', 'NaN'],
])("does not trust an old writer's statistics of %s", async (values, bounds, column, least, greatest) => {
  const engine = await folder.open();
  const table = await withBounds(values, bounds);
  const value = `(SELECT ${column} AS v FROM ${table})`;
  const answers = (...queries: string[]) => Promise.all(queries.map(async (each) => (await engine.rows(each)).join()));
  expect(
    await answers(
      `SELECT string(v) FROM ${value} WHERE v = '${least}'`,
      `SELECT string(v) FROM ${value} JOIN (SELECT min(v) AS w FROM ${value}) ON v = w`,
      `SELECT string(v) FROM (SELECT v FROM ${value} ORDER BY v LIMIT 1)`,
      `SELECT string(min(v)) FROM ${value}`,
      `SELECT string(max(v)) FROM ${value}`,
      `SELECT string(v) FROM ${value} WHERE v >= '${greatest}'`,
    ),
  ).toEqual([least, least, least, least, greatest, greatest]);
});

it('uses no statistics at all with filterPushdown off', async () => {
  const engine = await folder.open({ 'spark.sql.parquet.filterPushdown': 'false' });
  const table = await withBounds('[1, 5]', { min: bytesOf(Int32Array.of(2)), max: bytesOf(Int32Array.of(3)) });
  expect(await engine.rows(`SELECT c FROM ${table} WHERE c = 5`)).toEqual(['5']);
});

it.each(['none', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4'])('writes timestamps as INT96 with %s', async (codec) => {
  const engine = await folder.open({ 'spark.sql.parquet.outputTimestampType': 'INT96' });
  const rows = `SELECT id % 2 AS part, at, array(at, NULL) AS list, map(TIMESTAMP '2020-01-01', struct(at, id)) AS lookup, to_timestamp_ntz('2020-01-01') AS wall
    FROM (SELECT id, IF(id % 9 = 0, NULL, timestamp_micros((id - 150) * 123456789012345)) AS at FROM range(300))`;
  await engine.run(`CREATE TABLE t USING parquet OPTIONS (compression '${codec}') PARTITIONED BY (part) AS ${rows}`);
  const text = 'string(struct(part, at, list, lookup, wall))';
  expect(await engine.rows(`SELECT ${text} FROM t`)).toEqual(await engine.rows(`SELECT ${text} FROM (${rows})`));

  const partition = path.join(folder.path, 'warehouse', 't', 'part=0');
  const files = readdirSync(partition).map((name) => dataFile(path.join(partition, name)));
  const groups = await groupByFooter(files, { settings: engine.engine.settings, signal } as DataStatement);
  expect(JSON.stringify(groups.map(({ footer }) => footer.fields)).match(/int96/gi)).toHaveLength(4);
});

/** A fact about each column of the files of table `t`, as DuckDB sees it. */
async function storedFacts(fact: string, source = 'parquet_metadata'): Promise<string[]> {
  const [files, output] = [path.join(folder.path, 'warehouse', 't', '*.parquet'), path.join(folder.path, 'facts')];
  await inBareDuckDb(`COPY (SELECT ${fact} FROM ${source}('${files}')) TO '${output}' (HEADER false, QUOTE '')`);
  return readFileSync(output, 'utf8').trim().split('\n');
}

const PRICED = `SELECT decimal(id - 65000) / 100 AS plain, CAST(id % 3 - 1.5 AS DECIMAL(3,1)) AS few, array(CAST(-id AS DECIMAL(25,4)), NULL) AS list,
  map(id, timestamp_micros(id * 7654321 - 1)) AS lookup FROM range(130000)`;

it.each([
  ['STORED AS PARQUET', 'false', 'list/list/element', 'INT96'],
  ['USING parquet', 'true', 'list/bag/array', 'INT64'],
])('writes what Hive reads for %s with writeLegacyFormat=%s', async (storage, legacy, element, instant) => {
  const engine = await folder.open({
    'spark.sql.parquet.writeLegacyFormat': legacy,
    'spark.sql.parquet.compression.codec': 'snappy',
  });
  await engine.run(`CREATE TABLE t ${storage} AS ${PRICED}`);
  expect([...new Set(await storedFacts("replace(path_in_schema, ', ', '/') || ' ' || type"))]).toEqual([
    ...['plain', 'few', element].map((name) => `${name} FIXED_LEN_BYTE_ARRAY`),
    'lookup/key_value/key INT64',
    `lookup/key_value/value ${instant}`,
  ]);
  expect((await storedFacts("stats_min_value || ' ' || stats_max_value"))[1]).toBe('-1.5 0.5');
  const digest = 'sum(plain), sum(few), sum(list[0]), count(list[1]), max(map_values(lookup)[0]), count_if(plain < -1)';
  expect(await engine.rows(`SELECT ${digest} FROM t`)).toEqual(await engine.rows(`SELECT ${digest} FROM (${PRICED})`));
});

it.each(['USING parquet', 'STORED AS PARQUET'])('writes TIMESTAMP_MILLIS on request for %s', async (storage) => {
  const engine = await folder.open({ 'spark.sql.parquet.outputTimestampType': 'TIMESTAMP_MILLIS' });
  await engine.run(
    `CREATE TABLE t ${storage} AS SELECT timestamp_micros(explode) AS at FROM explode(array(-1, 1999)) AS micros(explode)`,
  );
  expect((await storedFacts('logical_type', 'parquet_schema')).join()).toMatch(/isAdjustedToUTC=1.*MILLIS=Milli/);
  expect(await engine.rows('SELECT unix_micros(at) FROM t')).toEqual(['-1000', '1000']);
});

it('refuses a time that INT96 cannot hold', async () => {
  const engine = await folder.open();
  await expect(
    engine.run("CREATE TABLE t STORED AS PARQUET AS SELECT TIMESTAMP '-5000-01-01' AS at"),
  ).rejects.toMatchObject({
    condition: 'CANNOT_STORE_VALUE',
  });
});

describe.each([
  ['parquet.datetime', 'USING parquet', "DATE '1000-01-01'"],
  ['parquet.datetime', 'USING parquet', "TIMESTAMP '1000-01-01'"],
  ['parquet.int96', 'STORED AS PARQUET', "TIMESTAMP '1000-01-01'"],
  ['avro.datetime', 'USING avro', "DATE '1000-01-01'"],
  ['avro.datetime', 'USING avro', "TIMESTAMP '1000-01-01'"],
])('%sRebaseModeInWrite, %s, %s', (prefix, storage, value) => {
  const write = async (mode: string) => {
    const engine = await folder.open({
      [`spark.sql.${prefix}RebaseModeInWrite`]: mode,
      'spark.sql.session.timeZone': LOS_ANGELES,
    });
    await engine.run(`CREATE TABLE t ${storage} AS SELECT ${value} AS c, array(${value}) AS list`);
    return engine;
  };

  it('EXCEPTION refuses the value', () =>
    expect(write('EXCEPTION')).rejects.toMatchObject({
      condition: 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.WRITE_ANCIENT_DATETIME',
    }));

  it('LEGACY marks the file, and the value reads back', async () => {
    const engine = await write('LEGACY');
    const table = path.join(folder.path, 'warehouse', 't');
    const [file] = readdirSync(table).filter((name) => name.startsWith('part'));
    expect(readFileSync(path.join(table, file), 'latin1')).toContain('org.apache.spark.legacy');
    expect(await engine.rows(`SELECT c = ${value}, list[0] = ${value} FROM t`)).toEqual(['true,true']);
  });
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

it('keeps a negative zero apart from zero in a dictionary', async () => {
  const engine = await folder.open();
  await engine.run('CREATE TABLE t USING parquet AS SELECT (id % 3 - 1) * 0D AS x FROM range(0, 300000, 1, 1)');
  const files = path.join(folder.path, 'warehouse', 't', '*.parquet');
  const check = `SELECT DISTINCT encodings FROM parquet_metadata('${files}') WHERE encodings LIKE '%DICTIONARY%'`;
  expect(duckdb.row_count(await inBareDuckDb(check))).toBe(1);
  expect(await engine.rows("SELECT count_if(string(x) = '-0.0') FROM t")).toEqual(['100000']);
});

it('reports an error that follows a negative zero', async () => {
  const engine = await folder.open();
  const rows = "SELECT (id - 1) * 0D AS x, IF(id = 9999, raise_error('no'), id) AS checked FROM range(10000)";
  await expect(engine.run(`CREATE TABLE t USING parquet AS ${rows}`)).rejects.toMatchObject({
    condition: 'USER_RAISED_EXCEPTION',
  });
});
