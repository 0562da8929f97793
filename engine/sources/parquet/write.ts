import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { SqlError } from '../../errors/sql-error';
import type { Execution } from '../../executors/duckdb/execution';
import { fieldName, fieldOf } from '../../executors/duckdb/physical-type';
import type { Sql } from '../../executors/duckdb/sql';
import { EMPTY, identifier, lambda, quoted, sql } from '../../executors/duckdb/sql';
import { parquetCodec, parquetTimestampType } from '../../settings/definitions/formats';
import type { DataType, Field } from '../../types/data-type';
import { containsType } from '../../types/type-traits';
import { entriesOf } from '../../warehouse/disk';
import type { FormatOptions, WriteRequest } from '../format';
import { OptionReader } from '../format-options';
import { storeInstantsAsInt96 } from './int96';
import { schemaToJson, SPARK_SCHEMA_KEY } from './spark-schema';
import { StandInNames } from './stand-in-names';

interface Codec {
  readonly duckdbName: string;
  readonly extension: string;
}

const UNCOMPRESSED = { duckdbName: 'uncompressed', extension: '' };
const LZ4_RAW = { duckdbName: 'lz4_raw', extension: '.lz4raw' };
const CODECS = new Map<string, Codec>([
  ['none', UNCOMPRESSED],
  ['uncompressed', UNCOMPRESSED],
  ['snappy', { duckdbName: 'snappy', extension: '.snappy' }],
  ['gzip', { duckdbName: 'gzip', extension: '.gz' }],
  ['brotli', { duckdbName: 'brotli', extension: '.br' }],
  ['zstd', { duckdbName: 'zstd', extension: '.zstd' }],
  ['lz4', LZ4_RAW],
  ['lz4raw', LZ4_RAW],
  ['lz4_raw', LZ4_RAW],
]);

/** Spark takes a version from 3.1 on to mean that dates are in today's calendar. */
const COMPATIBLE_SPARK_VERSION = '3.5.0';

export function codecOf(options: FormatOptions, { statement }: Execution): Codec {
  const name = new OptionReader(options).text('compression', 'parquet.compression');
  const codec = name?.toLowerCase() ?? statement.settings.get(parquetCodec);
  const found = CODECS.get(codec);
  if (found) return found;
  throw new SqlError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', { codec, available: [...CODECS.keys()] });
}

export async function writeParquet(request: WriteRequest, execution: Execution): Promise<void> {
  const names = await copy(request, execution);
  await finishFile(request.path, request.fields, names, execution);
}

export async function writeParquetParts(request: WriteRequest, execution: Execution): Promise<Map<number, string>> {
  // No column of the table can have this name.
  const partName = `part_${randomUUID().replaceAll('-', '')}`;
  const names = await copy(request, execution, identifier(partName));
  const files = entriesOf(request.path).map(({ name }): [number, string] => {
    const folder = join(request.path, name);
    const written = entriesOf(folder);
    if (written.length !== 1) throw new Error(`DuckDB wrote ${written.length} files into ${folder}`);
    return [Number(name.slice(partName.length + 1)), join(folder, written[0].name)];
  });
  for (const [, file] of files) await finishFile(file, request.fields, names, execution);
  return new Map(files);
}

async function copy(
  { query, fields, path, options }: WriteRequest,
  execution: Execution,
  partName?: Sql,
): Promise<StandInNames> {
  const names = new StandInNames();
  const columns = fields.map(
    ({ name, type }, position) => sql`${stored(fieldName(position), type, names)} AS ${names.of(name)}`,
  );
  if (partName) columns.push(sql`part AS ${partName}`);
  const layout = partName ? sql`PARTITION_BY ${partName}` : sql`USE_TMP_FILE false`;
  const metadata = sql`{
    ${quoted(SPARK_SCHEMA_KEY)}: encode(${quoted(schemaToJson(fields))}),
    'org.apache.spark.version': ${quoted(COMPATIBLE_SPARK_VERSION)}}`;
  const codec = quoted(codecOf(options, execution).duckdbName);
  const types = fields.map(({ type }) => type);
  const compressible = execution.compressible(query, types);
  const dictionaries = compressible ? EMPTY : sql`DICTIONARY_SIZE_LIMIT 0, `;
  await execution.run(sql`
    COPY (SELECT ${columns} FROM (${compressible ?? query})) TO ${quoted(path)}
    (FORMAT parquet, COMPRESSION ${codec}, KV_METADATA ${metadata}, WRITE_BLOOM_FILTER false, ${dictionaries}${layout})`);
  return names;
}

async function finishFile(
  path: string,
  fields: readonly Field[],
  names: StandInNames,
  { statement }: Execution,
): Promise<void> {
  await names.restoreIn(path);
  const hasInstants = fields.some(({ type }) => containsType(type, ({ kind }) => kind === 'timestamp'));
  if (hasInstants && statement.settings.get(parquetTimestampType) === 'INT96')
    await storeInstantsAsInt96(path, statement.signal);
}

/** A value with its fields under their real names, and its instants marked as being in UTC. */
function stored(value: Sql, type: DataType, names: StandInNames): Sql {
  if (!containsType(type, ({ kind }) => kind === 'struct' || kind === 'timestamp')) return value;
  const each = (list: Sql, of: DataType): Sql =>
    sql`list_transform(${list}, ${lambda((item) => stored(item, of, names))})`;
  switch (type.kind) {
    case 'array':
      return each(value, type.element);
    case 'map':
      return sql`map(${each(sql`map_keys(${value})`, type.key)}, ${each(sql`map_values(${value})`, type.value)})`;
    case 'struct': {
      const fields = type.fields.map(
        (field, position) => sql`${names.of(field.name)} := ${stored(fieldOf(value, position), field.type, names)}`,
      );
      return sql`CASE WHEN ${value} IS NOT NULL THEN struct_pack(${fields}) END`;
    }
    default:
      // The cast is slow, and is reached only by the last timestamps, which have no `epoch_us`.
      return sql`coalesce(make_timestamptz(epoch_us(${value})), CAST(${value} AS TIMESTAMPTZ))`;
  }
}
