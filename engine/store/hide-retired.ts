import path from 'node:path';
import type { FileJournal, ReaderRow } from '../../metastore/journal/file-journal';
import { foldersUpFrom, forEachInParallel, stampOf, syncToDisk } from './disk';
import { isLocal } from './paths';
import type { ReaderLinks } from './reader-links';
import { unlessRefused } from './reader-links';

/**
 * Hides from other tools the files that were retired after a version. Each that a reader still needs is renamed to a
 * hidden name, and the reader's link follows it. Where that is impossible, as off the local disk, the file stays put.
 */
export async function hideRetired(version: number, journal: FileJournal, links: ReaderLinks): Promise<void> {
  try {
    if (journal.retiredSince(version).length === 0) return;
    const gone = journal.quickly(() => takeOutOfSight(version, journal, links));
    await forEachInParallel(new Set(gone.map((file) => path.dirname(file))), syncToDisk);
  } catch {
    // The commit is still valid, and the files are deleted when their last reader ends.
  }
}

function takeOutOfSight(version: number, journal: FileJournal, links: ReaderLinks): string[] {
  const readersOf = new Map<string, ReaderRow[]>();
  for (const row of journal.readers()) readersOf.set(row.folder, [...(readersOf.get(row.folder) ?? []), row]);
  const gone: string[] = [];
  for (const { path: file, added, retired, stamp } of journal.retiredSince(version)) {
    if (!isLocal(file)) continue;
    const readers = [...foldersUpFrom(file), '/']
      .flatMap((folder) => readersOf.get(folder) ?? [])
      .filter((row) => added <= row.version && row.version < retired);
    unlessRefused(() => {
      if (stamp !== stampOf(file) || !readers.every((row) => links.has(row))) return;
      links.hide(file, readers);
      gone.push(file);
    });
  }
  return gone;
}
