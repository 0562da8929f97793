import path from 'node:path';
import type { CatalogChange, Partition, Table } from '../../../metastore/catalog';
import { findColumn } from '../../catalog/column-names';
import type { RepairTableSyntax } from '../../parser/syntax/table';
import { unchanged } from '../../store/change';
import { forEachInParallel } from '../../store/disk';
import { isRemote } from '../../store/file-stores';
import { parsePartitionFolder, partitionLocation } from '../../store/partition-names';
import type { TableStatement } from '../../writer/statement';
import type { PartitionFolder } from '../../writer/table-shape';
import { touching, WriteTransaction } from '../../writer/write-transaction';
import type { FileLister } from '../files/listing';
import { locationOf } from '../files/locations';
import { shapeOf } from './table-encoding';
import { versionOf } from './table-files';
import { expectWritten, putPartitions, writtenPartition } from './write-table';

/** MSCK REPAIR TABLE: brings the catalog's partitions in line with the folders. It touches no file. */
export async function repair(table: Table, syntax: RepairTableSyntax, statement: TableStatement): Promise<void> {
  const { sparkFiles } = statement;
  if (isRemote(locationOf(table)) && sparkFiles && !syntax.dropPartitions)
    return addRemotePartitions(table, await sparkFiles.findPartitions(shapeOf(table)), statement);

  await WriteTransaction.run(statement, async (transaction) => {
    const { partitions, lister } = await versionOf(table, statement);
    const gone = new Set(syntax.dropPartitions ? await withoutFolders(table, partitions, statement) : []);
    const found = syntax.addPartitions ? await findPartitionFolders(table, lister, statement) : [];
    const added = unregistered(
      table,
      found,
      partitions.filter((partition) => !gone.has(partition)),
    );
    const drops = [...gone].map(({ values }): CatalogChange => ({ kind: 'dropPartition', table, values }));
    const goneKeys = new Set([...gone].map(({ values }) => JSON.stringify(values)));
    const fresh = added.filter(({ values }) => !goneKeys.has(JSON.stringify(values)));
    transaction.add({
      catalog: [...drops, ...putPartitions(table, added)],
      expectPartitions: [...[...gone].map((each) => unchanged(table, each)), ...expectWritten(table, fresh)],
    });
    transaction.add(touching(table));
  });
}

async function addRemotePartitions(
  table: Table,
  listed: readonly string[][],
  statement: TableStatement,
): Promise<void> {
  const found = listed.map((values) => ({
    values,
    location: partitionLocation(locationOf(table), table.partitionColumns, values),
  }));
  const added = unregistered(table, found, await statement.catalog.getPartitions(table));
  await WriteTransaction.run(statement, async (transaction) => {
    transaction.add({ catalog: putPartitions(table, added), expectPartitions: expectWritten(table, added) });
    transaction.add(touching(table));
  });
}

async function withoutFolders(
  table: Table,
  partitions: readonly Partition[],
  { warehouse }: TableStatement,
): Promise<Partition[]> {
  const present = new Set<Partition>();
  await forEachInParallel(partitions, async (partition) => {
    if (await warehouse.stores.exists(locationOf(table, partition))) present.add(partition);
  });
  return partitions.filter((partition) => !present.has(partition));
}

async function findPartitionFolders(
  table: Table,
  lister: FileLister,
  statement: TableStatement,
): Promise<PartitionFolder[]> {
  let level: PartitionFolder[] = [{ location: locationOf(table), values: [] }];
  for (const column of table.partitionColumns) {
    const next: PartitionFolder[] = [];
    for (const parent of level) {
      for (const location of (await lister.list(parent.location)).folders) {
        if (statement.warehouse.isTransient(location)) continue;
        const parsed = parsePartitionFolder(path.basename(location));
        if (parsed && findColumn([column], parsed.column, statement.settings)) {
          next.push({ location, values: [...parent.values, parsed.value] });
        } else statement.log('WARN', `${location} is skipped, as its name does not begin with ${column.name}=.`);
      }
    }
    level = next;
  }
  return level;
}

/** A folder that is some partition's already is not added again under other values, which would double its rows. */
function unregistered(table: Table, found: readonly PartitionFolder[], known: readonly Partition[]): Partition[] {
  const locations = new Set(known.map((partition) => locationOf(table, partition)));
  const keys = new Set(known.map(({ values }) => JSON.stringify(values)));
  return found
    .filter(({ location, values }) => !locations.has(location) && !keys.has(JSON.stringify(values)))
    .map(({ location, values }) => ({
      ...writtenPartition(table, values, undefined, false),
      storage: { ...table.storage, location },
    }));
}
