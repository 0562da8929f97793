// Last changes to a file that a format has written. It is still in a local staging folder, whatever its table's store.
import { appendFile, open, rename, stat, truncate } from 'node:fs/promises';
import type { DataFile } from '../store/data-file';

export async function writtenFile(path: string): Promise<DataFile> {
  const { size, mtimeMs } = await stat(path);
  return { path, size, modifiedMs: mtimeMs };
}

export async function overwriteAt(path: string, offset: number, bytes: Buffer): Promise<void> {
  const handle = await open(path, 'r+');
  try {
    await handle.write(bytes, 0, bytes.length, offset);
  } finally {
    await handle.close();
  }
}

export async function replaceFrom(path: string, offset: number, bytes: Buffer): Promise<void> {
  await truncate(path, offset);
  await appendFile(path, bytes);
}

/** Replaces the file with one that `rewrite` makes from it. */
export async function replaceWhole(
  path: string,
  rewrite: (file: DataFile, target: string) => Promise<void>,
): Promise<void> {
  const target = `${path}.new`;
  await rewrite(await writtenFile(path), target);
  await rename(target, path);
}
