import path from 'node:path';
import type { Catalog } from '../../metastore/catalog';
import { CatalogError } from '../../metastore/catalog';
import { withFileLock } from '../../metastore/journal/process-locks';
import { openMetastore } from '../../metastore/sqlite/metastore-folder';
import { SqliteCatalog } from '../../metastore/sqlite/sqlite-catalog';
import {
  allowedFolders,
  hiveMetastoreUris,
  metastoreFolder,
  warehouseFolder,
} from '../base/settings/definitions/storage';
import type { Settings } from '../base/settings/settings';
import { openHiveCatalog } from '../catalog/open-hive-catalog';
import type { Publisher } from '../store/commit';
import { asStorageError, guarded, makeFolderDurably } from '../store/disk';
import { FileStores, storePath } from '../store/file-stores';
import { protectedPaths } from '../store/protected-paths';
import { isLocal, localPath } from '../store/paths';
import { publishInSteps } from '../store/publish-in-steps';
import { followMove } from '../store/relocation';
import { removeDeadSpills, spillFolderName } from '../store/spill-folders';
import type { WarehouseFolders } from '../store/warehouse';
import { Warehouse } from '../store/warehouse';

const COMMIT_LOCK_FILE = 'commit.lock';

/** Opens the metastore and the warehouse, making them if need be, and clears up after any crash. */
export async function openStorage(
  folder: string,
  settings: Settings,
): Promise<{ catalog: Catalog; warehouse: Warehouse }> {
  const folders = configuredFolders(path.resolve(folder), settings);
  const hive = settings.get(hiveMetastoreUris).trim() === '' ? undefined : await openHiveCatalog(settings);
  guarded(folders.metastore, () => makeFolderDurably(folders.metastore));
  const sqlite = await openMetastore(folders.metastore);
  const local = new SqliteCatalog(sqlite);
  const catalog = hive ?? local;
  const publish: Publisher = hive
    ? (commit) => withFileLock(path.join(folders.metastore, COMMIT_LOCK_FILE), () => publishInSteps(commit, hive))
    : (commit) => commit.publishWith(local);
  const stores = new FileStores(settings);
  try {
    followMove(sqlite, folders);
    if (isLocal(folders.warehouse)) makeFolderDurably(folders.warehouse);
    await ensureDefaultDatabase(catalog, folders.warehouse);
    const warehouse = new Warehouse(folders, stores, protectedPaths(folders, settings), sqlite, publish);
    await warehouse.open();
    await removeDeadSpills(folder, settings, () => warehouse.livingProcessIds());
    return { catalog, warehouse };
  } catch (error) {
    await catalog.close();
    sqlite.close();
    throw asStorageError(error, folders.warehouse);
  }
}

export function configuredFolders(working: string, settings: Settings): WarehouseFolders {
  const allowed = settings
    .get(allowedFolders)
    .split(',')
    .map((entry) => entry.trim())
    .filter(Boolean);
  return {
    working,
    warehouse: storePath(settings.get(warehouseFolder), working),
    metastore: localPath(settings.get(metastoreFolder), working),
    uploads: spillFolderName(working, settings),
    allowed: allowed.includes('*') ? undefined : allowed.map((entry) => storePath(entry, working)),
  };
}

async function ensureDefaultDatabase(catalog: Catalog, location: string): Promise<void> {
  if (await catalog.getDatabase('default')) return;
  try {
    const comment = 'The database that a session starts in';
    await catalog.createDatabase({ name: 'default', location, comment, owner: 'public', properties: new Map() });
  } catch (error) {
    // Another process may be starting at the same moment.
    if (!(error instanceof CatalogError && error.reason === 'exists')) throw error;
  }
}
