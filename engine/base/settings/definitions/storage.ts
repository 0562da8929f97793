import { booleanSetting, byteSizeSetting, choiceSetting, defineSetting, integerSetting, textSetting } from '../setting';

export const warehouseFolder = defineSetting({
  key: 'spark.sql.warehouse.dir',
  aliases: ['hive.metastore.warehouse.dir'],
  type: { expected: 'a folder', parse: (text) => (text.trim() === '' ? undefined : text) },
  default: 'warehouse',
  doc: 'Where databases and managed tables are made.',
  server: true,
});

export const metastoreFolder = defineSetting({
  key: 'skep.metastore.dir',
  type: textSetting,
  default: 'metastore_db',
  doc: 'The folder of the metastore.',
  server: true,
});

export const hiveMetastoreUris = defineSetting({
  key: 'hive.metastore.uris',
  type: textSetting,
  default: '',
  doc: 'The thrift://host:port addresses of a Hive metastore, separated by commas. Without any, the catalog is in SQLite.',
  server: true,
});

export const allowedFolders = defineSetting({
  key: 'skep.files.allowedFolders',
  type: textSetting,
  default: '*',
  doc: 'The folders besides the warehouse that SQL may read or write, separated by commas. * allows every path.',
  server: true,
});

export const partitionOverwriteMode = defineSetting({
  key: 'spark.sql.sources.partitionOverwriteMode',
  type: choiceSetting('STATIC', 'DYNAMIC'),
  default: 'STATIC',
  doc: 'Whether INSERT OVERWRITE of a data source table replaces all matching partitions, or only those it writes.',
});

export const dynamicPartitions = defineSetting({
  key: 'hive.exec.dynamic.partition',
  type: booleanSetting,
  default: 'true',
  doc: "Whether an INSERT into a Hive table may take partition values from the query's rows.",
});

export const dynamicPartitionMode = defineSetting({
  key: 'hive.exec.dynamic.partition.mode',
  // As in Spark, any other word is not strict: many scripts say `nostrict`.
  type: { ...textSetting, parse: (text: string) => text.trim().toLowerCase() },
  default: 'nonstrict',
  doc: 'When strict, an INSERT into a partitioned Hive table must give a value for at least one partition column.',
});

export const maxDynamicPartitions = defineSetting({
  key: 'hive.exec.max.dynamic.partitions',
  type: integerSetting(1),
  default: '100000',
  doc: 'The most partitions that one INSERT may write.',
});

export const partitionTypeInference = defineSetting({
  key: 'spark.sql.sources.partitionColumnTypeInference.enabled',
  type: booleanSetting,
  default: 'true',
  doc: 'Whether partition columns found in folder names get number, date and timestamp types, or stay strings.',
});

export const cacheBudget = defineSetting({
  key: 'skep.cache.maxSize',
  type: byteSizeSetting,
  default: '1g',
  doc: 'The memory for cached tables. Past it the least recently used are evicted, and read from their files again.',
  server: true,
});

export const cacheCompression = defineSetting({
  key: 'spark.sql.inMemoryColumnarStorage.compressed',
  type: booleanSetting,
  default: 'true',
  doc: 'Whether cached tables are compressed, each column with the codec that suits it.',
});

export const readSideCharPadding = defineSetting({
  key: 'spark.sql.readSideCharPadding',
  type: booleanSetting,
  default: 'true',
  doc: 'Whether CHAR values are padded when they are read, as well as when they are written.',
});

export const storeAssignmentPolicy = defineSetting({
  key: 'spark.sql.storeAssignmentPolicy',
  type: choiceSetting('ANSI', 'LEGACY', 'STRICT'),
  default: 'ANSI',
  doc: 'What INSERT may convert: like types, with overflow an error; whatever CAST can; or only what loses nothing.',
});

export const smallFileSize = defineSetting({
  key: 'skep.files.smallFileSize',
  type: byteSizeSetting,
  default: '64m',
  doc: 'ALTER TABLE … CONCATENATE merges the files that are smaller than this.',
});

export const ignoreCorruptFiles = defineSetting({
  key: 'spark.sql.files.ignoreCorruptFiles',
  type: booleanSetting,
  default: 'false',
  doc: 'Skips a damaged file, where a query would otherwise fail.',
});

export const ignoreMissingFiles = defineSetting({
  key: 'spark.sql.files.ignoreMissingFiles',
  type: booleanSetting,
  default: 'false',
  doc: 'Skips a file that vanishes during a query, where the query would otherwise fail.',
});

export const ignoreSinkLog = defineSetting({
  key: 'spark.sql.streaming.fileStreamSink.ignoreMetadata',
  type: booleanSetting,
  default: 'false',
  doc: "Reads all files in a streaming query's output, and not only those that its _spark_metadata lists.",
});

export const readsSubfolders = defineSetting({
  key: 'mapreduce.input.fileinputformat.input.dir.recursive',
  aliases: ['mapred.input.dir.recursive'],
  type: booleanSetting,
  default: 'false',
  doc: "Reads the subfolders of a Hive table or partition, where Spark would use Hive's reader.",
});

export const convertMetastoreParquet = defineSetting({
  key: 'spark.sql.hive.convertMetastoreParquet',
  type: booleanSetting,
  default: 'true',
  doc: "Reads Hive's Parquet tables by the rules of Spark's reader, and not of Hive's.",
});

export const convertMetastoreOrc = defineSetting({
  key: 'spark.sql.hive.convertMetastoreOrc',
  type: booleanSetting,
  default: 'true',
  doc: "Reads Hive's ORC tables by the rules of Spark's reader, and not of Hive's.",
});
