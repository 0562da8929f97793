import type { SqlError, Span } from '../base/errors/sql-error';
import type { Settings } from '../base/settings/settings';
import type { DataType } from '../base/types/data-type';
import type { EvaluationMode } from '../base/types/evaluation-mode';
import type { Lowering } from '../sql/lowering';
import type { Operand, Sql } from '../sql/sql';
import type { Coercion } from './coercion/coercion';
import type { Expression } from './expression';
import type { FunctionDefinition } from './function-definition';
import type { DataStatement } from './statement';

/** Builds typed expressions by Spark's rules. */
export interface Binder {
  readonly statement: DataStatement;
  readonly settings: Settings;
  readonly coercion: Coercion;
  readonly mode: EvaluationMode;

  /** Checks and casts the arguments, and calls a registered function or a private definition. */
  call(target: string | FunctionDefinition, args: readonly Expression[], mode?: EvaluationMode): Expression;

  /** An implicit cast, which does not show in a column's name. A literal is converted at once. */
  cast(input: Expression, type: DataType, mode?: EvaluationMode): Expression;

  /** CAST as a user would write it, which fails if the types do not allow it. */
  explicitCast(input: Expression, type: DataType): Expression;
}

/** What a function may use while one call of it is analysed. */
export interface CallBinding extends Binder {
  /** The name or alias that was called, in lower case. */
  readonly name: string;
  /** The call as Spark prints it, for error messages. */
  readonly text: string;
  readonly span?: Span;

  /** Changes how the call is printed, for a `rewrite` that Spark names after what it turns into. */
  printAs(text: string): void;
}

/** What a function may use while one call of it turns into SQL. */
export interface CallLowering extends Lowering {
  readonly name: string;
  /** The type of the result. */
  readonly type: DataType;
  readonly mode: EvaluationMode;

  /** Whether every argument is the same in all rows, so that DuckDB would compute the call while it plans. */
  hasConstantArguments(): boolean;

  /** For bad input: SQL that raises the error in ANSI mode, and is NULL otherwise. */
  raiseIfAnsi(error: (offending: string) => SqlError, offending?: Sql): Sql;
}

export interface AggregateLowering extends CallLowering {
  /**
   * The result of one of DuckDB's aggregate or window functions, with the call's DISTINCT, FILTER and OVER added.
   * It is a plain column, so it may be repeated, used in a lambda or given to JavaScript.
   */
  aggregate(name: string, args: readonly Sql[], options?: AggregateOptions): Sql;
}

export interface AggregateOptions {
  /** Only rows that also pass this count. */
  readonly where?: Sql;
  readonly distinct?: boolean;
  /** Keys of an ORDER BY inside the call. */
  readonly orderBy?: Sql;
  readonly ignoreNulls?: boolean;
}

/** A lambda that a user wrote. */
export interface LambdaOperand {
  /** The type of its result. */
  readonly type: DataType;
  readonly arity: number;
  /** Its body, with these values for its parameters. Values past its arity are ignored. */
  apply(...values: Sql[]): Operand;
}
