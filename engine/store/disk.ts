import { createHash } from 'node:crypto';
import type { Dirent, Stats } from 'node:fs';
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  futimesSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { SqlError } from '../base/errors/sql-error';
import type { DataFile } from './data-file';
import { isLocal, parentOf } from './paths';

/** Hidden from Hive, Spark and us alike by its leading dot. */
export const STAGING_PREFIX = '.skep-staging-';

const RETIRED_PREFIX = '.skep-retired-';

/** File operations in flight at once. They share a thread pool with running queries. */
const PARALLELISM = 8;

export const isStagingFolder = (folder: string): boolean => path.basename(folder).startsWith(STAGING_PREFIX);

export const isRetiredName = (file: string): boolean => path.basename(file).startsWith(RETIRED_PREFIX);

/** Where a retired file waits for its last reader. It has no extension, so that no `*.parquet` finds it. */
export function retiredPath(file: string): string {
  const digest = createHash('sha256').update(path.basename(file)).digest('hex');
  return path.join(path.dirname(file), RETIRED_PREFIX + digest.slice(0, 32));
}

/** Whether `inner` is the folder itself or lies beneath it. Both are absolute and normalised. */
export function isWithin(inner: string, folder: string): boolean {
  return inner === folder || inner.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** A folder and all above it but `/`, innermost first. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let at: string | undefined = folder; at !== undefined && at !== '/' && at !== '.'; at = parentOf(at)) yield at;
}

export type EntryKind = 'file' | 'folder' | 'link' | 'other';

export function kindOfEntry(entry: Dirent | Stats): EntryKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  return entry.isSymbolicLink() ? 'link' : 'other';
}

export function kindOnDisk(target: string): EntryKind | undefined {
  const stats = lstatSync(target, { throwIfNoEntry: false });
  return stats && kindOfEntry(stats);
}

/** Only the local disk has links. */
export const isLink = (target: string): boolean => isLocal(target) && kindOnDisk(target) === 'link';

/** Nothing for a path that cannot be reached, which its reader will report. */
export function statOf(absolute: string): Stats | undefined {
  try {
    return isLocal(absolute) ? statSync(absolute, { throwIfNoEntry: false }) : undefined;
  } catch {
    return undefined;
  }
}

export const existsOnDisk = (target: string): boolean => statOf(target) !== undefined;

/** The file behind any links, for a move. That deletes its source only after the commit, when it is too late to fail. */
export function movableFile(file: string): string {
  if (!isLocal(file)) return file;
  accessSync(path.dirname(file), constants.W_OK);
  return realpathSync(file);
}

export const isGone = (error: unknown): boolean => hasCode(error, 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG');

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

/** Tells a file from another that is later put at its path. */
export function stampOf(file: string): string | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return stats && stamp(stats.size, stats.mtimeMs);
}

/** The same for what a store has listed. */
export const stampOfListed = (entry: DataFile | 'folder' | undefined): string | undefined =>
  typeof entry === 'object' ? stamp(entry.size, entry.modifiedMs) : undefined;

const stamp = (size: number, modifiedMs: number): string => `${size}@${Math.round(modifiedMs)}`;

/** The stamp of a file after copying, which keeps its size and may not keep its time. */
export function renewedStamp(file: string, old: string): string {
  const now = isLocal(file) ? stampOf(file) : undefined;
  return now?.split('@')[0] === old.split('@')[0] ? now : old;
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

/** Deletes a staging folder, or any other that is empty. Returns false if it should be tried again later. */
export function removeFolderNow(folder: string): boolean {
  try {
    if (isStagingFolder(folder)) rmSync(folder, { recursive: true });
    else rmdirSync(folder);
    return true;
  } catch (error) {
    // A folder in which another tool has put something is left alone.
    return !isStagingFolder(folder) || isGone(error);
  }
}

/** Makes an empty file, or sets the time of one that exists. */
export function touchNow(file: string): void {
  const descriptor = openSync(file, constants.O_WRONLY | constants.O_CREAT | constants.O_NOFOLLOW);
  try {
    futimesSync(descriptor, new Date(), new Date());
  } finally {
    closeSync(descriptor);
  }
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
