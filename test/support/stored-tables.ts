// A table of every type in every format, in SQL that both Skep and Spark run.

/** Each column's type, its value in the ordinary rows, and its values in the first rows. The row after those is NULL. */
const COLUMNS = {
  yes: ['BOOLEAN', 'id % 3 = 0', 'true', 'false'],
  tiny: ['TINYINT', 'id % 200 - 100', '-128', '127'],
  small: ['SMALLINT', 'id DIV 7', '-32768', '32767'],
  whole: ['INT', 'IF(id % 97 = 0, id * 100000, id % 50)', '-2147483648', '2147483647'],
  big: ['BIGINT', 'IF(id < 1000, 5000000000 - id * id, xxhash64(id))', '-9223372036854775808', '9223372036854775807'],
  single: ['FLOAT', 'id / 8', `'NaN'`, '1.5E38'],
  wide: ['DOUBLE', 'id / -16', `'-Infinity'`, '1.25E-300'],
  price: ['DECIMAL(7,2)', 'id * 0.25 - 300', '-99999.99', '0.01'],
  vast: ['DECIMAL(38,9)', 'id * 1.5', `'-${'9'.repeat(29)}.${'9'.repeat(9)}'`, `'${'1234567890'.repeat(2)}.5'`],
  label: ['STRING', `concat('kind ', id % 5)`, `'añejo 🐝'`, `'a, "b"'`],
  note: ['STRING', `repeat(md5(string(id)), id % 3 + 1)`, `'x'`, `'y'`],
  blank: ['STRING', `''`, `''`, `' '`],
  code: ['VARCHAR(6)', 'id', `'ÿ'`, `'abcdef'`],
  padded: ['CHAR(4)', 'id % 100', `'é'`, `'abcd'`],
  bytes: ['BINARY', 'unhex(md5(string(id)))', `X'00FF0A'`, `X'BF'`],
  day: ['DATE', `date_add(DATE '1965-01-01', int(id * 9))`, `'1200-03-01'`, `'9999-12-31'`],
  moment: [
    'TIMESTAMP',
    'timestamp_millis(id * 1234567891 - 987654321000)',
    `'1410-07-15 11:00:00.25'`,
    `'2400-02-29 23:59:59.999'`,
  ],
  precise: [
    'TIMESTAMP',
    'timestamp_micros(id * 1000001)',
    `'1969-12-31 23:59:58.000001'`,
    `'2038-01-19 03:14:08.123456'`,
  ],
  wall: ['TIMESTAMP_NTZ', 'timestamp_seconds(id * 86399)', `'1900-01-01 00:00:00'`, `'2031-03-30 02:30:00'`],
  months: [
    'INTERVAL YEAR TO MONTH',
    'make_ym_interval(0, int(id))',
    `INTERVAL '-3-4' YEAR TO MONTH`,
    `INTERVAL '0' MONTH`,
  ],
  span: ['INTERVAL DAY TO SECOND', 'make_dt_interval(0, 0, int(id))', `INTERVAL '-1.5' SECOND`, `INTERVAL '400' DAY`],
  list: ['ARRAY<INT>', 'sequence(0, int(id % 11))', 'array()', 'array(4, NULL)'],
  lookup: ['MAP<STRING, DOUBLE>', `map('k', id / 2)`, 'map()', `map('a', NULL)`],
  record: [
    'STRUCT<n: BIGINT, parts: ARRAY<STRUCT<s: STRING, d: DATE>>>',
    `struct(nullif(id % 4, 0), array(struct(string(id), DATE '2001-02-03')))`,
    'struct(1, NULL)',
    `struct(NULL, array(NULL, struct('z', NULL)))`,
  ],
};

type ColumnName = keyof typeof COLUMNS;

export interface StoredTable {
  readonly name: string;
  /** What follows the list of columns, but for the location. */
  readonly storage: string;
  readonly lacks: readonly ColumnName[];
  /** Settings under which it is written. */
  readonly settings?: Record<string, string>;
}

const source = (name: string, using: string, lacks: ColumnName[] = []): StoredTable => ({
  name,
  storage: `, part STRING) USING ${using} PARTITIONED BY (part) CLUSTERED BY (id) INTO 3 BUCKETS`,
  lacks,
});

function hive(name: string, storedAs: string, codec?: string, lacks: ColumnName[] = []): StoredTable {
  const settings = {
    'hive.exec.compress.output': String(codec !== undefined),
    'mapreduce.output.fileoutputformat.compress.codec': `org.apache.hadoop.io.compress.${codec ?? 'Default'}Codec`,
  };
  return {
    name,
    storage: `) PARTITIONED BY (part STRING) ${storedAs}`,
    lacks: ['wall', 'months', 'span', ...lacks],
    settings,
  };
}

const serde = (name: string): string => `ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.${name}'`;

export const STORED_TABLES: readonly StoredTable[] = [
  source('parquet', 'parquet'),
  { ...source('parquet_int96', 'parquet'), settings: { 'spark.sql.parquet.outputTimestampType': 'INT96' } },
  source('json', 'json', ['precise']),
  source('csv', `csv OPTIONS (compression 'lz4')`, ['precise', 'blank', 'bytes', 'list', 'lookup', 'record']),
  ...['none', 'zlib', 'snappy', 'lz4', 'zstd'].map((codec) =>
    source(`orc_${codec}`, `orc OPTIONS (compression '${codec}')`),
  ),
  // Spark cannot read its own small integers back from Avro.
  ...['deflate', 'snappy', 'zstandard', 'bzip2'].map((codec) =>
    source(`avro_${codec}`, `avro OPTIONS (compression '${codec}')`, ['tiny', 'small']),
  ),
  hive('hive_text', 'STORED AS TEXTFILE'),
  hive('hive_text_snappy', 'STORED AS TEXTFILE', 'Snappy'),
  hive('hive_text_bzip2', 'STORED AS TEXTFILE', 'BZip2'),
  hive('hive_parquet', 'STORED AS PARQUET'),
  hive('hive_orc', 'STORED AS ORC'),
  hive('hive_avro', 'STORED AS AVRO', undefined, ['precise']),
  hive('sequence', 'STORED AS SEQUENCEFILE'),
  hive('sequence_deflate', 'STORED AS SEQUENCEFILE', 'Default'),
  hive('sequence_bzip2', 'STORED AS SEQUENCEFILE', 'BZip2'),
  hive('sequence_binary', `${serde('lazybinary.LazyBinarySerDe')} STORED AS SEQUENCEFILE`, 'Snappy'),
  hive('rc_binary', 'STORED AS RCFILE'),
  hive('rc_binary_lz4', 'STORED AS RCFILE', 'Lz4'),
  hive('rc_text', `${serde('columnar.ColumnarSerDe')} STORED AS RCFILE`, 'Gzip'),
];

/** Codecs that Skep only reads. */
export const FOREIGN_TABLES: readonly StoredTable[] = [
  source('orc_lzo', `orc OPTIONS (compression 'lzo')`),
  source('avro_xz', `avro OPTIONS (compression 'xz')`, ['tiny', 'small']),
  hive('rc_bzip2', 'STORED AS RCFILE', 'BZip2'),
];

const columnsOf = ({ lacks }: StoredTable): ColumnName[] =>
  (Object.keys(COLUMNS) as ColumnName[]).filter((name) => !lacks.includes(name));

/** Makes the view `samples`. */
export function createSamples(rowCount: number): string {
  const columns = Object.entries(COLUMNS).map(([name, [declared, ordinary, ...first]]) => {
    const cast = (value: string): string => `CAST(${value} AS ${declared.replace(/^(VAR)?CHAR.*/, 'STRING')})`;
    const cases = first.map((value, id) => `WHEN id = ${id} THEN ${cast(value)}`).join(' ');
    const value = `CASE ${cases} WHEN id % 41 != ${first.length} THEN ${cast(ordinary)} END`;
    return `${name === 'padded' ? `rpad(${value}, 4)` : value} AS ${name}`;
  });
  return `CREATE TEMPORARY VIEW samples AS
    SELECT id, ${columns.join(', ')}, IF(id % 20 = 19, 'a b/c', 'plain') AS part FROM range(0, ${rowCount}, 1, 1)`;
}

export function createTable(table: StoredTable, name: string, location: string): string {
  const columns = columnsOf(table).map((column) => `${column} ${COLUMNS[column][0]}`);
  return `CREATE TABLE ${name} (id BIGINT, ${columns.join(', ')}${table.storage} LOCATION '${location}'`;
}

export function fillTable(table: StoredTable, name: string): string[] {
  const settings = Object.entries({ 'hive.exec.dynamic.partition.mode': 'nonstrict', ...table.settings });
  return [
    ...settings.map(([key, value]) => `SET ${key}=${value}`),
    `INSERT INTO ${name} SELECT id, ${columnsOf(table).join(', ')}, part FROM samples`,
  ];
}

/** A query of one STRING column: each of the first rows in full, and then a checksum of the others. */
export function digestQuery(table: StoredTable, name: string, condition = 'true'): string {
  const columns = columnsOf(table).map((column) => (column === 'bytes' ? 'hex(bytes)' : column));
  return `SELECT concat_ws(' ', min(text), count(*), sum(crc32(text))) AS digest
    FROM (SELECT id, CAST(struct(id, ${columns.join(', ')}, part) AS STRING) AS text FROM ${name} WHERE ${condition}) rows
    GROUP BY least(id, 4)`;
}
