import type { Row } from '../base/types/value';
import type { BatchStream } from '../sql/column-batch';
import type { Sql } from '../sql/sql';
import type { Execution } from './execution';
import type { Plan } from './plan';
import type { DataStatement } from './statement';

/** Runs plans. */
export interface Executor {
  /**
   * Runs a plan for a client. Resolves once the result has ended or its first buffer is full, so nearly every error
   * is thrown here. A later one rejects `next()`: a short result never looks complete.
   */
  stream(plan: Plan, statement: DataStatement): Promise<BatchStream>;

  /** All rows of a small result. */
  collect(plan: Plan, statement: DataStatement): Promise<Row[]>;

  /** The rows of a result of any size, as values, some thousands at a time. */
  batches(plan: Plan, statement: DataStatement): AsyncGenerator<Row[], void>;

  /** Does work on DuckDB. It may be run again after a failure, so it must leave nothing behind. */
  attempt<T>(statement: DataStatement, work: (execution: Execution) => Promise<T>): Promise<T>;

  /** Notes that this statement's input may come from another statement, so a thread must be left free for that one. */
  markDependent(statement: DataStatement): void;

  /** Runs a command that frees something which has outlived the statement that made it. */
  cleanUp(command: Sql): Promise<void>;
}
