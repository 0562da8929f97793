import type { Table } from '../../metastore/catalog';
import type { ExpressionSyntax } from '../parser/syntax/expression';
import type { QuerySyntax } from '../parser/syntax/query';
import type { Literal } from '../plan/expression';
import type { Plan } from '../plan/plan';
import type { Statement } from '../statement';
import type { TemporaryView } from '../temporary-view';

export interface AnalysisOptions {
  /** Called for each table and view that the query reads, through views too. */
  readonly onRelation?: (relation: Table | TemporaryView) => void;
}

export function analyzeQuery(_syntax: QuerySyntax, _statement: Statement, _options?: AnalysisOptions): Promise<Plan> {
  throw new Error('Not built yet');
}

/** The plan of `SELECT * FROM name`. */
export function analyzeTableName(_name: readonly string[], _statement: Statement): Promise<Plan> {
  throw new Error('Not built yet');
}

/** The value of an expression that needs no row. */
export function analyzeConstant(_syntax: ExpressionSyntax, _statement: Statement): Promise<Literal> {
  throw new Error('Not built yet');
}
