import { SqlError } from '../base/errors/sql-error';
import type { Settings } from '../base/settings/settings';
import type { Statement } from '../base/statement';
import type { DataFile } from './data-file';
import { forEachInParallel } from './disk';
import type { FileStore } from './file-store';
import { localDisk } from './local-disk';
import { isLocal, localPath, normalUri, rootOf, schemeOf } from './paths';

/** Makes the store for a root such as `s3a://bucket`. It must not connect or load a library before it is used. */
export type StoreFactory = (root: string, settings: Settings) => FileStore;

const factories = new Map<string, StoreFactory>();

/** Lets paths have a scheme. Call it before an engine opens. */
export function registerStore(scheme: string, factory: StoreFactory): void {
  factories.set(scheme.toLowerCase(), factory);
}

/** Whether a location or a user's path is a URI for which there is no store, so that only Spark can reach it. */
export const isRemote = (text: string): boolean => !isLocal(text) && !factories.has(schemeOf(text).toLowerCase());

export function requireStore(location: string): void {
  if (isRemote(location)) throw unsupported(location);
}

const unsupported = (location: string): SqlError =>
  new SqlError('UNSUPPORTED_FILE_SYSTEM', { scheme: schemeOf(location) });

/** The whole path that a user's path or URI names. It throws unless some store has it. */
export function storePath(text: string, base: string): string {
  const isRelative = isLocal(text) && !/^(file:|\/|$)/i.test(text);
  const whole = isRelative && !isLocal(base) ? `${base}/${text}` : text;
  if (isLocal(whole)) return localPath(whole, base);
  requireStore(whole);
  return normalUri(whole);
}

/** One engine's stores, each made when a path first names it. */
export class FileStores {
  readonly #byRoot = new Map<string, FileStore>();

  constructor(private readonly settings: Settings) {}

  of(path: string): FileStore {
    if (isLocal(path)) return localDisk;
    const root = rootOf(path);
    const store = this.#byRoot.get(root) ?? factories.get(schemeOf(root).toLowerCase())?.(root, this.settings);
    if (!store) throw unsupported(path);
    this.#byRoot.set(root, store);
    return store;
  }

  async exists(path: string): Promise<boolean> {
    return (await this.of(path).stat(path)) !== undefined;
  }

  /** Those of the listed files that have been deleted since. */
  async missingAmong(files: readonly DataFile[]): Promise<Set<DataFile>> {
    const missing = new Set<DataFile>();
    await forEachInParallel(files, async (file) => {
      if (!(await this.exists(file.link ?? file.path))) missing.add(file);
    });
    return missing;
  }

  /** The files as formats take them: under paths on the local disk. */
  async localFiles(files: readonly DataFile[], statement: Statement): Promise<DataFile[]> {
    const positions = new Map<FileStore, number[]>();
    for (const [position, { path }] of files.entries()) {
      const store = this.of(path);
      if (!positions.get(store)?.push(position)) positions.set(store, [position]);
    }
    const local = new Array<DataFile>(files.length);
    for (const [store, own] of positions) {
      const wanted = own.map((position) => files[position]);
      const paths = await store.localPaths(wanted, statement);
      for (const [index, file] of wanted.entries()) local[own[index]] = { ...file, path: paths[index] };
    }
    return local;
  }
}
