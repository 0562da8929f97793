import path from 'node:path';
import type { CatalogChange, Properties, Storage, Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { isTemporary, requireRelation, wrongKind } from '../../catalog/lookup';
import { checkStorableName, fullNameOf, resolveTableName } from '../../catalog/names';
import { requirePartition } from '../../catalog/partition-spec';
import type { TemporaryView } from '../../catalog/temporary-view';
import { GLOBAL_VIEW_DATABASE } from '../../catalog/temporary-view';
import type { AlterTableSyntax, TableChangeSyntax } from '../../parser/syntax/alter-table';
import type { ObjectNameSyntax, PartitionSpecSyntax } from '../../parser/syntax/clauses';
import type { RoutedStatement } from '../../spark/statement';
import type { Change } from '../../store/change';
import { unchanged } from '../../store/change';
import { isWithin } from '../../store/disk';
import { isRemote } from '../../store/paths';
import { checkSource, ownedFolders, resolveLocation, resolvePartitionLocation } from '../../tables/files/locations';
import { refuseSharedFolders } from '../../tables/files/shared-folders';
import { alterPartitions } from '../../tables/hive/alter-partitions';
import { withSerdeColumns } from '../../tables/hive/serde-columns';
import { versionOf } from '../../tables/hive/table-files';
import { unsupportedOperation } from '../../tables/table-errors';
import { isHiveTable } from '../../tables/table-kinds';
import { alterColumns } from './alter-columns';
import { checkProperties } from './table-checks';
import { dropTemporaryView, putTemporaryView, scopeOf } from './views';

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
  const planned = await changeOf(table, change, statement);
  const catalog = await Promise.all(
    (planned.catalog ?? []).map(async (step) =>
      step.kind === 'alterTable' ? { ...step, table: await withSerdeColumns(step.table, statement) } : step,
    ),
  );
  await warehouse.commit({ ...planned, catalog, expectTables: [table] });
  if (change.kind === 'rename') await cache.forget([table]);
}

async function changeOf(table: Table, change: TableChangeSyntax, statement: RoutedStatement): Promise<Change> {
  switch (change.kind) {
    case 'rename':
      return rename(table, change.to, statement);
    case 'setComment':
      return update(table, { comment: change.comment });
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
    case 'setLocation': {
      if (table.storage.location === undefined) throw unsupportedOperation(table, 'SET LOCATION');
      const parent = change.partition.length > 0 ? table.storage : await statement.access.databaseOf(table);
      const location = isRemote(table.storage.location)
        ? await resolvePartitionLocation(change.location, table.storage.location, statement)
        : await resolveLocation(change.location, parent.location, statement);
      return alterStorage(table, change.partition, (storage) => ({ ...storage, location }), statement);
    }
    case 'setSerde': {
      if (!isHiveTable(table) && (change.serde !== undefined || change.partition.length > 0)) {
        throw unsupportedOperation(table, 'SerDes, as it is not a Hive table');
      }
      const alter = (storage: Storage): Storage => ({
        ...storage,
        serde: change.serde ?? storage.serde,
        properties: new Map([...storage.properties, ...change.properties]),
      });
      await checkSource({ ...table, storage: alter(table.storage) }, statement);
      return alterStorage(table, change.partition, alter, statement);
    }
    case 'addPartitions':
    case 'dropPartitions':
    case 'renamePartition':
      return alterPartitions(table, change, statement);
    default:
      return update(table, await alterColumns(table, change, statement));
  }
}

function update(table: Table, members: Partial<Table>): Change & { catalog: CatalogChange[] } {
  return {
    catalog: [{ kind: 'alterTable', name: table, table: { ...table, ...members }, basedOn: table }],
  };
}

/** To SET and UNSET TBLPROPERTIES the comment is one more property. */
function propertiesOf({ properties, comment }: Table): Map<string, string> {
  return comment === undefined ? new Map(properties) : new Map(properties).set('comment', comment);
}

function withProperties(table: Table, all: Properties): Change {
  return update(table, {
    comment: all.get('comment'),
    properties: new Map([...all].filter(([key]) => key !== 'comment')),
  });
}

/** Changes the table's storage, or that of one partition. Existing partitions keep their own. */
async function alterStorage(
  table: Table,
  spec: PartitionSpecSyntax,
  alter: (storage: Storage) => Storage,
  statement: RoutedStatement,
): Promise<Change> {
  if (spec.length === 0) return update(table, { storage: alter(table.storage), statistics: undefined });
  const partition = await requirePartition(table, spec, statement);
  const altered = { ...partition, storage: alter(partition.storage), statistics: undefined };
  return {
    catalog: [{ kind: 'putPartition', table, partition: altered }],
    expectPartitions: [unchanged(table, partition)],
  };
}

/** A managed table's folder moves with its name, and so do the partitions in it. */
async function rename(table: Table, to: ObjectNameSyntax, statement: RoutedStatement): Promise<Change> {
  const { access, warehouse } = statement;
  const name = resolveTableName(to.parts, table.database);
  if (name.database !== table.database) {
    throw new SqlError('CONFLICTING_DATABASES', { operation: 'RENAME', first: table.database, second: name.database });
  }
  checkStorableName(name.name);
  if (await access.findTable(name, 'create'))
    throw new SqlError('TABLE_OR_VIEW_ALREADY_EXISTS', { name: fullNameOf(name) });
  const [from] = ownedFolders(table);
  const location = warehouse.tableLocation(await access.databaseOf(name), name.name);
  if (from === undefined || from === location) return update(table, name);
  if (warehouse.hasFiles(location)) throw new SqlError('LOCATION_ALREADY_EXISTS', { name: fullNameOf(name), location });
  await refuseSharedFolders([from], { table }, statement);

  const found = (await versionOf(table, statement)).partitions;
  const partitions = found.flatMap((partition): CatalogChange[] => {
    const { storage } = partition;
    if (storage.location === undefined || !isWithin(storage.location, from)) return [];
    const moved = { ...storage, location: path.join(location, path.relative(from, storage.location)) };
    return [{ kind: 'putPartition', table: name, partition: { ...partition, storage: moved } }];
  });
  return {
    catalog: [...update(table, { ...name, storage: { ...table.storage, location } }).catalog, ...partitions],
    moveFolders: [{ from, to: location }],
    expectPartitions:
      table.partitionColumns.length > 0 ? [{ table, values: [], partitions: found, others: 'conflict' }] : [],
    basedOn: statement.reads.snapshots,
  };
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
