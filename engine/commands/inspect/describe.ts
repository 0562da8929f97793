import type { Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { olderCommandColumns } from '../../base/settings/definitions/legacy';
import { redactAll, redactLogins } from '../../base/settings/secrets';
import type { Field } from '../../base/types/data-type';
import { catalogTypeName } from '../../base/types/type-names';
import { withoutLengthLimits } from '../../base/types/type-traits';
import { findColumn, requireColumn } from '../../catalog/column-names';
import { allFieldsOf, fieldOfColumn, fieldsOf, sortedEntries } from '../../catalog/fields';
import type { NamedRelation } from '../../catalog/lookup';
import { databaseNameOf, isTemporary, namePartsOf, requireDatabase, requireRelation } from '../../catalog/lookup';
import { CATALOG_NAME } from '../../catalog/names';
import { requirePartition } from '../../catalog/partition-spec';
import type { CommandOf } from '../../parser/syntax/statement';
import { outputOf } from '../../plan/plan';
import type { RowsOutcome } from '../../plan/result';
import { analyzeAnywhere } from '../../spark/routing/route-query';
import type { RoutedStatement } from '../../spark/statement';
import { pathUri } from '../../store/paths';
import type { TextRow } from '../text-rows';
import { textRows } from '../text-rows';
import type { Detail } from './table-details';
import { bucketDetails, partitionDetails, storageDetails, tableDetails } from './table-details';

const COLUMN_HEADER = ['col_name', 'data_type', 'comment'];
const INFO_HEADER = ['info_name', 'info_value'];
const COLUMN_STATISTICS = ['min', 'max', 'num_nulls', 'distinct_count', 'avg_col_len', 'max_col_len', 'histogram'];

export const fieldsOfRelation = (relation: NamedRelation): readonly Field[] =>
  isTemporary(relation) ? relation.fields : allFieldsOf(relation);

export async function describeDatabase(
  syntax: CommandOf<'describeDatabase'>,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  const database = await requireDatabase(databaseNameOf(syntax.name, statement), 'describe', statement);
  const properties = redactAll(sortedEntries(database.properties), statement.settings).map(
    ([key, value]) => `(${key},${value})`,
  );
  const older = ['database_description_item', 'database_description_value'];
  return textRows(statement.settings.get(olderCommandColumns) ? older : INFO_HEADER, [
    ['Catalog Name', CATALOG_NAME],
    ['Namespace Name', database.name],
    ['Comment', database.comment ?? ''],
    ['Location', redactLogins(pathUri(database.location))],
    ['Owner', database.owner],
    ...(syntax.extended ? [['Properties', properties.length > 0 ? `(${properties.join(', ')})` : '']] : []),
  ]);
}

export async function describeQuery(
  { query }: CommandOf<'describeQuery'>,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  const plan = await analyzeAnywhere(query, statement);
  return textRows(COLUMN_HEADER, columnRows(outputOf(plan).map(fieldOfColumn).map(asQueried)));
}

export async function describeTable(
  syntax: CommandOf<'describeTable'>,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  const table = await requireRelation(syntax.name, 'describe', statement);
  const ofPartition = syntax.partition.length > 0;
  if (ofPartition && (isTemporary(table) || table.kind === 'view')) {
    throw new SqlError('FORBIDDEN_OPERATION', { name: namePartsOf(table), operation: 'DESCRIBE PARTITION' });
  }
  if (isTemporary(table)) return textRows(COLUMN_HEADER, columnRows(table.fields.map(asQueried)));
  const rows = columnRows(allFieldsOf(table));
  if (table.partitionColumns.length > 0) {
    rows.push(['# Partition Information', '', ''], ['# col_name', 'data_type', 'comment']);
    rows.push(...columnRows(fieldsOf(table.partitionColumns)));
  }
  if (ofPartition) {
    const details = partitionDetails(
      table,
      await requirePartition(table, syntax.partition, statement),
      statement.settings,
    );
    if (syntax.extended) {
      rows.push(
        ...section(
          'Detailed Partition Information',
          detailRows([['Database', table.database], ['Table', table.name], ...details]),
        ),
      );
      rows.push(
        ...section(
          'Storage Information',
          detailRows([...bucketDetails(table.buckets), ...storageDetails(table.storage, statement.settings)]),
        ),
      );
    }
  } else if (syntax.extended) {
    rows.push(...section('Detailed Table Information', detailRows(tableDetails(table, statement.settings))));
  }
  return textRows(COLUMN_HEADER, [...rows, ...section('Column Default Values', defaultRows(table))]);
}

export async function describeColumn(
  syntax: CommandOf<'describeColumn'>,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  // Statistics reveal some of a column's values, so they need the right to read it.
  const relation = await requireRelation(syntax.name, syntax.extended ? 'select' : 'describe', statement);
  const fields = fieldsOfRelation(relation);
  const { settings } = statement;
  const [name, ...nested] = withoutQualifier(syntax.column.parts, namePartsOf(relation));
  const field = requireColumn(fields, name, settings);
  if (nested.length > 0) throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'DESCRIBE of a field of a column' });
  const rows = [
    ['col_name', name],
    ['data_type', catalogTypeName(field.type)],
    ['comment', field.comment ?? 'NULL'],
  ];
  if (syntax.extended) {
    const column = isTemporary(relation) ? undefined : findColumn(relation.columns, name, settings);
    const measured = isTemporary(relation) ? undefined : findColumn(relation.statistics?.columns ?? [], name, settings);
    const { min, max, nulls, distinct, averageLength, maxLength } = measured ?? {};
    const values = [min, max, nulls, distinct, averageLength, maxLength];
    rows.push(...COLUMN_STATISTICS.map((label, index) => [label, String(values[index] ?? 'NULL')]));
    if (column?.default !== undefined) rows.push(['default', column.default]);
  }
  return textRows(INFO_HEADER, rows);
}

/** A column may be written `table.column` or `database.table.column`. */
function withoutQualifier(parts: readonly string[], table: readonly string[]): readonly string[] {
  for (let length = Math.min(table.length, parts.length - 1); length > 0; length--) {
    if (table.slice(-length).every((part, index) => part === parts[index].toLowerCase())) return parts.slice(length);
  }
  return parts;
}

const asQueried = (field: Field): Field => ({ ...field, type: withoutLengthLimits(field.type) });

function columnRows(fields: readonly Field[]): TextRow[] {
  return fields.map(({ name, type, comment }) => [name, catalogTypeName(type), comment ?? null]);
}

function defaultRows(table: Table): TextRow[] {
  return [...table.columns, ...table.partitionColumns].flatMap((column) =>
    column.default === undefined ? [] : [[column.name, catalogTypeName(fieldsOf([column])[0].type), column.default]],
  );
}

const detailRows = (details: readonly Detail[]): TextRow[] => details.map((detail) => [...detail, '']);

function section(title: string, rows: readonly TextRow[]): TextRow[] {
  return rows.length > 0 ? [['', '', ''], [`# ${title}`, '', ''], ...rows] : [];
}
