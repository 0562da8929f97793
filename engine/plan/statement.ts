import type { Catalog } from '../../metastore/catalog';
import type { Statement } from '../base/statement';
import type { StatementReads } from '../store/statement-reads';
import type { Warehouse } from '../store/warehouse';
import type { PathAccess } from './access-policy';
import type { Executor } from './executor';

/** What a plan may ask about its session. */
export interface SessionInfo {
  readonly user: string;
  readonly currentDatabase: string;
  /** The absolute paths that ADD FILE named. */
  readonly addedFiles: ReadonlySet<string>;
}

/** A statement as functions, formats and relations see it: it can reach stored data, and run plans. */
export interface DataStatement extends Statement {
  readonly session: SessionInfo;
  readonly access: PathAccess;
  /** For partitions and changes. Whatever a user names is looked up through `access`. */
  readonly catalog: Catalog;
  readonly warehouse: Warehouse;
  readonly reads: StatementReads;
  readonly executor: Executor;
}
