import type { Statement } from '../base/statement';
import type { Row } from '../base/types/value';
import type { BatchStream } from '../sql/column-batch';
import type { Plan } from './plan';

/** Runs plans. */
export interface Executor {
  /**
   * Runs a plan for a client. Resolves once the result has ended or its first buffer is full, so nearly every error
   * is thrown here. A later one rejects `next()`: a short result never looks complete.
   */
  stream(plan: Plan, statement: Statement): Promise<BatchStream>;

  /** All rows of a small result. */
  collect(plan: Plan, statement: Statement): Promise<Row[]>;

  close(): Promise<void>;
}
