import type { Buckets, Properties, Table, TableColumn, ViewDefinition } from '../../../metastore/catalog';
import { redactAll, redactLogins } from '../../base/settings/secrets';
import type { Settings } from '../../base/settings/settings';
import { quoteNameIfNeeded } from '../../base/types/type-names';
import { namesOf } from '../../catalog/column-names';
import { commentClause, quoteText } from '../../catalog/fields';
import { hiveFormats } from '../../catalog/hive-storage';
import { requireStored } from '../../catalog/lookup';
import { CATALOG_NAME } from '../../catalog/names';
import type { CatalogStatement } from '../../catalog/statement';
import type { CommandOf } from '../../parser/syntax/statement';
import type { RowsOutcome } from '../../plan/result';
import { pathUri } from '../../store/paths';
import { unsupportedOperation } from '../../tables/table-errors';
import { isHiveTable } from '../../tables/table-kinds';
import { sortedEntries, textColumn } from '../text-rows';

/** A line of the statement, or nothing where the clause does not apply. */
type Clause = string | undefined | false;

export async function showCreateTable(
  { name, asSerde }: CommandOf<'showCreateTable'>,
  statement: CatalogStatement,
): Promise<RowsOutcome> {
  const table = await requireStored(name, 'describe', 'SHOW CREATE TABLE', statement);
  const lines = clausesOf(table, asSerde, statement.settings).filter(Boolean);
  return textColumn('createtab_stmt', [`${lines.join('\n')}\n`]);
}

function clausesOf(table: Table, asSerde: boolean, settings: Settings): Clause[] {
  const name = `${quoteNameIfNeeded(table.database)}.${quoteNameIfNeeded(table.name)}`;
  if (table.view) return viewClauses(table, name, table.view, settings);
  if (!isHiveTable(table)) {
    if (asSerde) throw unsupportedOperation(table, 'SHOW CREATE TABLE … AS SERDE, as it is not a Hive table');
    return sourceClauses(table, `${CATALOG_NAME}.${name}`, table.provider, settings);
  }
  // Spark shows `USING text` for a Hive text table, which would make another table. That one keeps Hive's form here.
  const source = (['parquet', 'orc', 'avro'] as const).find(
    (format) => hiveFormats[format].serde === table.storage.serde,
  );
  return asSerde || !source ? hiveClauses(table, name, settings) : sourceClauses(table, name, source, settings);
}

function viewClauses(table: Table, name: string, { text }: ViewDefinition, settings: Settings): Clause[] {
  const columns = table.columns.map((column) => quoteNameIfNeeded(column.name) + commentClause(column.comment));
  return [
    `CREATE VIEW ${name} ${block(columns)}`,
    commentClause(table.comment).trimStart(),
    propertiesClause('TBLPROPERTIES', table.properties, settings),
    `AS ${text}`,
  ];
}

function sourceClauses(table: Table, name: string, provider: string | undefined, settings: Settings): Clause[] {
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

function hiveClauses(table: Table, name: string, settings: Settings): Clause[] {
  const { serde = '', inputFormat = '', outputFormat = '', properties } = table.storage;
  const { columns, partitionColumns } = table;
  return [
    `CREATE ${table.kind === 'external' ? 'EXTERNAL ' : ''}TABLE ${name} ${block(columns.map(columnDefinition))}`,
    commentClause(table.comment).trimStart(),
    partitionColumns.length > 0 && `PARTITIONED BY (${partitionColumns.map(columnDefinition).join(', ')})`,
    ...bucketClauses(table.buckets, ' ASC'),
    `ROW FORMAT SERDE ${quoteText(serde)}`,
    propertiesClause('WITH SERDEPROPERTIES', properties, settings),
    `STORED AS\n  INPUTFORMAT ${quoteText(inputFormat)}\n  OUTPUTFORMAT ${quoteText(outputFormat)}`,
    locationClause(table),
    propertiesClause('TBLPROPERTIES', table.properties, settings),
  ];
}

function columnDefinition(column: TableColumn): string {
  const defaultClause = column.default === undefined ? '' : ` DEFAULT ${column.default}`;
  return `${quoteNameIfNeeded(column.name)} ${column.type}${defaultClause}${commentClause(column.comment)}`;
}

function bucketClauses(buckets: Buckets | undefined, order: string): Clause[] {
  if (!buckets) return [];
  return [
    `CLUSTERED BY ${nameList(buckets.columns)}`,
    buckets.sortColumns.length > 0 && `SORTED BY ${nameList(buckets.sortColumns, order)}`,
    `INTO ${buckets.count} BUCKETS`,
  ];
}

function locationClause({ kind, storage: { location } }: Table): Clause {
  return kind === 'external' && location !== undefined && `LOCATION ${quoteText(redactLogins(pathUri(location)))}`;
}

function propertiesClause(keyword: string, properties: Properties, settings: Settings): Clause {
  const entries = redactAll(sortedEntries(properties), settings).map(
    ([key, value]) => `${quoteText(key)} = ${quoteText(value)}`,
  );
  return entries.length > 0 && `${keyword} ${block(entries)}`;
}

const block = (items: readonly string[]): string => `(\n  ${items.join(',\n  ')})`;

function nameList(names: readonly string[], suffix = ''): string {
  return `(${names.map((name) => quoteNameIfNeeded(name) + suffix).join(', ')})`;
}
