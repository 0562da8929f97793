import type { CatalogChange, Table } from '../../metastore/catalog';
import type { Snapshot } from './snapshot';

/** Changes to files and to the catalog that happen together or not at all. All paths are absolute. */
export interface Change {
  readonly catalog?: readonly CatalogChange[];

  /** Made with their parents, unless they exist. */
  readonly createFolders?: readonly string[];
  /** Deleted with all that they hold. Never name an external table's folder here. */
  readonly dropFolders?: readonly string[];
  /** Emptied of what they held before this change. */
  readonly clearFolders?: readonly string[];
  /** Paths inside dropped or cleared folders that are left as they are, such as the folders of external tables. */
  readonly spare?: readonly string[];
  /** Each target must hold no file. A running query goes on reading the old folder. */
  readonly moveFolders?: readonly { readonly from: string; readonly to: string }[];

  readonly addFiles?: readonly AddedFile[];
  readonly removeFiles?: readonly string[];

  /** Tables that must not have been dropped, replaced or moved since they were looked up. */
  readonly expectTables?: readonly Table[];
  /** What the statement read. It fails rather than clear or move a folder that changed after it was read. */
  readonly basedOn?: readonly Snapshot[];
}

export interface AddedFile {
  /** A staged file is moved; any other is linked or copied, and stays where it is. */
  readonly source: string;
  /** Its name is altered if that is taken. */
  readonly path: string;
}
