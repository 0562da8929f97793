import type { DataType } from '../../base/types/data-type';
import type { EvaluationMode } from '../../base/types/evaluation-mode';
import type { Lowering } from '../lowering';
import type { Operand, Sql } from '../sql';
import { sql } from '../sql';

/** A cast that is being lowered. Common values are cast in SQL, and unusual ones in JavaScript. */
export interface CastRequest {
  readonly input: Operand;
  readonly to: DataType;
  readonly mode: EvaluationMode;
  readonly lowering: Lowering;
  /** The cast in JavaScript: right for every value, and slow. */
  slow(): Sql;
}

/** Uses `fast`, and the JavaScript cast for the rows where `isOdd` holds. */
export function fastUnless(isOdd: Sql, fast: Sql, cast: CastRequest): Sql {
  return sql`CASE WHEN ${isOdd} THEN ${cast.slow()} ELSE ${fast} END`;
}

/** Uses `attempt`, and falls back on the JavaScript cast where that gives NULL and `isWorthwhile` holds. */
export function orSlow(attempt: Sql, cast: CastRequest, isWorthwhile = sql`${cast.input} IS NOT NULL`): Sql {
  return sql`coalesce(${attempt}, CASE WHEN ${isWorthwhile} THEN ${cast.slow()} END)`;
}
