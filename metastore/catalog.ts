/**
 * The catalog of databases, tables, views and partitions. Its records follow Hive's, so that a Hive metastore can
 * serve it too. Names of databases and tables are in lower case. A broken rule is thrown as a `CatalogError`.
 */
export interface Catalog {
  listDatabases(): Promise<string[]>;
  getDatabase(name: string): Promise<Database | undefined>;
  createDatabase(database: Database): Promise<void>;
  alterDatabase(database: Database): Promise<void>;

  listTables(database: string): Promise<string[]>;
  /** Every table and view of a database, in one call. */
  getTables(database: string): Promise<Table[]>;
  getTable(name: TableName): Promise<Table | undefined>;

  /** Those that have the given values, where `undefined` stands for any. */
  getPartitions(table: TableName, values?: readonly (string | undefined)[]): Promise<Partition[]>;
  /** Those that a search chooses, at a cost that depends little on how many others there are. */
  findPartitions(table: TableName, search: PartitionSearch): Promise<Partition[]>;

  /** The tables and partitions at or beneath a folder. Only a catalog with an index of locations has it. */
  findLocated?(folder: string): Promise<Located[]>;

  /** The functions that were created in a database, by name. */
  getFunctions(database: string): Promise<ReadonlyMap<string, FunctionCode>>;

  /** Makes the changes in order: in SQLite all or none, in a Hive metastore up to the first that fails. */
  apply(changes: readonly CatalogChange[]): Promise<void>;

  close(): Promise<void>;
}

export type CatalogChange =
  | { readonly kind: 'createTable'; readonly table: Table }
  /** Renames too, when `table` has another name. Given `basedOn`, it fails unless that is still the stored record. */
  | { readonly kind: 'alterTable'; readonly name: TableName; readonly table: Table; readonly basedOn?: Table }
  | { readonly kind: 'dropTable'; readonly name: TableName }
  /** Replaces or removes a table's statistics, without overwriting concurrent changes to the rest of its record. */
  | { readonly kind: 'setStatistics'; readonly table: TableName; readonly statistics?: Statistics }
  /** Adds a partition, or replaces the one with the same values. */
  | { readonly kind: 'putPartition'; readonly table: TableName; readonly partition: Partition }
  | { readonly kind: 'dropPartition'; readonly table: TableName; readonly values: readonly string[] }
  /** Adds a function, or replaces the one with the same name. */
  | ({ readonly kind: 'putFunction'; readonly database: string; readonly name: string } & FunctionCode)
  | { readonly kind: 'dropFunction'; readonly database: string; readonly name: string }
  | { readonly kind: 'createDatabase'; readonly database: Database }
  /** The database must hold no table. Its functions go with it. */
  | { readonly kind: 'dropDatabase'; readonly name: string };

export const MODULE_EXTENSION = /\.[cm]?[jt]s$/;

/** What a created function runs. */
export interface FunctionCode {
  /** A Java class, or an export of the module. */
  readonly className: string;
  /** The absolute path of a JavaScript or TypeScript module. */
  readonly module?: string;
  /** The absolute paths or URIs of the jars that hold the class, for Spark. */
  readonly jars?: readonly string[];
}

export type Properties = ReadonlyMap<string, string>;

export interface Database {
  readonly name: string;
  /** An absolute path, or the URI of a folder on another file system. */
  readonly location: string;
  readonly comment?: string;
  readonly owner: string;
  readonly properties: Properties;
}

export interface TableName {
  readonly database: string;
  readonly name: string;
}

export interface Table extends TableName {
  readonly kind: 'managed' | 'external' | 'view';
  /** The data columns; a view's result columns. */
  readonly columns: readonly TableColumn[];
  readonly partitionColumns: readonly TableColumn[];
  /** `hive`, or a data source such as `parquet`. Views have none. */
  readonly provider?: string;
  readonly storage: Storage;
  readonly buckets?: Buckets;
  readonly view?: ViewDefinition;
  readonly comment?: string;
  readonly owner: string;
  readonly createdMs: number;
  readonly properties: Properties;
  readonly statistics?: Statistics;
}

export interface TableColumn {
  readonly name: string;
  /** As SQL that parses back, such as `ARRAY<STRUCT<a: INT>>`. */
  readonly type: string;
  readonly notNull?: boolean;
  readonly comment?: string;
  /** The SQL of its DEFAULT. */
  readonly default?: string;
  /** For a column that was added with a DEFAULT: that value as text, and the fingerprints of the files of that time. */
  readonly backfill?: {
    readonly value: StoredValue;
    readonly files: readonly string[];
    /** Absent where the first release added the column. It left NULLs out of JSON, so those must not be filled. */
    readonly fillsRecords?: boolean;
  };
}

export type StoredValue = string | null | readonly StoredValue[];

export interface Storage {
  /** An absolute path. Views and tables of other databases have none. */
  readonly location?: string;
  readonly serde?: string;
  readonly inputFormat?: string;
  readonly outputFormat?: string;
  /** A Hive table's SerDe properties, or a data source's options. */
  readonly properties: Properties;
}

export interface Buckets {
  readonly count: number;
  readonly columns: readonly string[];
  readonly sortColumns: readonly string[];
}

export interface ViewDefinition {
  readonly text: string;
  /** The database in which the text's names are looked up. */
  readonly database: string;
  /** The names that the query gave its columns when the view was made. */
  readonly queryColumns: readonly string[];
  /** The session's settings at that time. */
  readonly settings: Properties;
}

export interface Partition {
  /** As text, in the order of the partition columns. NULL is `__HIVE_DEFAULT_PARTITION__`. */
  readonly values: readonly string[];
  readonly storage: Storage;
  readonly createdMs: number;
  readonly properties: Properties;
  readonly statistics?: Statistics;
}

/** A table, or with `values` one of its partitions, and its folder. */
export interface Located extends TableName {
  readonly values?: readonly string[];
  readonly location: string;
}

export interface PartitionSearch {
  /** For each partition column, bounds on the wanted values. They are a hint: `choose` may be given others too. */
  readonly bounds: readonly (ValueBounds | undefined)[];
  /** Picks the wanted partitions from candidates, of which only the values have been read. */
  choose<Candidate extends Pick<Partition, 'values'>>(candidates: readonly Candidate[]): Promise<readonly Candidate[]>;
}

/** A value matches if it is one of the texts, or if its integer (for a date, its year) lies in one of the spans. */
export type ValueBounds = { readonly texts: readonly string[] } | { readonly spans: readonly Span[] };

export type Span = readonly [min: bigint, max: bigint];

export interface Statistics {
  readonly bytes: number;
  readonly rows?: number;
  readonly columns?: readonly ColumnStatistics[];
}

export interface ColumnStatistics {
  readonly name: string;
  /** As text. Strings and binary have none. */
  readonly min?: string;
  readonly max?: string;
  readonly nulls: number;
  readonly distinct: number;
  readonly averageLength: number;
  readonly maxLength: number;
}

export class CatalogError extends Error {
  constructor(
    readonly reason: 'exists' | 'missing' | 'notEmpty' | 'changed' | 'unavailable' | 'refused' | 'unsupported',
    readonly subject: 'database' | 'table' | 'partition' | 'metastore',
    /** The subject's dotted name in parts; for the metastore, its path (or what is unsupported) and the cause. */
    readonly parts: readonly string[],
  ) {
    super(
      subject === 'metastore'
        ? `Cannot use the metastore ${parts.join(': ')}.`
        : `${subject} ${parts.join('.')}: ${reason}`,
    );
  }
}
