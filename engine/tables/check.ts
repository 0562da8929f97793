import path from 'node:path';
import type { Catalog, Table } from '../../metastore/catalog';
import { foldersUpFrom, isStagingFolder } from '../store/disk';
import { isRemote } from '../store/file-stores';
import { partitionName } from '../store/partition-names';
import type { Warehouse } from '../store/warehouse';
import { isDataName, literalPrefix } from './files/listing';
import { locationOf } from './files/locations';

/** Where the catalog and the folders disagree, a sentence for each place. It changes nothing. */
export async function findMismatches(catalog: Catalog, warehouse: Warehouse): Promise<string[]> {
  const findings: string[] = [];
  /** Folders in which every file belongs to some table. */
  const read = new Set<string>();
  /** Folders that should hold only tables' folders, each with the message for anything else that is found there. */
  const containers = new Map([[warehouse.root, 'belongs to no table']]);

  const { stores } = warehouse;
  const expect = async (folder: string, subject: string): Promise<void> => {
    read.add(folder);
    if (isRemote(folder) || !(await stores.exists(await literalPrefix(folder, stores))))
      findings.push(`${folder} is missing, and ${subject} reads as empty.`);
  };
  const visit = async (table: Table): Promise<void> => {
    const name = `${table.database}.${table.name}`;
    if (table.partitionColumns.length === 0) return expect(locationOf(table), name);
    containers.set(locationOf(table), `is in no partition of ${name}; MSCK REPAIR TABLE adds partition folders`);
    for (const partition of await catalog.getPartitions(table)) {
      await expect(
        locationOf(table, partition),
        `${partitionName(table.partitionColumns, partition.values)} of ${name}`,
      );
    }
  };
  for (const name of await catalog.listDatabases()) {
    const database = await catalog.getDatabase(name);
    if (database) containers.set(database.location, 'belongs to no table');
    for (const table of await catalog.getTables(name)) if (table.storage.location !== undefined) await visit(table);
  }

  const passages = new Set([...read, ...containers.keys()].flatMap((folder) => [...foldersUpFrom(folder)]));
  const searched = [...containers].filter(([folder]) => !isRemote(folder));
  const view = await warehouse.view(searched.map(([folder]) => folder));
  const search = (folder: string, complaint: string): void => {
    for (const { path: child, kind } of view.entriesOf(folder)) {
      if (containers.has(child) || warehouse.isTransient(child)) continue;
      if (isStagingFolder(child)) findings.push(`${child} is left from an unfinished write, and can be deleted.`);
      else if (read.has(child) || (passages.has(child) && kind === 'folder')) {
        if (kind === 'folder') search(child, read.has(child) ? '' : complaint);
      } else if (complaint && isDataName(path.basename(child)) && view.hasFiles(child))
        findings.push(`${child} ${complaint}.`);
    }
  };
  for (const [folder, complaint] of searched) search(folder, read.has(folder) ? '' : complaint);
  return findings;
}
