import { randomBytes } from 'node:crypto';
import { appendFileSync, existsSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const SPARE_BYTES = 1024 ** 2;

const spareOf = (file: string): string => `${file}-spare`;

/**
 * Sets some of the disk aside beside the metastore. Reading a table writes to the journal, and so does the DROP that
 * would make room, so without it a full disk would stop both.
 */
export function keepSpareRoom(file: string): void {
  try {
    if (existsSync(spareOf(file))) return;
    const { bavail, bsize } = statfsSync(dirname(file));
    // Zeros would take no room on a file system that compresses.
    if (bavail * bsize > 2 * SPARE_BYTES) writeFileSync(spareOf(file), randomBytes(SPARE_BYTES));
  } catch {
    // The metastore works without it.
  }
}

/**
 * Gives the room up, and half of it to SQLite's log before another program takes it. SQLite ignores what follows the
 * log's last valid frame, and writes over it. Call this under the write lock.
 */
export function useSpareRoom(file: string): void {
  if (!existsSync(spareOf(file))) return;
  rmSync(spareOf(file));
  appendFileSync(`${file}-wal`, Buffer.alloc(SPARE_BYTES / 2));
}
