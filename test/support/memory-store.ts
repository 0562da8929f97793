import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DataFile } from '../../engine/store/data-file';
import type { FolderContents } from '../../engine/store/file-store';
import { ObjectStore } from '../../engine/store/object-store';

/** Small, so that most files come in several. */
const CHUNK_BYTES = 4096;

/** A bucket in memory: keys and their bytes, with no rename and no links. An empty folder is a key that ends in a slash. */
export class MemoryStore extends ObjectStore {
  readonly #objects = new Map<string, { readonly file: DataFile; readonly bytes: Buffer }>();
  #versions = 0;

  /** The paths of the files and of the folders that were made. */
  keys(): string[] {
    return [...this.#objects.keys()].sort();
  }

  async stat(path: string): Promise<DataFile | 'folder' | undefined> {
    await nextTurn();
    return this.#objects.get(path)?.file ?? (this.#beneath(path).length > 0 ? 'folder' : undefined);
  }

  async list(folder: string, accept = (_name: string) => true): Promise<FolderContents> {
    const contents: FolderContents = { files: [], folders: [] };
    const names = new Set(this.#beneath(folder).map((inner) => inner.split('/')[0]));
    for (const name of [...names].filter((each) => each !== '' && accept(each)).reverse()) {
      const file = this.#objects.get(`${folder}/${name}`)?.file;
      if (file) contents.files.push(file);
      else contents.folders.push(`${folder}/${name}`);
    }
    // As over a network, the answer may be out of date when it arrives.
    await nextTurn();
    return contents;
  }

  async *read(path: string): AsyncGenerator<Buffer> {
    const bytes = await this.readRange(path, 0, Infinity);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
  }

  async readRange(path: string, offset: number, length: number): Promise<Buffer> {
    await nextTurn();
    const bytes = this.#objects.get(path)?.bytes;
    if (!bytes) throw Object.assign(new Error(`There is no ${path}`), { code: 'ENOENT' });
    return bytes.subarray(offset, offset + length);
  }

  async put(path: string, content: AsyncIterable<Buffer>): Promise<void> {
    this.#set(path, await buffer(content));
  }

  async putIfAbsent(path: string, content: AsyncIterable<Buffer>): Promise<boolean> {
    const bytes = await buffer(content);
    if (this.#objects.has(path)) return false;
    this.#set(path, bytes);
    return true;
  }

  async delete(path: string): Promise<void> {
    await nextTurn();
    this.#objects.delete(path);
  }

  async makeFolder(folder: string): Promise<void> {
    await nextTurn();
    const names = folder.split('/');
    for (let end = 3; end <= names.length; end++) this.#set(`${names.slice(0, end).join('/')}/`, Buffer.alloc(0));
  }

  async deleteFolder(folder: string): Promise<void> {
    await nextTurn();
    if (this.#beneath(folder).every((inner) => inner === '')) this.#objects.delete(`${folder}/`);
  }

  #set(path: string, bytes: Buffer): void {
    const file = { path, size: bytes.length, modifiedMs: Date.now(), version: String(++this.#versions) };
    this.#objects.set(path, { file, bytes });
  }

  #beneath(folder: string): string[] {
    const keys = [...this.#objects.keys()].filter((key) => key.startsWith(`${folder}/`));
    return keys.map((key) => key.slice(folder.length + 1));
  }
}
