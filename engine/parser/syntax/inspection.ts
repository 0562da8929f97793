import type { ObjectNameSyntax, PartitionSpecSyntax } from './clauses';
import type { QuerySyntax } from './query';

export type InspectionSyntax = ShowSyntax | DescribeSyntax;

export type ShowSyntax =
  | ShowListSyntax<'showDatabases'>
  | ShowListSyntax<'showTables'>
  | ShowListSyntax<'showViews'>
  | ShowTableExtendedSyntax
  | ShowFunctionsSyntax
  | ShowCatalogsSyntax
  | ShowCurrentDatabaseSyntax
  | ShowTablePropertiesSyntax
  | ShowColumnsSyntax
  | ShowPartitionsSyntax
  | ShowCreateTableSyntax;

export type DescribeSyntax =
  DescribeDatabaseSyntax | DescribeTableSyntax | DescribeColumnSyntax | DescribeQuerySyntax | DescribeFunctionSyntax;

export interface ShowListSyntax<Kind extends string> {
  readonly kind: Kind;
  /** What follows FROM or IN. */
  readonly database?: ObjectNameSyntax;
  readonly pattern?: string;
}

export interface ShowTableExtendedSyntax extends ShowListSyntax<'showTableExtended'> {
  readonly pattern: string;
  readonly partition: PartitionSpecSyntax;
}

/** In `SHOW FUNCTIONS db.f`, `f` is the pattern and `db` the database. */
export interface ShowFunctionsSyntax extends ShowListSyntax<'showFunctions'> {
  readonly scope: 'all' | 'user' | 'system';
}

export interface ShowCatalogsSyntax {
  readonly kind: 'showCatalogs';
  readonly pattern?: string;
}

export interface ShowCurrentDatabaseSyntax {
  readonly kind: 'showCurrentDatabase';
}

export interface ShowTablePropertiesSyntax {
  readonly kind: 'showTableProperties';
  readonly name: ObjectNameSyntax;
  readonly key?: string;
}

export interface ShowColumnsSyntax {
  readonly kind: 'showColumns';
  readonly name: ObjectNameSyntax;
  /** What follows the second FROM or IN. `name` may have a database of its own, which must then agree. */
  readonly database?: ObjectNameSyntax;
}

export interface ShowPartitionsSyntax {
  readonly kind: 'showPartitions';
  readonly name: ObjectNameSyntax;
  readonly partition: PartitionSpecSyntax;
}

export interface ShowCreateTableSyntax {
  readonly kind: 'showCreateTable';
  readonly name: ObjectNameSyntax;
  readonly asSerde: boolean;
}

export interface DescribeDatabaseSyntax {
  readonly kind: 'describeDatabase';
  readonly name: ObjectNameSyntax;
  readonly extended: boolean;
}

export interface DescribeTableSyntax {
  readonly kind: 'describeTable';
  readonly name: ObjectNameSyntax;
  /** EXTENDED or FORMATTED. */
  readonly extended: boolean;
  readonly partition: PartitionSpecSyntax;
}

export interface DescribeColumnSyntax {
  readonly kind: 'describeColumn';
  readonly name: ObjectNameSyntax;
  readonly column: ObjectNameSyntax;
  readonly extended: boolean;
}

export interface DescribeQuerySyntax {
  readonly kind: 'describeQuery';
  readonly query: QuerySyntax;
}

export interface DescribeFunctionSyntax {
  readonly kind: 'describeFunction';
  /** May be an operator, such as `+`. */
  readonly name: ObjectNameSyntax;
  readonly extended: boolean;
}
