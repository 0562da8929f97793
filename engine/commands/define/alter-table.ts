import type { Properties, Table, TableName } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { isTemporary, requireRelation, wrongKind } from '../../catalog/lookup';
import { checkStorableName, fullNameOf, resolveTableName } from '../../catalog/names';
import { checkPartitioned } from '../../catalog/partition-spec';
import type { TemporaryView } from '../../catalog/temporary-view';
import { GLOBAL_VIEW_DATABASE } from '../../catalog/temporary-view';
import type { AlterTableSyntax, TableChangeSyntax } from '../../parser/syntax/alter-table';
import type { ObjectNameSyntax } from '../../parser/syntax/clauses';
import type { RoutedStatement } from '../../spark/statement';
import type { Change } from '../../store/change';
import { checkSource } from '../../tables/files/locations';
import type { TableChange, TableProvider } from '../../tables/provider';
import { providerOf, withOwnColumns } from '../../tables/providers';
import { updateTable, withSerde } from '../../tables/table-changes';
import { unsupportedOperation } from '../../tables/table-errors';
import { addedColumns, alterColumn } from './alter-columns';
import { checkProperties } from './table-checks';
import { dropTemporaryView, putTemporaryView, scopeOf } from './views';

const OPERATION_NAMES = {
  setLocation: 'SET LOCATION',
  addColumns: 'ADD COLUMNS',
  replaceColumns: 'REPLACE COLUMNS',
  dropColumns: 'DROP COLUMN',
  renameColumn: 'RENAME COLUMN',
};

export async function alterTable(
  { name, isView, change }: AlterTableSyntax,
  statement: RoutedStatement,
): Promise<void> {
  const operation = isView ? 'ALTER VIEW' : 'ALTER TABLE';
  const table = await requireRelation(name, 'alter', statement);
  if (isTemporary(table)) {
    if (change.kind !== 'rename') throw wrongKind(table, `This ${operation}`);
    return renameTemporaryView(table, change.to, statement);
  }
  if (isView !== (table.kind === 'view') && change.kind !== 'setComment') throw wrongKind(table, operation);
  const { warehouse, cache } = statement;
  const provider = providerOf(table);
  const resolved = await resolveChange(table, change, provider, statement);
  const planned =
    (await provider.alter?.(table, resolved, statement)) ?? (await editRecord(table, resolved, statement));
  const catalog = await Promise.all(
    (planned.catalog ?? []).map(async (step) =>
      step.kind === 'alterTable' ? { ...step, table: await withOwnColumns(step.table, statement) } : step,
    ),
  );
  await warehouse.commit({ ...planned, catalog, expectTables: [table] });
  if (change.kind === 'rename') await cache.forget([table]);
}

async function resolveChange(
  table: Table,
  change: TableChangeSyntax,
  provider: TableProvider,
  statement: RoutedStatement,
): Promise<TableChange> {
  if (change.kind === 'rename') return { kind: 'rename', to: await newName(table, change.to, statement) };
  if (change.kind === 'setSerde') await checkSource({ ...table, storage: withSerde(table.storage, change) }, statement);
  if (change.kind !== 'addColumns') return change;
  if (!provider.alter) throw unsupportedOperation(table, OPERATION_NAMES.addColumns);
  return { kind: 'addColumns', columns: await addedColumns(table, change.columns, statement) };
}

async function newName(table: Table, to: ObjectNameSyntax, statement: RoutedStatement): Promise<TableName> {
  const { access } = statement;
  const name = resolveTableName(to.parts, table.database);
  if (name.database !== table.database) {
    throw new SqlError('CONFLICTING_DATABASES', { operation: 'RENAME', first: table.database, second: name.database });
  }
  checkStorableName(name.name);
  if (await access.findTable(name, 'create'))
    throw new SqlError('TABLE_OR_VIEW_ALREADY_EXISTS', { name: fullNameOf(name) });
  return name;
}

/** Makes the changes that need only the table's record. Any other is one that its provider lacks. */
async function editRecord(table: Table, change: TableChange, statement: RoutedStatement): Promise<Change> {
  switch (change.kind) {
    case 'rename':
      return updateTable(table, change.to);
    case 'setComment':
      return updateTable(table, { comment: change.comment });
    case 'setProperties':
      checkProperties(table, change.properties);
      return withProperties(table, new Map([...propertiesOf(table), ...change.properties]));
    case 'unsetProperties': {
      const properties = propertiesOf(table);
      const keys = change.keys.filter((key) => !properties.delete(key) && key !== 'comment');
      if (keys.length > 0 && !change.ifExists)
        throw new SqlError('UNSET_NONEXISTENT_PROPERTIES', { name: fullNameOf(table), keys });
      return withProperties(table, properties);
    }
    case 'setSerde':
      if (change.serde !== undefined || change.partition.length > 0)
        throw unsupportedOperation(table, 'SerDes, as it is not a Hive table');
      return updateTable(table, { storage: withSerde(table.storage, change), statistics: undefined });
    case 'alterColumn':
      return updateTable(table, await alterColumn(table, change, statement));
    case 'addPartitions':
    case 'dropPartitions':
    case 'renamePartition':
      checkPartitioned(table);
      throw unsupportedOperation(table, 'partitions');
    default:
      throw unsupportedOperation(table, OPERATION_NAMES[change.kind]);
  }
}

/** To SET and UNSET TBLPROPERTIES the comment is one more property. */
function propertiesOf({ properties, comment }: Table): Map<string, string> {
  return comment === undefined ? new Map(properties) : new Map(properties).set('comment', comment);
}

function withProperties(table: Table, all: Properties): Change {
  return updateTable(table, {
    comment: all.get('comment'),
    properties: new Map([...all].filter(([key]) => key !== 'comment')),
  });
}

async function renameTemporaryView(
  view: TemporaryView,
  to: ObjectNameSyntax,
  statement: RoutedStatement,
): Promise<void> {
  const scope = scopeOf(view, statement);
  const { database, name } = resolveTableName(to.parts, GLOBAL_VIEW_DATABASE);
  if (to.parts.length > 1 && (scope === 'temporary' || database !== GLOBAL_VIEW_DATABASE)) {
    throw wrongKind(view, 'RENAME into a database');
  }
  await putTemporaryView({ ...view, name }, scope, false, statement);
  await dropTemporaryView(view, statement);
}
