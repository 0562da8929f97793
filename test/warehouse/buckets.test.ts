import { useFolder } from './local-engine';

const folder = useFolder();

/** Each number is what `ObjectInspectorUtils.getBucketNumber` of Hive 4.0.1 gives for 100,000 buckets. */
const VERSION_2: Record<string, Record<string, number>> = {
  BOOLEAN: { true: 1, NULL: 0 },
  TINYINT: { '-3': 83645 },
  SMALLINT: { '-300': 45903 },
  INT: { '7': 3528 },
  BIGINT: { '-5000000000': 55644 },
  FLOAT: { '1.5': 22779 },
  DOUBLE: { '-2.25': 58594 },
  STRING: { "''": 4918, "'abcd'": 36908, "'bee'": 52146, "'añejo'": 33082, "'é'": 22427, "'aé'": 58898 },
  'CHAR(5)': { "'ab'": 4456 },
  BINARY: { "X'01FF'": 85181 },
  DATE: { "DATE '2020-02-29'": 41 },
  TIMESTAMP: {
    "TIMESTAMP '2020-02-29 01:02:03'": 28165,
    "TIMESTAMP '2020-02-29 01:02:03.5'": 36993,
    "TIMESTAMP '1960-01-01 00:00:00.123456'": 15127,
    "TIMESTAMP '2100-01-01 00:00:00'": 60374,
  },
  'DECIMAL(30,2)': { '12.50': 94672, '-128': 92682, '0': 7381, '1000': 53905, '12345678901234567890.1': 64898 },
  'ARRAY<INT>': { 'array(1, 2)': 17767 },
};

test.each(Object.entries(VERSION_2))('bucketing_version 2 puts %s where Hive does', async (type, buckets) => {
  const skep = await folder.open();
  const rows = Object.entries(buckets).map(([value, bucket]) => `(${value}, ${bucket})`);
  await skep.run(
    `CREATE TABLE t (c ${type}, expected INT) CLUSTERED BY (c) INTO 100000 BUCKETS STORED AS PARQUET
      TBLPROPERTIES ('bucketing_version' = '2')`,
    `INSERT INTO t VALUES ${rows.join(', ')}`,
  );
  expect(await skep.rows('SELECT expected, int(left(_metadata.file_name, 5)) FROM t')).toEqual(
    Object.values(buckets)
      .map((bucket) => `${bucket},${bucket}`)
      .sort(),
  );
});
