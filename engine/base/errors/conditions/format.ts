import { condition } from '../condition';

interface TypeMismatch {
  path: string;
  column: string;
  expected: string;
  actual: string;
}

const describeMismatch = ({ path, column, expected, actual }: TypeMismatch): string =>
  `The column \`${column}\` is declared as ${expected}, but ${path} holds it as ${actual}.`;

export const formatConditions = {
  INVALID_FORMAT_OPTION: condition<{ option: string; value: string; expected: string }>(
    '22023',
    ({ option, value, expected }) => `The option ${option} must be ${expected}, not '${value}'.`,
  ),
  'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION': condition<{ codec: string; available: readonly string[] }>(
    '56038',
    ({ codec, available }) => `Skep cannot write this format with the codec ${codec}. It has ${available.join(', ')}.`,
  ),
  UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE: condition<{ format: string; column: string; type: string }>(
    '0A000',
    ({ format, column, type }) => `The ${format} format cannot hold the column \`${column}\` of type ${type}.`,
  ),
  CANNOT_READ_FILE_FOOTER: condition<{ path: string; cause: string }>(
    'KD001',
    ({ path, cause }) => `${path} is not a whole Parquet file: ${cause}.`,
  ),
  PARQUET_TYPE_ILLEGAL: condition<{ path: string; column: string; type: string }>(
    '42846',
    ({ path, column, type }) => `The column \`${column}\` of ${path} is ${type}, for which Spark SQL has no type.`,
  ),
  'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH': condition<TypeMismatch>('KD001', describeMismatch),
  'FAILED_READ_FILE.COLUMN_DATA_TYPE_MISMATCH': condition<TypeMismatch>('KD001', describeMismatch),
  'FAILED_READ_FILE.AMBIGUOUS_TEXT': condition<{ path: string; cause: string; remedy: string }>(
    'KD001',
    ({ path, cause, remedy }) => `${path} ${cause}. ${remedy}.`,
  ),
  LOSSY_TEXT_WRITE: condition<{ value: string; cause: string; remedy: string; setting: string }>(
    '22023',
    ({ value, cause, remedy, setting }) =>
      `The text ${value} would not read back the same, as ${cause}. ${remedy}, or use a format such as Parquet. ` +
      `To write it anyway, as for an export, set ${setting} to true in the session or in the table's properties.`,
  ),
  CANNOT_STORE_VALUE: condition<{ format: string; value: string }>(
    '22023',
    ({ format, value }) => `${format} cannot store ${value}.`,
  ),
  INVALID_AVRO_SCHEMA: condition<{ source: string; problem: string }>(
    '42K0L',
    ({ source, problem }) => `The Avro schema in ${source} cannot be used: ${problem}.`,
  ),
  CANNOT_MERGE_SCHEMAS: condition<{ path: string; column: string; left: string; right: string }>(
    '42KD9',
    ({ path, column, left, right }) => `\`${column}\` is ${right} in ${path}, but ${left} in the files before it.`,
  ),
  'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME': condition<{ path: string; setting: string }>(
    '42K0B',
    ({ path, setting }) =>
      `${path} holds a date or time so early that it depends on the writer's calendar. ` +
      `Set ${setting} to CORRECTED to read it as it is, or to LEGACY for the Julian calendar.`,
  ),
  'INCONSISTENT_BEHAVIOR_CROSS_VERSION.WRITE_ANCIENT_DATETIME': condition<{ setting: string }>(
    '42K0B',
    ({ setting }) =>
      'Hive 2 and Spark 2 would misread a date before 1582-10-15 or a time before 1900. ' +
      `Set ${setting} to LEGACY to write it for them, or to CORRECTED to write it as it is.`,
  ),
  'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION': condition<{ record: string; cause: string; path?: string }>(
    '22023',
    ({ record, cause, path }) =>
      `A record${path === undefined ? '' : ` of ${path}`} is malformed (${cause}): ${record}. ` +
      'With the mode PERMISSIVE it would give NULLs.',
  ),
  INVALID_CORRUPT_RECORD_TYPE: condition<{ column: string; type: string }>(
    '42804',
    ({ column, type }) => `\`${column}\` takes the text of malformed records, so it must be STRING, not ${type}.`,
  ),
  'UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN': condition<{
    column: string;
    path: string;
    isOnlyColumn: boolean;
  }>('0A000', ({ column, path, isOnlyColumn }) =>
    isOnlyColumn
      ? `No line of ${path} is a whole record. If its records span lines, set the option multiLine to true.`
      : `\`${column}\` tells which records do not fit the columns that a query reads, so read another column with it.`,
  ),
  INVALID_SERDE_SCHEMA: condition<{ serde: string; problem: string }>(
    '42K0L',
    ({ serde, problem }) => `${serde} cannot be used with this table: ${problem}.`,
  ),
};
