import { mkdirSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { CatalogError } from '../catalog';
import { CURRENT_FORMAT, FIRST_FORMAT, migrations } from './migrations';
import { releaseDiskSpace } from './disk-reserve';

/** A parameter's value, or an object of named ones. */
export type SqliteValue = string | number | bigint | null | Readonly<Record<string, string | number | null>>;

const LOCK_TIMEOUT_MS = 5000;
const LOCK_RETRY_MS = 20;
/** Waiting for the lock blocks the whole process, so after one timeout the next waits are short. */
const IMPATIENT_TIMEOUT_MS = 20;

/** The metastore's file, which several processes may have open. Whatever SQLite refuses is a `CatalogError`. */
export class SqliteDatabase {
  static readonly #open = new Set<SqliteDatabase>();

  readonly #statements = new Map<string, Sqlite.Statement<SqliteValue[]>>();
  /** Made once, because making one costs more than a short transaction does. */
  readonly #transaction: Sqlite.Transaction<(work: () => unknown) => unknown>;
  #isImpatient = false;

  private constructor(
    readonly path: string,
    private readonly connection: Sqlite.Database,
    private readonly lockTimeoutMs: number,
  ) {
    this.#transaction = connection.transaction((work) => work());
  }

  /** Creates the file if need be, and brings it to the current format. */
  static async open(path: string, lockTimeoutMs = LOCK_TIMEOUT_MS): Promise<SqliteDatabase> {
    let connection: Sqlite.Database | undefined;
    try {
      mkdirSync(dirname(path), { recursive: true });
      connection = new Sqlite(path, { timeout: lockTimeoutMs });
      await enableWriteAheadLog(connection, Date.now() + lockTimeoutMs);
      connection.pragma('synchronous = FULL');
      // On macOS a plain fsync leaves the data in the drive's cache. Node's own syncs already ask for more.
      connection.pragma('fullfsync = ON');
      connection.pragma('foreign_keys = ON');
      const database = new SqliteDatabase(path, connection, lockTimeoutMs);
      database.#migrate();
      SqliteDatabase.#open.add(database);
      return database;
    } catch (error) {
      connection?.close();
      throw error instanceof CatalogError ? error : unavailable(path, error);
    }
  }

  /** The files that this process has open. Nothing else in it may open them, as closing one drops SQLite's locks. */
  static get openPaths(): string[] {
    return [...SqliteDatabase.#open].map((database) => database.path).filter((path) => isAbsolute(path));
  }

  get<Row>(sql: string, ...values: SqliteValue[]): Row | undefined {
    return this.#guard(() => this.#prepare(sql).get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: SqliteValue[]): Row[] {
    return this.#guard(() => this.#prepare(sql).all(...values) as Row[]);
  }

  /** Returns the number of rows that it changed. */
  run(sql: string, ...values: SqliteValue[]): number {
    return this.#guard(() => this.#prepare(sql).run(...values).changes);
  }

  /** Runs synchronous work under the write lock, all or nothing. Transactions nest. On a full disk it runs again. */
  transaction<T>(work: () => T): T {
    if (this.connection.inTransaction) return this.#guard(() => this.#transaction(work) as T);
    for (let isFirst = true; ; isFirst = false) {
      try {
        return this.#underLock(work);
      } catch (error) {
        if (!hasCode((error as Error).cause, /^SQLITE_FULL/) || !(isFirst || releaseDiskSpace(this.path))) throw error;
        this.#rewindLog();
      }
    }
  }

  /** A transaction that does not wait for the disk. A power cut may undo it, until the next one that does wait. */
  unsyncedTransaction<T>(work: () => T): T {
    this.#guard(() => this.connection.exec('PRAGMA synchronous = NORMAL'));
    try {
      return this.transaction(work);
    } finally {
      this.connection.exec('PRAGMA synchronous = FULL');
    }
  }

  /** Runs synchronous reads that all see one state. */
  snapshot<T>(work: () => T): T {
    return this.#guard(() => this.#transaction.deferred(work) as T);
  }

  /** What SQLite finds wrong with the file, after reading all of it. */
  damage(): string[] {
    const findings = this.all<{ integrity_check: string }>('PRAGMA integrity_check');
    return findings.map((row) => row.integrity_check).filter((finding) => finding !== 'ok');
  }

  close(): void {
    SqliteDatabase.#open.delete(this);
    this.connection.close();
  }

  #underLock<T>(work: () => T): T {
    let isLockedOut = false;
    try {
      return this.#guard(() => this.#transaction.immediate(work) as T);
    } catch (error) {
      isLockedOut = hasCode((error as Error).cause, /^SQLITE_BUSY/);
      throw error;
    } finally {
      if (isLockedOut !== this.#isImpatient) {
        this.connection.pragma(`busy_timeout = ${isLockedOut ? IMPATIENT_TIMEOUT_MS : this.lockTimeoutMs}`);
        this.#isImpatient = isLockedOut;
      }
    }
  }

  /** After a checkpoint the log is written from its start again, and so needs no more of the disk. */
  #rewindLog(): void {
    try {
      this.connection.pragma('wal_checkpoint(RESTART)');
    } catch {
      // The next attempt at the transaction reports what is wrong.
    }
  }

  #prepare(sql: string): Sqlite.Statement<SqliteValue[]> {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.connection.prepare(sql)));
    return statement;
  }

  #guard<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw hasCode(error, /^SQLITE_/) ? unavailable(this.path, error) : error;
    }
  }

  #migrate(): void {
    if (this.#format() === CURRENT_FORMAT) return;
    this.transaction(() => {
      // Read again under the lock: another process may have migrated meanwhile.
      const stored = this.#format();
      for (const { format, sql } of migrations) if (format > stored) this.connection.exec(sql);
      this.connection.pragma(`user_version = ${CURRENT_FORMAT}`);
    });
  }

  #format(): number {
    const format = this.connection.pragma('user_version', { simple: true }) as number;
    const isEmpty = format === 0;
    if (isEmpty || (format >= FIRST_FORMAT && format <= CURRENT_FORMAT)) return format;
    const cause =
      format > CURRENT_FORMAT
        ? `a newer Skep wrote it in format ${format}, and this one reads formats up to ${CURRENT_FORMAT}`
        : `it is in format ${format}, from before Skep's first release, and this one reads formats from ${FIRST_FORMAT} on`;
    throw new CatalogError('unavailable', 'metastore', [this.path, cause]);
  }
}

/** SQLite does not wait for the lock that this needs, so two first starts at once would fail without a retry. */
async function enableWriteAheadLog(connection: Sqlite.Database, deadline: number): Promise<void> {
  for (;;) {
    try {
      connection.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!hasCode(error, /^SQLITE_BUSY/) || Date.now() >= deadline) throw error;
      await sleep(LOCK_RETRY_MS);
    }
  }
}

/** Not by `instanceof`: the addon keeps the error class of the first context that loads it. */
const hasCode = (error: unknown, code: RegExp): boolean =>
  code.test((error as { code?: string } | undefined)?.code ?? '');

function unavailable(path: string, error: unknown): CatalogError {
  let cause = (error as Error).message;
  if (hasCode(error, /^SQLITE_(BUSY|LOCKED)/)) cause = 'another process keeps it locked';
  if (hasCode(error, /^SQLITE_(CORRUPT|NOTADB)/)) cause = 'it is damaged, or is not a metastore';
  return Object.assign(new CatalogError('unavailable', 'metastore', [path, cause]), { cause: error });
}
