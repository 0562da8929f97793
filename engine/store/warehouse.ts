import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import type { Database } from '../../metastore/catalog';
import { FileJournal } from '../../metastore/journal/file-journal';
import type { ProcessLocks } from '../../metastore/journal/process-locks';
import { processLocks } from '../../metastore/sqlite/metastore-folder';
import { keepSpareRoom } from '../../metastore/sqlite/spare-room';
import type { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';
import { SqlError } from '../base/errors/sql-error';
import type { Change } from './change';
import type { Publisher } from './commit';
import { Commit, liveContents, reserveFolders } from './commit';
import { asStorageError, guarded, isLink, isWithin, STAGING_PREFIX } from './disk';
import { ForeignTables } from './foreign-tables';
import { Housekeeper } from './housekeeper';
import { withoutLinks } from './own-files';
import type { OwnPlaces } from './own-places';
import { escapePathName } from './partition-names';
import { PathFence } from './path-fence';
import { localPath, requireLocal } from './paths';
import { ReaderLinks } from './reader-links';
import { Readers } from './readers';
import { checkNotTorn } from './serial-order';
import { setAside } from './set-aside';
import { Snapshot } from './snapshot';
import { markSuccess } from './success-markers';

export interface WarehouseFolders {
  /** Where relative paths start. */
  readonly working: string;
  readonly warehouse: string;
  readonly metastore: string;
  /** The only folders besides the warehouse that SQL may name, if there is such a list. */
  readonly allowed?: readonly string[];
}

/** A hidden folder in which a write makes its files. */
export interface Staging {
  readonly folder: string;
  /** Removes it with whatever was not committed. */
  discard(): Promise<void>;
}

/** The files of tables. Every change to them is a `commit`, and every read goes through a `snapshot`. */
export class Warehouse {
  readonly fence: PathFence;
  readonly #processes: ProcessLocks;
  readonly #journal: FileJournal;
  readonly #housekeeper: Housekeeper;
  readonly #links: ReaderLinks;
  readonly #readers: Readers;

  constructor(
    readonly folders: WarehouseFolders,
    own: OwnPlaces,
    private readonly sqlite: SqliteDatabase,
    private readonly publish: Publisher,
  ) {
    this.fence = new PathFence(folders.allowed && [folders.warehouse, ...folders.allowed], own);
    this.#processes = processLocks(folders.metastore);
    this.#journal = new FileJournal(sqlite, this.#processes.self);
    this.#housekeeper = new Housekeeper(this.#journal, this.#processes);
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

  /** The absolute path for a path or URI in SQL. It throws for other file systems and for forbidden folders. */
  resolvePath(text: string, base = this.folders.working): string {
    const absolute = localPath(text, base);
    this.fence.check(absolute);
    return absolute;
  }

  databaseLocation(name: string): string {
    return name === 'default' ? this.root : path.join(this.root, `${escapePathName(name)}.db`);
  }

  tableLocation(database: Database, name: string): string {
    return path.join(localPath(database.location, this.root), escapePathName(name).replace(/^\./, '%2E'));
  }

  /** Whether any live file lies at or beneath the path. */
  hasFiles(folder: string): boolean {
    return guarded(folder, () => liveContents(folder, this.#journal).files.length > 0);
  }

  /** Whether the folder is on disk only until a reader or an unfinished write is done with it. */
  isTransient(folder: string): boolean {
    return this.#journal.hasFolder(folder);
  }

  /** With `inPlace` its files keep their own paths, for a reader that cannot use `DataFile.link`. */
  snapshot(folders: readonly string[], inPlace = false): Snapshot {
    folders.forEach(requireLocal);
    return guarded(this.root, () => new Snapshot([...new Set(folders)], inPlace, this.#journal, this.#readers));
  }

  /** Throws a `TornRead` if one statement cannot use these snapshots together. */
  checkTogether(newest: Snapshot, earlier: readonly Snapshot[]): void {
    checkNotTorn(newest, earlier, this.#journal.history);
  }

  /** Makes a staging folder inside the destination, and so on its file system. */
  stage(destination: string): Staging {
    requireLocal(destination);
    this.fence.checkChange({ createFolders: [destination] });
    new ForeignTables(this.root).checkWrite(destination);
    const folder = path.join(destination, STAGING_PREFIX + randomUUID());
    const journal = this.#journal;
    const reserved = guarded(folder, () => journal.durably(() => reserveFolders([folder], journal)));
    const abandon = (): void =>
      void this.#housekeeper.note(() => reserved.forEach((each) => journal.abandonFolder(each)));
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      abandon();
      throw asStorageError(Object.assign(error as Error, { path: destination }), destination);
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
    this.fence.checkChange(change);
    new ForeignTables(this.root).checkChange(change);
    const before = this.#journal.version();
    try {
      await new Commit(change, this.#journal, this.#housekeeper).run(this.publish);
    } catch (error) {
      throw asStorageError(error, this.root);
    } finally {
      // The statement's own reads would keep the files that it has replaced.
      await basedOn.at(0)?.release(...basedOn);
      await this.#housekeeper.collectGarbage();
      keepSpareRoom(this.sqlite.path);
    }
    await setAside(before, this.#journal, this.#links);
    for (const folder of new Set(markFolders)) await markSuccess(folder, this.#journal);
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
