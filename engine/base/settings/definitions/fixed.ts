import type { Setting } from '../setting';

// Settings that change answers, catalogs or access in Spark. Skep supports one value of each, and refuses any other.

/** An empty value means that the setting must be unset. A key that ends in `*` stands for all that start so. */
type Entry = readonly [key: string, value: string, behaviour: string];

/** These keys start with `spark.sql.`. */
const ofQueries: readonly Entry[] = [
  ['csv.parser.columnPruning.enabled', 'true', 'Only the CSV fields that a query reads can make a row malformed.'],
  ['json.enablePartialResults', 'true', 'A nested JSON field that does not fit leaves the others as they are.'],
  ['legacy.avro.allowIncompatibleSchema', 'false', 'An Avro value is not read as an unrelated type.'],
  ['legacy.allowZeroIndexInFormatString', 'false', '`format_string` counts its arguments from 1.'],
  ['legacy.csv.enableDateTimeParsingFallback', '', 'The option enableDateTimeParsingFallback decides this for CSV.'],
  ['legacy.json.enableDateTimeParsingFallback', '', 'The option enableDateTimeParsingFallback decides this for JSON.'],
  ['legacy.doLooseUpcast', 'false', "A view's columns are only cast in ways that lose nothing."],
  ['legacy.inSubqueryNullability', 'false', '`IN` a subquery may be NULL where either side may.'],
  ['legacy.noCharPaddingInPredicate', 'false', 'CHAR values are padded to be compared.'],
  [
    'optimizer.decorrelateSubqueryLegacyIncorrectCountHandling.enabled',
    'false',
    'A correlated `count` follows the standard.',
  ],
  ['parquet.int96TimestampConversion', 'false', "Impala's INT96 timestamps are read as they are stored."],
  ['sources.validatePartitionColumns', 'true', "A folder's partition value that does not fit its type is an error."],
  ['stableDerivedColumnAlias.enabled', 'false', 'A column with no alias is named after its analysed expression.'],
  ['legacy.allowNegativeScaleOfDecimal', 'false', "A decimal's scale is never negative."],
  ['legacy.fromDayTimeString.enabled', 'false', "An interval's text must have just the fields that it names."],
  ['legacy.groupingIdWithAppendedUserGroupBy', 'false', '`grouping_id` follows the order of GROUP BY.'],
  ['legacy.json.allowEmptyString.enabled', 'false', 'An empty JSON string is malformed for types other than text.'],
  [
    'legacy.literal.pickMinimumPrecision',
    'true',
    'Beside a decimal, a whole literal has only the digits that it needs.',
  ],
  ['legacy.nullValueWrittenAsQuotedEmptyStringCsv', 'false', 'CSV holds nothing for a NULL.'],
  ['legacy.percentileDiscCalculation', 'false', '`percentile_disc` follows the standard.'],
  ['legacy.respectNullabilityInTextDatasetConversion', 'false', 'Every column read from JSON or CSV may be NULL.'],
];

const ofCommands: readonly Entry[] = [
  ['spark.sql.defaultColumn.enabled', 'true', 'Columns may have a DEFAULT.'],
  [
    'spark.sql.defaultColumn.useNullsForMissingDefaultValues',
    'true',
    'A column with no DEFAULT that an INSERT leaves out is NULL.',
  ],
  ['spark.sql.error.messageFormat', 'PRETTY', 'Errors are text, and not JSON.'],
  [
    'spark.sql.hive.caseSensitiveInferenceMode',
    'NEVER_INFER',
    "A Hive table's columns are spelled as in the metastore.",
  ],
  ['spark.sql.hive.manageFilesourcePartitions', 'true', "The catalog lists a table's partitions."],
  [
    'spark.sql.jsonGenerator.writeNullIfWithDefaultValue',
    'true',
    'JSON holds the NULLs of a column that has a DEFAULT.',
  ],
  ['spark.sql.legacy.extraOptionsBehavior.enabled', 'false', "A reader's options are not dropped for a table."],
  [
    'spark.sql.legacy.pathOptionBehavior.enabled',
    'false',
    'A path is given as an option or as an argument, not as both.',
  ],
  ['spark.sql.legacy.skipTypeValidationOnAlterPartition', 'false', "A partition's values must fit their columns."],
  ['spark.sql.legacy.storeAnalyzedPlanForView', 'false', 'A temporary view is analysed anew at each use.'],
  ['spark.sql.legacy.useV1Command', 'false', "Commands answer as Spark's current ones do."],
  ['spark.sql.legacy.v1IdentifierNoCatalog', 'false', "A table's full name has its catalog."],
  ['spark.sql.catalog.spark_catalog', 'builtin', 'No Java class provides the catalog.'],
  ['spark.sql.catalog.*', '', 'There is one catalog, and no Java class provides it.'],
  ['spark.sql.defaultCatalog', 'spark_catalog', 'There is one catalog.'],
  ['fs.defaultFS', 'file:///', 'A path with no scheme is on the local disk.'],
  ['fs.default.name', 'file:///', 'A path with no scheme is on the local disk.'],
  [
    'fs.permissions.umask-mode',
    '022',
    "New files' permissions follow the process's umask, which spark-env.sh can set.",
  ],
  ['fs.trash.interval', '0', 'Dropped files go to no trash folder.'],
  [
    'hive.exec.default.partition.name',
    '__HIVE_DEFAULT_PARTITION__',
    'The folder of a NULL partition value has this name.',
  ],
  ['hive.lazysimple.extended_boolean_literal', 'false', 'In Hive text, only true and false are booleans.'],
  ['mapreduce.input.pathFilter.class', '', "No Java class chooses among a table's files."],
  ['orc.encrypt', '', 'ORC files are not encrypted.'],
  ['parquet.crypto.factory.class', '', 'Parquet files are not encrypted.'],
];

const ofServer: readonly Entry[] = [
  ['spark.sql.catalogImplementation', 'hive', 'Tables are kept in a metastore.'],
  ['spark.sql.extensions', '', "No Java class extends the SQL or checks access, as Delta's and Ranger's do."],
  ['spark.sql.globalTempDatabase', 'global_temp', 'Global temporary views are in this database.'],
  ['spark.redaction.string.regex', '', 'Plans are shown whole.'],
  ['spark.sql.redaction.string.regex', '', 'Plans are shown whole.'],
  [
    'hive.metastore.client.factory.class',
    '',
    "The catalog is Skep's own or a Hive metastore, and not one such as Glue.",
  ],
  ['metastore.catalog.default', 'hive', "Of a Hive 3 metastore's catalogs, Skep uses the default one."],
];

function fixed([key, value, behaviour]: Entry): Setting<unknown> {
  return {
    key,
    type: {
      expected: `${value || 'unset'}, since Skep does not have the other behaviour`,
      parse: (text) => (text.trim().toLowerCase() === value.toLowerCase() ? value : undefined),
    },
    default: value,
    doc: `${behaviour} Any ${value && 'other '}value is refused.`,
  };
}

export const fixedSettings: readonly Setting<unknown>[] = [
  ...ofQueries.map(([key, ...rest]) => fixed([`spark.sql.${key}`, ...rest])),
  ...ofCommands.map((entry) => ({ ...fixed(entry), outsideViews: true })),
  ...ofServer.map((entry) => ({ ...fixed(entry), server: true })),
];
