import { randomUUID } from 'node:crypto';
import { constants, createReadStream, createWriteStream, existsSync } from 'node:fs';
import { copyFile, link, mkdir, open, readlink, realpath, rename, rm, rmdir, symlink, unlink } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { DataFile } from './data-file';
import { entriesOf, hasCode, isGone, isLink, makeFolderDurably, STAGING_PREFIX, statOf, syncToDisk } from './disk';
import type { FileStore, FolderContents } from './file-store';
import { dataFileOf } from './file-versions';

/** Large enough to be cheap, and small enough that parsing one leaves the event loop responsive. */
export const CHUNK_BYTES = 128 * 1024;

/** Looking at folders is synchronous inside, which is several times faster than a trip through the thread pool. */
class LocalDisk implements FileStore {
  async stat(target: string): Promise<DataFile | 'folder' | undefined> {
    return entryAt(target);
  }

  async list(folder: string, accept?: (name: string) => boolean): Promise<FolderContents> {
    const contents: FolderContents = { files: [], folders: [] };
    for (const { name } of statOf(folder)?.isDirectory() ? entriesOf(folder) : []) {
      if (accept && !accept(name)) continue;
      const child = path.join(folder, name);
      const entry = entryAt(child);
      if (entry === 'folder') contents.folders.push(child);
      else if (entry) contents.files.push(entry);
    }
    return contents;
  }

  read(file: string): AsyncIterable<Buffer> {
    // The file is opened only if someone reads it.
    return {
      [Symbol.asyncIterator]: () => createReadStream(file, { highWaterMark: CHUNK_BYTES })[Symbol.asyncIterator](),
    };
  }

  async readRange(file: string, offset: number, length: number): Promise<Buffer> {
    const handle = await open(file);
    try {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, offset);
      return buffer.subarray(0, bytesRead);
    } finally {
      await handle.close();
    }
  }

  put(file: string, content: AsyncIterable<Buffer>): Promise<void> {
    return throughDraft(file, content, (draft) => rename(draft, file));
  }

  async putIfAbsent(file: string, content: AsyncIterable<Buffer>): Promise<boolean> {
    try {
      await throughDraft(file, content, (draft) => this.copy(draft, file));
      return true;
    } catch (error) {
      if (hasCode(error, 'EEXIST') && existsSync(file)) return false;
      throw error;
    }
  }

  async delete(file: string): Promise<void> {
    await unlink(file).catch((error) => isGone(error) || Promise.reject(error));
  }

  async makeFolder(folder: string): Promise<void> {
    if (!existsSync(folder)) await mkdir(folder, { recursive: true });
  }

  async deleteFolder(folder: string): Promise<void> {
    await rmdir(folder).catch((error) => isGone(error) || hasCode(error, 'ENOTEMPTY') || Promise.reject(error));
  }

  async localPaths(files: readonly DataFile[]): Promise<string[]> {
    return files.map((file) => file.link ?? file.path);
  }

  async putLocalFile(source: string, target: string): Promise<void> {
    await rename(source, target).catch((error) => copyInstead(error, source, target));
    await syncToDisk(target);
  }

  async copy(source: string, target: string): Promise<void> {
    if (isLink(source)) return copyLink(source, target);
    await link(source, target).catch(async (error) => {
      await copyInstead(error, source, target);
      await syncToDisk(target);
    });
  }

  flush(folder: string): Promise<void> {
    return syncToDisk(folder);
  }
}

/** The store of every path that has no scheme. */
export const localDisk: FileStore = new LocalDisk();

function entryAt(target: string): DataFile | 'folder' | undefined {
  const stats = statOf(target);
  if (stats?.isDirectory()) return 'folder';
  return stats?.isFile() ? dataFileOf(target, stats) : undefined;
}

/** Writes a new file in place, with no wait for the disk: for one that nobody else looks at yet. */
export function writeLocalFile(file: string, content: AsyncIterable<Buffer>): Promise<void> {
  return pipeline(content, createWriteStream(file));
}

/** A copy that shares nothing with its original, as a link would. */
export function copyLocalFile(source: string, target: string): Promise<void> {
  return copyFile(source, target, constants.COPYFILE_FICLONE);
}

/** Writes under a hidden name first, so that the file appears whole. */
async function throughDraft(
  file: string,
  content: AsyncIterable<Buffer>,
  place: (draft: string) => Promise<void>,
): Promise<void> {
  const folder = path.dirname(file);
  const draft = path.join(folder, STAGING_PREFIX + randomUUID());
  makeFolderDurably(folder);
  try {
    await writeLocalFile(draft, content);
    await syncToDisk(draft);
    await place(draft);
  } finally {
    await rm(draft, { force: true });
  }
  await syncToDisk(folder);
}

/** For a target on another file system, or on one without links. */
async function copyInstead(error: unknown, source: string, target: string): Promise<void> {
  if (!hasCode(error, 'EXDEV', 'EPERM', 'ENOTSUP', 'EMLINK')) throw error;
  await copyFile(source, target, constants.COPYFILE_EXCL);
}

/** A relative link stays so at the same depth, as after a plain rename. */
async function copyLink(source: string, target: string): Promise<void> {
  const text = await readlink(source);
  const isAsDeep = source.split('/').length === target.split('/').length;
  await symlink(isAsDeep ? text : path.resolve(await realpath(path.dirname(source)), text), target);
}
