import { quoteName, quoteNameParts } from '../../types/type-names';
import type { Condition } from '../condition';
import { condition } from '../condition';
import { HOW_TO_ATTACH } from './cluster';

type AtPath = { path: string };
type OfTable = { table: readonly string[] };
type OfColumn = OfTable & { column: readonly string[] };
type Conversion = { from: string; to: string };

const nameList = (names: readonly string[]): string => names.map(quoteName).join(', ');

const arityMismatch = condition<OfTable & { expected: readonly string[]; given: number }>(
  '21S01',
  ({ table, expected, given }) =>
    `The query gives ${given} columns, and ${quoteNameParts(table)} takes ${expected.length}: ${nameList(expected)}.`,
);

function incompatible<More = unknown>(cause: (column: string, more: More) => string): Condition<OfColumn & More> {
  return condition(
    'KD000',
    (details) => `Cannot write to ${quoteNameParts(details.table)}: ${cause(quoteNameParts(details.column), details)}.`,
  );
}

export const storageConditions = {
  INVALID_PATH: condition<AtPath & { cause: string }>(
    '42K03',
    ({ path, cause }) => `'${path}' cannot be used as a path: ${cause}.`,
  ),
  UNSUPPORTED_FILE_SYSTEM: condition<{ scheme: string }>(
    '0A000',
    ({ scheme }) =>
      `The embedded engine reads and writes local files only, and this path is on ${scheme}. ${HOW_TO_ATTACH}`,
  ),
  PATH_NOT_ALLOWED: condition<AtPath>(
    '42501',
    ({ path }) => `${path} is outside the warehouse and the folders that skep.files.allowedFolders lists.`,
  ),
  PROTECTED_PATH: condition<AtPath>('42501', ({ path }) => `${path} is the server's own, and out of the reach of SQL.`),
  PROTECTED_FOLDER: condition<AtPath>(
    '42501',
    ({ path }) => `Deleting the contents of ${path} would destroy the warehouse or the server's own files.`,
  ),
  FILE_SYSTEM_FAILURE: condition<AtPath & { cause: string }>(
    '58030',
    ({ path, cause }) => `Cannot use ${path}: ${cause}.`,
  ),
  MOVE_TARGET_NOT_EMPTY: condition<{ from: string; to: string }>(
    '42710',
    ({ from, to }) => `Cannot move ${from} to ${to}, which already holds files.`,
  ),
  CONCURRENT_WRITE: condition<AtPath>(
    '40001',
    ({ path }) => `Another statement changed ${path} after this one read it. Nothing was written; run it again.`,
  ),
  CONCURRENT_TABLE_CHANGE: condition<OfTable>(
    '40001',
    ({ table }) => `Another statement dropped, replaced or moved ${quoteNameParts(table)} while this one ran.`,
  ),

  DATA_SOURCE_NOT_FOUND: condition<{ provider: string }>(
    '42K02',
    ({ provider }) => `There is no data source ${provider}. Skep has parquet, orc, avro, json, csv, text and hive.`,
  ),
  UNSUPPORTED_SERDE: condition<{ serde: string; inputFormat: string }>(
    '0A000',
    ({ serde, inputFormat }) =>
      `The embedded engine cannot read or write ${inputFormat} files with the SerDe ${serde}. ${HOW_TO_ATTACH}`,
  ),
  PATH_NOT_FOUND: condition<AtPath>('42K03', ({ path }) => `Nothing exists at ${path}.`),
  UNABLE_TO_INFER_SCHEMA: condition<{ format: string }>(
    '42KD9',
    ({ format }) => `There is no ${format} data from which to infer the columns. List them in the statement.`,
  ),
  INVALID_SOURCE_OPTION: condition<{ option: string; value: string; expected: string }>(
    '42616',
    ({ option, value, expected }) => `The option ${option} must be ${expected}, not '${value}'.`,
  ),
  'FAILED_READ_FILE.FILE_CHANGED': condition<AtPath>(
    'KD001',
    ({ path }) => `${path} was changed while the statement read it. Run it again.`,
  ),
  'FAILED_READ_FILE.UNREADABLE': condition<AtPath & { cause: string }>(
    'KD001',
    ({ path, cause }) => `Cannot read ${path}: ${cause}.`,
  ),
  UNSUPPORTED_TABLE_FORMAT: condition<{ folder: string; kind: string; marker: string }>(
    '0A000',
    ({ folder, kind, marker }) =>
      `${folder} holds ${kind}, as its folder ${marker} shows. Only some of its files are its rows, so Skep neither reads nor writes it.`,
  ),
  'UNSUPPORTED_TABLE_FORMAT.PROPERTY': condition<{ property: string; value: string }>(
    '0A000',
    ({ property, value }) =>
      `Skep neither reads nor writes a table whose property ${property} is '${value}', as only some of its files are its rows.`,
  ),
  'UNSUPPORTED_INSERT.STREAMING_OUTPUT': condition<{ folder: string }>(
    '42809',
    ({ folder }) =>
      `A streaming query writes to ${folder}, and readers see only the files that its _spark_metadata lists. Write to another folder.`,
  ),
  UNEXPECTED_SUBFOLDER: condition<AtPath & { folder: string }>(
    'KD009',
    ({ folder, path }) =>
      `${folder} has files in subfolders, such as ${path}. Move them away, or set mapreduce.input.fileinputformat.input.dir.recursive to true to read them too.`,
  ),
  CONFLICTING_PARTITION_FOLDERS: condition<{ first: string; second: string }>(
    'KD009',
    ({ first, second }) =>
      `${first} and ${second} are not partitions of one table. Read them apart, or set the option basePath.`,
  ),
  INVALID_PARTITION_VALUE: condition<{ column: string; value: string; type: string }>(
    '42846',
    ({ column, value, type }) => `A folder gives the ${type} column ${quoteName(column)} the value '${value}'.`,
  ),
  EXCEED_LIMIT_LENGTH: condition<{ column: string; limit: number }>(
    '54006',
    ({ column, limit }) => `A string for the column ${quoteName(column)} is longer than its limit of ${limit}.`,
  ),

  'INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS': arityMismatch,
  'INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS': arityMismatch,
  INSERT_PARTITION_COLUMN_ARITY_MISMATCH: arityMismatch,
  'UNRESOLVED_COLUMN.INSERT_LIST': condition<OfTable & { name: string; columns: readonly string[] }>(
    '42703',
    ({ table, name, columns }) =>
      `${quoteName(name)} is not among the columns that this INSERT can give ${quoteNameParts(table)}: ${nameList(columns)}.`,
  ),
  'INCOMPATIBLE_DATA_FOR_TABLE.AMBIGUOUS_COLUMN_NAME': incompatible((column) => `the query has ${column} twice`),
  'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_FIND_DATA': incompatible((column) => `the query has no ${column}`),
  'INCOMPATIBLE_DATA_FOR_TABLE.STRUCT_MISSING_FIELDS': incompatible((column) => `the query has no field for ${column}`),
  'INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS': incompatible((column) => `it has no column ${column}`),
  'INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_STRUCT_FIELDS': incompatible(
    (column) => `it has no place for the field ${column}`,
  ),
  'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST': incompatible<Conversion>(
    (column, { from, to }) => `${column} is ${to}, and the query gives ${from}. Add a CAST`,
  ),
  CAST_OVERFLOW_IN_TABLE_INSERT: condition<OfColumn & Conversion>(
    '22003',
    ({ column, from, to }) =>
      `A ${from} value does not fit the ${to} column ${quoteNameParts(column)}. TRY_CAST would store NULL instead.`,
  ),
  'UNSUPPORTED_INSERT.MULTI_PATH': condition<{ view: string }>(
    '42809',
    ({ view }) => `${quoteName(view)} does not read exactly one folder, so INSERT has nowhere to put its rows.`,
  ),
  TOO_MANY_DYNAMIC_PARTITIONS: condition<{ count: number; limit: number }>(
    '54000',
    ({ count, limit }) => `The rows fall into ${count} partitions, and hive.exec.max.dynamic.partitions is ${limit}.`,
  ),
  LOAD_DATA_PATH_NOT_EXISTS: condition<AtPath>('42K03', ({ path }) => `There is nothing to load at ${path}.`),
  NOT_A_PARTITIONED_TABLE: condition<OfTable>(
    '42809',
    ({ table }) => `${quoteNameParts(table)} has no partition columns.`,
  ),
  'UNSUPPORTED_FEATURE.ANALYZE_VIEW': condition('0A000', () => 'ANALYZE works on tables, not on views.'),
  'UNSUPPORTED_FEATURE.ANALYZE_UNSUPPORTED_COLUMN_TYPE': condition<{ column: string; type: string }>(
    '0A000',
    ({ column, type }) => `${quoteName(column)} is ${type}, a type that has no statistics.`,
  ),
};
