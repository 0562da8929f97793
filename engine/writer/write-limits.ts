import { SqlError } from '../base/errors/sql-error';
import { maxDynamicPartitions } from '../base/settings/definitions/storage';
import { maxRecordsPerFile } from '../base/settings/definitions/writing';
import type { Statement } from '../base/statement';
import type { FormatOptions } from '../formats/format';

/** The most rows that a file may hold, if there is a limit. The option overrides the setting. */
export function rowLimitOf(options: FormatOptions, { settings }: Statement): bigint | undefined {
  const value = options.get('maxrecordsperfile');
  const limit = value === undefined ? settings.get(maxRecordsPerFile) : maxRecordsPerFile.type.parse(value);
  if (limit !== undefined) return limit > 0 ? BigInt(limit) : undefined;
  throw new SqlError('INVALID_SOURCE_OPTION', {
    option: 'maxRecordsPerFile',
    value: `${value}`,
    expected: 'a whole number',
  });
}

export function checkPartitionCount(partitions: readonly (readonly string[])[], { settings }: Statement): void {
  const count = new Set(partitions.map((values) => JSON.stringify(values))).size;
  const limit = settings.get(maxDynamicPartitions);
  if (count > limit) throw new SqlError('TOO_MANY_DYNAMIC_PARTITIONS', { count, limit });
}
