import { SqlError as EngineError } from '../../engine/base/errors/sql-error';

/** What every failure is. Its `cause` holds what a program's own code threw. */
export interface SqlError extends Error {
  /** Spark's error class, such as `TABLE_OR_VIEW_NOT_FOUND`. */
  readonly condition: string;
  readonly sqlState: string;
}

/** For `instanceof`. Programs do not make these. */
export const SqlError: abstract new (...args: never) => SqlError = EngineError;
