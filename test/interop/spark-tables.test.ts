import path from 'node:path';
import type { Client } from '../../cli/client/client';
import type { StoredTable } from '../support/stored-tables';
import {
  createSamples,
  createTable,
  digestQuery,
  fillTable,
  FOREIGN_TABLES,
  STORED_TABLES,
} from '../support/stored-tables';
import { useServer } from '../support/test-server';
import { AWKWARD_ROW_COUNT, AWKWARD_ROWS, awkwardDigests, filesAt, storeAwkward } from './support/awkward-table';
import { INSTALL_TIMEOUT_MS } from './support/peers';
import { runSparkSql } from './support/spark-sql';

const SAMPLES = createSamples(3000);
/** Spark then opens only the buckets in which it expects these rows. */
const FEW_BUCKETS = ['id = 1', 'id = 7', 'id = 2999'];
const SPARK_SETTINGS = [
  'spark.sql.shuffle.partitions=1',
  'spark.sql.codegen.wholeStage=false',
  'spark.sql.sources.bucketing.autoBucketedScan.enabled=false',
  'spark.sql.parquet.datetimeRebaseModeInWrite=CORRECTED',
  'spark.sql.parquet.int96RebaseModeInWrite=CORRECTED',
  'spark.sql.avro.datetimeRebaseModeInWrite=CORRECTED',
];

const server = useServer();
let skep: Client;
let printedBySpark: string[];

const folderOf = (writer: string, { name }: StoredTable): string => path.join(server().folder, writer, name);
const awkwardFolder = (writer: string): string => path.join(server().folder, writer, 'awkward');
const write = (writer: string, table: StoredTable): string[] => [
  createTable(table, `written_${table.name}`, folderOf(writer, table)),
  ...fillTable(table, `written_${table.name}`),
];
const attach = (writer: string, table: StoredTable): string[] => [
  createTable(table, `read_${table.name}`, folderOf(writer, table)),
  `MSCK REPAIR TABLE read_${table.name}`,
];
const labelled = (label: string, query: string): string =>
  `SELECT concat('${label}: ', digest) FROM (${query}) digests`;
const sparkRows = (label: string): string[] =>
  printedBySpark.flatMap((line) => (line.startsWith(`${label}: `) ? [line.slice(label.length + 2)] : [])).sort();
const skepRows = async (query: string): Promise<string[]> =>
  (await skep.query(query)).rows.map(([text]) => String(text)).sort();

/** Writing is Spark's slowest part, so it leaves out a codec where another table has it. */
const WRITTEN_BY_SPARK = [...STORED_TABLES, ...FOREIGN_TABLES].filter(
  ({ name }) =>
    ![
      'orc_none',
      'orc_snappy',
      'orc_lz4',
      'avro_deflate',
      'hive_text_snappy',
      'parquet_int96',
      'hive_text_bzip2',
      'rc_binary',
    ].includes(name),
);
const BUCKETED = STORED_TABLES.filter(({ name }) =>
  ['parquet', 'json', 'csv', 'orc_snappy', 'avro_snappy'].includes(name),
);

beforeAll(async () => {
  skep = await server().connect();
  for (const statement of [SAMPLES, ...STORED_TABLES.flatMap((table) => write('skep', table))])
    await skep.query(statement);
  await skep.query(storeAwkward('awkward', awkwardFolder('skep'), AWKWARD_ROWS));
  const lookUps = ({ name }: StoredTable): string =>
    FEW_BUCKETS.map((condition) => `SELECT string(id) AS digest FROM read_${name} WHERE ${condition}`).join(
      ' UNION ALL ',
    );
  printedBySpark = await runSparkSql(
    [
      ...SPARK_SETTINGS.map((setting) => `SET ${setting}`),
      SAMPLES,
      'CACHE TABLE samples',
      ...STORED_TABLES.flatMap((table) => [
        ...attach('skep', table),
        labelled(table.name, digestQuery(table, `read_${table.name}`)),
      ]),
      ...BUCKETED.map((table) => labelled(`${table.name} buckets`, lookUps(table))),
      labelled('awkward', awkwardDigests(filesAt(awkwardFolder('skep')))),
      storeAwkward('awkward', awkwardFolder('spark'), filesAt(awkwardFolder('skep'))),
      ...WRITTEN_BY_SPARK.flatMap((table) => write('spark', table)),
    ],
    path.join(server().folder, 'spark-shell'),
  );
}, INSTALL_TIMEOUT_MS);

test.each(STORED_TABLES)('Spark reads $name as Skep wrote it', async (table) => {
  const expected = await skepRows(digestQuery(table, 'samples'));
  expect(expected).toHaveLength(5);
  expect(sparkRows(table.name)).toEqual(expected);
});

test('awkward names, values and partition values go to Spark and come back', async () => {
  const expected = await skepRows(awkwardDigests(AWKWARD_ROWS));
  expect(new Set(expected).size).toBe(AWKWARD_ROW_COUNT);
  expect(sparkRows('awkward')).toEqual(expected);
  expect(await skepRows(awkwardDigests(filesAt(awkwardFolder('spark'))))).toEqual(expected);
});

test.each(BUCKETED)('Spark finds the rows of $name in the buckets where it looks for them', ({ name }) => {
  expect(sparkRows(`${name} buckets`)).toEqual(['1', '2999', '7']);
});

// Hadoop randomises the bzip2 blocks of very repetitive data, as these samples are in the columns of rc_bzip2.
test.each(WRITTEN_BY_SPARK)('Skep reads $name as Spark wrote it', async (table) => {
  for (const statement of attach('spark', table)) await skep.query(statement);
  expect(await skepRows(digestQuery(table, `read_${table.name}`))).toEqual(
    await skepRows(digestQuery(table, 'samples')),
  );
});
