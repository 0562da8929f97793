import type { DataType } from '../../base/types/data-type';
import type { ColumnDefinitionSyntax, ObjectNameSyntax, PartitionSpecSyntax, PropertiesSyntax } from './clauses';

/** ALTER TABLE, the forms of ALTER VIEW that keep its query, and COMMENT ON TABLE. */
export interface AlterTableSyntax {
  readonly kind: 'alterTable';
  readonly name: ObjectNameSyntax;
  /** Whether the statement said ALTER VIEW. */
  readonly isView: boolean;
  readonly change: TableChangeSyntax;
}

export type TableChangeSyntax =
  | { readonly kind: 'rename'; readonly to: ObjectNameSyntax }
  | { readonly kind: 'setProperties'; readonly properties: PropertiesSyntax }
  | { readonly kind: 'unsetProperties'; readonly keys: readonly string[]; readonly ifExists: boolean }
  /** `IS NULL` gives the empty string. */
  | { readonly kind: 'setComment'; readonly comment: string }
  | { readonly kind: 'setLocation'; readonly partition: PartitionSpecSyntax; readonly location: string }
  | SetSerdeSyntax
  | ColumnChangeSyntax
  | PartitionChangeSyntax;

export interface SetSerdeSyntax {
  readonly kind: 'setSerde';
  readonly partition: PartitionSpecSyntax;
  readonly serde?: string;
  readonly properties: PropertiesSyntax;
}

/** A column is a path, which has several parts for a field of a struct. */
export type ColumnChangeSyntax =
  | { readonly kind: 'addColumns'; readonly columns: readonly NewColumnSyntax[] }
  | { readonly kind: 'replaceColumns'; readonly columns: readonly NewColumnSyntax[] }
  | { readonly kind: 'dropColumns'; readonly columns: readonly (readonly string[])[]; readonly ifExists: boolean }
  | { readonly kind: 'renameColumn'; readonly column: readonly string[]; readonly to: string }
  | AlterColumnSyntax;

export interface NewColumnSyntax extends ColumnDefinitionSyntax {
  /** The path of the struct that gets the field. Empty for a column of the table. */
  readonly parent: readonly string[];
  readonly position?: ColumnPositionSyntax;
}

export type ColumnPositionSyntax = 'first' | { readonly after: string };

/** ALTER COLUMN, which sets one of these, or Hive's `CHANGE a a type`, which may set several. */
export interface AlterColumnSyntax {
  readonly kind: 'alterColumn';
  readonly column: readonly string[];
  readonly type?: DataType;
  readonly comment?: string;
  readonly notNull?: boolean;
  readonly position?: ColumnPositionSyntax;
  /** The source text of SET DEFAULT, or `null` for DROP DEFAULT. */
  readonly default?: string | null;
}

/** Every column in these specs has a value. */
export type PartitionChangeSyntax =
  | {
      readonly kind: 'addPartitions';
      readonly partitions: readonly { readonly spec: PartitionSpecSyntax; readonly location?: string }[];
      readonly ifNotExists: boolean;
    }
  | {
      readonly kind: 'dropPartitions';
      readonly specs: readonly PartitionSpecSyntax[];
      readonly ifExists: boolean;
      readonly purge: boolean;
    }
  | { readonly kind: 'renamePartition'; readonly from: PartitionSpecSyntax; readonly to: PartitionSpecSyntax };
