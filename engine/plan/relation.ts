import type { Field } from '../base/types/data-type';
import type { Sql } from '../sql/sql';
import type { Execution } from './execution';
import type { Column, Expression } from './expression';
import type { Plan } from './plan';
import type { DataStatement } from './statement';

/** Something that a query can read: a stored table, a folder of files, a cached result, another database's table. */
export interface Relation {
  /** For EXPLAIN, such as `parquet default.sales`. */
  readonly description: string;
  /** With CHAR and VARCHAR lengths. Partition columns come last. */
  readonly fields: readonly Field[];
  /** The query whose rows it transforms, for EXPLAIN. */
  readonly input?: Plan;

  /** A SELECT of the wanted fields in exact physical types, each named by its position in `fields`: `f0`, `f3`. */
  scan(request: ScanRequest, execution: Execution): Promise<Sql>;

  /** Adds rows, which have the types of its fields, to a relation that keeps no files here. */
  insert?(rows: Plan, overwrite: boolean, transaction: Transaction): Promise<void>;

  /** Text that changes whenever the rows may have. Without it, a cached copy is kept until it is refreshed. */
  version?(statement: DataStatement): Promise<string>;

  /** Labelled facts about what this request would read, for EXPLAIN: location, partitions, files, bytes. */
  explain?(request: ScanRequest, statement: DataStatement): Promise<ReadonlyMap<string, string>>;
}

/** What a statement writes to another database. It is undone if it is closed before it has committed. */
export interface Participant {
  commit(): Promise<void>;
  close(): void;
}

/** The writes of one statement, none of which commits until all have succeeded. */
export interface Transaction {
  readonly statement: DataStatement;
  /** The participant with this key, which is begun on first use. */
  enlist<P extends Participant>(key: string, begin: () => Promise<P>): Promise<P>;
}

export interface ScanRequest {
  /** The plan's column for each of the relation's fields. */
  readonly columns: readonly Column[];
  /** Positions of the fields that the query reads, ascending. It may be empty, and more fields may be returned. */
  readonly wanted: readonly number[];
  /** Deterministic conditions on `columns` alone. Rows that fail one may be left out; the query checks again. */
  readonly filters: readonly Expression[];
}
