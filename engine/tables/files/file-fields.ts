import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Field } from '../../base/types/data-type';
import { BIGINT, STRING, structOf, TIMESTAMP } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { DataFile } from '../../store/data-file';
import { isLocal, rootOf } from '../../store/paths';

/** An extra column that describes the file that a row comes from. */
export interface FileField extends Field {
  /** Its value for a file. */
  of(file: DataFile): Value;
  /** It is a struct with one more field than `of` gives: the row's position in its file. */
  readonly endsInRowIndex?: boolean;
}

/** A file's URI, escaped. A local one starts with `local`, which Spark spells in two ways. */
function uriOf({ path: file }: DataFile, local: string): string {
  if (isLocal(file)) return local + pathToFileURL(file).pathname;
  return rootOf(file) + pathToFileURL(file.slice(rootOf(file).length)).pathname;
}

const BLOCK_START: FileField = { name: 'file_block_start', type: BIGINT, of: () => 0n };
const BLOCK_LENGTH: FileField = { name: 'file_block_length', type: BIGINT, of: (file) => BigInt(file.size) };

/** For `input_file_name()` and its kin. */
export const INPUT_FILE_FIELDS: readonly FileField[] = [
  { name: 'file_name', type: STRING, of: (file) => uriOf(file, 'file://') },
  BLOCK_START,
  BLOCK_LENGTH,
];

const METADATA: readonly FileField[] = [
  { name: 'file_path', type: STRING, of: (file) => uriOf(file, 'file:') },
  { name: 'file_name', type: STRING, of: (file) => path.basename(uriOf(file, '')) },
  { ...BLOCK_LENGTH, name: 'file_size' },
  BLOCK_START,
  BLOCK_LENGTH,
  { name: 'file_modification_time', type: TIMESTAMP, of: (file) => BigInt(Math.floor(file.modifiedMs)) * 1000n },
];

export const METADATA_NAME = '_metadata';

/** Spark's hidden column. Only that of Parquet has `row_index`. */
export function metadataField(format: string): FileField {
  const withRowIndex = format === 'parquet';
  const fields = METADATA.map(({ name, type }) => ({ name, type }));
  return {
    name: METADATA_NAME,
    type: structOf(withRowIndex ? [...fields, { name: 'row_index', type: BIGINT }] : fields),
    of: (file) => METADATA.map((field) => field.of(file)),
    endsInRowIndex: withRowIndex,
  };
}
