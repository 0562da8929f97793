import { SqlError } from '../../base/errors/sql-error';
import { parquetByFieldId, parquetByPosition, parquetIgnoreMissingIds } from '../../base/settings/definitions/formats';
import { convertMetastoreParquet } from '../../base/settings/definitions/storage';
import type { Settings } from '../../base/settings/settings';
import type { Field } from '../../base/types/data-type';
import { nameKey, storedPosition } from '../file-schemas';
import type { ReadRequest } from '../format';
import { OptionReader } from '../format-options';
import type { StoredField } from './stored-type';

/** Finds a declared column, or a field of a struct, among the stored ones. `position` is that among the declared. */
export type Matcher = (field: Field, position: number, stored: readonly StoredField[]) => number | undefined;

export function matcherFor(
  request: ReadRequest,
  columns: readonly StoredField[],
  path: string,
  settings: Settings,
): Matcher {
  if (matchesByPosition(request, columns, settings)) return (_, at, stored) => (at < stored.length ? at : undefined);
  if (!settings.get(parquetByFieldId)) return ({ name }, _, stored) => storedPosition(name, stored, path, settings);

  const refuse = (cause: string): never => {
    throw new SqlError('FAILED_READ_FILE.NO_HINT', { path, cause });
  };
  const hasIds = columns.some(({ id }) => id !== undefined);
  return ({ name, id }, _, stored) => {
    if (id === undefined) {
      const found = storedPosition(name, stored, path, settings);
      // The catalog keeps no ids, so a renamed column could not be told from a missing one.
      if (found !== undefined || !hasIds) return found;
      return refuse(`it lacks \`${name}\`, whose field id is not known. Turn ${parquetByFieldId.key} off to read NULL`);
    }
    if (!hasIds && !settings.get(parquetIgnoreMissingIds))
      refuse(`it has no field ids. Set ${parquetIgnoreMissingIds.key} to read NULL`);
    const matches = stored.flatMap((field, index) => (field.id === id ? [index] : []));
    return matches.length > 1 ? refuse(`it has ${matches.length} columns with the field id ${id}`) : matches.at(0);
  };
}

/**
 * Whether a file's columns match a Hive table's by position. Spark's own reader ignores that request. It is followed
 * where the file has every name, and not where it would give a renamed column as NULL.
 */
function matchesByPosition(
  { fields, options }: ReadRequest,
  stored: readonly StoredField[],
  settings: Settings,
): boolean {
  if (!options.has('serialization.lib')) return false;
  if (!new OptionReader(options).flag(parquetByPosition.key, settings.get(parquetByPosition))) return false;
  if (!settings.get(convertMetastoreParquet)) return true;
  const keyOf = nameKey(settings);
  const names = new Set(stored.map(({ name }) => keyOf(name)));
  return fields.slice(0, stored.length).some(({ name }) => !names.has(keyOf(name)));
}
