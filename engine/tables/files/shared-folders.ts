/* eslint-disable no-restricted-properties -- Every table's files are protected, whether or not the user may see it. */
import path from 'node:path';
import type { Catalog, Located, Partition, Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { overwriteSharedFolders } from '../../base/settings/definitions/writing';
import { unlessDropped } from '../../catalog/access';
import type { DataStatement } from '../../plan/statement';
import { foldersUpFrom, guarded, isLink, isWithin } from '../../store/disk';
import { isRemote } from '../../store/file-stores';
import type { FolderView } from '../../store/folder-view';
import { withoutLinks } from '../../store/own-files';
import { parsePartitionFolder } from '../../store/partition-names';
import { joinPath } from '../../store/paths';
import { isDataName } from './listing';

/** What a statement means to change: a table, or only some of its partitions. */
export interface Target {
  readonly table: Table;
  /** Leading values stand for all partitions that have them. */
  readonly partitions?: readonly Pick<Partition, 'values'>[];
}

/** A table, a partition or, without a name, a database. */
type Occupant = Omit<Located, 'name'> & { readonly name?: string };

/** Something that is stored in a folder, with the path by which it is reached from there. */
interface Overlap {
  readonly occupant: Occupant;
  readonly folder: string;
  readonly inner: string;
}

/** Throws if emptying or moving the folders would take files from anything but the target. */
export async function refuseSharedFolders(
  folders: readonly string[],
  target: Target | undefined,
  statement: DataStatement,
): Promise<void> {
  const { catalog, warehouse } = statement;
  for (const folder of folders) warehouse.checkDeletion(folder);
  for (const { occupant, folder, inner } of await overlapsOf(folders, target, statement)) {
    const { database, name, values } = occupant;
    const table = name === undefined ? undefined : await catalog.getTable({ database, name });
    const isAlias = inner === folder && table?.kind === 'external';
    if (isAlias && statement.settings.get(overwriteSharedFolders)) continue;
    const kind = name === undefined ? 'the database' : values ? 'a partition of the table' : 'the table';
    const owner = name === undefined ? [database] : [database, name];
    throw new SqlError('FOLDER_IS_SHARED', { path: folder, kind, name: owner, isAlias });
  }
}

/** The paths that a DROP of the target's folders must leave, since others keep their files there. */
export async function keptByDrop(
  folders: readonly string[],
  target: Target,
  statement: DataStatement,
): Promise<string[]> {
  return pathsToKeep(await overlapsOf(folders, target, statement));
}

/** The same for a database, which goes with its managed tables. */
export async function keptByDatabaseDrop(
  folders: readonly string[],
  database: string,
  tables: readonly Table[],
  { catalog }: DataStatement,
): Promise<string[]> {
  const managed = new Set(tables.filter(({ kind }) => kind === 'managed').map(({ name }) => name));
  const goes = (each: Occupant): boolean =>
    each.database === database && (each.name === undefined || managed.has(each.name));
  return pathsToKeep(await findOverlaps(folders, true, goes, catalog));
}

/** Dropping a link deletes nothing behind it, and so harms only those whose location leads through it. */
function pathsToKeep(overlaps: readonly Overlap[]): string[] {
  return overlaps
    .filter(({ occupant, folder }) => !isLink(folder) || isWithin(occupant.location, folder))
    .map(({ inner }) => inner);
}

async function overlapsOf(
  folders: readonly string[],
  target: Target | undefined,
  { catalog, warehouse }: DataStatement,
): Promise<Overlap[]> {
  const partitions = target?.partitions && new Set(target.partitions.map(({ values }) => JSON.stringify(values)));
  const isNamed = (values: readonly string[]): boolean =>
    !partitions ||
    [0, ...values.map((_, index) => index + 1)].some((count) => partitions.has(JSON.stringify(values.slice(0, count))));
  const isTarget = ({ database, name, values }: Occupant): boolean =>
    target?.table.database === database && target.table.name === name && (!values || isNamed(values));
  // Reading every table is too slow for each overwrite, so it is done only if the table's own folder looks shared.
  const stored = folders.filter((folder) => !isRemote(folder));
  const view = await warehouse.view(stored);
  const isSuspect = (folder: string): boolean => (target ? hasForeignFolder(folder, view) : view.exists(folder));
  return findOverlaps(folders, stored.some(isSuspect), isTarget, catalog);
}

function hasForeignFolder(folder: string, view: FolderView): boolean {
  const isForeign = (name: string): boolean => isDataName(name) && !parsePartitionFolder(name);
  const entries = view.isFolder(folder) ? guarded(folder, () => view.entriesOf(folder)) : [];
  return entries.some((entry) => entry.kind !== 'file' && isForeign(path.basename(entry.path)));
}

async function findOverlaps(
  folders: readonly string[],
  readsAllTables: boolean,
  isTarget: (occupant: Occupant) => boolean,
  catalog: Catalog,
): Promise<Overlap[]> {
  const stored = folders.filter((folder) => !isRemote(folder));
  /** Each folder, by its own path and by that without links. */
  const spellings = new Map(stored.flatMap((folder) => [[withoutLinks(folder), folder] as const, [folder, folder]]));
  const found: Occupant[][] = [];
  for (const spelling of spellings.keys()) found.push((await catalog.findLocated?.(spelling)) ?? []);
  if (readsAllTables) found.push(await everyOccupant([...spellings.keys()], isTarget, catalog));

  return found.flat().flatMap((occupant) => {
    if (isTarget(occupant) || isRemote(occupant.location)) return [];
    for (const location of [occupant.location, withoutLinks(occupant.location)]) {
      for (const outer of foldersUpFrom(location)) {
        const folder = spellings.get(outer);
        if (folder !== undefined)
          return [{ occupant, folder, inner: joinPath(folder, path.relative(outer, location)) }];
      }
    }
    return [];
  });
}

/** All databases and tables, and the partitions of those tables in which one of the folders lies. */
async function everyOccupant(
  folders: readonly string[],
  isTarget: (occupant: Occupant) => boolean,
  catalog: Catalog,
): Promise<Occupant[]> {
  const above = new Set(folders.flatMap((folder) => [...foldersUpFrom(path.dirname(folder))]));
  const occupants: Occupant[] = [];
  for (const database of await catalog.listDatabases()) {
    const record = await catalog.getDatabase(database);
    if (record) occupants.push({ database, location: record.location });
    for (const { name, storage, partitionColumns } of await unlessDropped(catalog.getTables(database))) {
      if (storage.location === undefined) continue;
      const table = { database, name, location: storage.location };
      occupants.push(table);
      if (partitionColumns.length === 0 || isTarget(table) || !above.has(withoutLinks(table.location))) continue;
      for (const {
        values,
        storage: { location },
      } of await catalog.getPartitions(table)) {
        if (location !== undefined) occupants.push({ ...table, values, location });
      }
    }
  }
  return occupants;
}
