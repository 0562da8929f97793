import { createHash } from 'node:crypto';
import type { Dirent } from 'node:fs';
import { closeSync, fsyncSync, lstatSync, mkdirSync, openSync, readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { RetiredFile } from '../../metastore/journal/file-journal';
import { SqlError } from '../base/errors/sql-error';

/** Hidden from Hive, Spark and us alike by its leading dot. */
export const STAGING_PREFIX = '.skep-staging-';

const SET_ASIDE_PREFIX = '.skep-retired-';

/** File operations in flight at once. They share a thread pool with running queries. */
const PARALLELISM = 8;

export const isStagingFolder = (folder: string): boolean => path.basename(folder).startsWith(STAGING_PREFIX);

/** Where a retired file waits for its last reader. It has no extension, so that no `*.parquet` finds it. */
export function setAsidePath(file: string): string {
  const digest = createHash('sha256').update(path.basename(file)).digest('hex');
  return path.join(path.dirname(file), SET_ASIDE_PREFIX + digest.slice(0, 32));
}

/** Whether `inner` is the folder itself or lies beneath it. Both are absolute and normalised. */
export function isWithin(inner: string, folder: string): boolean {
  return inner === folder || inner.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** A folder and all above it, innermost first. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder; current !== path.dirname(current); current = path.dirname(current)) yield current;
}

export const isLink = (target: string): boolean =>
  lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** A folder's entries. One that is not there has none. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  }
}

/** Everything beneath a folder, hidden or not, but for Skep's own work. Links count as files and are not followed. */
export function walk(folder: string, spared: readonly string[] = []): { files: string[]; folders: string[] } {
  const files: string[] = [];
  const folders = [folder];
  const leadsToSpared = (link: string): boolean => spared.some((each) => isWithin(each, link));
  for (const current of folders) {
    for (const entry of entriesOf(current)) {
      const child = path.join(current, entry.name);
      if (isStagingFolder(child) || entry.name.startsWith(SET_ASIDE_PREFIX)) continue;
      if (spared.includes(child) || (entry.isSymbolicLink() && leadsToSpared(child))) continue;
      (entry.isDirectory() ? folders : files).push(child);
    }
  }
  return { files, folders: folders.slice(1) };
}

/** Tells a file from another that is later put at its path. */
export function stampOf(file: string): string | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return stats && `${stats.size}@${Math.round(stats.mtimeMs)}`;
}

/** Whether another tool has put a file of its own at the path of a retired one, which its row then does not hide. */
export const isSuperseded = ({ path: file, stamp }: RetiredFile): boolean =>
  stamp !== null && (stampOf(file) ?? stamp) !== stamp;

/** The stamp of a file after copying, which keeps its size and may not keep its time. */
export function renewedStamp(file: string, stamp: string): string {
  const now = stampOf(file);
  return now?.split('@')[0] === stamp.split('@')[0] ? now : stamp;
}

/** Waits until a file's content, or a folder's list of names, is on the disk. */
export async function syncToDisk(target: string): Promise<void> {
  const handle = await open(target, 'r');
  try {
    await handle.sync();
  } catch (error) {
    if (!isUnsyncable(error)) throw error;
  } finally {
    await handle.close();
  }
}

/** Like `syncToDisk`, for work under the metastore's lock, which cannot wait for a promise. */
export function syncFolderNow(folder: string): void {
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!isUnsyncable(error)) throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** Some network and container file systems cannot sync a folder. */
const isUnsyncable = (error: unknown): boolean => hasCode(error, 'EINVAL', 'ENOTSUP');

/** Makes a folder and its parents, if they are missing, so that no power cut takes them away again. */
export function makeFolderDurably(folder: string): void {
  const first = mkdirSync(folder, { recursive: true });
  if (first === undefined) return;
  for (const made of foldersUpFrom(folder)) if (isWithin(made, first)) syncFolderNow(path.dirname(made));
}

/** Does the work for each item, a few at a time. Nothing is still running when it fails. */
export async function forEachInParallel<T>(items: Iterable<T>, work: (item: T) => Promise<void>): Promise<void> {
  // A worker that fails closes the generator, which stops the others too.
  const queue = (function* () {
    yield* items;
  })();
  const workers = Array.from({ length: PARALLELISM }, async () => {
    for (const item of queue) await work(item);
  });
  const failure = (await Promise.allSettled(workers)).find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
}

/** A failure of the file system as an error that names the path and the cause; anything else as it is. */
export function asStorageError(error: unknown, fallbackPath: string): unknown {
  const { errno, code, path: failed, dest } = (error ?? {}) as NodeJS.ErrnoException & { dest?: string };
  if (typeof errno !== 'number') return error;
  const cause = getSystemErrorMap().get(errno)?.[1] ?? String(code);
  return new SqlError('FILE_SYSTEM_FAILURE', { path: dest ?? failed ?? fallbackPath, cause });
}

export function guarded<T>(target: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw asStorageError(error, target);
  }
}
