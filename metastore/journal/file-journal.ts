import type { SqliteDatabase } from '../sqlite/sqlite-database';
import { CommitHistory } from './commit-history';

/** The `added` version of an uncommitted file. It is later than any reader's version, so no reader sees the file. */
const PENDING = Number.MAX_SAFE_INTEGER;

/** Whether `path` lies beneath `folder`. As `0` follows `/`, this is one range of an index. */
const beneath = (path: string, folder: string): string =>
  `(${path} > rtrim(${folder}, '/') || '/' AND ${path} < rtrim(${folder}, '/') || '0')`;

const IN_FOLDER = `(path = @folder OR ${beneath('path', '@folder')})`;

const hasReaderBefore = (version: string): string => `EXISTS (
  SELECT 1 FROM journal_readers reader
  WHERE reader.version < ${version} AND (path = reader.folder OR ${beneath('path', 'reader.folder')}))`;

export interface RetiredFile {
  readonly path: string;
  /** Null for a file that was never committed. */
  readonly stamp: string | null;
}

export interface ReaderRow {
  readonly process: string;
  readonly reader: number;
  readonly folder: string;
  readonly version: number;
}

/**
 * Records what a folder's listing cannot show: which files are uncommitted, which are retired, and who still reads
 * them. A file with no row is live, so the journal is empty when nothing runs. Each commit has a version, and a reader
 * of version `v` sees a file if `added <= v < retired`.
 */
export class FileJournal {
  readonly history: CommitHistory;

  constructor(
    private readonly sqlite: SqliteDatabase,
    /** Marks the rows that this process is working on. */
    private readonly process: string,
  ) {
    this.history = new CommitHistory(sqlite);
  }

  /** Runs `work` under the write lock that all processes share. Once it returns, a power cut does not undo it. */
  durably<T>(work: () => T): T {
    return this.sqlite.transaction(work);
  }

  /** Like `durably`, with no wait for the disk: for bookkeeping that recovery can do without. */
  quickly<T>(work: () => T): T {
    return this.sqlite.unsyncedTransaction(work);
  }

  version(): number {
    return this.#column<number>('SELECT version FROM journal_version')[0];
  }

  nextVersion(): number {
    return this.#column<number>('UPDATE journal_version SET version = version + 1 RETURNING version')[0];
  }

  isEmpty(): boolean {
    return this.#column('SELECT 1 FROM journal_files UNION ALL SELECT 1 FROM journal_folders LIMIT 1').length === 0;
  }

  /** Registers a reader, and returns the current version. That version's files are kept until the reader is removed. */
  addReader(reader: number, folders: readonly string[]): number {
    const version = this.version();
    for (const folder of folders) {
      this.#run('INSERT INTO journal_readers VALUES (@process, @reader, @folder, @version)', {
        reader,
        folder,
        version,
      });
    }
    return version;
  }

  removeReader(reader: number): void {
    this.#run('DELETE FROM journal_readers WHERE process = @process AND reader = @reader', { reader });
  }

  readers(): ReaderRow[] {
    return this.sqlite.all('SELECT * FROM journal_readers');
  }

  retiredSince(version: number): (RetiredFile & { readonly added: number; readonly retired: number })[] {
    return this.sqlite.all('SELECT path, added, retired, stamp FROM journal_files WHERE retired > ?', version);
  }

  /** Each file with a row at or beneath a path, and whether a reader of this version sees it. */
  visibility(folder: string, version: number): Map<string, boolean> {
    const query = `SELECT path, added <= @version AND coalesce(retired > @version, true) AS isSeen
      FROM journal_files WHERE ${IN_FOLDER}`;
    const rows = this.sqlite.all<{ path: string; isSeen: number }>(query, { folder, version });
    return new Map(rows.map(({ path, isSeen }) => [path, isSeen === 1]));
  }

  /** The files at or beneath a path that the newest version lacks. */
  hiddenFiles(folder: string): RetiredFile[] {
    const query = `SELECT path, stamp FROM journal_files WHERE ${IN_FOLDER} AND (added = ${PENDING} OR retired NOT NULL)`;
    return this.sqlite.all(query, { folder });
  }

  /** Whether a commit has changed the folder since a version. Reliable only while a reader of both is registered. */
  changedSince(folder: string, version: number): boolean {
    const query = `SELECT 1 FROM journal_files
      WHERE ${IN_FOLDER} AND (added > @version AND added < ${PENDING} OR retired > @version) LIMIT 1`;
    return this.#column(query, { folder, version }).length > 0;
  }

  hasFile(path: string): boolean {
    return this.#column('SELECT 1 FROM journal_files WHERE path = @path', { path }).length > 0;
  }

  addPendingFile(path: string): void {
    this.#run(`INSERT INTO journal_files VALUES (@path, ${PENDING}, NULL, @process, NULL)`, { path });
  }

  publishFile(path: string, version: number): void {
    this.#run('UPDATE journal_files SET added = @version, owner = NULL WHERE path = @path', { path, version });
  }

  /** Retiring a pending file at version 0 abandons it. */
  retireFile(path: string, version: number, stamp?: string): void {
    this.#run(
      `INSERT INTO journal_files VALUES (@path, 0, @version, NULL, @stamp)
       ON CONFLICT DO UPDATE SET retired = @version, owner = NULL, stamp = @stamp`,
      { path, version, stamp: stamp ?? null },
    );
  }

  /** Drops the rows that no reader needs, and makes it this process's job to delete the retired files among them. */
  claimGarbage(): RetiredFile[] {
    this.#run(`DELETE FROM journal_files WHERE owner IS NULL AND retired IS NULL AND NOT ${hasReaderBefore('added')}`);
    const claim = `UPDATE journal_files SET owner = ?
      WHERE owner IS NULL AND retired IS NOT NULL AND NOT ${hasReaderBefore('retired')} RETURNING path, stamp`;
    return this.sqlite.all(claim, this.process);
  }

  unclaimFile(path: string): void {
    this.#run('UPDATE journal_files SET owner = NULL WHERE path = @path', { path });
  }

  forgetFile(path: string): void {
    this.#run('DELETE FROM journal_files WHERE path = @path', { path });
  }

  /** Notes a folder that a write is making. It is removed again unless a commit keeps it. */
  addPendingFolder(path: string): void {
    this.#run('REPLACE INTO journal_folders VALUES (@path, @process)', { path });
  }

  /** Notes a folder that is to go once it is empty. */
  retireFolder(path: string): void {
    this.#run('REPLACE INTO journal_folders VALUES (@path, NULL)', { path });
  }

  /** Retires a pending folder, unless a commit has kept it meanwhile. */
  abandonFolder(path: string): void {
    this.#run('UPDATE journal_folders SET owner = NULL WHERE path = @path AND owner = @process', { path });
  }

  hasFolder(path: string): boolean {
    return this.#column('SELECT 1 FROM journal_folders WHERE path = @path', { path }).length > 0;
  }

  forgetFolder(path: string): void {
    this.#run('DELETE FROM journal_folders WHERE path = @path', { path });
  }

  /** The retired folders with no journalled file or pending folder left inside, each before its parent. */
  removableFolders(): string[] {
    return this.#column(`SELECT path FROM journal_folders folder WHERE owner IS NULL
      AND NOT EXISTS (SELECT 1 FROM journal_files file WHERE ${beneath('file.path', 'folder.path')})
      AND NOT EXISTS (SELECT 1 FROM journal_folders sub WHERE ${beneath('sub.path', 'folder.path')} AND owner NOT NULL)
      ORDER BY path DESC`);
  }

  /** The other processes that have work or readers here. */
  otherProcesses(): string[] {
    return this.#column(`SELECT owner FROM journal_files WHERE owner <> @process
      UNION SELECT owner FROM journal_folders WHERE owner <> @process
      UNION SELECT process FROM journal_readers WHERE process <> @process`);
  }

  /** Turns what a process left unfinished into garbage. */
  abandonProcess(dead: string): void {
    this.#run('UPDATE journal_files SET retired = 0, owner = NULL WHERE owner = @dead', { dead });
    this.#run('UPDATE journal_folders SET owner = NULL WHERE owner = @dead', { dead });
    this.#run('DELETE FROM journal_readers WHERE process = @dead', { dead });
  }

  #run(text: string, parameters = {}): void {
    this.sqlite.run(text, { ...parameters, process: this.process });
  }

  #column<T = string>(text: string, parameters = {}): T[] {
    const rows = this.sqlite.all<Record<string, T>>(text, { ...parameters, process: this.process });
    return rows.map((row) => Object.values(row)[0]);
  }
}
