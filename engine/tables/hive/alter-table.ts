import path from 'node:path';
import type { CatalogChange, Storage, Table, TableColumn, TableName } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { fieldsOf } from '../../catalog/fields';
import { fullNameOf } from '../../catalog/names';
import { requirePartition } from '../../catalog/partition-spec';
import type { PartitionSpecSyntax } from '../../parser/syntax/clauses';
import type { Change } from '../../store/change';
import { unchanged } from '../../store/change';
import { isWithin } from '../../store/disk';
import { isRemote } from '../../store/file-stores';
import { joinPath } from '../../store/paths';
import type { TableStatement } from '../../writer/statement';
import { fingerprintOf, storedValue } from '../files/backfill';
import { ownedFolders, resolveLocation, resolvePartitionLocation } from '../files/locations';
import { refuseSharedFolders } from '../files/shared-folders';
import type { AddedColumn, TableChange } from '../provider';
import { updateTable } from '../table-changes';
import { alterPartitions } from './alter-partitions';
import { fileSetOfTable, versionOf } from './table-files';

/** The changes that concern folders or files. */
export async function alterLayout(
  table: Table,
  change: TableChange,
  statement: TableStatement,
): Promise<Change | undefined> {
  const { location: own } = table.storage;
  if (own === undefined) return undefined;
  switch (change.kind) {
    case 'rename':
      return moveFolder(table, change.to, statement);
    case 'setLocation': {
      const parent = change.partition.length > 0 ? table.storage : await statement.access.databaseOf(table);
      const location = isRemote(own)
        ? await resolvePartitionLocation(change.location, own, statement)
        : await resolveLocation(change.location, parent.location, statement);
      return alterStorage(table, change.partition, (storage) => ({ ...storage, location }), statement);
    }
    case 'addColumns': {
      const columns = [...table.columns];
      for (const added of change.columns)
        columns.push({ ...added.column, backfill: await backfillOf(table, added, statement) });
      return updateTable(table, { columns });
    }
    case 'addPartitions':
    case 'dropPartitions':
    case 'renamePartition':
      return alterPartitions(table, change, statement);
    default:
      return undefined;
  }
}

/** Changes the table's storage, or that of one partition. Existing partitions keep their own. */
export async function alterStorage(
  table: Table,
  spec: PartitionSpecSyntax,
  alter: (storage: Storage) => Storage,
  statement: TableStatement,
): Promise<Change> {
  if (spec.length === 0) return updateTable(table, { storage: alter(table.storage), statistics: undefined });
  const partition = await requirePartition(table, spec, statement);
  const altered = { ...partition, storage: alter(partition.storage), statistics: undefined };
  return {
    catalog: [{ kind: 'putPartition', table, partition: altered }],
    expectPartitions: [unchanged(table, partition)],
  };
}

/** A managed table's folder moves with its name, and so do the partitions in it. */
async function moveFolder(table: Table, name: TableName, statement: TableStatement): Promise<Change | undefined> {
  const { access, warehouse } = statement;
  const [from] = ownedFolders(table);
  const location = warehouse.tableLocation(await access.databaseOf(name), name.name);
  if (from === undefined || from === location) return undefined;
  if (await warehouse.hasFiles(location))
    throw new SqlError('LOCATION_ALREADY_EXISTS', { name: fullNameOf(name), location });
  await refuseSharedFolders([from], { table }, statement);

  const found = (await versionOf(table, statement)).partitions;
  const partitions = found.flatMap((partition): CatalogChange[] => {
    const { storage } = partition;
    if (storage.location === undefined || !isWithin(storage.location, from)) return [];
    const moved = { ...storage, location: joinPath(location, path.relative(from, storage.location)) };
    return [{ kind: 'putPartition', table: name, partition: { ...partition, storage: moved } }];
  });
  return {
    catalog: [...updateTable(table, { ...name, storage: { ...table.storage, location } }).catalog, ...partitions],
    moveFolders: [{ from, to: location }],
    expectPartitions:
      table.partitionColumns.length > 0 ? [{ table, values: [], partitions: found, others: 'conflict' }] : [],
    basedOn: statement.reads.snapshots,
  };
}

/** Existing rows keep the default's current value, even if the default is changed later. */
async function backfillOf(
  table: Table,
  { column, value }: AddedColumn,
  statement: TableStatement,
): Promise<TableColumn['backfill']> {
  if (value === undefined) return undefined;
  const [field] = fieldsOf([column]);
  const files: string[] = [];
  for (const partition of (await fileSetOfTable(table, statement)).partitions) {
    for (const file of await partition.files()) files.push(fingerprintOf(file));
  }
  if (value === null) return undefined;
  return { value: storedValue(value, field.type), files, fillsRecords: true };
}
