import type { Operand, Sql } from '../sql/sql';
import { join, sql } from '../sql/sql';

/** NULL if any of the operands is, for SQL that would otherwise skip a NULL or take it as empty. */
export function unlessNull(operands: readonly Operand[], result: Sql): Sql {
  const nullable = operands.filter(({ constant }) => constant === undefined || constant === null);
  if (nullable.length === 0) return result;
  const present = nullable.map((operand) => sql`${operand} IS NOT NULL`);
  return sql`CASE WHEN ${join(present, sql` AND `)} THEN ${result} END`;
}
