import path from 'node:path';
import type { FileJournal, RetiredFile } from '../../metastore/journal/file-journal';
import type { ProcessLocks } from '../../metastore/journal/process-locks';
import { forEachInParallel, isGone, removeFolderNow, retiredPath, stampOf, stampOfListed, syncFolderNow } from './disk';
import type { FileStores } from './file-stores';
import { isLocal } from './paths';

/**
 * Cleans up after statements. It never fails one, since its outcome is decided by then. What fails is retried later.
 */
export class Housekeeper {
  #deferred: (() => void)[] = [];

  constructor(
    private readonly journal: FileJournal,
    private readonly processes: ProcessLocks,
    private readonly stores: FileStores,
  ) {}

  /** Changes the journal now or, if the metastore is locked or its disk is full, later. Returns true if it was now. */
  note(update: () => void): boolean {
    this.#deferred.push(update);
    return this.#catchUp();
  }

  /**
   * Deletes the retired files that no one reads, and the folders that they leave empty. This is recovery too: what a
   * dead process had pending is retired here, and a crash in the middle only leaves the rest for the next time.
   */
  async collectGarbage(): Promise<void> {
    const { journal } = this;
    if (!this.#catchUp()) return;
    const claimed = this.#claim();
    if (!claimed) return;
    const deleted = await deleteDurably(claimed, this.stores);
    let elsewhere: string[] = [];
    this.note(() => {
      // A file that could not be deleted stays hidden, and is tried again.
      for (const { path: file } of claimed) {
        if (deleted.has(file)) journal.forgetFile(file);
        else journal.unclaimFile(file);
      }
      // Under the lock, since a writer may be about to use one of these again.
      const folders = journal.removableFolders();
      for (const folder of removeDurably(folders.filter(isLocal))) journal.forgetFolder(folder);
      elsewhere = folders.filter((folder) => !isLocal(folder));
    });
    if (elsewhere.length > 0) await this.#removeFromStores(elsewhere);
  }

  /** Clears up after the processes that have died. Unlike the rest, it throws if the metastore cannot be written. */
  async recover(): Promise<void> {
    this.journal.durably(() => {
      this.#abandonDeadProcesses();
      // A killed process may have written a commit and not synced it. This write syncs it, before any file is deleted.
      if (!this.journal.isEmpty()) this.journal.nextVersion();
    });
    await this.collectGarbage();
  }

  /** This needs no lock, since a writer that puts a file into one of these makes the folder again. */
  async #removeFromStores(folders: readonly string[]): Promise<void> {
    const removed = new Set<string>();
    for (const folder of folders) {
      try {
        await this.stores.of(folder).deleteFolder(folder);
        removed.add(folder);
      } catch {
        // It keeps its row, and is tried again.
      }
    }
    this.note(() => {
      for (const folder of this.journal.removableFolders()) if (removed.has(folder)) this.journal.forgetFolder(folder);
    });
  }

  #abandonDeadProcesses(): void {
    const others = this.journal.otherProcesses();
    if (others.length === 0) return;
    const living = this.processes.living();
    for (const other of others) if (!living.has(other)) this.journal.abandonProcess(other);
  }

  /** Runs the deferred journal changes, and returns whether none is left. */
  #catchUp(): boolean {
    if (this.#deferred.length === 0) return true;
    try {
      this.journal.quickly(() => this.#deferred.forEach((update) => update()));
      this.#deferred = [];
      return true;
    } catch {
      return false;
    }
  }

  #claim(): RetiredFile[] | undefined {
    try {
      if (this.journal.isEmpty()) return undefined;
      return this.journal.quickly(() => {
        this.#abandonDeadProcesses();
        return this.journal.claimGarbage();
      });
    } catch {
      return undefined;
    }
  }
}

/**
 * Returns the files whose deletion is durable. If a power cut restored a file after its row was dropped, it would be
 * live.
 */
async function deleteDurably(files: readonly RetiredFile[], stores: FileStores): Promise<Set<string>> {
  const unlinked: string[] = [];
  await forEachInParallel(files, async (file) => {
    if (await deleteRetired(file, stores).then(() => true, isGone)) unlinked.push(file.path);
  });
  const synced = new Set<string>();
  await forEachInParallel(new Set(unlinked.map((file) => path.dirname(file))), async (folder) => {
    if (
      await stores
        .of(folder)
        .flush(folder)
        .then(() => true, isGone)
    )
      synced.add(folder);
  });
  return new Set(unlinked.filter((file) => synced.has(path.dirname(file))));
}

/** Another tool may have put a new file at the path since, and that one is to stay. */
async function deleteRetired({ path: file, stamp }: RetiredFile, stores: FileStores): Promise<void> {
  const store = stores.of(file);
  if (isLocal(file)) {
    const hidden = retiredPath(file);
    if (stampOf(hidden) !== undefined) await store.delete(hidden);
  }
  if (stamp === null || stamp === (isLocal(file) ? stampOf(file) : stampOfListed(await store.stat(file))))
    await store.delete(file);
}

/** Returns the folders that need not be tried again. Each must come before its parent. */
function removeDurably(folders: readonly string[]): string[] {
  const removed = folders.filter(removeFolderNow);
  const parents = new Set(removed.map((folder) => path.dirname(folder)));
  const unsynced = [...parents].filter((parent) => {
    try {
      syncFolderNow(parent);
      return false;
    } catch (error) {
      return !isGone(error);
    }
  });
  return removed.filter((folder) => !unsynced.includes(path.dirname(folder)));
}
