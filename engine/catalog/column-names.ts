import { SqlError } from '../base/errors/sql-error';
import { caseSensitive } from '../base/settings/definitions/language';
import type { Settings } from '../base/settings/settings';
import type { DataType } from '../base/types/data-type';
import { childTypes } from '../base/types/type-traits';

interface Named {
  readonly name: string;
}

const keyOf = (name: string, settings: Settings): string => (settings.get(caseSensitive) ? name : name.toLowerCase());

export function findColumn<T extends Named>(columns: readonly T[], name: string, settings: Settings): T | undefined {
  const key = keyOf(name, settings);
  return columns.find((column) => keyOf(column.name, settings) === key);
}

/** `findColumn` for many names among the same columns. */
export function columnFinder<T extends Named>(
  columns: readonly T[],
  settings: Settings,
): (name: string) => T | undefined {
  const byKey = new Map(columns.toReversed().map((column) => [keyOf(column.name, settings), column]));
  return (name) => byKey.get(keyOf(name, settings));
}

export function requireColumn<T extends Named>(columns: readonly T[], name: string, settings: Settings): T {
  const column = findColumn(columns, name, settings);
  if (!column) throw new SqlError('COLUMN_NOT_FOUND', { column: name, columns: namesOf(columns) });
  return column;
}

export const namesOf = (columns: readonly Named[]): string[] => columns.map(({ name }) => name);

export function checkUnrepeated(names: readonly string[], settings: Settings): void {
  const seen = new Set<string>();
  for (const name of names) {
    const key = keyOf(name, settings);
    if (seen.has(key)) throw new SqlError('COLUMN_ALREADY_EXISTS', { name });
    seen.add(key);
  }
}

/** Refuses two columns, or two fields of a struct in one of them, that a query could not tell apart. */
export function checkDistinctNames(columns: readonly (Named & { type: DataType })[], settings: Settings): void {
  const checkNested = (type: DataType): void =>
    type.kind === 'struct' ? checkDistinctNames(type.fields, settings) : childTypes(type).forEach(checkNested);
  checkUnrepeated(namesOf(columns), settings);
  for (const { type } of columns) checkNested(type);
}
