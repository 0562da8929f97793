import type { ObjectNameSyntax, PropertiesSyntax, QueryTextSyntax } from './clauses';

export type SessionCommandSyntax =
  | SetSyntax
  | ListSettingsSyntax
  | ResetSyntax
  | SetTimeZoneSyntax
  | SetCatalogSyntax
  | CreateFunctionSyntax
  | DropFunctionSyntax
  | RefreshFunctionSyntax
  | AddResourceSyntax
  | ListResourcesSyntax;

export type CacheCommandSyntax =
  CacheTableSyntax | UncacheTableSyntax | ClearCacheSyntax | RefreshTableSyntax | RefreshPathSyntax;

/** `SET key = value`, or `SET key`, which shows it. */
export interface SetSyntax {
  readonly kind: 'set';
  readonly key: string;
  readonly value?: string;
}

/** `SET`, or `SET -v`. */
export interface ListSettingsSyntax {
  readonly kind: 'listSettings';
  readonly verbose: boolean;
}

export interface ResetSyntax {
  readonly kind: 'reset';
  readonly key?: string;
}

export interface SetTimeZoneSyntax {
  readonly kind: 'setTimeZone';
  /** A zone's name, or an interval as an offset such as `+05:30`. Absent for LOCAL. */
  readonly zone?: string;
}

export interface SetCatalogSyntax {
  readonly kind: 'setCatalog';
  readonly name: string;
}

export type ResourceType = 'file' | 'jar' | 'archive';

export interface CreateFunctionSyntax {
  readonly kind: 'createFunction';
  readonly name: ObjectNameSyntax;
  readonly className: string;
  readonly resources: readonly { readonly type: ResourceType; readonly path: string }[];
  readonly temporary: boolean;
  readonly orReplace: boolean;
  readonly ifNotExists: boolean;
}

export interface DropFunctionSyntax {
  readonly kind: 'dropFunction';
  readonly name: ObjectNameSyntax;
  readonly temporary: boolean;
  readonly ifExists: boolean;
}

export interface RefreshFunctionSyntax {
  readonly kind: 'refreshFunction';
  readonly name: ObjectNameSyntax;
}

export interface AddResourceSyntax {
  readonly kind: 'addResource';
  readonly type: ResourceType;
  readonly paths: readonly string[];
}

export interface ListResourcesSyntax {
  readonly kind: 'listResources';
  readonly type: ResourceType;
  /** Empty to list all. */
  readonly paths: readonly string[];
}

export interface CacheTableSyntax {
  readonly kind: 'cacheTable';
  /** Has a single part if there is a query. */
  readonly name: ObjectNameSyntax;
  readonly lazy: boolean;
  readonly options: PropertiesSyntax;
  readonly as?: QueryTextSyntax;
}

export interface UncacheTableSyntax {
  readonly kind: 'uncacheTable';
  readonly name: ObjectNameSyntax;
  readonly ifExists: boolean;
}

export interface ClearCacheSyntax {
  readonly kind: 'clearCache';
}

export interface RefreshTableSyntax {
  readonly kind: 'refreshTable';
  readonly name: ObjectNameSyntax;
}

export interface RefreshPathSyntax {
  readonly kind: 'refreshPath';
  readonly path: string;
}
