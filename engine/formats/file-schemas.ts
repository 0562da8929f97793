import { SqlError } from '../base/errors/sql-error';
import { caseSensitive } from '../base/settings/definitions/language';
import type { Settings } from '../base/settings/settings';
import type { DataType, Field } from '../base/types/data-type';
import { arrayOf, mapOf, structOf } from '../base/types/data-type';
import { sqlTypeName } from '../base/types/type-names';
import { sameType } from '../base/types/type-traits';

/** Maps a column's name to a key, which is equal for names that mean the same column. */
export function nameKey(settings: Settings): (name: string) => string {
  return settings.get(caseSensitive) ? (name) => name : (name) => name.toLowerCase();
}

/** Each list of names is indexed once, since every column of a wide table is looked up in it. */
const indexes = new WeakMap<object, ReadonlyMap<string, number[]>>();

function positionsIgnoringCase(name: string, stored: readonly { readonly name: string }[]): readonly number[] {
  if (!indexes.has(stored)) {
    const index = new Map<string, number[]>();
    for (const [position, field] of stored.entries()) {
      const key = field.name.toLowerCase();
      if (!index.get(key)?.push(position)) index.set(key, [position]);
    }
    indexes.set(stored, index);
  }
  return indexes.get(stored)?.get(name.toLowerCase()) ?? [];
}

/** Where a file has the column or field of this name, if it has it. */
export function storedPosition(
  name: string,
  stored: readonly { readonly name: string }[],
  path: string,
  settings: Settings,
): number | undefined {
  const keyOf = nameKey(settings);
  const matches = positionsIgnoringCase(name, stored).filter((index) => keyOf(stored[index].name) === keyOf(name));
  if (matches.length <= 1) return matches.at(0);
  const cause = `it has ${matches.length} columns named \`${name}\` but for their case`;
  throw new SqlError('FAILED_READ_FILE.NO_HINT', { path, cause });
}

/** Columns keep their order, and new ones come last. Only a decimal's precision may differ. */
export function mergeFields(
  known: readonly Field[],
  added: readonly Field[],
  path: string,
  keyOf: (name: string) => string,
): Field[] {
  const mergeTypes = (left: DataType, right: DataType, column: string): DataType => {
    if (left.kind === 'array' && right.kind === 'array') {
      return arrayOf(mergeTypes(left.element, right.element, column));
    }
    if (left.kind === 'map' && right.kind === 'map') {
      return mapOf(mergeTypes(left.key, right.key, column), mergeTypes(left.value, right.value, column));
    }
    if (left.kind === 'struct' && right.kind === 'struct') {
      return structOf(mergeFields(left.fields, right.fields, path, keyOf));
    }
    if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
      return left.precision >= right.precision ? left : right;
    }
    if (sameType(left, right)) return left;
    throw new SqlError('CANNOT_MERGE_SCHEMAS', { path, column, left: sqlTypeName(left), right: sqlTypeName(right) });
  };

  const merged = [...known];
  const positions = new Map(known.map((field, position) => [keyOf(field.name), position]));
  for (const field of added) {
    const position = positions.get(keyOf(field.name));
    if (position === undefined) merged.push(field);
    else merged[position] = { ...merged[position], type: mergeTypes(merged[position].type, field.type, field.name) };
  }
  return merged;
}
