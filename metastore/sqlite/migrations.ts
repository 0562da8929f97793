import { HISTORY_SCHEMA, JOURNAL_SCHEMA } from '../journal/schema';

/** The format of the first release. Earlier ones were never released, and cannot be opened. */
export const FIRST_FORMAT = 6;

const FIRST_SCHEMA = `
  CREATE TABLE databases (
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
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE functions (
    database TEXT NOT NULL REFERENCES databases (name) ON DELETE CASCADE,
    name TEXT NOT NULL,
    class_name TEXT NOT NULL,
    module TEXT,
    jars TEXT,
    PRIMARY KEY (database, name)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE home (metastore TEXT NOT NULL, warehouse TEXT NOT NULL, inode TEXT NOT NULL) STRICT;

  ${JOURNAL_SCHEMA}`;

/** A record's location, spelled as its index is. A damaged record has none. */
export const locationIn = (record: string): string =>
  `CASE WHEN json_valid(${record}) THEN ${record} ->> '$.storage.location' END`;

const LOCATION_INDEXES = `
  CREATE INDEX tables_by_location ON tables (${locationIn('record')});
  CREATE INDEX partitions_by_location ON partitions (${locationIn('record')});`;

export interface Migration {
  /** The format that this step leads to. The file keeps its format as its `user_version`, which starts at 0. */
  readonly format: number;
  readonly sql: string;
}

/** The steps from an empty file to the current format. A released step never changes: add another. */
export const migrations: readonly Migration[] = [
  { format: FIRST_FORMAT, sql: FIRST_SCHEMA },
  { format: 7, sql: HISTORY_SCHEMA + LOCATION_INDEXES },
];

export const CURRENT_FORMAT = migrations[migrations.length - 1].format;
