import type { Table } from '../../metastore/catalog';
import type { Settings } from '../base/settings/settings';
import type { DataStatement, SessionInfo } from '../plan/statement';
import type { Access } from './access';
import type { TemporaryView } from './temporary-view';
import type { UserFunction } from './user-functions';

/** What belongs to one connection, shell or program, and lasts from one statement to the next. */
export interface SessionState extends SessionInfo {
  currentDatabase: string;
  readonly settings: Settings;
  /** Hive's `hivevar:` variables. */
  readonly variables: Map<string, string>;
  /** By lower-case name. */
  readonly temporaryViews: Map<string, TemporaryView>;
  /** By lower-case name. */
  readonly temporaryFunctions: Map<string, UserFunction>;
  readonly addedFiles: Set<string>;
  /** The absolute paths and URIs that ADD JAR named. */
  readonly addedJars: Set<string>;
}

/** A statement that can look up names, temporary ones included. */
export interface CatalogStatement extends DataStatement {
  readonly session: SessionState;
  readonly access: Access;
  /** The views of the `global_temp` database, by lower-case name. */
  readonly globalViews: Map<string, TemporaryView>;
  /** The same statement as it reads the text of a stored view. */
  through(view: Table): this;
}
