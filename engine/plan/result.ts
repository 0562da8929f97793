import type { Field } from '../base/types/data-type';
import type { Row } from '../base/types/value';
import type { BatchStream } from '../sql/column-batch';
import type { Plan } from './plan';

/** What a statement produces: a plan that has yet to run, or rows in memory. */
export type Outcome = { readonly plan: Plan } | RowsOutcome;

/** Rows that an engine has begun to stream. */
export interface StreamOutcome {
  readonly fields: readonly Field[];
  readonly stream: BatchStream;
}

export interface RowsOutcome {
  readonly fields: readonly Field[];
  readonly rows: readonly Row[];
}

/** The outcome of a command that returns no rows. */
export const NO_ROWS: RowsOutcome = { fields: [], rows: [] };

/** A statement's answer. Closing it ends the statement. */
export interface Result extends BatchStream {
  /** Empty for a command that returns no rows. */
  readonly fields: readonly Field[];
}
