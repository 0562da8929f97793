// The clauses that SHOW CREATE TABLE is made of.
import type { Buckets, Properties, Table, TableColumn, TableName } from '../../metastore/catalog';
import { redactAll, redactLogins } from '../base/settings/secrets';
import type { Settings } from '../base/settings/settings';
import { quoteNameIfNeeded } from '../base/types/type-names';
import { namesOf } from '../catalog/column-names';
import { commentClause, quoteText, sortedEntries } from '../catalog/fields';
import { pathUri } from '../store/paths';

/** A line of the statement, or nothing where the clause does not apply. */
export type Clause = string | undefined | false;

export const shownName = (table: TableName): string =>
  `${quoteNameIfNeeded(table.database)}.${quoteNameIfNeeded(table.name)}`;

/** `CREATE TABLE … USING`. */
export function sourceClauses(table: Table, name: string, provider: string | undefined, settings: Settings): Clause[] {
  const { columns, partitionColumns } = table;
  return [
    `CREATE TABLE ${name} ${block([...columns, ...partitionColumns].map(columnDefinition))}`,
    `USING ${provider}`,
    propertiesClause('OPTIONS', table.storage.properties, settings),
    partitionColumns.length > 0 && `PARTITIONED BY ${nameList(namesOf(partitionColumns))}`,
    ...bucketClauses(table.buckets, ''),
    commentClause(table.comment).trimStart(),
    locationClause(table),
    propertiesClause('TBLPROPERTIES', table.properties, settings),
  ];
}

export function columnDefinition(column: TableColumn): string {
  const defaultClause = column.default === undefined ? '' : ` DEFAULT ${column.default}`;
  return `${quoteNameIfNeeded(column.name)} ${column.type}${defaultClause}${commentClause(column.comment)}`;
}

export function bucketClauses(buckets: Buckets | undefined, order: string): Clause[] {
  if (!buckets) return [];
  return [
    `CLUSTERED BY ${nameList(buckets.columns)}`,
    buckets.sortColumns.length > 0 && `SORTED BY ${nameList(buckets.sortColumns, order)}`,
    `INTO ${buckets.count} BUCKETS`,
  ];
}

export function locationClause({ kind, storage: { location } }: Table): Clause {
  return kind === 'external' && location !== undefined && `LOCATION ${quoteText(redactLogins(pathUri(location)))}`;
}

export function propertiesClause(keyword: string, properties: Properties, settings: Settings): Clause {
  const entries = redactAll(sortedEntries(properties), settings).map(
    ([key, value]) => `${quoteText(key)} = ${quoteText(value)}`,
  );
  return entries.length > 0 && `${keyword} ${block(entries)}`;
}

export const block = (items: readonly string[]): string => `(\n  ${items.join(',\n  ')})`;

function nameList(names: readonly string[], suffix = ''): string {
  return `(${names.map((name) => quoteNameIfNeeded(name) + suffix).join(', ')})`;
}
