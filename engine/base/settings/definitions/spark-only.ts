import { durationSetting } from '../duration-setting';
import type { Setting, SettingType } from '../setting';
import { booleanSetting, byteSizeSetting, integerSetting, textSetting } from '../setting';

type Entry = readonly [key: string, type: SettingType<unknown>, initial: string, doc: string];

const flag = booleanSetting;
const size = byteSizeSetting;
const text = textSetting;
const count = integerSetting(1);
const seconds = durationSetting('s');

const forSessions: readonly Entry[] = [
  [
    'spark.sql.autoBroadcastJoinThreshold',
    size,
    '10485760b',
    'The largest table that a join copies to every executor; -1 copies none.',
  ],
  ['spark.sql.broadcastTimeout', seconds, '300', 'How long a join waits for a table to be copied.'],
  ['spark.sql.join.preferSortMergeJoin', flag, 'true', 'Sorts and merges where a hash join would also do.'],
  ['spark.sql.codegen', flag, 'false', 'Compiles expressions, in Spark 1.'],
  ['spark.sql.codegen.wholeStage', flag, 'true', 'Compiles runs of operators into one method.'],
  ['spark.sql.codegen.factoryMode', text, 'FALLBACK', 'Whether expressions are compiled or interpreted.'],
  [
    'spark.sql.inMemoryColumnarStorage.batchSize',
    count,
    '10000',
    'Rows in each batch of a cached table. DuckDB sizes its own.',
  ],
  ['spark.sql.planner.externalSort', flag, 'false', 'Lets sorts spill to disk, in Spark 1.'],
  [
    'spark.sql.dialect',
    text,
    'hiveql',
    "Chooses between Spark 1's two parsers. Skep's one parser takes both dialects.",
  ],
  ['spark.sql.adaptive.enabled', flag, 'true', 'Plans again between stages, from their real sizes.'],
  [
    'spark.sql.adaptive.advisoryPartitionSizeInBytes',
    size,
    '64m',
    'The size that shuffled partitions are brought towards.',
  ],
  ['spark.sql.adaptive.coalescePartitions.enabled', flag, 'true', 'Merges small shuffled partitions.'],
  ['spark.sql.adaptive.coalescePartitions.minPartitionSize', size, '1m', 'The least that a merged partition holds.'],
  [
    'spark.sql.adaptive.coalescePartitions.parallelismFirst',
    flag,
    'true',
    'Keeps cores busy before it keeps partitions large.',
  ],
  [
    'spark.sql.adaptive.localShuffleReader.enabled',
    flag,
    'true',
    'Reads shuffled data in place where its layout no longer matters.',
  ],
  ['spark.sql.adaptive.skewJoin.enabled', flag, 'true', "Splits a join's oversized partitions."],
  [
    'spark.sql.adaptive.skewJoin.skewedPartitionThresholdInBytes',
    size,
    '256m',
    'The size from which a partition may count as oversized.',
  ],
  ['spark.sql.cbo.enabled', flag, 'false', "Plans with tables' statistics."],
  ['spark.sql.cbo.joinReorder.enabled', flag, 'false', 'Orders joins by their estimated cost.'],
  ['spark.sql.exchange.reuse', flag, 'true', 'Computes identical shuffles once.'],
  [
    'spark.sql.optimizer.dynamicPartitionPruning.enabled',
    flag,
    'true',
    "Skips partitions by the values on a join's other side.",
  ],
  ['spark.sql.optimizer.excludedRules', text, '', "Rules that Spark's optimizer leaves out."],
  ['spark.sql.optimizer.runtime.bloomFilter.enabled', flag, 'true', "Filters one side of a join by the other's keys."],
  ['spark.sql.files.maxPartitionBytes', size, '134217728b', 'The most of a file that one task reads.'],
  ['spark.sql.files.openCostInBytes', size, '4194304b', 'What opening a file is taken to cost, in bytes read.'],
  ['spark.sql.sources.bucketing.enabled', flag, 'true', "Uses tables' buckets to avoid shuffles."],
  [
    'spark.sql.sources.parallelPartitionDiscovery.threshold',
    integerSetting(0),
    '32',
    'The number of folders from which executors list files.',
  ],
  ['spark.sql.statistics.fallBackToHdfs', flag, 'false', "Measures a table's files where it has no statistics."],
  ['spark.sql.hive.metastorePartitionPruning', flag, 'true', 'Lets the metastore filter partitions.'],
  ['spark.sql.execution.arrow.pyspark.enabled', flag, 'false', 'Moves data to and from pandas as Arrow.'],
  ['spark.sql.debug.maxToStringFields', integerSetting(), '25', "The most fields that Spark's plans print."],
  [
    'spark.sql.thriftServer.incrementalCollect',
    flag,
    'false',
    'Fetches a result a partition at a time. Skep always streams.',
  ],
  [
    'spark.sql.thriftServer.interruptOnCancel',
    flag,
    'false',
    'Interrupts the tasks of a cancelled statement. Skep always does.',
  ],
];

const forStartUp: readonly Entry[] = [
  [
    'spark.sql.hive.version',
    text,
    '2.3.9',
    "The Hive release that Spark 3.5 is built with, which Simba's ODBC drivers look for.",
  ],
  ['spark.default.parallelism', text, '', 'Tasks in a stage that has nothing else to go by.'],
  [
    'spark.driver.maxResultSize',
    size,
    '1g',
    'The largest result that the driver collects. Skep streams results of any size.',
  ],
  ['spark.dynamicAllocation.enabled', flag, 'false', 'Adds and removes executors with the load.'],
  ['spark.executor.cores', count, '1', 'Cores of each executor.'],
  ['spark.executor.instances', integerSetting(0), '2', 'The number of executors.'],
  ['spark.executor.memory', size, '1g', 'Memory of each executor.'],
  [
    'spark.serializer',
    text,
    'org.apache.spark.serializer.JavaSerializer',
    'The class that encodes objects between JVMs.',
  ],
  ['spark.sql.hive.metastore.version', text, '2.3.9', "The version of Spark's Hive metastore client."],
  ['spark.sql.hive.metastore.jars', text, 'builtin', 'Where the jars of that client are.'],
  [
    'spark.sql.hive.metastore.sharedPrefixes',
    text,
    'com.mysql.jdbc,org.postgresql,com.microsoft.sqlserver,oracle.jdbc',
    'Classes that Spark and that client share.',
  ],
  ['spark.sql.hive.metastore.barrierPrefixes', text, '', 'Classes that are loaded anew for that client.'],
];

const settingOf = ([key, type, initial, doc]: Entry): Setting<unknown> => ({
  key,
  type,
  default: initial,
  doc,
  sparkOnly: true,
});

export const sparkTuningSettings: readonly Setting<unknown>[] = [
  {
    ...settingOf([
      'spark.sql.shuffle.partitions',
      count,
      '200',
      'Partitions that a join or an aggregate is shuffled into.',
    ]),
    aliases: ['mapred.reduce.tasks', 'mapreduce.job.reduces'],
  },
  ...forSessions.map(settingOf),
  ...forStartUp.map((entry) => ({ ...settingOf(entry), server: true })),
];
