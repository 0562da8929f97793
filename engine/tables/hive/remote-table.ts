// Tables on HDFS, S3 and the like. Skep keeps their records, and Spark reads and writes their files.
import type { Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { fieldsOf } from '../../catalog/fields';
import type { DataStatement } from '../../plan/statement';
import { isRemote } from '../../store/file-stores';
import type { FileSet } from '../files/file-set';
import type { RemotePartition } from '../files/file-source';
import { locationOf } from '../files/locations';
import { partitionValueParser } from '../files/partition-values';
import { encodingOfTable } from './table-encoding';

export async function remoteFileSet(table: Table, { warehouse, catalog, settings }: DataStatement): Promise<FileSet> {
  warehouse.guard.check(table.storage.location ?? '');
  const records = table.partitionColumns.length > 0 ? await catalog.getPartitions(table) : [];
  const local = records.find(({ storage: { location } }) => location !== undefined && !isRemote(location));
  if (local) throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'a table with both local and remote partitions' });
  const parsers = fieldsOf(table.partitionColumns).map(({ type }) => partitionValueParser(type, settings));
  const partitions = records.map((record): RemotePartition => ({
    folder: { values: record.values, location: locationOf(table, record) },
    values: record.values.map((text, index) => parsers[index](text)),
    encoding: () => encodingOfTable(table, record.storage),
    files: async () => [],
  }));
  return { partitionPositions: parsers.map((_, index) => table.columns.length + index), partitions };
}
