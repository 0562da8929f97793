import path from 'node:path';
import type { Table } from '../../metastore/catalog';
import type { FileJournal } from '../../metastore/journal/file-journal';
import type { SqliteCatalog } from '../../metastore/sqlite/sqlite-catalog';
import { SqlError } from '../base/errors/sql-error';
import type { AddedFile, Change } from './change';
import { foldersUpFrom, forEachInParallel, hasCode, isLink, isStagingFolder, isWithin } from './disk';
import type { FileStores } from './file-stores';
import type { FolderView } from './folder-view';
import type { Housekeeper } from './housekeeper';
import { putNew } from './object-store';
import { settleCatalogChanges } from './partition-races';
import { isLocal, joinPath, parentOf } from './paths';
import { earlierPosition, usesOf } from './serial-order';
import { isMarker, markerIn } from './success-markers';

/** The last step of a commit, which depends on where the catalog is. */
export type Publisher = (commit: Commit) => void | Promise<void>;

/**
 * One run of the commit protocol:
 *
 * 1. `#reserve` journals the new files and folders as pending, which hides them from readers;
 * 2. `#moveIn` puts them in place and syncs them;
 * 3. `publishWith`, in one transaction, makes them live, retires the old ones and changes the catalog. A Hive
 *    metastore cannot join that transaction, and has `publishInSteps` instead.
 *
 * A failure or crash before the end of step 3 leaves only garbage. No step deletes or overwrites anything.
 */
export class Commit {
  /** The folders that exist afterwards. */
  readonly #folders: Set<string>;
  /** The files that each moved folder held when the commit began. */
  readonly #moved = new Map<string, readonly string[]>();
  #pendingFolders: readonly string[] = [];
  #pendingFiles: readonly AddedFile[] = [];
  /** Once the new files are live, a later failure must not take them away. */
  #isLive = false;
  /** Set if the commit is serialized at an earlier version. */
  #position?: number;

  constructor(
    readonly change: Change,
    private readonly journal: FileJournal,
    private readonly housekeeper: Housekeeper,
    private readonly stores: FileStores,
    private readonly view: FolderView,
  ) {
    this.#folders = new Set(change.createFolders);
  }

  async run(publish: Publisher): Promise<void> {
    [this.#pendingFiles, this.#pendingFolders] = this.journal.durably(() => this.#reserve());
    try {
      await this.#moveIn().catch((error: unknown) => {
        // A file may be missing because another commit removed it. That conflict is the better error to report.
        if (hasCode(error, 'ENOENT')) this.checkFiles();
        throw error;
      });
      await publish(this);
    } catch (error) {
      if (!this.#isLive) this.#abandon();
      throw error;
    }
  }

  publishWith(catalog: SqliteCatalog): void {
    const { change } = this;
    this.journal.durably(() => {
      for (const table of change.expectTables ?? []) checkSameTable(table, catalog.getTableSync(table));
      this.#checkFiles();
      const current = change.expectPartitions?.map(({ table, values }) => catalog.getPartitionsSync(table, values));
      catalog.applySync(settleCatalogChanges(change, current ?? []));
      this.#switchFiles([...(change.dropFolders ?? []), ...this.#moved.keys()]);
    });
  }

  /** Throws if another commit has changed files that this one relies on. */
  checkFiles(): void {
    this.journal.quickly(() => this.#checkFiles());
  }

  /** Makes the new files live and retires those that they replace, in one transaction. It drops no folder. */
  publishFiles(originals: 'retire' | 'keep'): void {
    this.journal.durably(() => {
      const version = this.#switchFiles([]);
      if (originals === 'retire') this.#retireOriginals(version);
    });
    this.#isLive = true;
  }

  /** Retires the files that were moved. A file that another program has added since was not copied, so it stays. */
  retireOriginals(): void {
    this.journal.durably(() => this.#retireOriginals(this.journal.nextVersion()));
  }

  /** Retires the copies that a move has published, to undo it. */
  retireCopies(): void {
    this.journal.durably(() => {
      const version = this.journal.nextVersion();
      for (const { path: file } of this.#pendingFiles) this.#retireFile(file, version);
      for (const folder of this.#pendingFolders) this.journal.retireFolder(folder);
    });
  }

  retireDroppedFolders(): void {
    const { dropFolders = [] } = this.change;
    if (dropFolders.length > 0) this.journal.durably(() => this.#retire(dropFolders, [], this.journal.nextVersion()));
  }

  #reserve(): [files: AddedFile[], folders: string[]] {
    const { addFiles = [], moveFolders = [] } = this.change;
    const files = [...addFiles, ...moveFolders.flatMap(({ from, to }) => this.#planMove(from, to))].map((file) => {
      const free = this.#freePath(file.path);
      this.journal.addPendingFile(free);
      this.#folders.add(path.dirname(free));
      return { source: file.source, path: free };
    });
    // Files written through a link that is about to be deleted would be lost.
    const dropped = [...this.#keptFolders()].find((folder) => this.journal.hasFile(folder));
    if (dropped !== undefined) throw new SqlError('CONCURRENT_WRITE', { path: dropped });
    return [files, reserveFolders(this.#folders, (folder) => this.view.exists(folder), this.journal)];
  }

  /** The folders that exist afterwards, and all above them. */
  #keptFolders(): Set<string> {
    const folders = [...this.#folders, ...(this.change.clearFolders ?? [])];
    return new Set(folders.flatMap((folder) => [...foldersUpFrom(folder)]));
  }

  /** A move is a link of each file into the new folder, and a drop of the old one. A symbolic link moves by itself. */
  #planMove(from: string, to: string): AddedFile[] {
    if (this.view.liveContents(to).files.length > 0) throw new SqlError('MOVE_TARGET_NOT_EMPTY', { from, to });
    if (isLink(from)) {
      if (this.view.exists(to)) throw new SqlError('MOVE_TARGET_NOT_EMPTY', { from, to });
      this.#moved.set(from, [from]);
      return [{ source: from, path: to }];
    }
    const { files, folders } = this.view.liveContents(from);
    const moved = (old: string): string => joinPath(to, path.relative(from, old));
    this.#moved.set(from, files);
    this.#folders.add(to);
    for (const folder of folders) if (!this.journal.hasFolder(folder)) this.#folders.add(moved(folder));
    return files.map((source) => ({ source, path: moved(source) }));
  }

  /** The unique part goes in front, because the end of a name gives its bucket and its codec. */
  #freePath(wanted: string): string {
    let candidate = wanted;
    for (let copy = 1; this.journal.hasFile(candidate) || this.view.kindOf(candidate); copy++) {
      candidate = joinPath(path.dirname(wanted), path.basename(wanted).replace(/^[._]?/, `$&copy${copy}-`));
    }
    return candidate;
  }

  async #moveIn(): Promise<void> {
    const { stores } = this;
    await forEachInParallel(this.#folders, (folder) => stores.of(folder).makeFolder(folder));
    await forEachInParallel(this.#pendingFiles, (file) => placeFile(file, stores));
    const added = [...this.#pendingFiles.map((file) => file.path), ...this.#pendingFolders];
    const parents = new Set(added.flatMap((entry) => parentOf(entry) ?? []));
    await forEachInParallel(parents, (folder) => stores.of(folder).flush(folder));
  }

  /** Returns the version that it makes. */
  #switchFiles(dropped: readonly string[]): number {
    const { change, journal } = this;
    const version = journal.nextVersion();
    this.#retire(dropped, change.clearFolders ?? [], version);
    for (const file of change.removeFiles ?? []) this.#retireFile(file, version);

    for (const file of this.#pendingFiles) journal.publishFile(file.path, version);
    for (const kept of new Set([...this.#folders].flatMap((folder) => [...foldersUpFrom(folder)]))) {
      journal.forgetFolder(kept);
    }
    journal.history.record({ version, position: this.#position ?? version, uses: usesOf(change) });
    return version;
  }

  /** Files behind a symbolic link are retired only if new ones replace them. Otherwise only the link is. */
  #retire(dropped: readonly string[], cleared: readonly string[], version: number): void {
    const { change, journal } = this;
    const { keepPaths = [], markFolders = [] } = change;
    const excluded = [...keepPaths, ...markFolders.map(markerIn)];
    const kept = this.#keptFolders();
    const emptied = [...cleared];
    const links = dropped.filter((folder) => isLink(folder) && !kept.has(folder));
    for (const folder of dropped) {
      if (keepPaths.includes(folder) || links.some((link) => link !== folder && isWithin(folder, link))) continue;
      if (!isLink(folder)) journal.retireFolder(folder);
      if (!links.includes(folder)) emptied.push(folder);
      else if (!keepPaths.some((each) => isWithin(each, folder))) this.#retireFile(folder, version);
    }
    for (const folder of emptied) {
      const { files, folders } = this.view.liveContents(folder, excluded);
      for (const file of files) {
        if (kept.has(file)) emptied.push(file);
        else this.#retireFile(file, version);
      }
      for (const inner of folders) journal.retireFolder(inner);
    }
  }

  /** No reader needs a `_SUCCESS` marker, and its name must be free for the next one. */
  #retireFile(file: string, version: number): void {
    this.journal.retireFile(file, isMarker(file) ? 0 : version, this.view.stampOf(file));
  }

  #retireOriginals(version: number): void {
    for (const [from, files] of this.#moved) {
      for (const file of files) this.#retireFile(file, version);
      if (!isLink(from))
        for (const folder of [from, ...this.view.walk(from).folders]) this.journal.retireFolder(folder);
    }
  }

  #checkFiles(): void {
    const { basedOn = [], clearFolders = [], dropFolders = [], removeFiles = [] } = this.change;
    const changed =
      [...clearFolders, ...dropFolders, ...this.#moved.keys()].find((folder) =>
        basedOn.some((snapshot) => snapshot.isOutdated(folder)),
      ) ??
      removeFiles.find((file) => !this.view.exists(file) || this.view.hiddenFiles(file).length > 0) ??
      [...this.#moved].find(([from, files]) => !this.#isAsPlanned(from, files))?.[0];
    if (changed !== undefined) throw new SqlError('CONCURRENT_WRITE', { path: changed });
    this.#position = earlierPosition(this.change, this.journal.history);
  }

  /** The journal knows files by their paths, so under a link's new name it would no longer hide those behind it. */
  #isAsPlanned(from: string, files: readonly string[]): boolean {
    if (isLink(from)) return this.journal.hiddenFiles(from).length === 0;
    return sameItems(files, this.view.liveContents(from).files);
  }

  #abandon(): void {
    this.housekeeper.note(() => {
      for (const file of this.#pendingFiles) this.journal.retireFile(file.path, 0);
      for (const folder of this.#pendingFolders) this.journal.abandonFolder(folder);
    });
  }
}

/** Journals as pending those of the folders and their parents that are missing, or could go at any moment. */
export function reserveFolders(
  folders: Iterable<string>,
  exists: (folder: string) => boolean,
  journal: FileJournal,
): string[] {
  const reserved = new Set<string>();
  for (const folder of folders) {
    for (const current of foldersUpFrom(folder)) {
      if (reserved.has(current) || (exists(current) && !journal.hasFolder(current))) break;
      journal.addPendingFolder(current);
      reserved.add(current);
    }
  }
  return [...reserved];
}

export function checkSameTable(expected: Table, actual: Table | undefined): void {
  if (actual?.createdMs !== expected.createdMs || actual.storage.location !== expected.storage.location) {
    throw new SqlError('CONCURRENT_TABLE_CHANGE', { table: [expected.database, expected.name] });
  }
}

function placeFile({ source, path: target }: AddedFile, stores: FileStores): Promise<void> {
  const [from, to] = [stores.of(source), stores.of(target)];
  if (isLocal(source) && [...foldersUpFrom(source)].some(isStagingFolder)) return to.putLocalFile(source, target);
  return from === to ? to.copy(source, target) : putNew(to, target, from.read(source));
}

function sameItems(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && new Set([...left, ...right]).size === left.length;
}
