import type { Storage } from '../../metastore/catalog';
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
  /** A user's code makes its rows, so a statement that reads it never starts again. */
  readonly hasSideEffects?: boolean;

  /** A SELECT of the wanted fields in exact physical types, each named by its position in `fields`: `f0`, `f3`. */
  scan(request: ScanRequest, execution: Execution): Promise<Sql>;

  /** For a data source that can be written through a temporary view: how a table of the same rows would be stored. */
  layoutForInsert?(view: string): SourceLayout;

  /** Text that changes whenever the rows may have. Without it, a cached copy is kept until it is refreshed. */
  version?(statement: DataStatement): Promise<string>;

  /** Labelled details of what this request would read, for EXPLAIN: location, partitions, files, bytes. */
  explain?(request: ScanRequest, statement: DataStatement): Promise<ReadonlyMap<string, string>>;
}

export interface SourceLayout {
  readonly provider: string;
  readonly storage: Storage;
  readonly partitionNames: readonly string[];
}

export interface ScanRequest {
  /** The plan's column for each of the relation's fields. */
  readonly columns: readonly Column[];
  /** Positions of the fields that the query reads, ascending. It may be empty, and more fields may be returned. */
  readonly wanted: readonly number[];
  /** Deterministic conditions on `columns` alone. Rows that fail one may be left out; the query checks again. */
  readonly filters: readonly Expression[];
}
