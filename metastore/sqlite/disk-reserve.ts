import { randomBytes } from 'node:crypto';
import { appendFileSync, statfsSync, statSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';

const RESERVE_BYTES = 1024 ** 2;
const SLICE_BYTES = RESERVE_BYTES / 16;

const reserveFileOf = (file: string): string => `${file}-spare`;
const reservedBytes = (file: string): number => statSync(reserveFileOf(file), { throwIfNoEntry: false })?.size ?? 0;

/**
 * Reserves some disk space in a file beside the metastore. Reading a table writes to the journal, and so does the DROP
 * that would free space, so without a reserve a full disk would stop both.
 */
export function reserveDiskSpace(file: string): void {
  try {
    const missing = RESERVE_BYTES - reservedBytes(file);
    if (missing <= 0) return;
    const { bavail, bsize } = statfsSync(dirname(file));
    // Zeros would take no room on a file system that compresses.
    if (bavail * bsize > 2 * RESERVE_BYTES) appendFileSync(reserveFileOf(file), randomBytes(missing));
  } catch {
    // The metastore works without it.
  }
}

/** Frees only a slice, since whatever filled the disk will take what is not used at once. False if none is left. */
export function releaseDiskSpace(file: string): boolean {
  try {
    const bytes = reservedBytes(file);
    if (bytes > 0) truncateSync(reserveFileOf(file), Math.max(0, bytes - SLICE_BYTES));
    return bytes > 0;
  } catch {
    return false;
  }
}
