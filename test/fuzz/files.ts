import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { FIXTURES } from '../support/folders';
import { createSamples } from '../support/stored-tables';
import { damage } from './damage';
import type { Subject, Target } from './target';
import { firstPage } from './target';

const FLAT = 'id, yes, whole, wide, price, label, day, moment';
const NESTED = `${FLAT}, vast, bytes, list, lookup, record`;
const serde = (name: string): string => `ROW FORMAT SERDE 'org.apache.${name}'`;
const HIVE_SERDES = 'hadoop.hive.serde2';

/** A table's storage, and its columns or the fixture that is its file. A codec is for a Hive table. */
type Sample = readonly [storage: string, contents: string, codec?: string];

const SAMPLES: Record<string, readonly Sample[]> = {
  parquet: [
    ...['none', 'snappy', 'gzip'].map((codec): Sample => [`USING parquet OPTIONS (compression '${codec}')`, NESTED]),
    ['USING parquet', 'lz4.parquet'],
    ['USING parquet', 'two-levels.parquet'],
  ],
  orc: [
    ...['none', 'none', 'zlib', 'snappy', 'zstd'].map((codec): Sample => [
      `USING orc OPTIONS (compression '${codec}')`,
      NESTED,
    ]),
    ['USING orc', 'lzo.orc'],
  ],
  avro: [
    ...['uncompressed', 'deflate', 'snappy', 'zstandard'].map((codec): Sample => [
      `USING avro OPTIONS (compression '${codec}')`,
      NESTED,
    ]),
    ['USING avro', 'bzip2.avro'],
    ['USING avro', 'xz.avro'],
  ],
  sequencefile: [
    ['STORED AS SEQUENCEFILE', NESTED],
    ['STORED AS SEQUENCEFILE', NESTED, 'Snappy'],
    [`${serde(`${HIVE_SERDES}.lazybinary.LazyBinarySerDe`)} STORED AS SEQUENCEFILE`, NESTED],
  ],
  rcfile: [
    ['STORED AS RCFILE', NESTED],
    ['STORED AS RCFILE', NESTED, 'Lz4'],
    [`${serde(`${HIVE_SERDES}.columnar.ColumnarSerDe`)} STORED AS RCFILE`, NESTED],
  ],
  json: [
    ['USING json', NESTED],
    ["USING json OPTIONS (compression 'gzip')", NESTED],
    ['USING json OPTIONS (multiLine true)', 'indented.json'],
  ],
  csv: [
    ['USING csv OPTIONS (header true)', FLAT],
    ["USING csv OPTIONS (sep ';', inferSchema true)", 'spreadsheet.csv'],
    ...['bz2', 'lz4', 'snappy'].map((codec): Sample => ['USING csv', `numbers.csv.${codec}`]),
  ],
  text: [
    ['STORED AS TEXTFILE', NESTED],
    ['STORED AS TEXTFILE', FLAT],
    ['STORED AS TEXTFILE', FLAT, 'Gzip'],
    [serde(`${HIVE_SERDES}.OpenCSVSerde`), 'label, note'],
    [serde('hive.hcatalog.data.JsonSerDe'), `${FLAT}, list, lookup, record`],
    ['USING text', 'note'],
  ],
};

const SIZE_SETTINGS = ['skep.files.partSize', 'skep.files.parallelTextThreshold'];

interface Stored {
  readonly table: string;
  readonly storage: string;
  readonly sound: Buffer;
  file: string;
}

let tableCount = 0;

async function store([storage, contents, codec]: Sample, { server, client }: Subject): Promise<Stored> {
  const table = `fuzzed_${++tableCount}`;
  const location = path.join(server.folder, table);
  const create = `CREATE TABLE ${table} ${storage} LOCATION '${location}'`;
  if (contents.includes('.')) {
    mkdirSync(location);
    copyFileSync(path.join(FIXTURES, 'sources', contents), path.join(location, `part-${contents}`));
    await client.query(create);
  } else {
    await client.query(createSamples(50).replace('CREATE', 'CREATE OR REPLACE'));
    await client.query(`SET hive.exec.compress.output=${codec !== undefined}`);
    await client.query(`SET mapred.output.compression.codec=${codec ?? 'Default'}Codec`);
    await client.query(`${create} AS SELECT ${contents} FROM samples`);
  }
  const file = path.join(location, readdirSync(location).find((entry) => entry.startsWith('part')) ?? '');
  return { table, storage, file, sound: readFileSync(file) };
}

/** A damaged file is read as its table, or by its path so that its schema is inferred. */
const targetOf = (samples: readonly Sample[]): Target =>
  async function* (subject, random) {
    const tables = new Map<Sample, Stored>();
    for (let round = 0; ; round++) {
      const sample = random.pick(samples);
      const stored = tables.get(sample) ?? (await store(sample, subject));
      tables.set(sample, stored);
      // A new name, so that nothing is remembered of the last one.
      const file = stored.file.replace(/part\d*-(?=[^/]*$)/, `part${round}-`);
      renameSync(stored.file, file);
      writeFileSync((stored.file = file), round === 0 ? stored.sound : damage(stored.sound, random));
      // Small files stand in for large ones, which are read in parts on threads, or by DuckDB.
      const size = random.pick(['0', '1g']);
      for (const key of SIZE_SETTINGS) await subject.client.query(`SET ${key}=${size}`);
      const format = /^USING (\w+)/.exec(stored.storage)?.[1];
      const statement = `SELECT * FROM ${format && random.chance(0.4) ? `${format}.\`${file}\`` : stored.table}`;
      yield {
        input: `${statement} -- ${sample.join('; ')}; sizes ${size}`,
        file,
        run: () => firstPage(subject.client, statement),
      };
    }
  };

export const fileTargets: Record<string, Target> = Object.fromEntries(
  Object.entries(SAMPLES).map(([format, samples]) => [format, targetOf(samples)]),
);
