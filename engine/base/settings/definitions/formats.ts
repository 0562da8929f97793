import { booleanSetting, byteSizeSetting, choiceSetting, defineSetting, textSetting } from '../setting';

export const parquetBinaryAsString = defineSetting({
  key: 'spark.sql.parquet.binaryAsString',
  type: booleanSetting,
  default: 'false',
  doc: 'Infers STRING for Parquet byte arrays with no annotation, which is how Impala and early Spark wrote strings.',
});

export const parquetInt96AsTimestamp = defineSetting({
  key: 'spark.sql.parquet.int96AsTimestamp',
  type: booleanSetting,
  default: 'true',
  doc: "Infers TIMESTAMP for Parquet's INT96. When off, such a column is an error.",
});

export const parquetInferNtz = defineSetting({
  key: 'spark.sql.parquet.inferTimestampNTZ.enabled',
  type: booleanSetting,
  default: 'true',
  doc: 'Infers TIMESTAMP_NTZ for Parquet timestamps that are not adjusted to UTC.',
});

export const parquetNanosAsLong = defineSetting({
  key: 'spark.sql.legacy.parquet.nanosAsLong',
  type: booleanSetting,
  default: 'false',
  doc: 'Infers BIGINT for Parquet timestamps in nanoseconds, which are otherwise an error.',
});

export const parquetCacheMetadata = defineSetting({
  key: 'spark.sql.parquet.cacheMetadata',
  type: booleanSetting,
  default: 'true',
  doc: "Keeps each Parquet file's schema in memory until the file changes.",
});

export const parquetCodec = defineSetting({
  key: 'spark.sql.parquet.compression.codec',
  type: choiceSetting('none', 'uncompressed', 'snappy', 'gzip', 'lzo', 'brotli', 'lz4', 'lz4raw', 'lz4_raw', 'zstd'),
  default: 'gzip',
  doc: 'How written Parquet files are compressed. lzo cannot be written, and lz4 is written as lz4_raw.',
});

export const parquetTimestampType = defineSetting({
  key: 'spark.sql.parquet.outputTimestampType',
  type: choiceSetting('INT96', 'TIMESTAMP_MICROS', 'TIMESTAMP_MILLIS'),
  default: 'TIMESTAMP_MICROS',
  doc: 'How TIMESTAMP is written to Parquet. Unless this is set, tables that are STORED AS PARQUET get INT96, the only form that Hive 2 reads.',
});

export const parquetLegacyFormat = defineSetting({
  key: 'spark.sql.parquet.writeLegacyFormat',
  type: booleanSetting,
  default: 'false',
  doc: 'Writes decimals, arrays and maps to Parquet as Spark 1.4 did, for early Hive and Impala.',
});

export const parquetByPosition = defineSetting({
  key: 'parquet.column.index.access',
  type: booleanSetting,
  default: 'false',
  doc: "Matches a file's columns by position in tables that are STORED AS PARQUET. A table property of this name wins.",
});

export const parquetByFieldId = defineSetting({
  key: 'spark.sql.parquet.fieldId.read.enabled',
  type: booleanSetting,
  default: 'false',
  doc: "Matches Parquet columns by their field ids, where the schema is inferred from one of Spark's that has some.",
});

export const parquetIgnoreMissingIds = defineSetting({
  key: 'spark.sql.parquet.fieldId.read.ignoreMissing',
  type: booleanSetting,
  default: 'false',
  doc: 'Gives NULL for a column with a field id in a file that has none, which is otherwise an error.',
});

export const parquetFilterPushdown = defineSetting({
  key: 'spark.sql.parquet.filterPushdown',
  type: booleanSetting,
  default: 'true',
  doc: "Skips Parquet row groups whose statistics rule out a filter. Turn it off where a file's statistics are wrong.",
});

export const parquetMergeSchema = defineSetting({
  key: 'spark.sql.parquet.mergeSchema',
  type: booleanSetting,
  default: 'true',
  doc: 'Infers the union of the columns of all Parquet files, and not just those of the first.',
});

export const parquetDatetimeRebase = defineSetting({
  key: 'spark.sql.parquet.datetimeRebaseModeInRead',
  aliases: ['spark.sql.legacy.parquet.datetimeRebaseModeInRead'],
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'CORRECTED',
  doc: 'LEGACY reads days before 1582 in the Julian calendar, where a Parquet file does not say. EXCEPTION refuses them.',
});

export const parquetInt96Rebase = defineSetting({
  key: 'spark.sql.parquet.int96RebaseModeInRead',
  aliases: ['spark.sql.legacy.parquet.int96RebaseModeInRead'],
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'CORRECTED',
  doc: 'Like spark.sql.parquet.datetimeRebaseModeInRead, for INT96 timestamps.',
});

export const parquetDatetimeRebaseInWrite = defineSetting({
  key: 'spark.sql.parquet.datetimeRebaseModeInWrite',
  aliases: ['spark.sql.legacy.parquet.datetimeRebaseModeInWrite'],
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'CORRECTED',
  doc: 'LEGACY writes days before 1582 and times before 1900 to Parquet as Hive 2 and Spark 2 count them. EXCEPTION refuses them.',
});

export const parquetInt96RebaseInWrite = defineSetting({
  key: 'spark.sql.parquet.int96RebaseModeInWrite',
  aliases: ['spark.sql.legacy.parquet.int96RebaseModeInWrite'],
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'CORRECTED',
  doc: 'Like spark.sql.parquet.datetimeRebaseModeInWrite, for INT96 timestamps.',
});

export const orcCodec = defineSetting({
  key: 'spark.sql.orc.compression.codec',
  type: choiceSetting('none', 'uncompressed', 'snappy', 'zlib', 'lzo', 'zstd', 'lz4'),
  default: 'snappy',
  doc: 'How written ORC files are compressed. lzo cannot be written.',
});

export const orcMergeSchema = defineSetting({
  key: 'spark.sql.orc.mergeSchema',
  type: booleanSetting,
  default: 'false',
  doc: 'Infers the union of the columns of all ORC files, and not just those of the first.',
});

export const orcByPosition = defineSetting({
  key: 'orc.force.positional.evolution',
  type: booleanSetting,
  default: 'false',
  doc: "Matches an ORC file's columns to the table's by position, whatever their names.",
});

export const avroCodec = defineSetting({
  key: 'spark.sql.avro.compression.codec',
  type: choiceSetting('uncompressed', 'deflate', 'snappy', 'bzip2', 'xz', 'zstandard'),
  default: 'snappy',
  doc: 'How files written with USING avro are compressed. xz cannot be written.',
});

export const avroDatetimeRebase = defineSetting({
  key: 'spark.sql.avro.datetimeRebaseModeInRead',
  aliases: ['spark.sql.legacy.avro.datetimeRebaseModeInRead'],
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'CORRECTED',
  doc: 'Like spark.sql.parquet.datetimeRebaseModeInRead, for Avro files.',
});

export const avroDatetimeRebaseInWrite = defineSetting({
  key: 'spark.sql.avro.datetimeRebaseModeInWrite',
  aliases: ['spark.sql.legacy.avro.datetimeRebaseModeInWrite'],
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'CORRECTED',
  doc: 'Like spark.sql.parquet.datetimeRebaseModeInWrite, for files written with USING avro.',
});

export const hiveAvroCodec = defineSetting({
  key: 'avro.output.codec',
  type: choiceSetting('null', 'deflate', 'snappy', 'bzip2', 'xz', 'zstandard'),
  default: 'deflate',
  doc: 'The codec for hive.exec.compress.output in tables that are STORED AS AVRO.',
});

export const corruptRecordColumn = defineSetting({
  key: 'spark.sql.columnNameOfCorruptRecord',
  type: textSetting,
  default: '_corrupt_record',
  doc: 'The column that gets the text of a JSON or CSV record that cannot be parsed.',
});

export const jsonIgnoreNullFields = defineSetting({
  key: 'spark.sql.jsonGenerator.ignoreNullFields',
  type: booleanSetting,
  default: 'true',
  doc: 'Leaves NULL fields out of written JSON.',
});

export const hiveCompressOutput = defineSetting({
  key: 'hive.exec.compress.output',
  type: booleanSetting,
  default: 'false',
  doc: 'Compresses the files written to Hive text, SequenceFile, RCFile and Avro tables.',
});

export const hiveOutputCodec = defineSetting({
  key: 'mapreduce.output.fileoutputformat.compress.codec',
  aliases: ['mapred.output.compression.codec'],
  type: textSetting,
  default: 'org.apache.hadoop.io.compress.DefaultCodec',
  doc: 'The codec for hive.exec.compress.output: DefaultCodec (deflate), GzipCodec, SnappyCodec, Lz4Codec, ZStandardCodec or BZip2Codec.',
});

export const filePartSize = defineSetting({
  key: 'skep.files.partSize',
  type: byteSizeSetting,
  default: '8m',
  doc: 'ORC, Avro, RCFile, SequenceFile and plain Hive text files above this total size are decoded on several threads, in parts of this size.',
});

export const nativeTextThreshold = defineSetting({
  key: 'skep.files.parallelTextThreshold',
  type: byteSizeSetting,
  default: '256k',
  doc: 'From this total size, regular CSV, JSON and Hive text files are read on all threads. The rows are the same.',
});

export const allowLossyTextWrites = defineSetting({
  key: 'skep.files.allowLossyTextWrites',
  type: booleanSetting,
  default: 'false',
  doc: 'Writes text that would not read back the same, such as a line break in Hive text. A table property or option of this name does so for one table.',
});

export const textRecordDelimiter = defineSetting({
  key: 'textinputformat.record.delimiter',
  type: textSetting,
  default: '',
  doc: 'What ends a record in the Hive text tables that have no property of this name. Empty means line breaks.',
});
