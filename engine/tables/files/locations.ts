import type { Partition, Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { lowerCaseKeys } from '../../formats/format-options';
import type { LocationAction } from '../../plan/access-policy';
import { isRemote } from '../../store/file-stores';
import { partitionLocation } from '../../store/partition-names';
import type { TableStatement } from '../../writer/statement';
import { keepsNoFiles } from '../table-errors';

/** The path of a LOCATION clause. As in Spark, a relative one starts at the folder of what holds the object. */
export async function resolveLocation(
  text: string,
  parent: string | undefined,
  { access }: TableStatement,
): Promise<string> {
  if (text === '') throw new SqlError('INVALID_EMPTY_LOCATION', {});
  return access.openPath(text, 'create', parent);
}

/** The same for a table, which may lie on another file system if there is a Spark to read it. */
export async function resolveTableLocation(
  text: string,
  parent: string | undefined,
  statement: TableStatement,
): Promise<string> {
  return isRemote(text) ? resolveAnyPath(text, 'create', statement) : resolveLocation(text, parent, statement);
}

/** A table with no folder stands for the source that its options name, so making one needs a right to that source. */
export async function checkSource(
  { provider, storage }: Pick<Table, 'provider' | 'storage'>,
  { access }: TableStatement,
): Promise<void> {
  if (provider === undefined || storage.location !== undefined) return;
  await access.check('create', { kind: 'source', provider, options: lowerCaseKeys(storage.properties) });
}

/** A partition lies on another file system only if its table does. */
export async function resolvePartitionLocation(
  text: string,
  table: string | undefined,
  statement: TableStatement,
): Promise<string> {
  if (table === undefined || !isRemote(table)) return resolveLocation(text, table, statement);
  if (isRemote(text)) return resolveAnyPath(text, 'create', statement);
  throw new SqlError('INVALID_PATH', {
    path: text,
    cause: `the table is at ${table}, so this must be a whole URI too`,
  });
}

/** The folder of a table that stores files, or of one of its partitions. */
export function locationOf(table: Table, partition?: Partition): string {
  const { location } = table.storage;
  if (location === undefined) throw keepsNoFiles(table);
  if (!partition) return location;
  return partition.storage.location ?? partitionLocation(location, table.partitionColumns, partition.values);
}

/** The folders that go when the table goes. A partition that lies elsewhere is not the table's to delete. */
export function ownedFolders({ kind, storage }: Table): string[] {
  return kind === 'managed' && storage.location !== undefined ? [storage.location] : [];
}

/** What a user's path names: a URI on another file system if Spark can be asked, and otherwise a local path. */
export async function resolveAnyPath(text: string, action: LocationAction, statement: TableStatement): Promise<string> {
  const { access, warehouse } = statement;
  if (!isRemote(text) || !statement.sparkFiles) return access.openPath(text, action);
  warehouse.guard.check(text);
  const path = text.replace(/(?<=[^/:])\/+$/, '');
  await access.check(action, { kind: 'location', path });
  return path;
}
