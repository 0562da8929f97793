import path from 'node:path';
import { Readable } from 'node:stream';
import type { FileJournal } from '../../metastore/journal/file-journal';
import { touchNow } from './disk';
import type { FileStores } from './file-stores';
import { isLocal, joinPath } from './paths';

const MARKER = '_SUCCESS';

export const markerIn = (folder: string): string => joinPath(folder, MARKER);

export const isMarker = (file: string): boolean => path.basename(file) === MARKER;

/**
 * Makes or touches the empty file on which schedulers wait. It comes last, when the folder shows only the new files.
 * The write stands by then, so a marker that cannot be made does not fail it.
 */
export async function markSuccess(folder: string, journal: FileJournal, stores: FileStores): Promise<void> {
  const marker = markerIn(folder);
  const isWanted = (): boolean => !journal.hasFolder(folder) && !journal.hasFile(marker);
  try {
    const store = stores.of(folder);
    const isNew = !(await stores.exists(marker));
    // A marker must not bring back a folder that was just dropped. On the local disk that is checked under the lock.
    // Elsewhere the marker is written, and removed again if need be.
    if (isLocal(folder)) journal.quickly(() => isWanted() && touchNow(marker));
    else if (isWanted()) {
      await store.put(marker, Readable.from([]));
      if (journal.hasFolder(folder)) await store.delete(marker);
    }
    if (isNew) await store.flush(folder);
  } catch {
    // The next write tries again.
  }
}
