import type { Format } from './format';

export type FormatName = (typeof FILE_PROVIDERS)[number] | HiveFormatName;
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

/** The formats that `USING` can name. */
export const FILE_PROVIDERS = ['parquet', 'json', 'csv', 'text', 'orc', 'avro'] as const;

export const loadFormat = (name: FormatName): Promise<Format> => LOADERS[name]();
