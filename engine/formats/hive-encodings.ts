// Which format reads and writes the files that a Hive SerDe and input format name.
import type { Storage } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { Encoding } from './encoding';
import { lazyEncoding } from './encoding';
import type { FormatOptions } from './format';
import { lowerCaseKeys } from './format-options';
import type { FormatName } from './formats';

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
  return { ...lazyEncoding(inputFormat, options, formatName), hiveStorage: storage, needsJava: name === undefined };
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
