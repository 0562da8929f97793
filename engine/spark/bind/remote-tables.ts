import { withoutLengthLimits } from '../../base/types/type-traits';
import { shortProviderName } from '../../formats/data-sources';
import type { FileRelation } from '../../tables/files/file-relation';
import { locationOf } from '../../tables/files/locations';
import type { RemotePartition } from '../../tables/files/remote';
import { remoteFileSet } from '../../tables/files/remote';
import type { TableStatement } from '../../writer/statement';
import { shapeOf } from '../../writer/table-shape';
import type { SparkRelation } from '../connect/messages';
import { MirrorTable } from '../mirror-table';
import { readOfPaths } from '../remote-paths';
import { columnList } from '../spark-sql';
import type { Binding } from './binding';

/** What Spark is to read of a relation whose files Skep cannot list: one part for each way in which they are stored. */
export async function remoteParts(
  relation: FileRelation,
  statement: TableStatement,
  { spark, pruned }: Binding,
): Promise<SparkRelation[]> {
  const { table, provider, paths, options } = relation.source;
  if (!table) {
    const schema = columnList(relation.fields.map(({ name, type }) => ({ name, type: withoutLengthLimits(type) })));
    return [readOfPaths(shortProviderName(provider), paths, options, schema)];
  }
  const { partitions } = pruned?.of(relation) ?? (await remoteFileSet(table, statement));
  const groups = new Map<string, RemotePartition[]>();
  for (const partition of partitions as RemotePartition[]) {
    const { key } = partition.encoding();
    if (groups.has(key)) groups.get(key)?.push(partition);
    else groups.set(key, [partition]);
  }

  const parts: SparkRelation[] = [];
  for (const group of groups.size > 0 ? groups.values() : [[]]) {
    const storage = { ...(group.at(0)?.encoding().hiveStorage ?? table.storage), location: locationOf(table) };
    const mirror = await MirrorTable.create({ ...shapeOf(table), storage }, spark, statement);
    await mirror.addPartitions(
      group.map(({ record }) => ({ values: record.values, location: locationOf(table, record) })),
    );
    parts.push(mirror.rows);
  }
  return parts;
}
