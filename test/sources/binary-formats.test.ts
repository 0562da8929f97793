import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../differential/random';
import { FIXTURES, makeTemporaryFolder, removeFolder } from '../support/folders';
import type { StoredTable } from '../support/stored-tables';
import { createSamples, createTable, digestQuery, fillTable, STORED_TABLES } from '../support/stored-tables';
import { LocalEngine } from '../warehouse/local-engine';

const folder = makeTemporaryFolder();
let engine: LocalEngine;

beforeAll(async () => {
  engine = await LocalEngine.open(folder, { 'spark.sql.session.timeZone': 'UTC' });
  await engine.run(createSamples(2300), 'CACHE TABLE samples');
});

afterAll(async () => {
  await engine.close();
  removeFolder(folder);
});

const BINARY_TABLES = STORED_TABLES.filter(({ name }) =>
  /^(orc_(zlib|lz4)|avro_(snappy|zstandard)|hive_avro|sequence_(deflate|binary)|rc_(binary|text))$/.test(name),
);

test.each(BINARY_TABLES)('$name gives back every type', async (table: StoredTable) => {
  await engine.run(createTable(table, table.name, path.join(folder, table.name)), ...fillTable(table, table.name));
  const rows = await engine.rows(digestQuery(table, table.name));
  expect(rows).toHaveLength(5);
  expect(rows).toEqual(await engine.rows(digestQuery(table, 'samples')));
});

describe('files that Spark wrote', () => {
  // The ORC file has every kind of run of version 2 of the integer encoding.
  const VALUES = `SELECT id, IF(id % 97 = 0, id * 100000, id * 7 % 50 - 9) AS patched, 5000000000 - id * id AS falling,
    id DIV 5 AS repeated, IF(id < 20, xxhash64(id), NULL) AS spread, concat('kind ', id % 5) AS label FROM range(600)`;

  test.each(['orc lzo.orc', 'avro bzip2.avro', 'avro xz.avro'])('%s', async (source) => {
    const [format, name] = source.split(' ');
    expect(await engine.rows(`SELECT * FROM ${format}.\`${FIXTURES}/sources/${name}\``)).toEqual(
      await engine.rows(VALUES),
    );
  });

  test('a file cut between two records is known by the checksums beside it', async () => {
    const [source, location] = [`${FIXTURES}/sources/sequence-checksummed`, path.join(folder, 'checksummed')];
    cpSync(source, location, { recursive: true });
    await engine.run(`CREATE EXTERNAL TABLE checksummed (id INT) STORED AS SEQUENCEFILE LOCATION '${location}'`);
    expect(await engine.rows('SELECT count(*) FROM checksummed')).toEqual(['100']);
    const [whole, recordBytes] = [readFileSync(path.join(source, 'part')), 15];
    for (const lost of [1, 80]) {
      writeFileSync(path.join(location, 'part'), whole.subarray(0, -lost * recordBytes));
      await expect(engine.rows('SELECT count(*) FROM checksummed')).rejects.toThrow('checksums in .part.crc');
    }
  });

  test('a SequenceFile with each record compressed', async () => {
    await engine.run(`CREATE EXTERNAL TABLE by_record (id BIGINT, label STRING) STORED AS SEQUENCEFILE
      LOCATION '${FIXTURES}/sources/sequence-by-record'`);
    expect(await engine.rows('SELECT * FROM by_record')).toEqual(['0,kind 0', '1,kind 1', '2,kind 2']);
  });
});

describe.each([
  ['orc', 'STORED AS ORC', `TBLPROPERTIES ('orc.compress' = 'NONE')`, undefined],
  ['orc_zstd', 'STORED AS ORC', `TBLPROPERTIES ('orc.compress' = 'ZSTD')`, undefined],
  ['avro', 'STORED AS AVRO', '', undefined],
  ['sequence', 'STORED AS SEQUENCEFILE', '', undefined],
  ['sequence_snappy', 'STORED AS SEQUENCEFILE', '', 'SnappyCodec'],
  ['rc', 'STORED AS RCFILE', '', undefined],
  ['rc_lz4', 'STORED AS RCFILE', '', 'Lz4Codec'],
])('a damaged %s file', (name, storedAs, properties, codec) => {
  const [table, location] = [`damaged_${name}`, path.join(folder, `damaged_${name}`)];
  let sound: Buffer;
  let file: string;

  beforeAll(async () => {
    await engine.run(
      `SET hive.exec.compress.output=${codec !== undefined}`,
      `SET mapred.output.compression.codec=${codec}`,
      `CREATE TABLE ${table} ${storedAs} LOCATION '${location}' ${properties} AS
        SELECT id, price, label, moment, list, lookup, record FROM samples WHERE id < 60`,
    );
    file = path.join(location, readdirSync(location).find((entry) => entry.startsWith('part')) ?? '');
    sound = readFileSync(file);
  });

  /** The number of rows, or the error. Every column is read. */
  function outcome(bytes: Buffer): Promise<string> {
    writeFileSync(file, bytes);
    const query = `SELECT count(*) FROM ${table} WHERE concat(id, price, label) IS NOT NULL
      OR length(string(struct(moment IS NULL, list, lookup, record.n, size(record.parts)))) >= 0`;
    return engine.rows(query).then(([row]) => row, String);
  }

  test('is an error that names it when it is cut short', async () => {
    for (const size of [2, 30, sound.length >> 1, sound.length - 17, sound.length - 1]) {
      expect(await outcome(sound.subarray(0, size))).toContain(file);
    }
  });

  if (!name.startsWith('orc')) {
    test('is an error that names it when it is cut between blocks', async () => {
      const sync = Buffer.from(/([\da-f]{32}):\d{16}/.exec(sound.toString('latin1'))?.[1] ?? '', 'hex');
      const header = sound.subarray(0, sound.indexOf(sync) + sync.length);
      expect(await outcome(header)).toContain(
        `${file}: it is cut short, as it has ${header.length} of the ${sound.length}`,
      );
    });
  }

  test('has all of its rows or is an error that names it, whichever byte is changed', async () => {
    const random = new Random(name.length);
    for (let round = 0; round < 15; round++) {
      const bytes = Buffer.from(sound);
      bytes[random.between(0, bytes.length - 1)] = random.pick([0, 0x7f, 0x80, 0xff]);
      const result = await outcome(bytes);
      if (result !== '60') expect(result).toContain(file);
    }
  });
});

test.each([
  ['ORC', 'not an ORC file'],
  ['AVRO', 'not an Avro data file'],
  ['SEQUENCEFILE', 'not a SequenceFile'],
  ['RCFILE', 'not an RCFile'],
])('a text file in a table that is stored as %s is named as one', async (format, cause) => {
  const location = path.join(folder, `foreign_${format}`);
  mkdirSync(location);
  writeFileSync(path.join(location, 'rows.txt'), '1\n2\n3\n');
  await engine.run(`CREATE EXTERNAL TABLE foreign_${format} (n INT) STORED AS ${format} LOCATION '${location}'`);
  await expect(engine.rows(`SELECT * FROM foreign_${format}`)).rejects.toThrow(`rows.txt: it is ${cause}`);
});

test.each([
  [`USING orc OPTIONS (compression 'lzo') AS SELECT 1 AS n`, 'CODEC_NOT_AVAILABLE'],
  [`USING avro OPTIONS (compression 'xz') AS SELECT 1 AS n`, 'CODEC_NOT_AVAILABLE'],
  ['USING avro AS SELECT 1 AS `a b`', 'INVALID_AVRO_SCHEMA'],
  [
    `USING avro OPTIONS (avroSchema '{"type":"record","name":"r","fields":[]}') AS SELECT 1 AS n`,
    'INVALID_AVRO_SCHEMA',
  ],
  [
    `USING avro OPTIONS (avroSchema '{"type":"record","name":"r","fields":[{"name":"n","type":"int"}]}') AS SELECT int(NULL) AS n`,
    'CANNOT_STORE_VALUE',
  ],
  [
    `STORED AS AVRO TBLPROPERTIES ('avro.schema.literal' = '{"type":"record","name":"r","fields":[{"name":"n","type":["null","r"]}]}')`,
    'contains itself',
  ],
  [`STORED AS RCFILE AS SELECT X'' AS b`, 'CANNOT_STORE_VALUE'],
  [
    `ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazybinary.LazyBinarySerDe' STORED AS TEXTFILE AS SELECT 10 AS n`,
    'CANNOT_STORE_VALUE',
  ],
])('CREATE TABLE %s is refused', async (clauses, condition) => {
  await engine.run('SET hive.exec.compress.output=false');
  await expect(engine.run(`CREATE TABLE refused ${clauses}`)).rejects.toThrow(condition);
});

test('an RCFile is not written with bzip2, in which Spark would find no rows', async () => {
  await engine.run('SET hive.exec.compress.output=true', 'SET mapred.output.compression.codec=BZip2Codec');
  await expect(engine.run('CREATE TABLE refused STORED AS RCFILE AS SELECT 1 AS n')).rejects.toThrow(
    'CODEC_NOT_AVAILABLE',
  );
  await engine.run('SET hive.exec.compress.output=false');
});

test.each(['orc', 'avro'])('a column that %s cannot give in its declared type is an error', async (format) => {
  const location = path.join(folder, `mismatch_${format}`);
  await engine.run(
    `INSERT OVERWRITE DIRECTORY '${location}' USING ${format} SELECT array(1) AS n`,
    `CREATE TABLE mismatch_${format} (n INT) USING ${format} LOCATION '${location}'`,
  );
  await expect(engine.rows(`SELECT * FROM mismatch_${format}`)).rejects.toThrow('COLUMN_DATA_TYPE_MISMATCH');
});

test('ORC is written in several stripes, which threads share out, and a dictionary is given up when it grows', async () => {
  const rows = `SELECT id, IF(id % 5 = 0, NULL, id % 2 = 0) AS even, string(id % 20000) AS text FROM range(1060000)`;
  await engine.run(`CREATE TABLE striped USING orc AS ${rows}`, 'SET skep.files.partSize=100k');
  const totals = 'count(*), sum(id), sum(IF(even, id, 0)), count(even), sum(int(text))';
  expect(await engine.rows(`SELECT ${totals} FROM striped`)).toEqual(
    await engine.rows(`SELECT ${totals} FROM (${rows})`),
  );
});
