import type { CatalogChange, Partition, Table } from '../../../metastore/catalog';
import {
  partialPartitionValues,
  partitionError,
  partitionValues,
  requirePartition,
} from '../../catalog/partition-spec';
import type { PartitionChangeSyntax } from '../../parser/syntax/alter-table';
import type { Change, ExpectedPartitions } from '../../store/change';
import { sameOrMissing, unchanged } from '../../store/change';
import { isWithin } from '../../store/disk';
import { exactPartitions } from '../../store/exact-partitions';
import { partitionLocation } from '../../store/partition-names';
import type { TableStatement } from '../../writer/statement';
import { ownedFolders, resolvePartitionLocation } from '../files/locations';
import { keptByDrop, refuseSharedFolders } from '../files/shared-folders';
import { unsupportedOperation } from '../table-errors';

type ChangeOf<Kind> = Extract<PartitionChangeSyntax, { readonly kind: Kind }>;

export function alterPartitions(
  table: Table,
  change: PartitionChangeSyntax,
  statement: TableStatement,
): Promise<Change> {
  switch (change.kind) {
    case 'addPartitions':
      return addPartitions(table, change, statement);
    case 'dropPartitions':
      return dropPartitions(table, change, statement);
    case 'renamePartition':
      return renamePartition(table, change, statement);
  }
}

async function addPartitions(
  table: Table,
  change: ChangeOf<'addPartitions'>,
  statement: TableStatement,
): Promise<Change> {
  const added = new Map<string, Partition>();
  const createFolders: string[] = [];
  const existing: string[][] = [];
  const wanted = change.partitions.map(({ spec }) => partitionValues(table, spec, statement));
  const found = await exactPartitions(table, wanted, statement.catalog);
  const taken = new Set(found.map(({ values }) => JSON.stringify(values)));
  for (const [index, { location: given }] of change.partitions.entries()) {
    const values = wanted[index];
    const key = JSON.stringify(values);
    if (added.has(key) || taken.has(key)) {
      existing.push(values);
      continue;
    }
    const location =
      given === undefined
        ? usualLocation(table, values)
        : await resolvePartitionLocation(given, table.storage.location, statement);
    if (table.kind === 'managed' && given === undefined) createFolders.push(location);
    added.set(key, { values, storage: { ...table.storage, location }, createdMs: Date.now(), properties: new Map() });
  }
  if (existing.length > 0 && !change.ifNotExists) throw partitionError('PARTITIONS_ALREADY_EXIST', table, existing);
  return {
    catalog: [...added.values()].map((partition) => ({ kind: 'putPartition', table, partition })),
    createFolders,
    expectPartitions: [...added.values()].map((each) =>
      change.ifNotExists ? sameOrMissing(table, each) : missing(table, each.values),
    ),
  };
}

async function dropPartitions(
  table: Table,
  change: ChangeOf<'dropPartitions'>,
  statement: TableStatement,
): Promise<Change> {
  const { catalog } = statement;
  const dropped = new Map<string, Partition>();
  const expectPartitions: ExpectedPartitions[] = [];
  for (const spec of change.specs) {
    const values = partialPartitionValues(table, spec, statement);
    const found = await catalog.getPartitions(table, values);
    if (found.length === 0 && !change.ifExists) throw partitionError('PARTITIONS_NOT_FOUND', table, [values]);
    expectPartitions.push({ table, values, partitions: found, others: 'conflict' });
    for (const partition of found) dropped.set(JSON.stringify(partition.values), partition);
  }
  const partitions = [...dropped.values()];
  const dropFolders = partitions.flatMap((partition) => ownedFolder(table, partition) ?? []);
  return {
    catalog: partitions.map(({ values }) => ({ kind: 'dropPartition', table, values })),
    dropFolders,
    keepPaths: await keptByDrop(dropFolders, { table, partitions }, statement),
    expectPartitions,
  };
}

async function renamePartition(
  table: Table,
  change: ChangeOf<'renamePartition'>,
  statement: TableStatement,
): Promise<Change> {
  const values = partitionValues(table, change.to, statement);
  const partition = await requirePartition(table, change.from, statement);
  if ((await statement.catalog.getPartitions(table, values)).length > 0) {
    throw partitionError('PARTITIONS_ALREADY_EXIST', table, [values]);
  }
  const from = ownedFolder(table, partition);
  const to = usualLocation(table, values);
  const moves = from !== undefined && from !== to;
  if (moves) await refuseSharedFolders([from], { table, partitions: [partition] }, statement);
  const storage = moves ? { ...partition.storage, location: to } : partition.storage;
  const catalog: CatalogChange[] = [
    { kind: 'dropPartition', table, values: partition.values },
    { kind: 'putPartition', table, partition: { ...partition, values, storage } },
  ];
  return {
    catalog,
    moveFolders: moves ? [{ from, to }] : [],
    expectPartitions: [unchanged(table, partition), missing(table, values)],
  };
}

function missing(table: Table, values: readonly string[]): ExpectedPartitions {
  return { table, values, partitions: [], others: 'conflict' };
}

function usualLocation(table: Table, values: readonly string[]): string {
  if (table.storage.location === undefined) throw unsupportedOperation(table, 'partitions');
  return partitionLocation(table.storage.location, table.partitionColumns, values);
}

/** The partition's folder, if it lies inside a managed table's. */
function ownedFolder(table: Table, { storage: { location } }: Partition): string | undefined {
  if (location === undefined) return undefined;
  return ownedFolders(table).some((folder) => folder !== location && isWithin(location, folder)) ? location : undefined;
}
