import type { Stats } from 'node:fs';
import { lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import type { FileJournal, RetiredFile } from '../../metastore/journal/file-journal';
import type { DataFile } from './data-file';
import { asStorageError, entriesOf, foldersUpFrom, hasCode, isWithin, stampOf, stampOfListed } from './disk';
import type { FileStores } from './file-stores';
import { dataFileOf } from './file-versions';
import { hides } from './folder-view';
import { isLocal } from './paths';
import type { Reader, Readers } from './readers';

export interface Listing {
  readonly files: DataFile[];
  readonly folders: string[];
  /** The entries, and the listed path itself, that are symbolic links or have several hard links. */
  readonly links: string[];
}

/** Some folders as one commit left them. Their files stay on disk, for every process, until it is released. */
export class Snapshot {
  readonly version: number;
  readonly #reader: Reader;
  /**
   * Whether each journal row hid a file at the start. A row may be dropped between listing a folder and checking it.
   */
  readonly #hiddenAtStart = new Map<string, boolean>();
  /** The rows for other stores, whose files' stamps come only with a listing. */
  readonly #rowsAtStart = new Map<string, RetiredFile>();
  #isReleased = false;

  constructor(
    readonly folders: readonly string[],
    inPlace: boolean,
    private readonly journal: FileJournal,
    private readonly readers: Readers,
    private readonly stores: FileStores,
  ) {
    const [reader, hidden] = readers.join(folders, inPlace);
    this.#reader = reader;
    this.version = reader.version;
    for (const row of hidden) {
      if (isLocal(row.path)) this.#hiddenAtStart.set(row.path, hides(row, stampOf));
      else this.#rowsAtStart.set(row.path, row);
    }
  }

  covers(target: string): boolean {
    return this.folders.some((folder) => isWithin(target, folder));
  }

  /** Whether a later commit has changed files that this snapshot covers; or those of them in one folder. */
  isOutdated(within?: string): boolean {
    return this.folders.some((folder) => {
      if (within === undefined) return this.journal.changedSince(folder, this.version);
      const shared = isWithin(within, folder) ? within : folder;
      return isWithin(shared, within) && this.journal.changedSince(shared, this.version);
    });
  }

  exists(target: string): Promise<boolean> {
    return this.stores.exists(this.#linkTo(target));
  }

  /** What a folder holds, by name. A file lists as itself, and a missing path as nothing. Links are followed. */
  async list(target: string, accept: (name: string) => boolean): Promise<Listing> {
    try {
      return isLocal(target) ? this.#listOnDisk(target, accept) : await this.#listInStore(target, accept);
    } catch (error) {
      throw asStorageError(error, target);
    }
  }

  /** Those that are released with it share its transaction. */
  async release(...others: Snapshot[]): Promise<void> {
    const held = [...new Set([this, ...others])].filter((each) => !each.#isReleased);
    for (const each of held) each.#isReleased = true;
    await this.readers.leave(held.map((each) => each.#reader));
  }

  /** The path by which this snapshot finds a file, even after a later commit has hidden it. */
  #linkTo(target: string): string {
    for (const folder of foldersUpFrom(target)) {
      const link = this.#reader.links.get(folder);
      if (link !== undefined) return link + target.slice(folder.length);
    }
    return target;
  }

  /** A retired file keeps its name in such a store for as long as this snapshot needs it. */
  async #listInStore(target: string, accept: (name: string) => boolean): Promise<Listing> {
    const store = this.stores.of(target);
    // The row of a failed commit's file may go while the store answers, and another's may come.
    const before = this.journal.visibility(target, this.version);
    const { files, folders } = await store.list(target, accept);
    const own = files.length + folders.length === 0 ? await store.stat(target) : undefined;
    const after = this.journal.visibility(target, this.version);
    const isSeen = (file: DataFile): boolean => {
      const row = this.#rowsAtStart.get(file.path);
      if (row && hides(row, () => stampOfListed(file))) return false;
      // Another tool's file at a retired path counts, unless a later commit has put it there.
      if (row) return !this.journal.changedSince(file.path, this.version);
      return before.get(file.path) !== false && after.get(file.path) !== false;
    };
    const seen = (typeof own === 'object' ? [own] : files).filter(isSeen);
    return { files: seen.sort((a, b) => (a.path < b.path ? -1 : 1)), folders: folders.sort(), links: [] };
  }

  // The order matters. A file enters the journal before it appears, and is deleted before it leaves the journal. So a
  // file is live if the folder lists it, the journal then does not hide it, and the disk still has it. And a file that
  // left the folder before the listing is in the journal by then.
  #listOnDisk(target: string, accept: (name: string) => boolean): Listing {
    const linked = this.#linkTo(target);
    // Asking first is several times cheaper than an exception.
    const isFile = statSync(linked, { throwIfNoEntry: false })?.isFile();
    const names = new Set(isFile ? [''] : namesIn(linked));
    const visibility = this.journal.visibility(target, this.version);
    for (const [file, isSeen] of visibility)
      if (isSeen && path.dirname(file) === target) names.add(path.basename(file));

    const listing: Listing = { files: [], folders: [], links: [] };
    if (!isFile) statNotingLinks(target, linked, listing.links);
    for (const name of isFile ? names : [...names].filter(accept).sort()) {
      const child = path.join(target, name);
      if (this.#hiddenAtStart.get(child) ?? visibility.get(child) === false) continue;
      const link = isFile ? linked : `${linked}/${name}`;
      const stats = statNotingLinks(child, link, listing.links, visibility.has(child));
      if (stats?.isDirectory()) listing.folders.push(child);
      else if (stats?.isFile()) listing.files.push(dataFileOf(child, stats, linked === target ? undefined : link));
    }
    return listing;
  }
}

/** What has left its folder, or may have been replaced there, is found by the reader's link. */
function statNotingLinks(target: string, link: string, links: string[], isJournalled = false): Stats | undefined {
  const own = isJournalled ? undefined : lstatSync(target, { throwIfNoEntry: false });
  if (own && (own.isDirectory() || (own.nlink === 1 && !own.isSymbolicLink()))) return own;
  links.push(target);
  return statSync(link, { throwIfNoEntry: false });
}

function namesIn(folder: string): string[] {
  try {
    return entriesOf(folder).map((entry) => entry.name);
  } catch (error) {
    if (hasCode(error, 'ENOTDIR')) return [];
    throw error;
  }
}
