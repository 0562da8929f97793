// Folders in which another engine's log says which files count. Read plainly, they give deleted and doubled rows.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { SqlError } from '../base/errors/sql-error';
import type { Change } from './change';
import { entriesOf, isWithin } from './disk';
import { statOf } from './own-files';

export const SINK_LOG = '_spark_metadata';
const SINK = 'the output of a streaming query';

/** The entry that gives each kind away. */
const MARKERS = new Map([
  ['_delta_log', 'a Delta Lake table'],
  ['.hoodie', 'a Hudi table'],
  ['metadata', 'an Iceberg table'],
  [SINK_LOG, SINK],
]);
const ICEBERG_METADATA = /\.metadata\.json(\.gz)?$/;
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
  constructor(private readonly warehouse: string) {}

  /** Notes which of a listed folder's names are markers, which saves asking the disk. */
  note(folder: string, markers: readonly string[]): void {
    this.#markers.set(folder, markers);
    if (markers.length > 0) this.#found.clear();
  }

  checkRead(folder: string): void {
    const table = this.#governing(folder);
    if (table && table.kind !== SINK) throw new SqlError('UNSUPPORTED_TABLE_FORMAT', table);
  }

  /** The folder of the streaming sink that this one lies in, if any. */
  sinkAround(folder: string): string | undefined {
    const table = this.#governing(folder);
    return table?.kind === SINK ? table.folder : undefined;
  }

  checkWrite(folder: string): void {
    const table = this.#around(folder);
    if (!table) return;
    throw new SqlError(table.kind === SINK ? 'UNSUPPORTED_INSERT.STREAMING_OUTPUT' : 'UNSUPPORTED_TABLE_FORMAT', table);
  }

  /** Throws if the change would add files to a foreign table, or take some out. */
  checkChange({ addFiles = [], removeFiles = [], clearFolders = [] }: Change): void {
    const files = [...addFiles.map((file) => file.path), ...removeFiles];
    for (const folder of new Set([...clearFolders, ...files.map((file) => path.dirname(file))])) {
      this.note(folder, namesIn(folder).filter(isMarker));
      this.checkWrite(folder);
    }
  }

  /** A table's log itself is ordinary files, which people query. */
  #governing(folder: string): ForeignTable | undefined {
    const table = this.#around(folder);
    return table && MARKERS.has(table.marker) && isWithin(folder, path.join(table.folder, table.marker))
      ? undefined
      : table;
  }

  #around(folder: string): ForeignTable | undefined {
    if (folder === this.warehouse || folder === path.dirname(folder)) return undefined;
    if (!this.#found.has(folder)) this.#found.set(folder, this.#at(folder) ?? this.#around(path.dirname(folder)));
    return this.#found.get(folder);
  }

  #at(folder: string): ForeignTable | undefined {
    const markers = this.#markers.get(folder) ?? [...MARKERS.keys()].filter((name) => existsSync(`${folder}/${name}`));
    // A sink's log comes last, as Delta leaves it behind when it converts such a folder.
    for (const marker of markers.toSorted((a, b) => Number(a === SINK_LOG) - Number(b === SINK_LOG))) {
      const entry = path.join(folder, marker);
      if (!statOf(entry)?.isDirectory()) continue;
      if (marker === 'metadata' && !namesIn(entry).some((name) => ICEBERG_METADATA.test(name))) continue;
      return { kind: MARKERS.get(marker) ?? "one of Hive's transactional (ACID) tables", folder, marker };
    }
    return undefined;
  }
}

/** A folder that cannot be listed is left for its reader or writer to report. */
function namesIn(folder: string): string[] {
  try {
    return statOf(folder) ? entriesOf(folder).map((entry) => entry.name) : [];
  } catch {
    return [];
  }
}
