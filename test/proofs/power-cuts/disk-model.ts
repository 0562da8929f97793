import { existsSync, linkSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { metastoreFile } from '../../../metastore/sqlite/metastore-folder';
import { removeFolder } from '../../support/folders';
import type { SystemCall } from './trace';

/** A file or a folder, whatever names it has. */
interface Inode {
  readonly isFolder: boolean;
  /** The time of its last change, in seconds, if the program asked for it. */
  modified?: number;
}

/** One change to a file's content or to a folder's names. A power cut may undo it until its inode is synced. */
export interface Effect {
  readonly inode: Inode;
  /** The path by which it was made. */
  readonly path: string;
  /** The positions of its call, and of the sync that made it last. */
  readonly at: number;
  syncedAt: number;
  apply(contents: Contents): void;
}

/** What each inode holds. */
class Contents {
  readonly #files = new Map<Inode, Buffer>();
  readonly #folders = new Map<Inode, Map<string, Inode>>();

  bytes(file: Inode): Buffer {
    return this.#files.get(file) ?? Buffer.alloc(0);
  }

  names(folder: Inode): Map<string, Inode> {
    if (!this.#folders.has(folder)) this.#folders.set(folder, new Map());
    return this.#folders.get(folder) as Map<string, Inode>;
  }

  resize(file: Inode, size: number): Buffer {
    const old = this.bytes(file);
    if (size === old.length) return old;
    // A log grows by many small writes, so there is room to spare.
    const hasRoom = size > old.length && size <= old.buffer.byteLength;
    const resized = Buffer.from(hasRoom ? old.buffer : new ArrayBuffer(2 * size), 0, size);
    if (!hasRoom) old.copy(resized);
    this.#files.set(file, resized);
    return resized;
  }

  write(file: Inode, data: Buffer, offset: number): void {
    data.copy(this.resize(file, Math.max(this.bytes(file).length, offset + data.length)), offset);
  }
}

/**
 * The history of a folder on a disk that keeps only POSIX's promise: a file's bytes last once the file is synced, and a
 * name once its folder is. Of all other changes, any may survive a power cut without the rest.
 */
export class DiskModel {
  readonly effects: Effect[] = [];
  readonly #root: Inode = { isFolder: true };
  readonly #live = new Contents();
  readonly #opened = new Map<number, string>();
  #now = -1;

  /** `inputs` are the files that the folder held at first, by name. */
  constructor(
    private readonly folder: string,
    inputs: Readonly<Record<string, string>>,
    calls: readonly SystemCall[],
  ) {
    for (const [name, text] of Object.entries(inputs)) {
      this.#name(path.join(folder, name), { isFolder: false });
      this.#write(path.join(folder, name), Buffer.from(text));
    }
    for (const effect of this.effects) effect.syncedAt = -1;
    for (const call of calls) {
      this.#now++;
      this.#replay(call);
    }
  }

  /** Replaces the real folder by what these effects alone leave. */
  materialize(effects: readonly Effect[]): void {
    const contents = new Contents();
    for (const effect of effects) effect.apply(contents);
    // The metastore keeps its real inode, or Skep would take it for a copy.
    const [metastore, anchor] = [metastoreFile(path.join(this.folder, 'metastore_db')), `${this.folder}.sqlite`];
    if (!existsSync(anchor)) linkSync(metastore, anchor);
    const make = (inode: Inode, target: string): void => {
      if (inode.isFolder) {
        mkdirSync(target);
        for (const [name, child] of contents.names(inode)) make(child, path.join(target, name));
      } else if (!target.endsWith('-shm')) {
        if (target === metastore) linkSync(anchor, target);
        writeFileSync(target, contents.bytes(inode));
        if (inode.modified) utimesSync(target, inode.modified, inode.modified);
      }
    };
    removeFolder(this.folder);
    make(this.#root, this.folder);
  }

  #replay({ name, text, descriptors: [first, second], strings, result, overtakenBy }: SystemCall): void {
    const [target, destination] = strings.slice(0, 2).map((each) => path.resolve(this.folder, each.toString()));
    const lastNumber = Number(/\d+(?=\s*$)/.exec(text.slice(-24)));
    switch (name.replace(/at2?$/, '')) {
      case 'open':
        this.#opened.set(result, target);
        if (text.includes('O_CREAT') && !this.#find(target)) this.#name(target, { isFolder: false });
        else if (text.includes('O_TRUNC')) this.#resize(target, 0);
        return;
      case 'write':
      case 'writev':
        return this.#write(first, Buffer.concat(strings).subarray(0, result));
      case 'pwrite64':
        return this.#write(first, strings[0].subarray(0, result), lastNumber);
      case 'ftruncate':
        return this.#resize(first, lastNumber);
      case 'copy_file_range':
        return this.#copy(first, second);
      case 'sendfile':
        return this.#copy(second, first);
      case 'ioctl':
        return text.includes('FICLONE') ? this.#copy(this.#opened.get(lastNumber) ?? '', first) : undefined;
      case 'statx':
        return this.#noteTime(target, text);
      case 'mkdir':
        return this.#name(target, { isFolder: true });
      case 'link':
        return this.#name(destination, this.#find(target));
      case 'rename':
        this.#name(destination, this.#find(target));
        return this.#name(target, undefined);
      case 'unlink':
      case 'rmdir':
        return this.#name(target, undefined);
      case 'fsync':
      case 'fdatasync':
        return this.#sync(first, this.#now - overtakenBy);
    }
  }

  #find(target: string): Inode | undefined {
    if (target === this.folder) return this.#root;
    const parent = target.startsWith(`${this.folder}/`) ? this.#find(path.dirname(target)) : undefined;
    return parent && this.#live.names(parent).get(path.basename(target));
  }

  /** What lies outside the folder is not modelled. */
  #change(target: string, change: (contents: Contents, inode: Inode) => unknown): void {
    const inode = this.#find(target);
    if (!inode) return;
    const apply = (contents: Contents): void => void change(contents, inode);
    this.effects.push({ inode, path: target, at: this.#now, syncedAt: Infinity, apply });
    apply(this.#live);
  }

  #name(target: string, child: Inode | undefined): void {
    const name = path.basename(target);
    this.#change(path.dirname(target), (contents, folder) =>
      child ? contents.names(folder).set(name, child) : contents.names(folder).delete(name),
    );
  }

  /** Skep writes its own files from start to end. */
  #write(target: string, data: Buffer, offset = this.#bytesOf(target).length): void {
    this.#change(target, (contents, file) => contents.write(file, data, offset));
  }

  #resize(target: string, size: number): void {
    this.#change(target, (contents, file) => contents.resize(file, size));
  }

  #copy(source: string, target: string): void {
    this.#write(target, Buffer.from(this.#bytesOf(source)), 0);
  }

  #bytesOf(target: string): Buffer {
    return this.#live.bytes(this.#find(target) ?? { isFolder: false });
  }

  #noteTime(target: string, status: string): void {
    const [, seconds, nanoseconds] = /stx_mtime=\{tv_sec=(\d+), tv_nsec=(\d+)/.exec(status) ?? [];
    const inode = this.#find(target);
    if (inode) inode.modified = Math.round(Number(seconds) * 1e3 + Number(nanoseconds) / 1e6) / 1e3;
  }

  /** A sync covers only what was done before it began. */
  #sync(target: string, began: number): void {
    const inode = this.#find(target);
    for (const effect of this.effects) {
      if (effect.inode === inode && effect.at < began) effect.syncedAt = Math.min(effect.syncedAt, this.#now);
    }
  }
}
