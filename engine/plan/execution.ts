import type { DataType } from '../base/types/data-type';
import type { Row } from '../base/types/value';
import type { Lowering } from '../sql/lowering';
import type { Sql } from '../sql/sql';
import type { Chunk } from '../sql/vectors/column';
import type { Plan } from './plan';
import type { DataStatement } from './statement';

/** With `parallel`, all of DuckDB's threads take chunks, so aggregates and joins may see them in another order. */
export type ScanMode = 'serial' | 'parallel';

/** One run of a statement on DuckDB. Every failure comes out as a `SqlError`, and cancelling interrupts it. */
export interface Execution {
  readonly statement: DataStatement;
  readonly lowering: Lowering;
  /** Whether an earlier run of the same work has failed. */
  readonly isRestart: boolean;
  /** Whether `beforeSideEffects` has been called, so that nothing may be computed twice. */
  readonly hasSideEffects: boolean;

  /** A SELECT of the plan's output, in exact physical types, with its columns named `f0`, `f1` and so on. */
  lower(plan: Plan): Promise<Sql>;

  run(command: Sql): Promise<void>;

  /** Computes a query once, into a table that lasts until the run ends, and gives that table's name. */
  materialize(query: Sql): Promise<Sql>;

  /** All rows of a small query whose columns have the physical forms of these types. */
  rows(query: Sql, types: readonly DataType[]): Promise<Row[]>;

  /** The rows of a query of any size, some thousands at a time. */
  batches(query: Sql, types: readonly DataType[]): AsyncIterable<Row[]>;

  /**
   * `Lowering.optimistic` for whole queries: whether to use a fast form. If it fails with one of DuckDB's errors about
   * a value, or with one that passes `isItsFailure`, an exact run follows.
   */
  takeFastForm(isItsFailure?: (error: unknown) => boolean): boolean;

  /** To be called before a user's code is lowered. The run takes exact forms from here on, and is the last. */
  beforeSideEffects(): void;

  /** Notes files that DuckDB will read by itself, so that a failure to decode one can name it. */
  reading(paths: readonly string[]): void;

  /** Runs `check` after each query that holds this SELECT, whether it ends or fails. What it throws fails the query. */
  checkAfter(select: Sql, check: () => void): void;

  /** Asks for another run, which is to skip a file, if this one fails with an error that passes the test. */
  retryIf(isWorthRetrying: (error: unknown) => boolean): void;

  /**
   * A SELECT of rows that JavaScript makes, with its columns named `f0`, `f1` and so on. They stream in flat memory,
   * so a large source should be iterable more than once: a query may scan it twice.
   */
  feed(types: readonly DataType[], batches: AsyncIterable<readonly Row[]>): Promise<Sql>;

  /** `feed` for a source that makes columns, which is several times faster. */
  feedChunks(
    types: readonly DataType[],
    chunks: AsyncIterable<Chunk>,
    scan?: ScanMode,
    likelyRows?: number,
  ): Promise<Sql>;
}
