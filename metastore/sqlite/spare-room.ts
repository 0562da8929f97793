import { randomBytes } from 'node:crypto';
import { appendFileSync, statfsSync, statSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';

const SPARE_BYTES = 1024 ** 2;
const SLICE_BYTES = SPARE_BYTES / 16;

const spareOf = (file: string): string => `${file}-spare`;
const spareBytes = (file: string): number => statSync(spareOf(file), { throwIfNoEntry: false })?.size ?? 0;

/**
 * Reserves some disk space in a file beside the metastore. Reading a table writes to the journal, and so does the DROP
 * that would free space, so without a reserve a full disk would stop both.
 */
export function keepSpareRoom(file: string): void {
  try {
    const missing = SPARE_BYTES - spareBytes(file);
    if (missing <= 0) return;
    const { bavail, bsize } = statfsSync(dirname(file));
    // Zeros would take no room on a file system that compresses.
    if (bavail * bsize > 2 * SPARE_BYTES) appendFileSync(spareOf(file), randomBytes(missing));
  } catch {
    // The metastore works without it.
  }
}

/** Frees only a slice, since whatever filled the disk will take what is not used at once. False if none is left. */
export function releaseSpareRoom(file: string): boolean {
  try {
    const bytes = spareBytes(file);
    if (bytes > 0) truncateSync(spareOf(file), Math.max(0, bytes - SLICE_BYTES));
    return bytes > 0;
  } catch {
    return false;
  }
}
