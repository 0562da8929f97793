import type { Stats } from 'node:fs';
import { lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import type { FileJournal } from '../../metastore/journal/file-journal';
import type { DataFile } from '../sources/format';
import { asStorageError, entriesOf, hasCode, isWithin } from './disk';
import { dataFileOf } from './file-versions';
import type { Reader, Readers } from './readers';

export interface Listing {
  readonly files: DataFile[];
  readonly folders: string[];
  /** Those of them, and the listed path itself, that are symbolic links or files with other names too. */
  readonly links: string[];
}

/** Some folders as one commit left them. Their files stay on disk, for every process, until it is released. */
export class Snapshot {
  readonly version: number;
  readonly #reader: Reader;
  /** Their rows may leave the journal between our reading a folder and our asking about it. */
  readonly #hiddenAtStart: ReadonlySet<string>;
  #isReleased = false;

  constructor(
    private readonly folders: readonly string[],
    private readonly journal: FileJournal,
    private readonly readers: Readers,
  ) {
    const [reader, hidden] = readers.join(folders);
    this.#reader = reader;
    this.version = reader.version;
    this.#hiddenAtStart = new Set(hidden);
  }

  covers(target: string): boolean {
    return this.folders.some((folder) => isWithin(target, folder));
  }

  /** Whether a later commit has changed files that this snapshot covers; or those of them in one folder. */
  isOutdated(within = '/'): boolean {
    return this.folders.some((folder) => {
      const shared = isWithin(within, folder) ? within : folder;
      return isWithin(shared, within) && this.journal.changedSince(shared, this.version);
    });
  }

  /** What a folder holds, by name. A file lists as itself, and a missing path as nothing. Links are followed. */
  list(target: string, accept: (name: string) => boolean): Listing {
    try {
      const links: string[] = [];
      // Asking first is several times cheaper than an exception.
      const isFile = statNotingLinks(target, links)?.isFile();
      return this.#describe(target, isFile ? [target] : childrenOf(target, accept), links);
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

  // The order matters. A file is journalled before it appears and deleted before it is forgotten, so one that the
  // folder listed, the journal then did not hide, and the disk still has, is live.
  #describe(folder: string, children: readonly string[], links: string[]): Listing {
    const hidden = new Set(this.journal.hiddenFiles(folder, this.version));
    const listing: Listing = { files: [], folders: [], links };
    for (const child of children) {
      if (hidden.has(child) || this.#hiddenAtStart.has(child)) continue;
      const stats = statNotingLinks(child, links);
      if (stats?.isDirectory()) listing.folders.push(child);
      else if (stats?.isFile()) listing.files.push(dataFileOf(child, stats));
    }
    return listing;
  }
}

function statNotingLinks(target: string, links: string[]): Stats | undefined {
  const own = lstatSync(target, { throwIfNoEntry: false });
  if (!own || own.isDirectory() || (own.nlink === 1 && !own.isSymbolicLink())) return own;
  links.push(target);
  return own.isSymbolicLink() ? statSync(target, { throwIfNoEntry: false }) : own;
}

function childrenOf(target: string, accept: (name: string) => boolean): string[] {
  try {
    const names = entriesOf(target).map((entry) => entry.name);
    return names
      .filter(accept)
      .sort()
      .map((name) => path.join(target, name));
  } catch (error) {
    if (hasCode(error, 'ENOTDIR')) return [target];
    throw error;
  }
}
