import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CatalogError } from '../../metastore/catalog';
import { FileJournal } from '../../metastore/journal/file-journal';
import { metastoreFile, processLocks } from '../../metastore/sqlite/metastore-folder';
import { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';
import { relocateJournal } from '../../metastore/sqlite/stored-paths';
import { SqlError } from '../base/errors/sql-error';
import { asStorageError, syncToDisk } from './disk';
import type { FileStores } from './file-stores';
import { Housekeeper } from './housekeeper';
import { followMove } from './relocation';
import type { WarehouseFolders } from './warehouse';

const SQLITE_SUFFIXES = ['', '-wal', '-shm'];

const unusable = (file: string, cause: string): CatalogError =>
  new CatalogError('unavailable', 'metastore', [file, cause]);

/** Opens a metastore that must be there already, and reads all of it to see that it is whole. */
export async function withSoundMetastore<T>(
  file: string,
  work: (sqlite: SqliteDatabase) => T | Promise<T>,
): Promise<T> {
  if (!existsSync(file)) throw unusable(file, 'there is no such file');
  if (statSync(file).size === 0) throw unusable(file, 'the file is empty');
  const sqlite = await SqliteDatabase.open(file);
  try {
    if (sqlite.damage().length > 0) throw unusable(file, 'it is damaged');
    return await work(sqlite);
  } finally {
    sqlite.close();
  }
}

/** Writes the metastore, as one commit left it, to a new file. Other processes go on working meanwhile. */
export async function backUpMetastore(folders: WarehouseFolders, backup: string): Promise<void> {
  if (existsSync(backup)) throw new SqlError('FILE_SYSTEM_FAILURE', { path: backup, cause: 'it exists already' });
  await writeAtomically(backup, async (draft) => {
    writeFileSync(draft, '', { mode: 0o600 });
    await withSoundMetastore(metastoreFile(folders.metastore), (sqlite) => sqlite.run('VACUUM INTO ?', draft));
  });
}

/** Puts a backup in the metastore's place. Returns where the replaced one is kept, if there was one. */
export async function restoreMetastore(
  folders: WarehouseFolders,
  stores: FileStores,
  backup: string,
): Promise<string | undefined> {
  const file = metastoreFile(folders.metastore);
  const replaced = `${file}.replaced-${new Date().toISOString().replace(/[-:.]/g, '')}`;
  requireUnused(folders);
  mkdirSync(folders.metastore, { recursive: true });
  await writeAtomically(file, async (draft) => {
    writeFileSync(draft, readFileSync(backup));
    await prepareBackup(draft, backup);
    await finishRecovery(folders, stores);
    requireUnused(folders);
    for (const suffix of SQLITE_SUFFIXES) if (existsSync(file + suffix)) renameSync(file + suffix, replaced + suffix);
  });
  return existsSync(replaced) ? replaced : undefined;
}

function requireUnused({ metastore }: WarehouseFolders): void {
  const [user] = processLocks(metastore).livingIds();
  if (user) throw unusable(metastoreFile(metastore), `process ${user} has it open; stop that first`);
}

async function prepareBackup(draft: string, backup: string): Promise<void> {
  try {
    await withSoundMetastore(draft, (sqlite) => {
      if (!sqlite.get('SELECT 1 FROM databases')) throw unusable(backup, 'it is not a backup of a metastore');
      // What was pending at the time of the backup may have been committed since, and recovery would delete it.
      sqlite.transaction(() => relocateJournal(sqlite, () => undefined));
    });
  } catch (error) {
    throw error instanceof CatalogError ? unusable(backup, error.parts[1]) : error;
  }
}

/** Only the current journal knows the files that a crash left behind. Without recovery they would reappear as rows. */
async function finishRecovery(folders: WarehouseFolders, stores: FileStores): Promise<void> {
  try {
    await withSoundMetastore(metastoreFile(folders.metastore), (sqlite) => {
      followMove(sqlite, folders);
      const processes = processLocks(folders.metastore);
      return new Housekeeper(new FileJournal(sqlite, processes.self), processes, stores).recover();
    });
  } catch (error) {
    // A lost or damaged metastore is the usual reason to restore.
    if (!(error instanceof CatalogError)) throw error;
  }
}

async function writeAtomically(file: string, write: (draft: string) => Promise<void>): Promise<void> {
  const draft = `${file}.${randomUUID()}`;
  try {
    await write(draft);
    await syncToDisk(draft);
    renameSync(draft, file);
    await syncToDisk(path.dirname(file));
  } catch (error) {
    throw asStorageError(error, file);
  } finally {
    for (const suffix of SQLITE_SUFFIXES) rmSync(draft + suffix, { force: true });
  }
}
