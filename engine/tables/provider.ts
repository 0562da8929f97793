import type { Buckets, Partition, Table, TableColumn, TableName } from '../../metastore/catalog';
import type { Settings } from '../base/settings/settings';
import type { Field } from '../base/types/data-type';
import type { Value } from '../base/types/value';
import type { FormatOptions } from '../formats/format';
import type { TableChangeSyntax } from '../parser/syntax/alter-table';
import type { PartitionSpecSyntax } from '../parser/syntax/clauses';
import type { RepairTableSyntax } from '../parser/syntax/table';
import type { InsertSyntax, LoadDataSyntax } from '../parser/syntax/write';
import type { Plan } from '../plan/plan';
import type { Relation } from '../plan/relation';
import type { Change } from '../store/change';
import type { TableStatement } from '../writer/statement';
import type { WriteTransaction } from '../writer/write-transaction';
import type { Clause } from './create-clauses';

/**
 * One kind of table: how it is read, defined and changed. Commands find a table's record, check what holds for every
 * kind, and call its provider. A provider leaves out the operations that it lacks, and the commands refuse them.
 */
export interface TableProvider {
  /** Whether `USING name OPTIONS (…)` means this provider. */
  claims(source: DataSource): boolean;
  /** Whether its tables have folders. Only those can be managed, partitioned or bucketed. */
  readonly keepsFiles: boolean;

  /** A stored table's rows. All scans of a table in one statement must read one version of it. */
  open(table: Table, statement: TableStatement): Promise<Relation>;
  /** The rows that some options name, with no table in a catalog. Fields that are not declared are inferred. */
  openSource?(source: DataSource, declared: readonly Field[] | undefined, statement: TableStatement): Promise<Relation>;
  /** The bytes of a table, or of one of its partitions, for ANALYZE TABLE. */
  sizeOf?(table: Table, partition: Partition | undefined, statement: TableStatement): Promise<number>;

  /** A new or altered table with the columns that it will have, where those can differ from the declared ones. */
  withOwnColumns?(table: Table, statement: TableStatement): Promise<Table>;
  /** Throws for a table that it could not store or read back. */
  check?(table: Table): Promise<void>;
  /** What an ALTER TABLE has to commit. Where it gives nothing, the command edits the table's record, or refuses. */
  alter?(table: Table, change: TableChange, statement: TableStatement): Promise<Change | undefined>;
  /** The clauses of SHOW CREATE TABLE, where they are not those of `CREATE TABLE … USING`. */
  showCreate?(table: Table, asSerde: boolean, settings: Settings): Clause[];

  /** CREATE TABLE … AS. It adds the creation's change to the transaction, together with the rows. */
  createAs(creation: TableCreation, rows: Plan, transaction: WriteTransaction): Promise<void>;
  insert?(table: Table, insertion: Insertion, transaction: WriteTransaction): Promise<void>;
  /** A DataFrame's `save`, which writes to what the options name. */
  save?(source: DataSource, request: SaveRequest, statement: TableStatement): Promise<void>;

  loadData?(table: Table, syntax: LoadDataSyntax, statement: TableStatement): Promise<void>;
  truncate?(table: Table, partition: PartitionSpecSyntax, statement: TableStatement): Promise<void>;
  concatenate?(table: Table, partition: PartitionSpecSyntax, statement: TableStatement): Promise<void>;
  repair?(table: Table, syntax: RepairTableSyntax, statement: TableStatement): Promise<void>;
}

/** What `USING provider OPTIONS (…)` says. */
export interface DataSource {
  readonly provider: string;
  readonly options: FormatOptions;
}

export interface TableCreation {
  readonly table: Table;
  /** Creates the table with no rows, and drops the one that it replaces. */
  readonly change: Change;
  /** Whether the files that the table's location already holds are to be deleted. */
  readonly replacesFiles: boolean;
}

export interface Insertion extends Pick<InsertSyntax, 'partition' | 'overwrite' | 'ifPartitionNotExists'> {
  /** The target as errors name it. */
  readonly name: readonly string[];
  /** False for a temporary view of a data source, which has no record in the catalog to keep up. */
  readonly isRecorded: boolean;
  /** Analyses the query, and converts its rows to these columns. */
  rowsFor(columns: readonly TableColumn[]): Promise<Plan>;
}

export interface SaveRequest {
  /** What to do if the target exists. */
  readonly mode: 'error' | 'ignore' | 'append' | 'overwrite';
  readonly partitionBy: readonly string[];
  readonly buckets?: Buckets;
  /** Analyses the DataFrame. */
  rows(): Promise<Plan>;
}

/** The changes of ALTER TABLE, with new names and new columns resolved. */
export type TableChange =
  | Exclude<TableChangeSyntax, { kind: 'rename' | 'addColumns' }>
  | { readonly kind: 'rename'; readonly to: TableName }
  | { readonly kind: 'addColumns'; readonly columns: readonly AddedColumn[] };

export interface AddedColumn {
  readonly column: TableColumn;
  /** The current value of its DEFAULT, if it has one. */
  readonly value?: Value;
}
