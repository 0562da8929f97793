import type { DataType } from '../../base/types/data-type';
import type { EvaluationMode } from '../../base/types/evaluation-mode';
import type { Lowering } from '../lowering';
import type { Operand, Sql } from '../sql';
import { sql } from '../sql';

/** One cast on its way to SQL. The common values get SQL of their own, and the odd ones go to JavaScript. */
export interface CastRequest {
  readonly input: Operand;
  readonly to: DataType;
  readonly mode: EvaluationMode;
  readonly lowering: Lowering;
  /** The cast in JavaScript: right for every value, and slow. */
  slow(): Sql;
}

/** `fast`, except where the input is odd. */
export function fastUnless(isOdd: Sql, fast: Sql, cast: CastRequest): Sql {
  return sql`CASE WHEN ${isOdd} THEN ${cast.slow()} ELSE ${fast} END`;
}

/** `attempt`, or where that is NULL and the input is worth a second look, the slow cast. */
export function orSlow(attempt: Sql, cast: CastRequest, isWorthwhile = sql`${cast.input} IS NOT NULL`): Sql {
  return sql`coalesce(${attempt}, CASE WHEN ${isWorthwhile} THEN ${cast.slow()} END)`;
}
