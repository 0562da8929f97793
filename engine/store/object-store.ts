import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { addAlias, removeAlias } from '../base/errors/path-aliases';
import { SqlError } from '../base/errors/sql-error';
import type { Statement } from '../base/statement';
import type { DataFile } from './data-file';
import { asStorageError, forEachInParallel, hasCode } from './disk';
import type { FileStore, FolderContents } from './file-store';
import { localDisk, writeLocalFile } from './local-disk';
import { KEPT_NAME_END } from './reader-links';
import { scratchFolder } from './spill-folders';

/** The base of a store that is not the local disk. It moves whole files by the basic calls; override what can be faster. */
export abstract class ObjectStore implements FileStore {
  abstract stat(path: string): Promise<DataFile | 'folder' | undefined>;
  abstract list(folder: string, accept?: (name: string) => boolean): Promise<FolderContents>;
  abstract read(path: string): AsyncIterable<Buffer>;
  abstract readRange(path: string, offset: number, length: number): Promise<Buffer>;
  abstract put(path: string, content: AsyncIterable<Buffer>): Promise<void>;
  abstract putIfAbsent(path: string, content: AsyncIterable<Buffer>): Promise<boolean>;
  abstract delete(path: string): Promise<void>;
  abstract makeFolder(folder: string): Promise<void>;
  abstract deleteFolder(folder: string): Promise<void>;

  async localPaths(files: readonly DataFile[], statement: Statement): Promise<string[]> {
    const folder = await scratchFolder(statement);
    const mark = randomBytes(8).toString('hex');
    // Named like readers' links, so that messages can show the original's path instead.
    const copies = files.map((file, index) =>
      path.join(folder, `${index}-${mark}-${path.basename(file.path).slice(-KEPT_NAME_END)}`),
    );
    statement.onEnd(() => copies.forEach(removeAlias));
    await forEachInParallel(files.entries(), async ([index, file]) => {
      addAlias(copies[index], file.path);
      await this.#download(file, copies[index], statement.signal);
    });
    return copies;
  }

  putLocalFile(localPath: string, target: string): Promise<void> {
    return putNew(this, target, localDisk.read(localPath));
  }

  copy(source: string, target: string): Promise<void> {
    return putNew(this, target, this.read(source));
  }

  /** Nothing to do: an object store's changes are durable once it has answered. */
  async flush(): Promise<void> {}

  async #download(file: DataFile, copy: string, signal: AbortSignal): Promise<void> {
    try {
      await writeLocalFile(copy, untilAborted(this.read(file.path), signal));
    } catch (error) {
      if (hasCode(error, 'ENOENT')) throw new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', { path: file.path });
      throw asStorageError(error, file.path);
    }
    const now = await this.stat(file.path);
    if (typeof now === 'object' && file.version !== undefined && now.version !== file.version)
      throw new SqlError('FAILED_READ_FILE.FILE_CHANGED', { path: file.path });
  }
}

/** Writes a file at a path that was free a moment ago. */
export async function putNew(store: FileStore, target: string, content: AsyncIterable<Buffer>): Promise<void> {
  if (!(await store.putIfAbsent(target, content))) throw new SqlError('CONCURRENT_WRITE', { path: target });
}

async function* untilAborted(chunks: AsyncIterable<Buffer>, signal: AbortSignal): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    signal.throwIfAborted();
    yield chunk;
  }
}
