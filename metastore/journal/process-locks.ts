import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import SQLite from 'better-sqlite3';

const LOCK_RETRY_MS = 10;

/**
 * Tells which processes are alive. Each holds a lock on a file of its own, which the system releases however the
 * process ends. Process ids would not do: they are reused, and mean nothing in another container.
 *
 * Call `acquire` and `living` only under the metastore's write lock, so that no file is seen before it is locked.
 */
export class ProcessLocks {
  readonly self = `${process.pid}-${randomUUID()}`;
  #held?: SQLite.Database;

  constructor(private readonly folder: string) {}

  acquire(): void {
    mkdirSync(this.folder, { recursive: true });
    this.#held ??= lock(path.join(this.folder, this.self));
  }

  /** The processes that hold their lock. The files of the others are removed. */
  living(): Set<string> {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return new Set(names.filter((name) => name === this.self || !this.#removeIfFree(name)));
  }

  /** The operating system's ids of the living processes. */
  livingIds(): string[] {
    return [...this.living()].map((name) => name.split('-')[0]);
  }

  release(): void {
    this.#held?.close();
    rmSync(path.join(this.folder, this.self), { force: true });
  }

  #removeIfFree(name: string): boolean {
    try {
      lock(path.join(this.folder, name)).close();
      rmSync(path.join(this.folder, name), { force: true });
      return true;
    } catch {
      // It is locked, or cannot be checked. Either way the process counts as alive.
      return false;
    }
  }
}

/** Runs `work` while no other caller, in any process, runs its own with this file. A crash releases the lock. */
export async function withFileLock(file: string, work: () => Promise<void>): Promise<void> {
  let held: SQLite.Database | undefined;
  while (!held) {
    try {
      held = lock(file);
    } catch (error) {
      if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
      // A random delay, so that two processes that collided do not collide again.
      await sleep(LOCK_RETRY_MS * (1 + Math.random()));
    }
  }
  try {
    await work();
  } finally {
    held.close();
  }
}

/** Node cannot lock a file, but SQLite can. */
function lock(file: string): SQLite.Database {
  const database = new SQLite(file, { timeout: 0 });
  try {
    return database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    database.close();
    throw error;
  }
}
