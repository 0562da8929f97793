import type { Span, SqlError } from '../base/errors/sql-error';
import type { Settings } from '../base/settings/settings';
import type { DataType } from '../base/types/data-type';
import type { EvaluationMode } from '../base/types/evaluation-mode';
import type { Row, Value } from '../base/types/value';
import type { VectorKernel } from './kernels';
import type { Operand, Sql } from './sql';

/** Gives a value for each row. `signal` aborts once the statement is cancelled or has ended. */
export type ComputeLater = (rows: readonly Row[], signal: AbortSignal) => Promise<readonly Value[]>;

type ValuesOf<Operands extends readonly Operand[], Null = never> = {
  [Index in keyof Operands]: (Operands[Index] extends Operand<infer V> ? V : never) | Null;
};

/** What functions, casts and sources may use while they turn into SQL. It lives for one run of one statement. */
export interface Lowering {
  readonly settings: Settings;
  /** When the statement began, in microseconds since the epoch. */
  readonly now: bigint;

  /**
   * Chooses between a fast form, which makes DuckDB fail where its answer would not be Spark's, and an exact one.
   * A statement that used a fast form and failed runs again with the exact forms, before anything is sent or kept.
   */
  optimistic(fast: Sql, exact: () => Sql): Sql;

  /** Makes all that is lowered from here on take its exact form, because a value is near the end of its range. */
  forgoFastForms(): void;

  /** Whether this run takes exact forms. Only such a run can be known to meet the ends of a range. */
  isExact(): boolean;

  /**
   * Whether to skip the argument at this place in the rows where Spark would. That costs time and hides join keys
   * from DuckDB, so it is done only in a last run, after such an argument has failed. By default the place is the whole call's.
   */
  spares(argument?: Span): boolean;

  /**
   * Computes a value in JavaScript, a vector at a time. A NULL operand gives NULL without a call.
   * `compute` may throw a `SqlError`. With constant operands it runs at once, and the result is a constant.
   */
  javascript<const Operands extends readonly Operand[], Result extends Value>(
    operands: Operands,
    type: DataType,
    compute: (...values: ValuesOf<Operands>) => Result | null,
    options?: KernelOptions,
  ): Operand<Result>;

  /** Like `javascript`, but `compute` sees NULLs too. */
  javascriptWithNulls<const Operands extends readonly Operand[], Result extends Value>(
    operands: Operands,
    type: DataType,
    compute: (...values: ValuesOf<Operands, null>) => Result | null,
    options?: KernelOptions,
  ): Operand<Result>;

  /** Computes a vector of values asynchronously, NULL operands included. The main thread stays free meanwhile. */
  awaited(operands: readonly Operand[], type: DataType, compute: ComputeLater): Operand;

  /** SQL of this type that fails the statement when a row reaches it. `offending` is VARCHAR for the message. */
  raise(type: DataType, error: (offending: string) => SqlError, offending?: Sql): Sql;

  /** Spark's cast. */
  cast<V extends Value = Value>(operand: Operand, type: DataType, mode: EvaluationMode): Operand<V>;
}

export interface KernelOptions {
  /** The result differs from call to call, so it is computed anew for each row. */
  readonly volatile?: boolean;
  /** The same computation on raw memory, which saves making a JavaScript value for each cell. */
  readonly wholeVector?: VectorKernel;
}
