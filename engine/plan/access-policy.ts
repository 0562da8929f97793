import type { Database, FunctionCode, Table, TableName } from '../../metastore/catalog';

/** `describe` is seeing that an object exists and how it is defined. `overwrite` is any write that removes rows. */
export type TableAction = 'describe' | 'select' | 'insert' | 'overwrite' | 'create' | 'alter' | 'drop';
export type DatabaseAction = 'describe' | 'create' | 'alter' | 'drop';
export type FunctionAction = 'describe' | 'execute' | 'create' | 'drop';
/** `create` is placing a database, a table or a partition there. `execute` is loading code from there. */
export type LocationAction = 'read' | 'write' | 'create' | 'execute';
export type Action = TableAction | DatabaseAction | FunctionAction | LocationAction;

/** What a privilege can be held on. A `record` is absent where the object does not exist, or only its name was read. */
export type Securable =
  | { readonly kind: 'database'; readonly name: string; readonly record?: Database }
  /** A table, a stored view, or a temporary view in `global_temp`. */
  | ({ readonly kind: 'table'; readonly record?: Table } & TableName)
  | { readonly kind: 'function'; readonly database: string; readonly name: string; readonly record?: FunctionCode }
  /** An absolute path or a URI. It may be a glob. */
  | { readonly kind: 'location'; readonly path: string }
  /** Rows that are not in files, such as another database's table. */
  | { readonly kind: 'source'; readonly provider: string; readonly options: ReadonlyMap<string, string> };

export interface AccessRequest {
  readonly user: string;
  readonly action: Action;
  readonly object: Securable;
  /** The stored views whose text leads to the object, outermost first. */
  readonly views: readonly Table[];
}

/** Decides what users may do. A refusal fails a statement, or leaves the object out of a listing. */
export interface AccessPolicy {
  allows(request: AccessRequest): boolean | Promise<boolean>;
}

export const ALLOW_ALL: AccessPolicy = { allows: () => true };

/** The part of a user's access that needs no catalog, for the layers beneath it. */
export interface PathAccess {
  /** The absolute path for a path or URI that the user gave. A relative one starts at `base`. */
  openPath(text: string, action: LocationAction, base?: string): Promise<string>;
}
