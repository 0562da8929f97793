import type { CatalogChange, Partition, Table } from '../../metastore/catalog';
import type { Snapshot } from './snapshot';

/** Changes to files and to the catalog that happen together or not at all. All paths are absolute. */
export interface Change {
  readonly catalog?: readonly CatalogChange[];

  /** Made with their parents, unless they exist. */
  readonly createFolders?: readonly string[];
  /** Deleted with all that they hold; of a symbolic link, only the link. Never name an external table's folder here. */
  readonly dropFolders?: readonly string[];
  /** Emptied of what they held before this change. */
  readonly clearFolders?: readonly string[];
  /** Paths inside dropped or cleared folders that are left as they are, such as the folders of external tables. */
  readonly spare?: readonly string[];
  /** Each target must hold no file. A running query goes on reading the old folder. */
  readonly moveFolders?: readonly { readonly from: string; readonly to: string }[];

  /** Get a `_SUCCESS` file once the change is made. */
  readonly markFolders?: readonly string[];

  readonly addFiles?: readonly AddedFile[];
  readonly removeFiles?: readonly string[];

  /** Tables that must not have been dropped, replaced or moved since they were looked up. */
  readonly expectTables?: readonly Table[];
  readonly expectPartitions?: readonly ExpectedPartitions[];
  /** What the statement read. It fails if that has changed, unless it can count as having run before the change. */
  readonly basedOn?: readonly Snapshot[];
}

/** Partitions on which a change was planned. It fails if another has given one of them a new place or format. */
export interface ExpectedPartitions {
  readonly table: Table;
  /** Selects them, as in `Catalog.getPartitions`. */
  readonly values: readonly (string | undefined)[];
  readonly partitions: readonly Partition[];
  /** What a partition that was added meanwhile comes to. With `conflict`, so does one that was dropped. */
  readonly others: 'conflict' | 'keep' | 'drop';
}

/** The change rewrites or removes this partition's record, and so needs it as it was. */
export const unchanged = (table: Table, partition: Partition): ExpectedPartitions => ({
  table,
  values: partition.values,
  partitions: [partition],
  others: 'conflict',
});

/** The change makes this partition if it is missing. Another may make or drop the same one meanwhile. */
export const sameOrMissing = (table: Table, partition: Partition): ExpectedPartitions => ({
  ...unchanged(table, partition),
  others: 'keep',
});

export interface AddedFile {
  /** A staged file is moved; any other is linked or copied, and stays where it is. */
  readonly source: string;
  /** Its name is altered if that is taken. */
  readonly path: string;
}
