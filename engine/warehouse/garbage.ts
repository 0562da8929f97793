import { rmdirSync, rmSync } from 'node:fs';
import { unlink } from 'node:fs/promises';
import path from 'node:path';
import type { FileJournal, RetiredFile } from '../../metastore/journal/file-journal';
import type { ProcessLocks } from '../../metastore/journal/process-locks';
import { forEachInParallel, hasCode, isStagingFolder, stampOf, syncToDisk } from './disk';

/**
 * Deletes the retired files that no one reads, and the folders that they leave empty. This is recovery too: what a
 * dead process had pending is retired here, and a crash in the middle only leaves the rest for the next time.
 */
export async function collectGarbage(journal: FileJournal, processes: ProcessLocks): Promise<void> {
  if (journal.isEmpty()) return;
  const claimed = journal.quickly(() => {
    abandonDeadProcesses(journal, processes);
    return journal.claimGarbage();
  });
  const deleted = await deleteDurably(claimed);
  journal.quickly(() => {
    // A file that would not go stays hidden, and is tried again.
    for (const { path: file } of claimed) {
      if (deleted.has(file)) journal.forgetFile(file);
      else journal.unclaimFile(file);
    }
    // Under the lock, since a writer may be about to use one of these again.
    for (const folder of journal.removableFolders()) {
      if (removeFolder(folder)) journal.forgetFolder(folder);
    }
  });
}

export function abandonDeadProcesses(journal: FileJournal, processes: ProcessLocks): void {
  const others = journal.otherProcesses();
  if (others.length === 0) return;
  const living = processes.living();
  for (const other of others) if (!living.has(other)) journal.abandonProcess(other);
}

/** Returns the files that are gone for good: one that a power cut brought back without its row would be live. */
async function deleteDurably(files: readonly RetiredFile[]): Promise<Set<string>> {
  const unlinked: string[] = [];
  await forEachInParallel(files, async (file) => {
    if (await leavesNothing(deleteRetired(file))) unlinked.push(file.path);
  });
  const synced = new Set<string>();
  await forEachInParallel(new Set(unlinked.map((file) => path.dirname(file))), async (folder) => {
    if (await leavesNothing(syncToDisk(folder))) synced.add(folder);
  });
  return new Set(unlinked.filter((file) => synced.has(path.dirname(file))));
}

/** Another tool may have put a new file at the path since, and that one is to stay. */
async function deleteRetired({ path: file, stamp }: RetiredFile): Promise<void> {
  if (stamp === null || stamp === stampOf(file)) await unlink(file);
}

/** Whether the operation worked, or found its target gone already. */
function leavesNothing(operation: Promise<void>): Promise<boolean> {
  return operation.then(
    () => true,
    (error) => hasCode(error, 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG'),
  );
}

/** Whether the folder needs no more care. One in which another tool has put something is theirs to keep. */
function removeFolder(folder: string): boolean {
  try {
    if (isStagingFolder(folder)) rmSync(folder, { recursive: true });
    else rmdirSync(folder);
    return true;
  } catch (error) {
    return !isStagingFolder(folder) || hasCode(error, 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG');
  }
}
