import { JOURNAL_SCHEMA } from '../journal/schema';

/**
 * The SQL that takes the metastore from each format to the next; the file's `user_version` counts those applied.
 * A released entry never changes: add another.
 */
export const migrations: readonly string[] = [
  `CREATE TABLE databases (
     name TEXT PRIMARY KEY,
     record TEXT NOT NULL
   ) STRICT;

   CREATE TABLE tables (
     id INTEGER PRIMARY KEY,
     database TEXT NOT NULL REFERENCES databases (name),
     name TEXT NOT NULL,
     record TEXT NOT NULL,
     UNIQUE (database, name)
   ) STRICT;

   CREATE TABLE partitions (
     table_id INTEGER NOT NULL REFERENCES tables (id) ON DELETE CASCADE,
     key TEXT NOT NULL, -- The values as a JSON array, so that partitions with the same leading values lie together.
     record TEXT NOT NULL,
     PRIMARY KEY (table_id, key)
   ) STRICT, WITHOUT ROWID;`,
  JOURNAL_SCHEMA,
  `CREATE TABLE functions (
     database TEXT NOT NULL REFERENCES databases (name) ON DELETE CASCADE,
     name TEXT NOT NULL,
     class_name TEXT NOT NULL,
     PRIMARY KEY (database, name)
   ) STRICT, WITHOUT ROWID;`,
  'ALTER TABLE functions ADD COLUMN module TEXT;',
  `CREATE TABLE home (metastore TEXT NOT NULL, warehouse TEXT NOT NULL, inode TEXT NOT NULL) STRICT;`,
  'ALTER TABLE functions ADD COLUMN jars TEXT;',
];
