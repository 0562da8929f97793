import type { Properties, Storage } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { defaultHiveFormat } from '../base/settings/definitions/catalog';
import type { Settings } from '../base/settings/settings';
import type { HiveFormatSyntax } from '../parser/syntax/clauses';

export const HIVE_PROVIDER = 'hive';

/** The Java classes by which a metastore knows a format. */
export type HiveClasses = Required<Pick<Storage, 'serde' | 'inputFormat' | 'outputFormat'>>;

const SERDE = 'org.apache.hadoop.hive.serde2';
const IO = 'org.apache.hadoop.hive.ql.io';
const LAZY_SIMPLE_SERDE = `${SERDE}.lazy.LazySimpleSerDe`;

/** By the word after STORED AS. */
export const hiveFormats = {
  textfile: {
    serde: LAZY_SIMPLE_SERDE,
    inputFormat: 'org.apache.hadoop.mapred.TextInputFormat',
    outputFormat: `${IO}.HiveIgnoreKeyTextOutputFormat`,
  },
  sequencefile: {
    serde: LAZY_SIMPLE_SERDE,
    inputFormat: 'org.apache.hadoop.mapred.SequenceFileInputFormat',
    outputFormat: `${IO}.HiveSequenceFileOutputFormat`,
  },
  rcfile: {
    serde: `${SERDE}.columnar.LazyBinaryColumnarSerDe`,
    inputFormat: `${IO}.RCFileInputFormat`,
    outputFormat: `${IO}.RCFileOutputFormat`,
  },
  orc: {
    serde: `${IO}.orc.OrcSerde`,
    inputFormat: `${IO}.orc.OrcInputFormat`,
    outputFormat: `${IO}.orc.OrcOutputFormat`,
  },
  parquet: {
    serde: `${IO}.parquet.serde.ParquetHiveSerDe`,
    inputFormat: `${IO}.parquet.MapredParquetInputFormat`,
    outputFormat: `${IO}.parquet.MapredParquetOutputFormat`,
  },
  avro: {
    serde: `${SERDE}.avro.AvroSerDe`,
    inputFormat: `${IO}.avro.AvroContainerInputFormat`,
    outputFormat: `${IO}.avro.AvroContainerOutputFormat`,
  },
} satisfies Record<string, HiveClasses>;

/** Hive records its own output formats in place of these. */
const outputFormatSubstitutes = new Map([
  [`${IO}.IgnoreKeyTextOutputFormat`, hiveFormats.textfile.outputFormat],
  ['org.apache.hadoop.mapred.SequenceFileOutputFormat', hiveFormats.sequencefile.outputFormat],
]);

/** The SerDe property that each option of `USING hive` stands for. Hive itself misspells "collection". */
const delimiterOptions = new Map([
  ['fielddelim', 'field.delim'],
  ['escapedelim', 'escape.delim'],
  ['collectiondelim', 'colelction.delim'],
  ['mapkeydelim', 'mapkey.delim'],
  ['linedelim', 'line.delim'],
]);

/** PARQUETFILE, ORCFILE and AVROFILE are other names for their formats. */
export function findHiveFormat(name: string): HiveClasses | undefined {
  return new Map(Object.entries(hiveFormats)).get(name.toLowerCase().replace(/^(parquet|orc|avro)file$/, '$1'));
}

/** The storage that ROW FORMAT and STORED AS describe, with the default format for whatever they leave out. */
export function hiveStorageOf(syntax: HiveFormatSyntax | undefined, settings: Settings): Storage {
  const { rowFormat, storedAs = settings.get(defaultHiveFormat), inputFormat, outputFormat } = syntax ?? {};
  const format = findHiveFormat(storedAs);
  if (!format) throw invalid(`'${storedAs}' is none of ${Object.keys(hiveFormats).join(', ')}`);
  return {
    serde: rowFormat?.serde ?? format.serde,
    inputFormat: inputFormat ?? format.inputFormat,
    outputFormat:
      outputFormat === undefined ? format.outputFormat : (outputFormatSubstitutes.get(outputFormat) ?? outputFormat),
    properties: rowFormat?.properties ?? new Map(),
  };
}

/** The clauses that `USING hive OPTIONS (…)` stands for. Options that name no format are SerDe properties. */
export function hiveFormatOfOptions(options: Properties): HiveFormatSyntax {
  const classes = new Map<string, string>();
  const properties = new Map<string, string>();
  for (const [key, value] of options) {
    const option = key.toLowerCase();
    if (['fileformat', 'inputformat', 'outputformat', 'serde'].includes(option)) classes.set(option, value);
    else properties.set(delimiterOptions.get(option) ?? key, value);
  }
  const storedAs = classes.get('fileformat')?.toLowerCase();
  if (classes.has('inputformat') !== classes.has('outputformat'))
    throw invalid('inputFormat and outputFormat go together');
  if (storedAs !== undefined && classes.has('inputformat')) throw invalid('give fileFormat or inputFormat, not both');
  const delimited = [...options.keys()].some((key) => delimiterOptions.has(key.toLowerCase()));
  if (delimited && storedAs !== 'textfile') throw invalid("delimiters need the fileFormat 'textfile'");
  if ((properties.get('line.delim') ?? '\n') !== '\n') throw invalid('lines can end only in a newline');
  return {
    rowFormat: { serde: classes.get('serde'), properties },
    storedAs,
    inputFormat: classes.get('inputformat'),
    outputFormat: classes.get('outputformat'),
  };
}

const invalid = (cause: string): SqlError => new SqlError('INVALID_STORAGE_FORMAT', { cause });
