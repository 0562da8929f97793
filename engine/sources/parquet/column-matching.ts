import { parquetByPosition } from '../../settings/definitions/formats';
import type { Settings } from '../../settings/settings';
import { nameKey } from '../file-schemas';
import type { ReadRequest } from '../format';
import { OptionReader } from '../format-options';
import type { StoredField } from './stored-type';

/**
 * Whether a file's columns match a Hive table's by position. Spark's own reader ignores that request. It is followed
 * where the file has every name, and not where it would give a renamed column as NULL.
 */
export function matchesByPosition(
  { fields, options }: ReadRequest,
  stored: readonly StoredField[],
  settings: Settings,
): boolean {
  if (!options.has('serialization.lib')) return false;
  if (!new OptionReader(options).flag(parquetByPosition.key, settings.get(parquetByPosition))) return false;
  if (settings.text('spark.sql.hive.convertMetastoreParquet')?.toLowerCase() === 'false') return true;
  const keyOf = nameKey(settings);
  const names = new Set(stored.map(({ name }) => keyOf(name)));
  return fields.slice(0, stored.length).some(({ name }) => !names.has(keyOf(name)));
}
