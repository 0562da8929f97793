import { SqlError } from '../errors/sql-error';
import type { DataFile } from './format';

const MAX_REMEMBERED_FILES = 100_000;
const CONCURRENT_READS = 8;

/** What was learned by reading files, each remembered until its size or time of change differs. */
export class FileFacts<Fact> {
  readonly #facts = new Map<string, { size: number; modifiedMs: number; fact: Fact }>();

  /** A fact for each file. `question` tells apart different facts about one file. */
  async about(
    files: readonly DataFile[],
    signal: AbortSignal,
    learn: (file: DataFile) => Promise<Fact>,
    question = '',
  ): Promise<Fact[]> {
    const facts = new Array<Fact>(files.length);
    const pending = files.entries();
    const work = async (): Promise<void> => {
      for (const [index, file] of pending) {
        signal.throwIfAborted();
        const key = `${question}\0${file.path}`;
        let known = this.#facts.get(key);
        if (known?.size !== file.size || known.modifiedMs !== file.modifiedMs) {
          known = { size: file.size, modifiedMs: file.modifiedMs, fact: await learn(file) };
          if (this.#facts.size >= MAX_REMEMBERED_FILES) this.#facts.clear();
          this.#facts.set(key, known);
        }
        facts[index] = known.fact;
      }
    };
    await Promise.all(Array.from({ length: Math.min(files.length, CONCURRENT_READS) }, work));
    return facts;
  }
}

const CAUSES = new Map([
  ['EACCES', 'permission denied'],
  ['EISDIR', 'it is a folder'],
  ['Z_BUF_ERROR', 'its compressed data is cut short'],
  ['Z_DATA_ERROR', 'its compressed data is damaged'],
]);

/** A failure to open, read or decompress a file, as an error that names it. */
export function readFailure(error: unknown, path: string): SqlError {
  if (error instanceof SqlError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', { path });
  return new SqlError('FAILED_READ_FILE.NO_HINT', { path, cause: CAUSES.get(code) ?? message });
}
