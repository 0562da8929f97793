import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { SqlError } from '../../base/errors/sql-error';
import { ignoreSinkLog } from '../../base/settings/definitions/storage';
import type { DataStatement } from '../../plan/statement';
import type { DataFile } from '../../store/data-file';
import { isWithin } from '../../store/disk';
import type { FileStores } from '../../store/file-stores';
import { isRemote } from '../../store/file-stores';
import { ForeignTables, isMarker, SINK_LOG } from '../../store/foreign-tables';
import { joinPath } from '../../store/paths';
import type { Listing, Snapshot } from '../../store/snapshot';
import { expandBraces, isGlob, nameMatcher } from './glob';
import type { SinkFolders } from './sink-log';
import { committedFolders } from './sink-log';

/** Listing is synchronous, which is several times faster, so it yields to other sessions this often. */
const TIME_SLICE_MS = 10;
/** Reached only through a loop of symbolic links. */
const MAX_DEPTH = 32;

/** As in Spark, `_SUCCESS` and `.crc` are not data, but `_column=value` is a partition. */
export function isDataName(name: string): boolean {
  return !(name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_'));
}

type Contents = Pick<Listing, 'files' | 'folders'>;

/** Finds data files in a snapshot. It reads a folder once, so that all scans of a statement see the same files. */
export class FileLister {
  readonly #listings = new Map<string, Promise<Listing>>();
  readonly #withoutOwnFiles: (target: string, listing: Listing) => Listing;
  readonly #foreignTables: ForeignTables;
  /** For each streaming sink, what its log lists. */
  readonly #committed = new Map<string, Promise<SinkFolders>>();
  #sliceStart = performance.now();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly statement: DataStatement,
  ) {
    const { guard, root, stores } = statement.warehouse;
    this.#withoutOwnFiles = guard.listingFilter();
    this.#foreignTables = new ForeignTables(root, stores);
  }

  async list(target: string): Promise<Listing> {
    if (performance.now() - this.#sliceStart > TIME_SLICE_MS) {
      await setImmediate();
      this.statement.signal.throwIfAborted();
      this.#sliceStart = performance.now();
    }
    let listing = this.#listings.get(target);
    if (!listing) this.#listings.set(target, (listing = this.#listAnew(target)));
    return listing;
  }

  async #listAnew(target: string): Promise<Listing> {
    const markers: string[] = [];
    const accept = (name: string): boolean => {
      if (isMarker(name)) markers.push(name);
      return isDataName(name);
    };
    const listing = this.#withoutOwnFiles(target, await this.snapshot.list(target, accept));
    this.#foreignTables.note(target, markers);
    return listing;
  }

  /** What counts as data in a folder. It throws for one that must not be read as plain files. */
  async contents(target: string): Promise<Contents> {
    const contents = await this.#committedContents(target);
    await this.#foreignTables.checkRead(target);
    return contents;
  }

  /** The same for the files at any depth. */
  async filesBeneath(target: string): Promise<DataFile[]> {
    const files = await this.candidatesBeneath(target);
    await this.checkPlain([target], files);
    return files;
  }

  /** `filesBeneath` for a caller that reads only some of them, and passes those to `checkPlain`. */
  async candidatesBeneath(target: string, depth = 0): Promise<DataFile[]> {
    if (depth > MAX_DEPTH) throw new SqlError('INVALID_PATH', { path: target, cause: 'its folders nest too deeply' });
    const { files, folders } = await this.#committedContents(target);
    const nested = [files];
    for (const folder of folders) nested.push(await this.candidatesBeneath(folder, depth + 1));
    return nested.flat();
  }

  /** Throws if any of these lies in a table of Delta Lake or the like. */
  async checkPlain(roots: readonly string[], files: readonly DataFile[]): Promise<void> {
    for (const folder of new Set([...roots, ...files.map((file) => path.dirname(file.path))]))
      await this.#foreignTables.checkRead(folder);
  }

  /** In the folders of a streaming sink, only what its log lists counts. */
  async #committedContents(target: string): Promise<Contents> {
    const listing = await this.list(target);
    const sink = await this.#foreignTables.sinkAround(target);
    if (!sink || listing.files[0]?.path === target || this.statement.settings.get(ignoreSinkLog)) return listing;
    if (!this.#committed.has(sink)) this.#committed.set(sink, this.#readSinkLog(sink));
    const { files = [], folders = [] } = (await this.#committed.get(sink))?.get(target) ?? {};
    const listed = new Map((await this.list(target)).files.map((file) => [file.path, file]));
    // As in Spark, a file that has been deleted fails only the queries that need it.
    const missing = await this.statement.warehouse.stores.missingAmong(files.filter((file) => !listed.has(file.path)));
    return { files: files.flatMap((file) => listed.get(file.path) ?? (missing.has(file) ? file : [])), folders };
  }

  async #readSinkLog(sink: string): Promise<SinkFolders> {
    const { files } = await this.list(joinPath(sink, SINK_LOG));
    // An earlier listing may lack files of the last batch.
    for (const folder of this.#listings.keys()) if (isWithin(folder, sink)) this.#listings.delete(folder);
    return committedFolders(sink, files, this.statement);
  }

  /** The files and folders that a path or glob names. */
  async expand(pattern: string): Promise<string[]> {
    const base = await literalPrefix(pattern, this.statement.warehouse.stores);
    if (base === pattern) return (await this.snapshot.exists(pattern)) ? [pattern] : [];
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
export async function literalPrefix(pattern: string, stores: FileStores): Promise<string> {
  const segments = pattern.split('/');
  for (const [index, segment] of segments.entries()) {
    if (!isGlob(segment)) continue;
    const upToHere = segments.slice(0, index + 1).join('/');
    if (isRemote(pattern) || !(await stores.exists(upToHere))) return segments.slice(0, index).join('/') || '/';
  }
  return pattern;
}
