import { quoteNameParts } from '../../types/type-names';
import { condition } from '../condition';

type AtPath = { path: string };
type OfTable = { table: readonly string[] };

export const storageConditions = {
  INVALID_PATH: condition<AtPath & { cause: string }>(
    '42K03',
    ({ path, cause }) => `'${path}' cannot be used as a path: ${cause}.`,
  ),
  UNSUPPORTED_FILE_SYSTEM: condition<{ scheme: string }>(
    '0A000',
    ({ scheme }) => `The embedded engine reads and writes local files only, and this path is on ${scheme}.`,
  ),
  PATH_NOT_ALLOWED: condition<AtPath>(
    '42501',
    ({ path }) => `${path} is outside the warehouse and the folders that skep.files.allowedFolders lists.`,
  ),
  PROTECTED_FOLDER: condition<AtPath>(
    '42501',
    ({ path }) => `Deleting the contents of ${path} would destroy the warehouse or the metastore.`,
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
      `The embedded engine cannot read or write ${inputFormat} files with the SerDe ${serde}.`,
  ),
  PATH_NOT_FOUND: condition<AtPath>('42K03', ({ path }) => `Nothing exists at ${path}.`),
  UNABLE_TO_INFER_SCHEMA: condition<{ format: string }>(
    '42KD9',
    ({ format }) => `There is no ${format} data from which to infer the columns. List them in the statement.`,
  ),
};
