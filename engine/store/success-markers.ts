import { closeSync, constants, existsSync, futimesSync, openSync } from 'node:fs';
import path from 'node:path';
import type { FileJournal } from '../../metastore/journal/file-journal';
import { syncToDisk } from './disk';

const MARKER = '_SUCCESS';

export const markerIn = (folder: string): string => path.join(folder, MARKER);

export const isMarker = (file: string): boolean => path.basename(file) === MARKER;

/**
 * Makes or touches the empty file on which schedulers wait. It comes last, when the folder shows only the new files.
 * The write stands by then, so a marker that cannot be made does not fail it.
 */
export async function markSuccess(folder: string, journal: FileJournal): Promise<void> {
  const marker = markerIn(folder);
  try {
    const isNew = !existsSync(marker);
    // Under the lock, lest it keep alive a folder that another statement has just dropped.
    journal.quickly(() => {
      if (!journal.hasFolder(folder) && !journal.hasFile(marker)) touch(marker);
    });
    if (isNew) await syncToDisk(folder);
  } catch {
    // The next write tries again.
  }
}

function touch(file: string): void {
  const descriptor = openSync(file, constants.O_WRONLY | constants.O_CREAT | constants.O_NOFOLLOW);
  try {
    futimesSync(descriptor, new Date(), new Date());
  } finally {
    closeSync(descriptor);
  }
}
