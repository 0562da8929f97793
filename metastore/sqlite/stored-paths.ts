import type { Database, Partition, Storage, Table } from '../catalog';
import { decodePartition, decodeRecord, encodeRecord } from './records';
import type { SqliteDatabase } from './sqlite-database';

/**
 * Where a metastore was last opened. The paths that it stores are absolute, so they are valid only for this location.
 */
export interface Home {
  readonly metastore: string;
  readonly warehouse: string;
  /** The inode of the metastore's file, which tells a move from a copy. */
  readonly inode: string;
}

/** Returns a path's new location. `isOwned` means that Skep may delete it. */
export type Relocate = (path: string, isOwned: boolean) => string;

export const readHome = (sqlite: SqliteDatabase): Home | undefined => sqlite.get<Home>('SELECT * FROM home');

export function writeHome(sqlite: SqliteDatabase, home: Home): void {
  sqlite.run('DELETE FROM home');
  sqlite.run('INSERT INTO home VALUES (@metastore, @warehouse, @inode)', { ...home });
}

/** Rewrites the location of every database, table and partition. Call it in a transaction. */
export function relocateCatalog(sqlite: SqliteDatabase, relocate: Relocate): void {
  for (const { record } of sqlite.all<{ record: string }>('SELECT record FROM databases')) {
    const database = decodeRecord<Database>(record);
    const moved = { ...database, location: relocate(database.location, true) };
    sqlite.run('UPDATE databases SET record = ? WHERE name = ?', encodeRecord(moved), database.name);
  }
  for (const { id, record } of sqlite.all<{ id: number; record: string }>('SELECT id, record FROM tables')) {
    const table = decodeRecord<Table>(record);
    const moved = (stored: Table | Partition): string => {
      const { location } = stored.storage;
      const storage: Storage = {
        ...stored.storage,
        location: location && relocate(location, table.kind === 'managed'),
      };
      return encodeRecord({ ...stored, storage });
    };
    sqlite.run('UPDATE tables SET record = ? WHERE id = ?', moved(table), id);
    for (const row of sqlite.all<{ key: string; record: string }>('SELECT * FROM partitions WHERE table_id = ?', id)) {
      const sql = 'UPDATE partitions SET record = ? WHERE table_id = ? AND key = ?';
      sqlite.run(sql, moved(decodePartition(row.record)), id, row.key);
    }
  }
}

/** Rewrites the journal's paths, and drops the rows for which `relocate` gives none. */
export function relocateJournal(sqlite: SqliteDatabase, relocate: (path: string) => string | undefined): void {
  for (const table of ['journal_files', 'journal_folders']) {
    for (const { path } of sqlite.all<{ path: string }>(`SELECT path FROM ${table}`)) {
      const moved = relocate(path);
      if (moved === undefined) sqlite.run(`DELETE FROM ${table} WHERE path = ?`, path);
      else sqlite.run(`UPDATE OR REPLACE ${table} SET path = ? WHERE path = ?`, moved, path);
    }
  }
  sqlite.run('DELETE FROM journal_readers');
}

/** Gives each retired file the stamp that `restamp` makes of its old one. */
export function restampJournal(sqlite: SqliteDatabase, restamp: (path: string, stamp: string) => string): void {
  const retired = sqlite.all<{ path: string; stamp: string }>('SELECT * FROM journal_files WHERE stamp NOT NULL');
  for (const { path, stamp } of retired) {
    sqlite.run('UPDATE journal_files SET stamp = ? WHERE path = ?', restamp(path, stamp), path);
  }
}
