import { withoutLengthLimits } from '../../base/types/type-traits';
import type { RelationOfFiles, RemotePartition } from '../../tables/files/file-source';
import type { TableStatement } from '../../writer/statement';
import type { SparkRelation } from '../connect/messages';
import { MirrorTable } from '../mirror-table';
import { readOfPaths } from '../remote-paths';
import { columnList } from '../spark-sql';
import type { Binding } from './binding';

/** What Spark is to read of a relation whose files Skep cannot list: one part for each way in which they are stored. */
export async function remoteParts(
  relation: RelationOfFiles,
  statement: TableStatement,
  { spark, pruned }: Binding,
): Promise<SparkRelation[]> {
  const { remoteTable, format, paths, options } = relation.fileSource;
  if (!remoteTable) {
    const schema = columnList(relation.fields.map(({ name, type }) => ({ name, type: withoutLengthLimits(type) })));
    return [readOfPaths(format, paths, options, schema)];
  }
  const { partitions } = pruned?.of(relation) ?? (await remoteTable.open(statement));
  const groups = new Map<string, RemotePartition[]>();
  for (const partition of partitions as RemotePartition[]) {
    const { key } = partition.encoding();
    if (groups.has(key)) groups.get(key)?.push(partition);
    else groups.set(key, [partition]);
  }

  const { shape } = remoteTable;
  const parts: SparkRelation[] = [];
  for (const group of groups.size > 0 ? groups.values() : [[]]) {
    const storage = { ...(group.at(0)?.encoding().hiveStorage ?? shape.storage), location: shape.storage.location };
    const mirror = await MirrorTable.create({ ...shape, storage }, spark, statement);
    await mirror.addPartitions(group.map(({ folder }) => folder));
    parts.push(mirror.rows);
  }
  return parts;
}
