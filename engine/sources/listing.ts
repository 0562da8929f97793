import { existsSync } from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SqlError } from '../errors/sql-error';
import type { Statement } from '../statement';
import type { Listing, Snapshot } from '../warehouse/snapshot';
import type { DataFile } from './format';
import { expandBraces, isGlob, nameMatcher } from './glob';

/** Listing is synchronous, which is several times faster, so it gives way to other sessions this often. */
const TURN_MS = 10;
/** Reached only through a loop of symbolic links. */
const MAX_DEPTH = 32;

/** As in Spark, `_SUCCESS` and `.crc` are not data, but `_column=value` is a partition. */
export function isDataName(name: string): boolean {
  return !(name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_'));
}

/** Finds data files in a snapshot. It reads a folder once, so that all scans of a statement see the same files. */
export class FileLister {
  readonly #listings = new Map<string, Listing>();
  #turnStart = performance.now();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly statement: Statement,
  ) {}

  async list(target: string): Promise<Listing> {
    if (performance.now() - this.#turnStart > TURN_MS) {
      await nextTurn();
      this.statement.signal.throwIfAborted();
      this.#turnStart = performance.now();
    }
    let listing = this.#listings.get(target);
    if (!listing) {
      const { fence } = this.statement.engine.warehouse;
      fence.check(target);
      listing = this.snapshot.list(target, isDataName);
      for (const file of listing.files) fence.check(file.path);
      this.#listings.set(target, listing);
    }
    return listing;
  }

  /** The files at any depth. */
  async filesBeneath(target: string, depth = 0): Promise<DataFile[]> {
    if (depth > MAX_DEPTH) throw new SqlError('INVALID_PATH', { path: target, cause: 'its folders nest too deeply' });
    const { files, folders } = await this.list(target);
    const nested = [files];
    for (const folder of folders) nested.push(await this.filesBeneath(folder, depth + 1));
    return nested.flat();
  }

  /** The files and folders that a path or glob names. */
  async expand(pattern: string): Promise<string[]> {
    const base = literalPrefix(pattern);
    if (base === pattern) return existsSync(pattern) ? [pattern] : [];
    const found: string[][] = [];
    for (const alternative of expandBraces(pattern.slice(base.length))) {
      let matches = [base];
      for (const segment of alternative.split('/').filter(Boolean)) matches = await this.#children(matches, segment);
      found.push(matches);
    }
    return [...new Set(found.flat())];
  }

  async #children(parents: readonly string[], glob: string): Promise<string[]> {
    const accepts = nameMatcher(glob);
    const children: string[][] = [];
    for (const parent of parents) {
      const { files, folders } = await this.list(parent);
      const entries = [...files.map((file) => file.path), ...folders];
      children.push(entries.filter((entry) => entry !== parent && accepts(path.basename(entry))));
    }
    return children.flat();
  }
}

/** The folder in which a glob's matches lie. A path that exists is no glob, whatever its name holds. */
export function literalPrefix(pattern: string): string {
  const segments = pattern.split('/');
  const first = segments.findIndex(
    (segment, index) => isGlob(segment) && !existsSync(segments.slice(0, index + 1).join('/')),
  );
  return first < 0 ? pattern : segments.slice(0, first).join('/') || '/';
}
