import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { CatalogError } from '../catalog';
import { ProcessLocks } from '../journal/process-locks';
import { reserveDiskSpace } from './disk-reserve';
import { SqliteDatabase } from './sqlite-database';

const PROCESSES = 'processes';

export const metastoreFile = (folder: string): string => path.join(folder, 'metastore.sqlite');

export const processLocks = (folder: string): ProcessLocks => new ProcessLocks(path.join(folder, PROCESSES));

/** SQLite takes an empty file for a new database, which in a folder that has been in use would hide a loss. */
export async function openMetastore(folder: string): Promise<SqliteDatabase> {
  const file = metastoreFile(folder);
  if (existsSync(path.join(folder, PROCESSES)) && statSync(file, { throwIfNoEntry: false })?.size === 0) {
    throw new CatalogError('unavailable', 'metastore', [file, 'it is damaged: the file is empty']);
  }
  const sqlite = await SqliteDatabase.open(file);
  reserveDiskSpace(file);
  return sqlite;
}
