import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { SqlError } from '../../base/errors/sql-error';
import {
  parquetCodec,
  parquetDatetimeRebaseInWrite,
  parquetInt96RebaseInWrite,
} from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import { containsType } from '../../base/types/type-traits';
import type { Execution } from '../../plan/execution';
import type { Lowering } from '../../sql/lowering';
import { fieldName, fieldOf } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { identifier, lambda, quoted, sql } from '../../sql/sql';
import { entriesOf } from '../../store/disk';
import type { FormatOptions, WriteRequest } from '../format';
import { OptionReader } from '../format-options';
import { COMPATIBLE_SPARK_VERSION, HIVE_KEYS, legacyEntries, SPARK_KEYS } from '../writer-calendar';
import { toCalendar } from './calendar';
import type { Layout } from './layout';
import { applyLayout, differsFromDuckDb, layoutOf } from './layout';
import { schemaToJson, SPARK_SCHEMA_KEY } from './spark-schema';
import { PlaceholderNames } from './placeholder-names';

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

export function codecOf(options: FormatOptions, { statement }: Execution): Codec {
  const name = new OptionReader(options).text('compression', 'parquet.compression');
  const codec = name?.toLowerCase() ?? statement.settings.get(parquetCodec);
  const found = CODECS.get(codec);
  if (found) return found;
  throw new SqlError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', { codec, available: [...CODECS.keys()] });
}

export async function writeParquet(request: WriteRequest, execution: Execution): Promise<void> {
  const names = await copy(request, execution);
  await finishFile(request.path, request, names, execution);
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
  for (const [, file] of files) await finishFile(file, request, names, execution);
  return new Map(files);
}

async function copy(
  { query, fields, path, options }: WriteRequest,
  execution: Execution,
  partName?: Sql,
): Promise<PlaceholderNames> {
  const names = new PlaceholderNames();
  const { settings } = execution.statement;
  const forms = new StoredForms(names, layoutOf(options, settings), execution.lowering);
  const columns = fields.map(
    ({ name, type }, position) => sql`${forms.of(fieldName(position), type)} AS ${names.of(name)}`,
  );
  if (partName) columns.push(sql`part AS ${partName}`);
  const files = partName ? sql`PARTITION_BY ${partName}` : sql`USE_TMP_FILE false`;
  const metadata = metadataOf(fields, settings).map(([key, text]) => sql`${quoted(key)}: encode(${quoted(text)})`);
  const codec = quoted(codecOf(options, execution).duckdbName);
  // Readers built on DuckDB 1 would miss binary values, zeros and NaN in a Bloom filter.
  await execution.run(sql`
    COPY (SELECT ${columns} FROM (${query})) TO ${quoted(path)}
    (FORMAT parquet, PARQUET_VERSION 'V1', COMPRESSION ${codec}, KV_METADATA {${metadata}}, WRITE_BLOOM_FILTER false,
    ${files})`);
  return names;
}

/** Tells Spark the exact types, and both Spark and Hive the calendar. */
function metadataOf(fields: readonly Field[], settings: Settings): [string, string][] {
  const entries: [string, string][] = [
    [SPARK_SCHEMA_KEY, schemaToJson(fields)],
    [SPARK_KEYS.version, COMPATIBLE_SPARK_VERSION],
  ];
  const isLegacy = settings.get(parquetDatetimeRebaseInWrite) === 'LEGACY';
  const { id } = sessionZone(settings);
  if (isLegacy) entries.push(...legacyEntries(SPARK_KEYS.legacyDateTime, id));
  if (settings.get(parquetInt96RebaseInWrite) === 'LEGACY') entries.push(...legacyEntries(SPARK_KEYS.legacyInt96, id));
  if (fields.some(({ type }) => containsType(type, ({ kind }) => kind === 'date')))
    entries.push([HIVE_KEYS.prolepticParquet, String(!isLegacy)]);
  return [...new Map(entries)];
}

async function finishFile(
  path: string,
  { fields, options }: WriteRequest,
  names: PlaceholderNames,
  { statement }: Execution,
): Promise<void> {
  await names.restoreIn(path);
  const layout = layoutOf(options, statement.settings);
  if (differsFromDuckDb(layout, fields)) await applyLayout(path, layout, statement.signal);
}

/** Gives values their fields' real names, and their times the calendar and type in which they are to be stored. */
class StoredForms {
  constructor(
    private readonly names: PlaceholderNames,
    private readonly layout: Layout,
    private readonly lowering: Lowering,
  ) {}

  of(value: Sql, type: DataType): Sql {
    const rebasesDates = this.lowering.settings.get(parquetDatetimeRebaseInWrite) !== 'CORRECTED';
    if (
      !containsType(type, ({ kind }) => kind === 'struct' || kind === 'timestamp' || (kind === 'date' && rebasesDates))
    )
      return value;
    const each = (list: Sql, of: DataType): Sql => sql`list_transform(${list}, ${lambda((item) => this.of(item, of))})`;
    switch (type.kind) {
      case 'array':
        return each(value, type.element);
      case 'map':
        return sql`map(${each(sql`map_keys(${value})`, type.key)}, ${each(sql`map_values(${value})`, type.value)})`;
      case 'struct': {
        const fields = type.fields.map(
          (field, position) => sql`${this.names.of(field.name)} := ${this.of(fieldOf(value, position), field.type)}`,
        );
        return sql`CASE WHEN ${value} IS NOT NULL THEN struct_pack(${fields}) END`;
      }
      case 'date':
        return toCalendar(value, type, parquetDatetimeRebaseInWrite, this.lowering);
      default:
        return this.#instant(value, type);
    }
  }

  #instant(value: Sql, type: DataType): Sql {
    const { instants } = this.layout;
    const setting = instants === 'INT96' ? parquetInt96RebaseInWrite : parquetDatetimeRebaseInWrite;
    const time = toCalendar(value, type, setting, this.lowering);
    // The cast alone would round.
    if (instants === 'TIMESTAMP_MILLIS') return sql`CAST(date_trunc('millisecond', ${time}) AS TIMESTAMP_MS)`;
    // The cast is slow, and is reached only by the last timestamps, which have no `epoch_us`.
    return sql`coalesce(make_timestamptz(epoch_us(${time})), CAST(${time} AS TIMESTAMPTZ))`;
  }
}
