import { SqlError } from '../../base/errors/sql-error';
import { orcMergeSchema } from '../../base/settings/definitions/formats';
import type { Statement } from '../../base/statement';
import type { DataType, Field } from '../../base/types/data-type';
import type { DataFile } from '../../store/data-file';
import { inspectBinaryFile } from '../binary-files/binary-file';
import { feedParts } from '../binary-files/feed-parts';
import { mergeFields, nameKey } from '../file-schemas';
import type { Format, FormatOptions } from '../format';
import { OptionReader, refuseTypes } from '../format-options';
import { orcReader } from './read';
import { sparkField } from './schema';
import { readTail } from './tail';
import { compressionOf, writeOrc } from './write';

export const orcFormat: Format = {
  name: 'orc',
  checkFields: (fields) => refuseTypes('ORC', fields, isUnstorable),
  inferSchema: (files, options, { statement }) => inferSchema(files, options, statement),
  read: (request, execution) => feedParts(request, execution, orcReader, undefined),
  write: writeOrc,
  extension(options, execution) {
    const compression = compressionOf(options, execution);
    return compression === 'none' ? '.orc' : `.${compression}.orc`;
  },
};

function isUnstorable(type: DataType): boolean {
  return type.kind === 'struct' ? type.fields.length === 0 : type.kind === 'void' || type.kind === 'calendar_interval';
}

/** Hive writes files with no columns for empty buckets, so the first file may not be the one that tells. */
async function inferSchema(
  files: readonly DataFile[],
  options: FormatOptions,
  { settings, signal }: Statement,
): Promise<Field[]> {
  const merges = new OptionReader(options).flag('mergeSchema', settings.get(orcMergeSchema));
  let merged: Field[] = [];
  for (const file of files) {
    signal.throwIfAborted();
    const own = await inspectBinaryFile(file, async (opened) => (await readTail(opened)).columns.map(sparkField));
    merged = mergeFields(merged, own, file.path, nameKey(settings));
    if (!merges && merged.length > 0) break;
  }
  if (merged.length === 0) throw new SqlError('UNABLE_TO_INFER_SCHEMA', { format: 'orc' });
  return merged;
}
