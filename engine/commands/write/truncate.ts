import { requireTable } from '../../catalog/lookup';
import { matchingPartitions } from '../../catalog/partition-spec';
import type { TruncateTableSyntax } from '../../parser/syntax/table';
import { unchanged } from '../../store/change';
import { refuseSharedFolders } from '../../tables/shared-folders';
import { locationOf, versionOf } from '../../tables/table-files';
import { putPartitions } from '../../tables/write-table';
import type { TableStatement } from '../../writer/statement';
import { touching, WriteTransaction } from '../../writer/write-transaction';
import { unsupportedOperation } from '../define/table-checks';

/** Deletes the rows of a managed table, or of some of its partitions, which stay as empty ones. */
export async function truncateTable(syntax: TruncateTableSyntax, statement: TableStatement): Promise<void> {
  const table = await requireTable(syntax.name, 'TRUNCATE TABLE', statement);
  if (table.kind === 'external') throw unsupportedOperation(table, 'TRUNCATE, as it is external');
  // With its version pinned, it fails rather than delete half of an insert that also made a partition meanwhile.
  if (table.partitionColumns.length > 0) await versionOf(table, statement);
  const partitions = await matchingPartitions(table, syntax.partition, statement);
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
