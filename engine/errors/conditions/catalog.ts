import { quoteName, quoteNameParts } from '../../types/type-names';
import { condition } from '../condition';

interface Named {
  readonly name: readonly string[];
}

interface Partitions {
  readonly table: readonly string[];
  readonly partitions: readonly string[];
}

export const catalogConditions = {
  METASTORE_UNAVAILABLE: condition<{ path: string; cause: string }>(
    '58030',
    ({ path, cause }) => `The metastore ${path} cannot be used: ${cause}.`,
  ),
  REQUIRES_SINGLE_PART_NAMESPACE: condition<{ namespace: readonly string[] }>(
    '42K05',
    ({ namespace }) => `A database's name has exactly one part, which is not so of [${quoteNameParts(namespace)}].`,
  ),
  SCHEMA_NOT_FOUND: condition<{ name: string }>(
    '42704',
    ({ name }) => `There is no database ${quoteName(name)}. SHOW DATABASES lists those that exist.`,
  ),
  SCHEMA_ALREADY_EXISTS: condition<{ name: string }>(
    '42P06',
    ({ name }) => `The database ${quoteName(name)} already exists.`,
  ),
  SCHEMA_NOT_EMPTY: condition<{ name: string }>(
    '2BP01',
    ({ name }) => `The database ${quoteName(name)} is not empty. Add CASCADE to drop it with all that it holds.`,
  ),
  TABLE_OR_VIEW_NOT_FOUND: condition<Named & { readonly suggestion?: string }>(
    '42P01',
    ({ name, suggestion }) =>
      `The table or view ${quoteNameParts(name)} cannot be found.` +
      (suggestion === undefined ? '' : ` Did you mean ${quoteName(suggestion)}?`),
  ),
  TABLE_OR_VIEW_ALREADY_EXISTS: condition<Named>(
    '42P07',
    ({ name }) => `A table or view named ${quoteNameParts(name)} already exists.`,
  ),
  PARTITIONS_NOT_FOUND: condition<Partitions>(
    '428FT',
    ({ table, partitions }) => `${quoteNameParts(table)} has no partition ${partitions.join(', ')}.`,
  ),
  PARTITIONS_ALREADY_EXIST: condition<Partitions>(
    '428FT',
    ({ table, partitions }) => `${quoteNameParts(table)} already has the partition ${partitions.join(', ')}.`,
  ),
};
