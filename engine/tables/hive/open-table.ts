import type { Partition, Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { namesOf } from '../../catalog/column-names';
import { allFieldsOf } from '../../catalog/fields';
import { shortProviderName } from '../../formats/data-sources';
import type { Relation } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import { totalBytes } from '../../store/data-file';
import { isRemote } from '../../store/file-stores';
import { backfillsOf } from '../files/backfill';
import { FileRelation } from '../files/file-relation';
import { locationOf } from '../files/locations';
import { remoteFileSet } from './remote-table';
import { encodingOfTable, shapeOf } from './table-encoding';
import { fileSetOfTable, noteMention, versionOf } from './table-files';

export async function open(table: Table, statement: DataStatement): Promise<Relation> {
  const format = shortProviderName(table.provider ?? '');
  const { location } = table.storage;
  if (location === undefined) throw new SqlError('DATA_SOURCE_NOT_FOUND', { provider: format });
  noteMention(table, statement);
  return new FileRelation(`${format} ${table.database}.${table.name}`, allFieldsOf(table), {
    paths: [location],
    table,
    format,
    options: encodingOfTable(table).options,
    partitionColumns: namesOf(table.partitionColumns),
    backfills: backfillsOf(table),
    maySkipFiles: true,
    open: (reader, request) => fileSetOfTable(table, reader, request),
    remoteTable: isRemote(location)
      ? { shape: shapeOf(table), open: (reader) => remoteFileSet(table, reader) }
      : undefined,
  });
}

export async function sizeOf(
  table: Table,
  partition: Partition | undefined,
  statement: DataStatement,
): Promise<number> {
  if (partition) {
    const { lister } = await versionOf(table, statement);
    return totalBytes(await lister.filesBeneath(locationOf(table, partition)));
  }
  let bytes = 0;
  for (const each of (await fileSetOfTable(table, statement)).partitions) bytes += totalBytes(await each.files());
  return bytes;
}
