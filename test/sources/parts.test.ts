import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { LocalEngine } from '../warehouse/local-engine';

const folder = makeTemporaryFolder();
let engine: LocalEngine;

beforeAll(async () => {
  engine = await LocalEngine.open(folder, { 'spark.master': 'local[2]', 'skep.files.partSize': '70k' });
});

afterAll(async () => {
  await engine.close();
  removeFolder(folder);
});

/** Large enough for several blocks, and for two row groups. */
const ROWS = `SELECT id, IF(id % 7 = 0, NULL, repeat(md5(string(id)), id % 16)) AS text, array(id / 2) AS list FROM range(20000)`;

/** A checksum of each row with its number, so that the order counts. */
const digest = (rows: string): Promise<string[]> =>
  engine.rows(
    `SELECT count(*), sum(crc32(string(struct(*)))) FROM (SELECT monotonically_increasing_id(), * FROM ${rows})`,
  );

describe.each([
  ['avro', 'AVRO', false],
  ['orc', 'ORC', false],
  ['rc', 'RCFILE', false],
  ['records', 'SEQUENCEFILE', false],
  ['blocks', 'SEQUENCEFILE', true],
])('%s, read in parts on several threads', (name, format, isCompressed) => {
  const [table, location] = [`parts_${name}`, path.join(folder, name)];

  beforeAll(() =>
    engine.run(
      `SET hive.exec.compress.output=${isCompressed}`,
      'SET mapred.output.compression.codec=Lz4Codec',
      `CREATE TABLE ${table} STORED AS ${format} LOCATION '${location}' AS ${ROWS}`,
    ),
  );

  test('gives each row once, and in order', async () => {
    expect(await digest(table)).toEqual(await digest(`(${ROWS})`));
    expect(await engine.rows(`SELECT count(*) FROM ${table}`)).toEqual(['20000']);
    expect(await engine.rows(`SELECT id FROM ${table} LIMIT 2`)).toEqual(['0', '1']);
  });

  test('names a file that lost bytes in its middle', async () => {
    const file = path.join(location, readdirSync(location).find((entry) => entry.startsWith('part')) ?? '');
    const bytes = readFileSync(file);
    const middle = bytes.length >> 1;
    writeFileSync(file, Buffer.concat([bytes.subarray(0, middle), bytes.subarray(middle + 999), Buffer.alloc(999)]));
    const failure = { condition: 'FAILED_READ_FILE.NO_HINT', message: expect.stringContaining(file) };
    await expect(digest(table)).rejects.toMatchObject(failure);
  });
});

test('threads tell the file of each row, and warn of malformed records', async () => {
  await engine.run(
    'SET hive.exec.compress.output=false',
    'SET hive.exec.dynamic.partition.mode=nonstrict',
    `CREATE TABLE mixed (id BIGINT, other INT) PARTITIONED BY (part INT) STORED AS SEQUENCEFILE`,
    'INSERT INTO mixed SELECT id, 1, id % 3 FROM range(9000)',
  );
  expect(await engine.rows('SELECT part, count_if(id % 3 = part) FROM mixed GROUP BY part')).toEqual([
    '0,3000',
    '1,3000',
    '2,3000',
  ]);
  await engine.run(
    `CREATE EXTERNAL TABLE misread (id BIGINT, other INT) PARTITIONED BY (part INT) 
      ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe'
      WITH SERDEPROPERTIES ('field.delim' = ',', 'escape.delim' = '!')
      STORED AS SEQUENCEFILE LOCATION '${folder}/warehouse/mixed'`,
    'MSCK REPAIR TABLE misread',
    'SELECT count(other) FROM misread',
  );
  expect(engine.warnings.filter((warning) => warning.includes('no field delimiter'))).toHaveLength(3);
});
