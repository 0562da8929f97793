import type { Statement } from '../base/statement';
import type { Field } from '../base/types/data-type';
import type { Value } from '../base/types/value';
import type { Execution } from '../plan/execution';
import type { DataStatement } from '../plan/statement';
import type { Sql } from '../sql/sql';
import type { DataFile } from '../store/data-file';

/** A source's OPTIONS, or a Hive table's table and SerDe properties. Keys are in lower case. */
export type FormatOptions = ReadonlyMap<string, string>;

/** A file format. It knows nothing of tables, partitions or commits. */
export interface Format {
  readonly name: string;

  /** Why this format cannot store these fields, as an error thrown; nothing if it can. */
  checkFields?(fields: readonly Field[], options: FormatOptions): void;

  /** The fields of a Hive table, where its SerDe overrides the declared ones. */
  serdeFields?(declared: readonly Field[], options: FormatOptions, statement: DataStatement): Promise<readonly Field[]>;

  inferSchema(files: readonly DataFile[], options: FormatOptions, execution: Execution): Promise<Field[]>;

  /** A SELECT of the wanted fields in exact physical types, each named by its position in `fields`: `f0`, `f3`. */
  read(request: ReadRequest, execution: Execution): Promise<Sql>;

  /** Whether Spark's own reader is sure to give the rows that `read` does. A format without this always reads alike. */
  readsAsInSpark?(stored: StoredFiles, statement: Statement): Promise<boolean>;

  /** Writes all rows of the query into one new file. */
  write(request: WriteRequest, execution: Execution): Promise<void>;

  /**
   * Writes a file for each value of the query's further INTEGER column `part`, all at once and in any order of rows.
   * The request's path is a new folder. Gives the file of each value.
   */
  writeParts?(request: WriteRequest, execution: Execution): Promise<Map<number, string>>;

  /** How the names of written files end, such as `.gz.parquet`. */
  extension(options: FormatOptions, execution: Execution): string;
}

export interface ReadRequest {
  /** Never empty. */
  readonly files: readonly DataFile[];
  /** The table's fields, less its partition columns. A file may lack some, or hold them in other types. */
  readonly fields: readonly Field[];
  /** Positions in `fields`, ascending. It may be empty: then any one column will do, with a row for each record. */
  readonly wanted: readonly number[];
  readonly options: FormatOptions;
  /** For CSV and JSON: by their names, what the wanted fields read as in a record that lacks them, if not NULL. */
  readonly defaults?: ReadonlyMap<string, Value>;
  /** Adds the INTEGER column `file_index`: the position in `files` of the file that a row comes from. */
  readonly withFileIndex: boolean;
  /** Adds the BIGINT column `row_index`: a row's position in its file. Only Parquet is asked for it. */
  readonly withRowIndex?: boolean;
}

export type StoredFiles = Pick<ReadRequest, 'files' | 'fields' | 'options'>;

export interface WriteRequest {
  /** Its columns are `f0`, `f1` and so on, in the exact physical types of `fields`. */
  readonly query: Sql;
  readonly fields: readonly Field[];
  readonly path: string;
  readonly options: FormatOptions;
}
