import type { HiveFormatSyntax, ObjectNameSyntax, PartitionSpecSyntax, PropertiesSyntax } from './clauses';
import type { QuerySyntax } from './query';

export type WriteCommandSyntax = InsertSyntax | InsertDirectorySyntax | MultiInsertSyntax | LoadDataSyntax;

/** A WITH that stands before INSERT is part of `query`. The word DEFAULT is the name `default` there. */
export interface InsertSyntax {
  readonly kind: 'insert';
  readonly table: ObjectNameSyntax;
  readonly overwrite: boolean;
  /** Columns without a value are dynamic. */
  readonly partition: PartitionSpecSyntax;
  readonly ifPartitionNotExists: boolean;
  /** Empty where no list was given. */
  readonly columns: readonly string[];
  readonly byName: boolean;
  readonly query: QuerySyntax;
}

/** INSERT OVERWRITE [LOCAL] DIRECTORY. Without a provider it writes in Hive's way. */
export interface InsertDirectorySyntax {
  readonly kind: 'insertDirectory';
  readonly local: boolean;
  /** The quoted path, or else the option `path`. */
  readonly path: string;
  readonly provider?: string;
  readonly options: PropertiesSyntax;
  readonly hiveFormat?: HiveFormatSyntax;
  readonly query: QuerySyntax;
}

/** `FROM t INSERT … INSERT …`, with two inserts or more. Each query is whole: it has the shared FROM and WITH. */
export interface MultiInsertSyntax {
  readonly kind: 'multiInsert';
  readonly inserts: readonly (InsertSyntax | InsertDirectorySyntax)[];
}

export interface LoadDataSyntax {
  readonly kind: 'loadData';
  readonly table: ObjectNameSyntax;
  readonly path: string;
  readonly local: boolean;
  readonly overwrite: boolean;
  readonly partition: PartitionSpecSyntax;
}
