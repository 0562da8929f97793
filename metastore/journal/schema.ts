export const JOURNAL_SCHEMA = `
  CREATE TABLE journal_version (version INTEGER NOT NULL) STRICT;
  INSERT INTO journal_version VALUES (0);

  -- The owner is the process that is moving a pending file in, or deleting a retired one.
  -- The stamp is a retired file's size and time.
  CREATE TABLE journal_files (
    path TEXT PRIMARY KEY, added INTEGER NOT NULL, retired INTEGER, owner TEXT, stamp TEXT
  ) STRICT, WITHOUT ROWID;

  -- A folder with an owner is pending; one without is retired.
  CREATE TABLE journal_folders (path TEXT PRIMARY KEY, owner TEXT) STRICT, WITHOUT ROWID;

  CREATE TABLE journal_readers (
    process TEXT, reader INTEGER, folder TEXT, version INTEGER NOT NULL, PRIMARY KEY (process, reader, folder)
  ) STRICT, WITHOUT ROWID;
`;

export const HISTORY_SCHEMA = `
  CREATE TABLE journal_history (
    version INTEGER, folder TEXT, kind TEXT, position INTEGER NOT NULL, PRIMARY KEY (version, folder, kind)
  ) STRICT, WITHOUT ROWID;
`;
