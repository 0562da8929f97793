// With convertMetastoreParquet off, Spark reads a table through Hive 2.3's own Parquet reader.
import path from 'node:path';
import type { StoredTable } from '../support/stored-tables';
import { createSamples, createTable, digestQuery, fillTable } from '../support/stored-tables';
import { useServer } from '../support/test-server';
import { INSTALL_TIMEOUT_MS } from './support/peers';
import { runSparkSql } from './support/spark-sql';

/** Hive shifts the times of writers that it does not know, which UTC would hide. */
const ZONE = 'America/Los_Angeles';
const HIVE_TABLE: StoredTable = {
  name: 'hive_table',
  storage: ') PARTITIONED BY (part STRING) STORED AS PARQUET',
  lacks: ['wall', 'months', 'span'],
};
const REBASED = {
  'spark.sql.parquet.datetimeRebaseModeInWrite': 'LEGACY',
  'spark.sql.parquet.int96RebaseModeInWrite': 'LEGACY',
};
/** Settings last, so each table has those of the tables before it too. The first two rows have early dates. */
const CASES: readonly (StoredTable & { rows: string })[] = [
  { ...HIVE_TABLE, rows: 'id > 1' },
  { ...HIVE_TABLE, name: 'rebased', settings: REBASED, rows: 'true' },
  {
    ...HIVE_TABLE,
    name: 'legacy_format',
    storage: ', part STRING) USING parquet PARTITIONED BY (part)',
    settings: { 'spark.sql.parquet.writeLegacyFormat': 'true', 'spark.sql.parquet.outputTimestampType': 'INT96' },
    rows: 'true',
  },
];
const READERS = [
  { reader: 'Hive', converts: false },
  { reader: 'Spark', converts: true },
];
/** DuckDB stores columns that cannot be NULL as `required`. */
const NO_NULLS = {
  columns:
    'n INT, word STRING, price DECIMAL(5, 2), time TIMESTAMP, list ARRAY<INT>, lookup MAP<INT, INT>, record STRUCT<a: INT>',
  values: "1, 'a', 1.25, TIMESTAMP '2020-01-02 03:04:05', array(1, 2), map(3, 4), named_struct('a', 5)",
  printed: '{1, a, 1.25, 2020-01-02 03:04:05, [1, 2], {3 -> 4}, {5}}',
};

const server = useServer();
const expected = new Map<string, string[]>();
let printed: string[];

beforeAll(async () => {
  const skep = await server().connect();
  for (const statement of [`SET TIME ZONE '${ZONE}'`, createSamples(3000)]) await skep.query(statement);
  const script: string[] = [];
  for (const table of CASES) {
    const { name, rows } = table;
    const location = path.join(server().folder, name);
    for (const statement of [createTable(table, name, location), ...fillTable(table, name)])
      await skep.query(statement);
    const digests = await skep.query(digestQuery(table, 'samples', rows));
    expected.set(name, digests.rows.map(([text]) => String(text)).sort());
    script.push(createTable(HIVE_TABLE, name, location), `MSCK REPAIR TABLE ${name}`);
    for (const { reader, converts } of READERS) {
      script.push(
        `SET spark.sql.hive.convertMetastoreParquet=${converts}`,
        `SELECT concat('${reader} ${name}: ', digest) FROM (${digestQuery(table, name, rows)}) digests`,
      );
    }
  }
  const createNoNulls = `CREATE TABLE no_nulls (${NO_NULLS.columns}) STORED AS PARQUET LOCATION '${path.join(server().folder, 'no_nulls')}'`;
  for (const statement of [createNoNulls, `INSERT INTO no_nulls SELECT ${NO_NULLS.values} FROM range(2)`])
    await skep.query(statement);
  script.push(createNoNulls);
  for (const { reader, converts } of READERS) {
    script.push(
      `SET spark.sql.hive.convertMetastoreParquet=${converts}`,
      `SELECT concat('${reader} no_nulls: ', string(struct(*))) FROM no_nulls`,
    );
  }
  printed = await runSparkSql(
    ['SET spark.sql.shuffle.partitions=1', ...script],
    path.join(server().folder, 'spark-shell'),
    ZONE,
  );
}, INSTALL_TIMEOUT_MS);

describe.each(READERS)("$reader's reader", ({ reader }) => {
  test.each(CASES)('reads $name as Skep wrote it', ({ name }) => {
    const label = `${reader} ${name}: `;
    const digests = printed.filter((line) => line.startsWith(label)).map((line) => line.slice(label.length));
    expect(digests.sort()).toEqual(expected.get(name));
  });

  test('reads columns that cannot be NULL', () => {
    const label = `${reader} no_nulls: `;
    expect(printed.filter((line) => line.startsWith(label))).toEqual(Array(2).fill(label + NO_NULLS.printed));
  });
});
