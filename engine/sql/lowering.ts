import type { SqlError } from '../base/errors/sql-error';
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
   * The fast one is taken only where the statement can still start again, with exact forms, after such a failure.
   */
  optimistic(fast: Sql, exact: () => Sql): Sql;

  /** Makes all that is lowered from here on take its exact form, because a value is near the end of its range. */
  forgoFastForms(): void;

  /** Whether what is being lowered must take its exact form, which is right even at the ends of a range. */
  isExact(): boolean;

  /**
   * Whether this argument needs a guard, so that it is not computed in the rows where Spark skips it. A guard costs
   * time, so there is none where the statement can start again if the argument fails. It would also hide a join's key
   * from DuckDB, so a key gets one only after such a failure.
   */
  shortCircuits(argument: Sql, isJoinKey?: boolean): boolean;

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
