import type { Cursor } from '../cursor';
import { dataType } from '../data-types';
import { stringAfter, stringLiteral } from '../expressions/strings';
import { atQuery } from '../lookahead';
import { dottedName, objectName, standaloneIdentifier } from '../names';
import type { AlterColumnSyntax, TableChangeSyntax } from '../syntax/alter-table';
import type { PartitionSpecSyntax } from '../syntax/clauses';
import type { CommandSyntax } from '../syntax/statement';
import {
  ifExists,
  ifNotExists,
  optionalPartitionSpec,
  partitionSpec,
  properties,
  propertyKey,
  queryWithText,
  unreservedProperties,
  withoutReserved,
} from './clauses';
import { expressionText, newColumn, optionalPosition } from './columns';

/** The first words of the changes that only Hive makes. */
const HIVE_CHANGES = [
  'NOT CLUSTERED',
  'CLUSTERED BY',
  'NOT SORTED',
  'SKEWED BY',
  'NOT SKEWED',
  'NOT STORED AS DIRECTORIES',
  'SET SKEWED LOCATION',
  'EXCHANGE PARTITION',
  'ARCHIVE PARTITION',
  'UNARCHIVE PARTITION',
  'TOUCH',
  'COMPACT',
  'SET FILEFORMAT',
];

/** ALTER TABLE and ALTER VIEW, after the first word. */
export function alterTable(cursor: Cursor, start: number): CommandSyntax {
  const isView = cursor.expectOneOf('TABLE', 'VIEW') === 'VIEW';
  const name = objectName(cursor);
  if (isView && (cursor.accept('AS') || atQuery(cursor)))
    return { kind: 'alterViewQuery', name, ...queryWithText(cursor) };
  if (!isView && cursor.accept('RECOVER', 'PARTITIONS')) {
    return { kind: 'repairTable', name, addPartitions: true, dropPartitions: false };
  }
  const common = optionalCommonChange(cursor, start);
  const partition = common || isView ? [] : optionalPartitionSpec(cursor);
  if (!common && !isView && cursor.accept('CONCATENATE')) return { kind: 'concatenate', name, partition };
  const change = common ?? (isView ? undefined : optionalTableChange(cursor, partition, start));
  if (!change) throw cursor.unexpected('a change such as RENAME TO or SET TBLPROPERTIES');
  return { kind: 'alterTable', name, isView, change };
}

/** The changes that the grammar has for views too. */
function optionalCommonChange(cursor: Cursor, start: number): TableChangeSyntax | undefined {
  if (cursor.accept('RENAME', 'TO')) return { kind: 'rename', to: objectName(cursor) };
  if (cursor.accept('SET', 'TBLPROPERTIES'))
    return { kind: 'setProperties', properties: unreservedProperties(cursor, 'table') };
  if (cursor.accept('UNSET', 'TBLPROPERTIES')) {
    const onlyIfSet = ifExists(cursor);
    const keys = new Map(cursor.parenthesizedList(() => [propertyKey(cursor), ''] as const));
    return {
      kind: 'unsetProperties',
      ifExists: onlyIfSet,
      keys: [...withoutReserved(cursor, keys, 'table', start).keys()],
    };
  }
  if (cursor.accept('ADD')) return addition(cursor);
  return cursor.accept('DROP') ? removal(cursor) : undefined;
}

function optionalTableChange(
  cursor: Cursor,
  partition: PartitionSpecSyntax,
  start: number,
): TableChangeSyntax | undefined {
  const hiveChange = HIVE_CHANGES.find((keywords) => cursor.accept(...keywords.split(' ')));
  if (hiveChange) throw cursor.unsupported(`ALTER TABLE … ${hiveChange}`, start);
  if (cursor.accept('SET')) return storageChange(cursor, partition);
  if (partition.length > 0 && cursor.accept('RENAME', 'TO')) {
    return { kind: 'renamePartition', from: partition, to: partitionSpec(cursor) };
  }
  const change = optionalColumnChange(cursor, start);
  if (change && partition.length > 0) throw cursor.unsupported('changing the columns of one partition', start);
  return change;
}

function storageChange(cursor: Cursor, partition: PartitionSpecSyntax): TableChangeSyntax {
  const keyword = cursor.expectOneOf('LOCATION', 'SERDE', 'SERDEPROPERTIES');
  if (keyword === 'LOCATION') return { kind: 'setLocation', partition, location: stringLiteral(cursor) };
  const serde = keyword === 'SERDE' ? stringLiteral(cursor) : undefined;
  const hasProperties = serde === undefined || cursor.accept('WITH', 'SERDEPROPERTIES');
  return { kind: 'setSerde', partition, serde, properties: hasProperties ? properties(cursor) : new Map() };
}

function optionallyParenthesizedList<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  return cursor.peek() === '(' ? cursor.parenthesizedList(item) : cursor.list(item);
}

function addition(cursor: Cursor): TableChangeSyntax {
  if (cursor.acceptOneOf('COLUMN', 'COLUMNS')) {
    return { kind: 'addColumns', columns: optionallyParenthesizedList(cursor, newColumn) };
  }
  const onlyIfNew = ifNotExists(cursor);
  const partitions = [];
  do partitions.push({ spec: partitionSpec(cursor), location: stringAfter(cursor, 'LOCATION') });
  while (cursor.peek() === 'PARTITION');
  return { kind: 'addPartitions', ifNotExists: onlyIfNew, partitions };
}

function removal(cursor: Cursor): TableChangeSyntax {
  if (cursor.acceptOneOf('COLUMN', 'COLUMNS')) {
    return {
      kind: 'dropColumns',
      ifExists: ifExists(cursor),
      columns: optionallyParenthesizedList(cursor, dottedName),
    };
  }
  return {
    kind: 'dropPartitions',
    ifExists: ifExists(cursor),
    specs: cursor.list(partitionSpec),
    purge: cursor.accept('PURGE'),
  };
}

function optionalColumnChange(cursor: Cursor, start: number): TableChangeSyntax | undefined {
  if (cursor.accept('REPLACE', 'COLUMNS'))
    return { kind: 'replaceColumns', columns: cursor.parenthesizedList(newColumn) };
  if (cursor.accept('RENAME', 'COLUMN')) {
    const column = dottedName(cursor);
    cursor.expect('TO');
    return { kind: 'renameColumn', column, to: standaloneIdentifier(cursor) };
  }
  const keyword = cursor.acceptOneOf('ALTER', 'CHANGE');
  if (!keyword) return undefined;
  cursor.accept('COLUMN');
  const column = dottedName(cursor);
  const repeatsName =
    keyword === 'CHANGE' && cursor.atName(1) && cursor.text().toLowerCase() === column.at(-1)?.toLowerCase();
  const action = repeatsName ? undefined : optionalColumnAction(cursor);
  if (action) return { kind: 'alterColumn', column, ...action };
  if (keyword === 'ALTER' || cursor.atBoundary()) throw cursor.unexpected('TYPE, COMMENT, FIRST, AFTER, SET or DROP');

  const { name, type, comment, position } = newColumn(cursor);
  if (name.toLowerCase() !== column.at(-1)?.toLowerCase())
    throw cursor.unsupported('renaming a column with CHANGE', start);
  return { kind: 'alterColumn', column, type, comment, position };
}

function optionalColumnAction(cursor: Cursor): Omit<AlterColumnSyntax, 'kind' | 'column'> | undefined {
  if (cursor.accept('TYPE')) return { type: dataType(cursor) };
  if (cursor.accept('COMMENT')) return { comment: stringLiteral(cursor) };
  if (cursor.accept('SET', 'NOT', 'NULL')) return { notNull: true };
  if (cursor.accept('DROP', 'NOT', 'NULL')) return { notNull: false };
  if (cursor.accept('SET', 'DEFAULT')) return { default: expressionText(cursor) };
  if (cursor.accept('DROP', 'DEFAULT')) return { default: null };
  const position = optionalPosition(cursor);
  return position && { position };
}
