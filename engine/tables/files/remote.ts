// Tables and paths on HDFS, S3 and the like. Skep keeps their records, and Spark reads and writes their files.
import type { Partition, Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { fieldsOf } from '../../catalog/fields';
import type { LocationAction } from '../../plan/access-policy';
import { isRemote } from '../../store/paths';
import type { TableStatement } from '../../writer/statement';
import { encodingOfTable } from '../table-kinds';
import type { FileRelation } from './file-relation';
import type { FilePartition, FileSet } from './file-set';
import { partitionValueParser } from './partition-values';

/** Its files are not known. */
export interface RemotePartition extends FilePartition {
  readonly record: Partition;
}

export const isRemoteRelation = ({ source }: FileRelation): boolean => source.paths.some(isRemote);

/** What a user's path names: a URI on another file system if Spark can be asked, and otherwise a local path. */
export async function resolveAnyPath(text: string, action: LocationAction, statement: TableStatement): Promise<string> {
  const { access, warehouse } = statement;
  if (!isRemote(text) || !statement.sparkFiles) return access.openPath(text, action);
  warehouse.fence.check(text);
  const path = text.replace(/(?<=[^/:])\/+$/, '');
  await access.check(action, { kind: 'location', path });
  return path;
}

export async function remoteFileSet(table: Table, { warehouse, catalog, settings }: TableStatement): Promise<FileSet> {
  warehouse.fence.check(table.storage.location ?? '');
  const records = table.partitionColumns.length > 0 ? await catalog.getPartitions(table) : [];
  const local = records.find(({ storage: { location } }) => location !== undefined && !isRemote(location));
  if (local) throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'a table with both local and remote partitions' });
  const parsers = fieldsOf(table.partitionColumns).map(({ type }) => partitionValueParser(type, settings));
  const partitions = records.map((record): RemotePartition => ({
    record,
    values: record.values.map((text, index) => parsers[index](text)),
    encoding: () => encodingOfTable(table, record.storage),
    files: async () => [],
  }));
  return { partitionPositions: parsers.map((_, index) => table.columns.length + index), partitions };
}
