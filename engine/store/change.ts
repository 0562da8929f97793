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
  readonly keepPaths?: readonly string[];
  /** Each target must hold no file. A running query goes on reading the old folder. */
  readonly moveFolders?: readonly { readonly from: string; readonly to: string }[];

  /** Get a `_SUCCESS` file once the change is made. */
  readonly markFolders?: readonly string[];

  readonly addFiles?: readonly AddedFile[];
  readonly removeFiles?: readonly string[];

  /** Tables that must not have been dropped, replaced or moved since they were looked up. */
  readonly expectTables?: readonly Table[];
  readonly expectPartitions?: readonly ExpectedPartitions[];
  /** What the statement read. The commit fails if that has changed, unless it can be serialized before that change. */
  readonly basedOn?: readonly Snapshot[];
}

/**
 * The partitions that a change was planned on. It fails if another commit has changed the location or format of one.
 */
export interface ExpectedPartitions {
  readonly table: Table;
  /** Selects them, as in `Catalog.getPartitions`. */
  readonly values: readonly (string | undefined)[];
  readonly partitions: readonly Partition[];
  /** What to do with a partition that was added meanwhile. With `conflict`, one that was dropped is a conflict too. */
  readonly others: 'conflict' | 'keep' | 'drop';
}

/** Expects a partition to be unchanged, for a change that rewrites or removes its record. */
export const unchanged = (table: Table, partition: Partition): ExpectedPartitions => ({
  table,
  values: partition.values,
  partitions: [partition],
  others: 'conflict',
});

/** For a change that creates the partition if it is missing. Another commit may create or drop it meanwhile. */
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
