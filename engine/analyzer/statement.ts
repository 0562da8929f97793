import type { TableCache } from '../cache/table-cache';
import type { Expression } from '../plan/expression';
import type { TableStatement } from '../writer/statement';

/** The values of `:name` and `?`. */
export type ParameterValues = ReadonlyMap<string | number, Expression>;

/** A statement as the analyzer sees it. */
export interface AnalyzerStatement extends TableStatement {
  readonly cache: TableCache;
  readonly parameters?: ParameterValues;
}
