import { isNested } from '../../base/types/type-traits';
import type { Subquery } from '../../plan/expression';
import type { Operand, Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';

export interface LoweredSubquery {
  /** A FROM item. */
  readonly table: Sql;
  readonly columns: readonly Sql[];
}

/** Whether its operands go inside the subquery, where DuckDB computes them any number of times for a row. */
export const comparesRows = ({ operands }: Subquery): boolean =>
  operands.length > 1 || operands.some(({ type }) => isNested(type));

export function subqueryTest(
  subquery: Subquery,
  operands: readonly Operand[],
  { table, columns }: LoweredSubquery,
): Sql {
  const { test } = subquery;
  if (test === 'exists') return sql`EXISTS (SELECT true FROM ${table})`;
  if (test === 'scalar') return sql`SELECT ${columns} FROM ${table}`;
  if (!comparesRows(subquery)) return sql`${operands[0]} IN (SELECT ${columns} FROM ${table})`;

  // IN is true, false or NULL, since a comparison with a NULL field may be unknown.
  const equalities = operands.map((operand, index) => sql`${operand} = ${columns[index]}`);
  const anyRow = (terms: readonly Sql[]): Sql =>
    sql`EXISTS (SELECT true FROM ${table} WHERE ${join(terms, sql` AND `)})`;
  const possible = equalities.map((equality) => sql`(${equality}) IS NOT FALSE`);
  return sql`CASE WHEN ${anyRow(equalities)} THEN true WHEN ${anyRow(possible)} THEN NULL ELSE false END`;
}
