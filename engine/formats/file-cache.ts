import { withoutAliases } from '../base/errors/path-aliases';
import { SqlError } from '../base/errors/sql-error';
import type { DataFile } from '../store/data-file';
import { foldersUpFrom } from '../store/disk';

export const MAX_REMEMBERED_FILES = 100_000;
const CONCURRENT_READS = 8;

/** Every cache of files, for REFRESH. The references are weak, as some last for one statement only. */
const memories = new Set<WeakRef<FileCache>>();
const collected = new FinalizationRegistry<WeakRef<FileCache>>((memory) => memories.delete(memory));

/** Makes every cache read the files beneath these folders anew. */
export function forgetFiles(folders: readonly string[]): void {
  const set = new Set(folders);
  const isBeneath = (file: string): boolean =>
    set.has('/') || [...foldersUpFrom(withoutAliases(file))].some((each) => set.has(each));
  for (const memory of memories) memory.deref()?.forget(isBeneath);
}

/** A cache of information about files, which REFRESH can clear. */
export abstract class FileCache {
  constructor() {
    const reference = new WeakRef(this);
    memories.add(reference);
    collected.register(this, reference);
  }

  abstract forget(isWanted: (path: string) => boolean): void;
}

/** Caches what was learned by reading each file, until the file's version changes. */
export class FileInfoCache<Info> extends FileCache {
  readonly #entries = new Map<string, { path: string; version: string; info: Info }>();

  constructor(private readonly capacity = MAX_REMEMBERED_FILES) {
    super();
  }

  forget(isWanted: (path: string) => boolean): void {
    for (const [key, { path }] of this.#entries) if (isWanted(path)) this.#entries.delete(key);
  }

  /** The cached or newly read value for each file. `question` tells apart different values for one file. */
  async about(
    files: readonly DataFile[],
    signal: AbortSignal,
    learn: (file: DataFile) => Promise<Info>,
    question = '',
  ): Promise<Info[]> {
    const infos = new Array<Info>(files.length);
    const pending = files.entries();
    const work = async (): Promise<void> => {
      for (const [index, file] of pending) {
        signal.throwIfAborted();
        const key = `${question}\0${file.path}`;
        const { path, version } = file;
        const known = this.#entries.get(key);
        if (known && known.version === version) {
          infos[index] = known.info;
          continue;
        }
        infos[index] = await learn(file);
        if (this.#entries.size >= this.capacity) this.#entries.clear();
        if (version !== undefined) this.#entries.set(key, { path, version, info: infos[index] });
      }
    };
    await Promise.all(Array.from({ length: Math.min(files.length, CONCURRENT_READS) }, work));
    return infos;
  }
}

/** What a reader throws for a file that may well be sound, but is in a form that Skep lacks. */
export class UnsupportedFile extends Error {}

const CAUSES = new Map([
  ['EACCES', 'permission denied'],
  ['EISDIR', 'it is a folder'],
  ['Z_BUF_ERROR', 'its compressed data is cut short'],
  ['Z_DATA_ERROR', 'its compressed data is damaged'],
]);

/** A failure to open, read or decompress a file, as an error that names it. */
export function readFailure(error: unknown, path: string): SqlError {
  if (error instanceof SqlError) return error;
  const { code = '', message, syscall } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', { path });
  const maybeSound = error instanceof UnsupportedFile || syscall !== undefined;
  return new SqlError(maybeSound ? 'FAILED_READ_FILE.UNREADABLE' : 'FAILED_READ_FILE.NO_HINT', {
    path,
    cause: CAUSES.get(code) ?? message,
  });
}
