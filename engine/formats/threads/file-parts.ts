import { filePartSize } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { DataFile } from '../../store/data-file';
import { totalBytes } from '../../store/data-file';

/** A range of a file's bytes. It covers the blocks or lines that start in it, wherever they end. */
export interface ByteRange {
  readonly start: number;
  /** Infinite for a file's last part. */
  readonly end: number;
}

export const WHOLE_FILE: ByteRange = { start: 0, end: Infinity };

/** Files that fit in one part are read before a thread could have started. */
export function deservesThreads(files: readonly DataFile[], settings: Settings): boolean {
  return totalBytes(files) > partBytes(settings);
}

export function partsOf({ size }: DataFile, settings: Settings): ByteRange[] {
  const count = Math.max(1, Math.ceil(size / partBytes(settings)));
  const startOf = (part: number): number => (part < count ? Math.floor((size / count) * part) : Infinity);
  return Array.from({ length: count }, (_, part) => ({ start: startOf(part), end: startOf(part + 1) }));
}

const LEAST_PART_BYTES = 1024;
const partBytes = (settings: Settings): number => Math.max(settings.get(filePartSize), LEAST_PART_BYTES);
