import type { Field } from '../../base/types/data-type';
import type {
  ColumnDefinitionSyntax,
  HiveFormatSyntax,
  ObjectNameSyntax,
  PartitionSpecSyntax,
  PropertiesSyntax,
} from './clauses';
import type { QuerySyntax } from './query';

export type TableCommandSyntax =
  | CreateTableSyntax
  | CreateTableLikeSyntax
  | DropTableSyntax
  | TruncateTableSyntax
  | ConcatenateSyntax
  | RepairTableSyntax
  | AnalyzeTableSyntax
  | AnalyzeTablesSyntax;

/** At most one of `provider` and `hiveFormat` is there. SKEWED BY and STORED BY are refused by the parser. */
export interface CreateTableSyntax {
  readonly kind: 'createTable';
  readonly name: ObjectNameSyntax;
  /** `replace` is REPLACE TABLE, and `createOrReplace` is CREATE OR REPLACE TABLE. */
  readonly mode: 'create' | 'replace' | 'createOrReplace';
  readonly ifNotExists: boolean;
  readonly external: boolean;
  /** Empty where no list was given, as is always so with a query. */
  readonly columns: readonly ColumnDefinitionSyntax[];
  /** What follows USING, as written. */
  readonly provider?: string;
  readonly hiveFormat?: HiveFormatSyntax;
  /** Without `path`, which is given as `location`. */
  readonly options: PropertiesSyntax;
  /** `PARTITIONED BY (a INT)`: columns that are not among `columns`. */
  readonly partitionColumns: readonly Field[];
  /** `PARTITIONED BY (a)`: names among `columns` or the query's. Only one of the two forms is there. */
  readonly partitionNames: readonly string[];
  readonly buckets?: BucketsSyntax;
  readonly location?: string;
  readonly comment?: string;
  readonly properties: PropertiesSyntax;
  readonly query?: QuerySyntax;
  /** The query's rows replace the files at `location`. Only a DataFrame's writer can ask for that. */
  readonly replacesFiles?: boolean;
}

export interface BucketsSyntax {
  readonly count: number;
  readonly columns: readonly string[];
  readonly sortColumns: readonly string[];
}

export interface CreateTableLikeSyntax {
  readonly kind: 'createTableLike';
  readonly name: ObjectNameSyntax;
  readonly source: ObjectNameSyntax;
  readonly ifNotExists: boolean;
  readonly provider?: string;
  readonly hiveFormat?: HiveFormatSyntax;
  readonly location?: string;
  readonly properties: PropertiesSyntax;
}

export interface DropTableSyntax {
  readonly kind: 'dropTable';
  readonly name: ObjectNameSyntax;
  readonly ifExists: boolean;
  readonly purge: boolean;
}

export interface TruncateTableSyntax {
  readonly kind: 'truncateTable';
  readonly name: ObjectNameSyntax;
  readonly partition: PartitionSpecSyntax;
}

/** Hive's ALTER TABLE … CONCATENATE. */
export interface ConcatenateSyntax {
  readonly kind: 'concatenate';
  readonly name: ObjectNameSyntax;
  readonly partition: PartitionSpecSyntax;
}

/** [MSCK] REPAIR TABLE, and ALTER TABLE … RECOVER PARTITIONS. */
export interface RepairTableSyntax {
  readonly kind: 'repairTable';
  readonly name: ObjectNameSyntax;
  readonly addPartitions: boolean;
  readonly dropPartitions: boolean;
}

export interface AnalyzeTableSyntax {
  readonly kind: 'analyzeTable';
  readonly name: ObjectNameSyntax;
  /** Columns may be named without a value. */
  readonly partition: PartitionSpecSyntax;
  readonly noScan: boolean;
  /** FOR COLUMNS, or FOR ALL COLUMNS. */
  readonly columns?: readonly string[] | 'all';
}

export interface AnalyzeTablesSyntax {
  readonly kind: 'analyzeTables';
  readonly database?: ObjectNameSyntax;
  readonly noScan: boolean;
}
