// DuckDB keeps files' footers under the text of their paths, and cannot be told to drop them. It compares
// times in whole seconds, and so misses some changes. A file that has changed is therefore given to it under another
// spelling of its path, such as /../data/a.parquet.
import type { DataFile } from '../store/data-file';
import { FileCache, MAX_REMEMBERED_FILES } from './file-cache';

/** Counts the versions of each file that DuckDB has been given. */
class Generations extends FileCache {
  readonly #known = new Map<string, { version?: string; generation: number }>();
  /** The generation for a new file. It is above that of every evicted file, so no path's spelling is used twice. */
  #first = 0;
  #highest = 0;

  of({ path, version }: DataFile): number {
    if (version === undefined) return 0;
    const known = this.#known.get(path);
    if (known?.version === version) return known.generation;
    if (this.#known.size >= MAX_REMEMBERED_FILES) {
      this.#known.clear();
      this.#first = this.#highest + 1;
    }
    const generation = Math.max(this.#first, (known?.generation ?? -1) + 1);
    this.#highest = Math.max(this.#highest, generation);
    this.#known.set(path, { version, generation });
    return generation;
  }

  forget(isWanted: (path: string) => boolean): void {
    for (const [path, known] of this.#known) if (isWanted(path)) known.version = undefined;
  }
}

const generations = new Generations();

/** The generation goes in front, in binary, with `/..` for a one and `/.` for a zero. Both lead from the root to itself. */
export function duckDbPathOf(file: DataFile): string {
  const generation = generations.of(file);
  return generation === 0 ? file.path : generation.toString(2).replaceAll('1', '/..').replaceAll('0', '/.') + file.path;
}
