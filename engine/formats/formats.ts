import type { Storage, Table } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { Format, FormatOptions } from './format';

type FormatName = (typeof FILE_PROVIDERS)[number] | HiveFormatName;
type HiveFormatName =
  'hive-text' | 'hive-csv' | 'hive-regex' | 'hive-json' | 'hive-binary' | 'hive-module' | 'sequencefile' | 'rcfile';

/** Each format is loaded on its first use. */
const LOADERS: Record<FormatName, () => Promise<Format>> = {
  parquet: async () => (await import('./parquet/parquet')).parquetFormat,
  orc: async () => (await import('./orc/orc')).orcFormat,
  avro: async () => (await import('./avro/avro')).avroFormat,
  json: async () => (await import('./json/json')).jsonFormat,
  csv: async () => (await import('./csv/csv')).csvFormat,
  text: async () => (await import('./text/text')).textFormat,
  'hive-text': async () => (await import('./hive-text/hive-text')).hiveTextFormat,
  'hive-csv': async () => (await import('./hive-text/open-csv-serde')).hiveCsvFormat,
  'hive-regex': async () => (await import('./hive-text/regex-serde')).hiveRegexFormat,
  'hive-json': async () => (await import('./hive-text/json-serde')).hiveJsonFormat,
  'hive-binary': async () => (await import('./hadoop/lazy-binary-serde')).hiveBinaryFormat,
  sequencefile: async () => (await import('./hadoop/sequence-file')).sequenceFileFormat,
  rcfile: async () => (await import('./hadoop/rcfile')).rcFileFormat,
  'hive-module': async () => (await import('./hive-text/module-serde')).moduleSerDeFormat,
};

const FILE_PROVIDERS = ['parquet', 'json', 'csv', 'text', 'orc', 'avro'] as const;

/** Older names and class names, such as `org.apache.spark.sql.json` and `com.databricks.spark.csv`. */
const PROVIDER_CLASS =
  /^(?:org\.apache\.spark\.sql(?:\.execution\.datasources(?:\.v2)?|\.hive)?|com\.databricks\.spark)\.(\w+)(?:\.\w+)?$/;

/** The formats of SerDes whose rows are lines, or records of a SequenceFile, by the last part of the class name. */
const LINE_SERDES = new Map<string, FormatName>([
  ['LazySimpleSerDe', 'hive-text'],
  ['MetadataTypedColumnsetSerDe', 'hive-text'],
  ['OpenCSVSerde', 'hive-csv'],
  ['RegexSerDe', 'hive-regex'],
  ['JsonSerDe', 'hive-json'],
  ['LazyBinarySerDe', 'hive-binary'],
]);

/** The formats of SerDes that have files of their own, and the input formats that read those files as they are. */
const FILE_SERDES = new Map<string, { name: FormatName; inputFormat: RegExp }>([
  ['ParquetHiveSerDe', { name: 'parquet', inputFormat: /^(Mapred|Deprecated)?ParquetInputFormat$/ }],
  ['OrcSerde', { name: 'orc', inputFormat: /^Orc(New)?InputFormat$/ }],
  ['AvroSerDe', { name: 'avro', inputFormat: /^AvroContainerInputFormat$/ }],
]);

const COLUMNAR_SERDES = new Set(['ColumnarSerDe', 'LazyBinaryColumnarSerDe']);

const FOREIGN_PROPERTIES = new Map([
  ['transactional', /^true$/i],
  ['table_type', /^(iceberg|delta|hudi)$/i],
  ['storage_handler', /./],
]);

/** How some files are read and written. */
export interface Encoding {
  /** It throws for a provider or SerDe that Skep does not have. */
  format(): Promise<Format>;
  readonly options: FormatOptions;
  /** Equal for encodings that read alike. */
  readonly key: string;
  /** Set for Hive's formats. */
  readonly hiveStorage?: Storage;
  /** Its SerDe or input format is one that only Spark can load. */
  readonly needsJava?: boolean;
}

/** The short name of a provider in lower case: `json` for `org.apache.spark.sql.json`. */
export function shortProviderName(provider: string): string {
  const name = provider.toLowerCase();
  return PROVIDER_CLASS.exec(name)?.[1] ?? name;
}

/** Whether `USING name` stores files. */
export const isFileProvider = (name: string): boolean => fileProvider(name) !== undefined;

export const isJdbcProvider = (name = ''): boolean => shortProviderName(name) === 'jdbc';

/** Whether `USING provider` names an export of the user's module in the option `module`. */
export function isModuleSource(provider: string, options: FormatOptions): boolean {
  const isOurs = isFileProvider(provider) || isJdbcProvider(provider) || provider.toLowerCase() === 'hive';
  return !isOurs && lowerCaseKeys(options).has('module');
}

export const isHiveTable = (table: Table): boolean => table.provider?.toLowerCase() === 'hive';

export function lowerCaseKeys(...layers: ReadonlyMap<string, string>[]): Map<string, string> {
  return new Map(layers.flatMap((layer) => [...layer].map(([key, value]) => [key.toLowerCase(), value] as const)));
}

export function encodingOfProvider(provider: string, options: FormatOptions): Encoding {
  return encoding(provider, options, () => {
    const name = fileProvider(provider);
    if (!name) throw new SqlError('DATA_SOURCE_NOT_FOUND', { provider });
    return name;
  });
}

/** As in Hive, the format finds the SerDe's class in the option `serialization.lib`. */
export function encodingOfHiveStorage(storage: Storage, ...tableProperties: ReadonlyMap<string, string>[]): Encoding {
  const { serde = 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe', inputFormat = 'TextInputFormat' } = storage;
  const options = lowerCaseKeys(...tableProperties, storage.properties).set('serialization.lib', serde);
  const name = hiveFormatName(className(serde), className(inputFormat), options);
  const formatName = (): FormatName => {
    refuseForeignProperties(options);
    if (!name) throw new SqlError('UNSUPPORTED_SERDE', { serde, inputFormat });
    return name;
  };
  return { ...encoding(inputFormat, options, formatName), hiveStorage: storage, needsJava: name === undefined };
}

/** The encoding of a table's files, or of one partition's. Only Hive's partitions have formats of their own. */
export function encodingOfTable(table: Table, partitionStorage?: Storage): Encoding {
  if (!isHiveTable(table)) return encodingOfProvider(table.provider ?? '', lowerCaseKeys(table.storage.properties));
  // A partition inherits the SerDe properties that it lacks, but in Hive it never lacks this one.
  const inherited = new Map([...table.storage.properties].filter(([key]) => key !== 'serialization.format'));
  return encodingOfHiveStorage(partitionStorage ?? table.storage, table.properties, inherited);
}

/** The data source that can read a Hive table's files in place of Hive's own code, if there is one. */
export function convertibleFormatOf({ hiveStorage, needsJava }: Encoding): 'parquet' | 'orc' | undefined {
  const name = needsJava ? undefined : FILE_SERDES.get(className(hiveStorage?.serde ?? ''))?.name;
  return name === 'parquet' || name === 'orc' ? name : undefined;
}

/** These say that the table's rows are not simply those of its files. */
function refuseForeignProperties(options: FormatOptions): void {
  for (const [property, foreign] of FOREIGN_PROPERTIES) {
    const value = options.get(property);
    if (value !== undefined && foreign.test(value))
      throw new SqlError('UNSUPPORTED_TABLE_FORMAT.PROPERTY', { property, value });
  }
}

function encoding(kind: string, options: FormatOptions, formatName: () => FormatName): Encoding {
  return {
    options,
    key: JSON.stringify([kind, ...options]),
    format: async () => LOADERS[formatName()](),
  };
}

function fileProvider(provider: string): FormatName | undefined {
  const name = shortProviderName(provider);
  return FILE_PROVIDERS.find((candidate) => candidate === name);
}

function hiveFormatName(serde: string, inputFormat: string, options: FormatOptions): FormatName | undefined {
  const own = FILE_SERDES.get(serde);
  // A table that names only its SerDe gets the default input format.
  if (own) return own.inputFormat.test(inputFormat) || inputFormat === 'TextInputFormat' ? own.name : undefined;
  if (inputFormat === 'TextInputFormat')
    return LINE_SERDES.get(serde) ?? (options.has('module') ? 'hive-module' : undefined);
  if (inputFormat === 'SequenceFileInputFormat' && LINE_SERDES.has(serde)) return 'sequencefile';
  return inputFormat === 'RCFileInputFormat' && COLUMNAR_SERDES.has(serde) ? 'rcfile' : undefined;
}

const className = (qualified: string): string => qualified.slice(qualified.lastIndexOf('.') + 1);
