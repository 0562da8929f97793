// Folders in which another engine's log says which files count. Read plainly, they give deleted and doubled rows.
import path from 'node:path';
import { SqlError } from '../base/errors/sql-error';
import type { Change } from './change';
import { isWithin } from './disk';
import type { FolderContents } from './file-store';
import type { FileStores } from './file-stores';
import { isLocal, joinPath, parentOf } from './paths';

export const SINK_LOG = '_spark_metadata';
const SINK = 'the output of a streaming query';

/** The file or folder that identifies each kind of table. */
const MARKERS = new Map([
  ['_delta_log', 'a Delta Lake table'],
  ['.hoodie', 'a Hudi table'],
  ['metadata', 'an Iceberg table'],
  [SINK_LOG, SINK],
]);
/** Iceberg starts these names with the table's version: `v3`, or `00003-` and a UUID. */
const ICEBERG_METADATA = /^(v\d+|\d+-[\da-f-]+)(\.gz)?\.metadata\.json(\.gz)?$/;
/** Hive pads its numbers to seven digits. A longer one may be a date, unless one of Hive's suffixes follows it. */
const ACID_FOLDER = /^(base_|(delete_)?delta_\d{7,}_)(\d{7}|\d{7,}(_\d{4}|(_\d{4})?_v\d{7,}))$/;

interface ForeignTable {
  readonly kind: string;
  readonly folder: string;
  readonly marker: string;
}

export const isMarker = (name: string): boolean => MARKERS.has(name) || ACID_FOLDER.test(name);

/** Finds the foreign table that a folder lies in. It remembers its answers, and so serves one statement. */
export class ForeignTables {
  readonly #markers = new Map<string, readonly string[]>();
  readonly #found = new Map<string, ForeignTable | undefined>();

  /** Nothing at or above the warehouse's folder is taken for a table. */
  constructor(
    private readonly warehouse: string,
    private readonly stores: FileStores,
  ) {}

  /** Notes which of a listed folder's names are markers, which saves asking the store. */
  note(folder: string, markers: readonly string[]): void {
    this.#markers.set(folder, markers);
    if (markers.length > 0) this.#found.clear();
  }

  async checkRead(folder: string): Promise<void> {
    const table = await this.#governing(folder);
    if (table && table.kind !== SINK) throw new SqlError('UNSUPPORTED_TABLE_FORMAT', table);
  }

  /** The folder of the streaming sink that this one lies in, if any. */
  async sinkAround(folder: string): Promise<string | undefined> {
    const table = await this.#governing(folder);
    return table?.kind === SINK ? table.folder : undefined;
  }

  async checkWrite(folder: string): Promise<void> {
    const table = await this.#around(folder);
    if (!table) return;
    throw new SqlError(table.kind === SINK ? 'UNSUPPORTED_INSERT.STREAMING_OUTPUT' : 'UNSUPPORTED_TABLE_FORMAT', table);
  }

  /** Throws if the change would add files to a foreign table, or take some out. */
  async checkChange({ addFiles = [], removeFiles = [], clearFolders = [] }: Change): Promise<void> {
    const files = [...addFiles.map((file) => file.path), ...removeFiles];
    for (const folder of new Set([...clearFolders, ...files.map((file) => path.dirname(file))])) {
      const { folders } = await this.#list(folder, isMarker);
      this.note(
        folder,
        folders.map((each) => path.basename(each)),
      );
      await this.checkWrite(folder);
    }
  }

  /** A table's log itself is ordinary files, which people query. */
  async #governing(folder: string): Promise<ForeignTable | undefined> {
    const table = await this.#around(folder);
    return table && MARKERS.has(table.marker) && isWithin(folder, joinPath(table.folder, table.marker))
      ? undefined
      : table;
  }

  async #around(folder: string | undefined): Promise<ForeignTable | undefined> {
    if (folder === undefined || folder === '/' || folder === this.warehouse) return undefined;
    if (this.#found.has(folder)) return this.#found.get(folder);
    const table = (await this.#at(folder)) ?? (await this.#around(parentOf(folder)));
    this.#found.set(folder, table);
    return table;
  }

  async #at(folder: string): Promise<ForeignTable | undefined> {
    const markers = this.#markers.get(folder) ?? [...MARKERS.keys()];
    // A sink's log comes last, as Delta leaves it behind when it converts such a folder.
    for (const marker of markers.toSorted((a, b) => Number(a === SINK_LOG) - Number(b === SINK_LOG))) {
      const entry = joinPath(folder, marker);
      if ((await this.stores.of(entry).stat(entry)) !== 'folder') continue;
      if (marker === 'metadata' && !(await this.#isIcebergMetadata(entry))) continue;
      return { kind: MARKERS.get(marker) ?? "one of Hive's transactional (ACID) tables", folder, marker };
    }
    return undefined;
  }

  async #isIcebergMetadata(folder: string): Promise<boolean> {
    return (await this.#list(folder, (name) => ICEBERG_METADATA.test(name))).files.length > 0;
  }

  /**
   * If a local folder cannot be listed, its reader or writer will report it. Other stores' errors may be transient, and
   * are thrown.
   */
  async #list(folder: string, accept: (name: string) => boolean): Promise<FolderContents> {
    try {
      return await this.stores.of(folder).list(folder, accept);
    } catch (error) {
      if (isLocal(folder)) return { files: [], folders: [] };
      throw error;
    }
  }
}
