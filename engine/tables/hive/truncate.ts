import type { Table } from '../../../metastore/catalog';
import { matchingPartitions } from '../../catalog/partition-spec';
import type { PartitionSpecSyntax } from '../../parser/syntax/clauses';
import { unchanged } from '../../store/change';
import type { TableStatement } from '../../writer/statement';
import { touching, WriteTransaction } from '../../writer/write-transaction';
import { locationOf } from '../files/locations';
import { refuseSharedFolders } from '../files/shared-folders';
import { versionOf } from './table-files';
import { putPartitions } from './write-table';

/** Deletes the rows of a table, or of some of its partitions, which stay as empty ones. */
export async function truncate(table: Table, spec: PartitionSpecSyntax, statement: TableStatement): Promise<void> {
  // With its version pinned, it fails rather than delete half of an insert that also made a partition meanwhile.
  if (table.partitionColumns.length > 0) await versionOf(table, statement);
  const partitions = await matchingPartitions(table, spec, statement);
  const folders =
    table.partitionColumns.length > 0 ? partitions.map((each) => locationOf(table, each)) : [locationOf(table)];
  await refuseSharedFolders(folders, { table, partitions }, statement);
  const analyzed = partitions.filter((partition) => partition.statistics);

  await WriteTransaction.run(statement, async (transaction) => {
    const catalog = putPartitions(
      table,
      analyzed.map((partition) => ({ ...partition, statistics: undefined })),
    );
    transaction.add({
      clearFolders: folders,
      catalog,
      expectPartitions: analyzed.map((each) => unchanged(table, each)),
    });
    transaction.add(touching(table));
  });
}
