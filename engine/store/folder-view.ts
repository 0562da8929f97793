// A commit decides what to retire under the metastore's write lock, where it cannot wait for a store to answer.
import path from 'node:path';
import type { FileJournal, RetiredFile } from '../../metastore/journal/file-journal';
import type { Change } from './change';
import type { DataFile } from './data-file';
import type { EntryKind } from './disk';
import {
  entriesOf,
  existsOnDisk,
  foldersUpFrom,
  forEachInParallel,
  guarded,
  isRetiredName,
  isStagingFolder,
  isWithin,
  kindOfEntry,
  kindOnDisk,
  stampOf,
  stampOfListed,
  statOf,
} from './disk';
import type { FileStores } from './file-stores';
import { isLocal, joinPath } from './paths';

export interface FolderEntry {
  readonly path: string;
  readonly kind: EntryKind;
}

/** The folders about which a view will be asked. Those above them are included. */
export interface ViewedFolders {
  /** With all that lies beneath them. */
  readonly whole: readonly string[];
  /** With the files directly in them. */
  readonly files?: readonly string[];
  /** Only whether they exist. */
  readonly bare?: readonly string[];
}

export function foldersOfChange(change: Change): Required<ViewedFolders> {
  const { createFolders = [], clearFolders = [], dropFolders = [], moveFolders = [] } = change;
  const files = [...(change.addFiles ?? []).map((file) => file.path), ...(change.removeFiles ?? [])];
  return {
    whole: [...clearFolders, ...dropFolders, ...moveFolders.flatMap(({ from, to }) => [from, to])],
    files: [...new Set(files.map((file) => path.dirname(file)))],
    bare: createFolders,
  };
}

/**
 * Answers questions about folders synchronously. The local disk is read on demand. Other stores are listed beforehand,
 * and the journal adds what has been committed since. It keeps those rows only while there is a reader, so an exact
 * view needs a snapshot of its folders that was taken earlier.
 */
export class FolderView {
  readonly #listed = new Map<string, DataFile | 'folder'>();
  readonly #children = new Map<string, FolderEntry[]>();

  private constructor(private readonly journal: FileJournal) {}

  static async of(folders: ViewedFolders, stores: FileStores, journal: FileJournal): Promise<FolderView> {
    const view = new FolderView(journal);
    const [whole, files, bare] = [folders.whole, folders.files ?? [], folders.bare ?? []].map((each) =>
      each.filter((folder) => !isLocal(folder)),
    );
    if (whole.length + files.length + bare.length > 0) await view.#list({ whole, files, bare }, stores);
    return view;
  }

  /** It follows links. */
  exists(target: string): boolean {
    return isLocal(target) ? existsOnDisk(target) : this.kindOf(target) !== undefined;
  }

  /** It follows links. */
  isFolder(target: string): boolean {
    return isLocal(target) ? statOf(target)?.isDirectory() === true : this.kindOf(target) === 'folder';
  }

  /** It does not follow a link. */
  kindOf(target: string): EntryKind | undefined {
    if (isLocal(target)) return kindOnDisk(target);
    const entry = this.#listed.get(target);
    if (entry) return entry === 'folder' ? entry : 'file';
    return this.journal.hasFile(target) ? 'file' : undefined;
  }

  /** Tells a file from another that is later put at its path. */
  stampOf(file: string): string | undefined {
    return isLocal(file) ? stampOf(file) : stampOfListed(this.#listed.get(file));
  }

  entriesOf(folder: string): FolderEntry[] {
    if (isLocal(folder))
      return entriesOf(folder).map((entry) => ({ path: path.join(folder, entry.name), kind: kindOfEntry(entry) }));
    const entries = new Map(this.#children.get(folder)?.map((entry) => [entry.path, entry]));
    for (const [file, isLive] of this.journal.visibility(folder, this.journal.version())) {
      if (!isLive || file === folder) continue;
      const child = joinPath(folder, file.slice(folder.length + 1).split('/', 1)[0]);
      entries.set(child, { path: child, kind: child === file ? 'file' : 'folder' });
    }
    return [...entries.values()];
  }

  /** Everything beneath a folder, hidden or not, but for Skep's own work. Links count as files and are not followed. */
  walk(folder: string, excluded: readonly string[] = []): { files: string[]; folders: string[] } {
    const files: string[] = [];
    const folders = [folder];
    const leadsToExcluded = (link: string): boolean => excluded.some((each) => isWithin(each, link));
    for (const current of folders) {
      for (const { path: child, kind } of this.entriesOf(current)) {
        if (isStagingFolder(child) || isRetiredName(child)) continue;
        if (excluded.includes(child) || (kind === 'link' && leadsToExcluded(child))) continue;
        (kind === 'folder' ? folders : files).push(child);
      }
    }
    return { files, folders: folders.slice(1) };
  }

  /** What the newest version has beneath a path; a file stands for itself. It is exact only under the write lock. */
  liveContents(target: string, excluded?: readonly string[]): { files: string[]; folders: string[] } {
    if (excluded?.includes(target)) return { files: [], folders: [] };
    const isFile = this.kindOf(target) === 'file';
    const { files, folders } = isFile ? { files: [target], folders: [] } : this.walk(target, excluded);
    const hidden = new Set(this.hiddenFiles(target));
    return { files: files.filter((file) => !hidden.has(file)), folders };
  }

  /** Whether any live file lies at or beneath the path. */
  hasFiles(target: string): boolean {
    return guarded(target, () => this.liveContents(target).files.length > 0);
  }

  /** The files at or beneath a path that the newest version lacks. */
  hiddenFiles(target: string): string[] {
    return this.journal
      .hiddenFiles(target)
      .flatMap((row) => (hides(row, (file) => this.stampOf(file)) ? row.path : []));
  }

  async #list({ whole, files, bare }: Required<ViewedFolders>, stores: FileStores): Promise<void> {
    // These may be deleted, and their rows dropped, while a listing that still has them is on its way.
    const hidden = [...whole, ...files].flatMap((folder) => this.journal.hiddenFiles(folder));
    const rows = new Map(hidden.map((row) => [row.path, row]));
    const note = (target: string, entry: DataFile | 'folder'): boolean => {
      const row = rows.get(target);
      if (entry !== 'folder' && row && hides(row, () => stampOfListed(entry))) return false;
      this.#listed.set(target, entry);
      return true;
    };
    const listFolder = async (folder: string): Promise<void> => {
      if (this.#children.has(folder)) return;
      const entries: FolderEntry[] = [];
      this.#children.set(folder, entries);
      const found = await stores.of(folder).list(folder);
      for (const file of found.files) if (note(file.path, file)) entries.push({ path: file.path, kind: 'file' });
      for (const inner of found.folders) if (note(inner, 'folder')) entries.push({ path: inner, kind: 'folder' });
    };

    for (let level = whole; level.length > 0;) {
      await forEachInParallel(level, listFolder);
      const entries = level.flatMap((folder) => this.#children.get(folder) ?? []);
      level = entries.flatMap((entry) => (entry.kind === 'folder' ? entry.path : []));
    }
    await forEachInParallel(files, listFolder);
    const above = new Set([...whole, ...files, ...bare].flatMap((folder) => [...foldersUpFrom(folder)]));
    await forEachInParallel(above, async (folder) => {
      const entry = this.#listed.get(folder) ?? (await stores.of(folder).stat(folder));
      if (entry) note(folder, entry);
    });
  }
}

/** A journal row does not hide a new file that another tool has put at the path of a retired one. */
export const hides = ({ path: file, stamp }: RetiredFile, stampNow: (file: string) => string | undefined): boolean =>
  stamp === null || (stampNow(file) ?? stamp) === stamp;
