import { SqlError } from '../base/errors/sql-error';
import type { DataFile } from './data-file';
import { statOf } from './disk';

/** Some file systems count time in steps of up to this length. */
const COARSEST_CLOCK_MS = 2000;

let lastUnsettled = 0;

/** What the local disk tells of a file. */
type Stats = Readonly<Record<'size' | 'mtimeMs' | 'ctimeMs' | 'ino', number>>;

const contentOf = ({ size, mtimeMs, ino }: Stats): string => `${size}:${mtimeMs}:${ino}:`;

export function dataFileOf(path: string, stats: Stats, link?: string): DataFile {
  const { size, mtimeMs, ctimeMs } = stats;
  // A file can change twice within one tick of a coarse clock, so until the tick is over each listing gets a new
  // version.
  const isSettled = ctimeMs % 1000 !== 0 || Math.abs(Date.now() - ctimeMs) > COARSEST_CLOCK_MS;
  const version = `${contentOf(stats)}${isSettled ? ctimeMs : `?${++lastUnsettled}`}`;
  return { path, size, modifiedMs: mtimeMs, version, link };
}

/** Whether a listed file may be gone. Only the local disk can tell without waiting. */
export const mayBeMissing = (file: DataFile): boolean => statOf(file.link ?? file.path) === undefined;

/**
 * Throws if a file has been written or replaced since it was listed. Its change time does not count, since a RENAME
 * that links to it moves that too. One that is gone was either read whole, or has failed its reader.
 * Other stores check as they make their local copies, which cannot change afterwards.
 */
export function checkUnchanged(files: readonly DataFile[]): void {
  for (const { path, link, version } of files) {
    const stats = statOf(link ?? path);
    if (stats && version?.startsWith(contentOf(stats)) === false)
      throw new SqlError('FAILED_READ_FILE.FILE_CHANGED', { path });
  }
}
