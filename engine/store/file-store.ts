import type { Statement } from '../base/statement';
import type { DataFile } from './data-file';

/** What lies directly in a folder, by whole paths and in any order. */
export interface FolderContents {
  readonly files: DataFile[];
  readonly folders: string[];
}

/**
 * A place that keeps tables' files, such as the local disk or a bucket. Nothing here needs a rename, a link or an fsync.
 *
 * A path is whole and has no trailing slash: `/data/t` on the local disk, and `scheme://authority/data/t` elsewhere.
 * A listing must show every change that has finished. The error for a missing file has the `code` `ENOENT`. Any other
 * is the operating system's, or an `SqlError` that names the path and the cause, such as `FILE_SYSTEM_FAILURE`.
 */
export interface FileStore {
  /** What is at a path, if anything. A folder is there if it was made, or if anything lies in it. */
  stat(path: string): Promise<DataFile | 'folder' | undefined>;

  /** The entries whose names are accepted. Anything but a folder has none. */
  list(folder: string, accept?: (name: string) => boolean): Promise<FolderContents>;

  /** A whole file. Leaving the loop ends the transfer. */
  read(path: string): AsyncIterable<Buffer>;

  /** Gives fewer bytes only where the file ends. */
  readRange(path: string, offset: number, length: number): Promise<Buffer>;

  /** Makes or replaces a file, and any folders above it. It appears whole or not at all, and survives a crash. */
  put(path: string, content: AsyncIterable<Buffer>): Promise<void>;

  /** Like `put`, but changes nothing and gives false if the path is taken. Of several at once, exactly one wins. */
  putIfAbsent(path: string, content: AsyncIterable<Buffer>): Promise<boolean>;

  /** Deletes a file. One that is missing is no error. */
  delete(path: string): Promise<void>;

  /** Makes an empty folder and those above it, unless they exist. */
  makeFolder(folder: string): Promise<void>;

  /** Deletes a folder if it is there and empty. */
  deleteFolder(folder: string): Promise<void>;

  /**
   * For each listed file, a path on the local disk with the same bytes and extension, until the statement ends.
   * DuckDB and the reader threads can open nothing else.
   */
  localPaths(files: readonly DataFile[], statement: Statement): Promise<string[]>;

  /** Takes in a finished file of the local disk, at a free path in a folder that exists. It may use up the original. */
  putLocalFile(localPath: string, path: string): Promise<void>;

  /** Gives one of this store's files a second, free path in a folder that exists. */
  copy(source: string, path: string): Promise<void>;

  /** Waits until a crash can no longer undo what was added to a folder or deleted from it. */
  flush(folder: string): Promise<void>;
}
