import path from 'node:path';
import { hiveMetastoreUris } from '../engine/base/settings/definitions/storage';
import type { Settings } from '../engine/base/settings/settings';
import { configuredFolders, openStorage } from '../engine/runtime/open-storage';
import { backUpMetastore, restoreMetastore, withSoundMetastore } from '../engine/store/backup';
import { FileStores } from '../engine/store/file-stores';
import type { WarehouseFolders } from '../engine/store/warehouse';
import { findMismatches } from '../engine/tables/check';
import { metastoreFile } from '../metastore/sqlite/metastore-folder';

/** Work on the metastore and warehouse of a start folder. */
export interface MaintenanceCommand {
  readonly takesFile: boolean;
  run(folder: string, settings: Settings, file: string): Promise<{ lines: string[]; isSound: boolean }>;
}

function ownFolders(folder: string, settings: Settings): WarehouseFolders {
  if (settings.get(hiveMetastoreUris).trim() === '') return configuredFolders(folder, settings);
  throw new Error(
    `${hiveMetastoreUris.key} is set, so the catalog is Hive's. Back up and restore its database instead.`,
  );
}

const backup: MaintenanceCommand = {
  takesFile: true,
  async run(folder, settings, file) {
    await backUpMetastore(ownFolders(folder, settings), path.resolve(folder, file));
    return { lines: [`Wrote the metastore to ${file}. It holds none of the tables' files.`], isSound: true };
  },
};

const restore: MaintenanceCommand = {
  takesFile: true,
  async run(folder, settings, file) {
    const replaced = await restoreMetastore(
      ownFolders(folder, settings),
      new FileStores(settings),
      path.resolve(folder, file),
    );
    const lines = [`Restored the metastore from ${file}. 'skep check' compares it with the warehouse.`];
    return { lines: replaced ? [...lines, `The one that it replaced is kept as ${replaced}.`] : lines, isSound: true };
  },
};

const check: MaintenanceCommand = {
  takesFile: false,
  async run(folder, settings) {
    await withSoundMetastore(metastoreFile(configuredFolders(folder, settings).metastore), () => undefined);
    const { catalog, warehouse } = await openStorage(folder, settings);
    try {
      const findings = await findMismatches(catalog, warehouse);
      const isSound = findings.length === 0;
      return { lines: isSound ? ['The metastore is whole, and agrees with the warehouse.'] : findings, isSound };
    } finally {
      await warehouse.close();
      await catalog.close();
    }
  },
};

export const maintenanceCommands: ReadonlyMap<string, MaintenanceCommand> = new Map(
  Object.entries({ backup, restore, check }),
);
