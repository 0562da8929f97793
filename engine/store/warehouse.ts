import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import type { Database } from '../../metastore/catalog';
import { FileJournal } from '../../metastore/journal/file-journal';
import type { ProcessLocks } from '../../metastore/journal/process-locks';
import { processLocks } from '../../metastore/sqlite/metastore-folder';
import { reserveDiskSpace } from '../../metastore/sqlite/disk-reserve';
import type { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';
import { SqlError } from '../base/errors/sql-error';
import type { Change } from './change';
import type { Publisher } from './commit';
import { Commit, reserveFolders } from './commit';
import { asStorageError, existsOnDisk, guarded, isLink, isWithin, STAGING_PREFIX } from './disk';
import type { FileStores } from './file-stores';
import { isRemote, requireStore, storePath } from './file-stores';
import { foldersOfChange, FolderView } from './folder-view';
import { ForeignTables } from './foreign-tables';
import { Housekeeper } from './housekeeper';
import { withoutLinks } from './own-files';
import type { ProtectedPaths } from './protected-paths';
import { escapePathName } from './partition-names';
import { PathGuard } from './path-guard';
import { isLocal, joinPath } from './paths';
import { ReaderLinks } from './reader-links';
import { Readers } from './readers';
import { checkNotTorn } from './serial-order';
import { hideRetired } from './hide-retired';
import { Snapshot } from './snapshot';
import { markSuccess } from './success-markers';

export interface WarehouseFolders {
  /** Where relative paths start. */
  readonly working: string;
  readonly warehouse: string;
  readonly metastore: string;
  /** Where files are staged that are bound for another store than the local disk. It need not exist. */
  readonly uploads: string;
  /** The only folders besides the warehouse that SQL may name, if there is such a list. */
  readonly allowed?: readonly string[];
}

/** A hidden folder of the local disk, in which a write makes its files. */
export interface Staging {
  readonly folder: string;
  /** Removes it with whatever was not committed. */
  discard(): Promise<void>;
}

/** The files of tables. Every change to them is a `commit`, and every read goes through a `snapshot`. */
export class Warehouse {
  readonly guard: PathGuard;
  readonly #processes: ProcessLocks;
  readonly #journal: FileJournal;
  readonly #housekeeper: Housekeeper;
  readonly #links: ReaderLinks;
  readonly #readers: Readers;

  constructor(
    readonly folders: WarehouseFolders,
    readonly stores: FileStores,
    own: ProtectedPaths,
    private readonly sqlite: SqliteDatabase,
    private readonly publish: Publisher,
  ) {
    this.guard = new PathGuard(folders.allowed && [folders.warehouse, ...folders.allowed], own);
    this.#processes = processLocks(folders.metastore);
    this.#journal = new FileJournal(sqlite, this.#processes.self);
    this.#housekeeper = new Housekeeper(this.#journal, this.#processes, stores);
    this.#links = new ReaderLinks(path.join(folders.metastore, 'readers'), this.#processes.self);
    this.#readers = new Readers(this.#journal, this.#housekeeper, this.#links);
  }

  /** Joins the processes that share the metastore, and clears up after those that have died. */
  async open(): Promise<void> {
    this.#journal.quickly(() => {
      this.#processes.acquire();
      this.#links.open(this.#processes.living());
    });
    await this.#housekeeper.recover();
  }

  /** The processes that share the metastore, this one among them. */
  livingProcessIds(): string[] {
    return this.#journal.quickly(() => this.#processes.livingIds());
  }

  get root(): string {
    return this.folders.warehouse;
  }

  /** The whole path for a path or URI in SQL. It throws for a scheme that has no store, and for forbidden folders. */
  resolvePath(text: string, base = this.folders.working): string {
    const absolute = storePath(text, base);
    this.guard.check(absolute);
    return absolute;
  }

  databaseLocation(name: string): string {
    return name === 'default' ? this.root : joinPath(this.root, `${escapePathName(name)}.db`);
  }

  tableLocation(database: Database, name: string): string {
    return joinPath(storePath(database.location, this.root), escapePathName(name).replace(/^\./, '%2E'));
  }

  /** Whether any live file lies at or beneath the path, as far as Skep's own stores can tell. */
  async hasFiles(folder: string): Promise<boolean> {
    return !isRemote(folder) && (await this.view([folder])).hasFiles(folder);
  }

  /** All that lies beneath some folders, whether it is live or not. */
  view(folders: readonly string[]): Promise<FolderView> {
    return FolderView.of({ whole: folders }, this.stores, this.#journal);
  }

  /** Whether the folder is on disk only until a reader or an unfinished write is done with it. */
  isTransient(folder: string): boolean {
    return this.#journal.hasFolder(folder);
  }

  /** With `inPlace` its files keep their own paths, for a reader that cannot use `DataFile.link`. */
  snapshot(folders: readonly string[], inPlace = false): Snapshot {
    folders.forEach(requireStore);
    return guarded(
      this.root,
      () => new Snapshot([...new Set(folders)], inPlace, this.#journal, this.#readers, this.stores),
    );
  }

  /** Throws a `TornRead` if one statement cannot use these snapshots together. */
  checkTogether(newest: Snapshot, earlier: readonly Snapshot[]): void {
    checkNotTorn(newest, earlier, this.#journal.history);
  }

  /** Makes a staging folder. For a local destination it lies inside that, and so on the same file system. */
  async stage(destination: string): Promise<Staging> {
    requireStore(destination);
    this.guard.checkChange({ createFolders: [destination] });
    await new ForeignTables(this.root, this.stores).checkWrite(destination);
    const parent = isLocal(destination) ? destination : this.folders.uploads;
    const folder = path.join(parent, STAGING_PREFIX + randomUUID());
    const journal = this.#journal;
    const reserved = guarded(folder, () => journal.durably(() => reserveFolders([folder], existsOnDisk, journal)));
    const abandon = (): void =>
      void this.#housekeeper.note(() => reserved.forEach((each) => journal.abandonFolder(each)));
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      abandon();
      throw asStorageError(Object.assign(error as Error, { path: parent }), parent);
    }
    return {
      folder,
      discard: async () => {
        // The garbage collector would remove it too, but while holding the lock.
        await rm(folder, { recursive: true, force: true }).catch(() => undefined);
        abandon();
        await this.#housekeeper.collectGarbage();
      },
    };
  }

  /** Makes the whole change or none of it, durably. A broken rule of the catalog is thrown as its `CatalogError`. */
  async commit(change: Change): Promise<void> {
    const { dropFolders = [], clearFolders = [], moveFolders = [], markFolders = [], basedOn = [] } = change;
    for (const folder of [...dropFolders, ...moveFolders.map(({ from }) => from)])
      this.checkDeletion(folder, !isLink(folder));
    for (const folder of clearFolders) this.checkDeletion(folder);
    this.guard.checkChange(change);
    await new ForeignTables(this.root, this.stores).checkChange(change);
    const before = this.#journal.version();
    try {
      await this.#run(change);
    } catch (error) {
      throw asStorageError(error, this.root);
    } finally {
      // The statement's own reads would keep the files that it has replaced.
      await basedOn.at(0)?.release(...basedOn);
      await this.#housekeeper.collectGarbage();
      reserveDiskSpace(this.sqlite.path);
    }
    await hideRetired(before, this.#journal, this.#links);
    for (const folder of new Set(markFolders)) await markSuccess(folder, this.#journal, this.stores);
  }

  async #run(change: Change): Promise<void> {
    const folders = foldersOfChange(change);
    folders.bare.forEach(requireStore);
    // The view of another store is exact only for as long as a snapshot keeps the journal's rows.
    const listed = [...folders.whole, ...folders.files].filter((folder) => !isLocal(folder));
    const snapshot = listed.length > 0 ? this.snapshot(listed) : undefined;
    try {
      const view = await FolderView.of(folders, this.stores, this.#journal);
      await new Commit(change, this.#journal, this.#housekeeper, this.stores, view).run(this.publish);
    } finally {
      await snapshot?.release();
    }
  }

  async close(): Promise<void> {
    try {
      this.#housekeeper.note(() => this.#journal.abandonProcess(this.#processes.self));
      await this.#housekeeper.collectGarbage();
    } finally {
      this.#links.close();
      this.#processes.release();
      this.sqlite.close();
    }
  }

  /** Throws if emptying the folder would take the warehouse or the metastore. */
  checkDeletion(folder: string, followsLinks = true): void {
    const given = [folder, this.folders.warehouse, this.folders.metastore];
    for (const [emptied, warehouse, metastore] of followsLinks ? [given, given.map(withoutLinks)] : [given]) {
      if (isWithin(warehouse, emptied) || isWithin(metastore, emptied) || isWithin(emptied, metastore)) {
        throw new SqlError('PROTECTED_FOLDER', { path: folder });
      }
    }
  }
}
