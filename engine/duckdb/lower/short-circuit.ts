// Spark skips an argument once an earlier one has settled the result, so that argument cannot fail. DuckDB computes all.
import { unlessNull } from '../../functions/null-guard';
import type { Call } from '../../plan/expression';
import type { ShortCircuit } from '../../plan/function-definition';
import type { Lowering } from '../../sql/lowering';
import type { Sql } from '../../sql/sql';
import { join, Operand, sql } from '../../sql/sql';

/** The operands whose NULL makes Spark skip the one at `position`. */
function checkedBefore(operands: readonly Operand[], position: number, order: ShortCircuit | undefined): Operand[] {
  if (order === 'leftToRight') return operands.slice(0, position);
  if (order === 'rightToLeft') return operands.slice(position + 1);
  return order === 'firstOnly' && position > 0 ? [operands[0]] : [];
}

/** A call's operands, each computed only in the rows where Spark would not have stopped at a NULL before it. */
export function shortCircuited(
  { definition }: Call,
  operands: readonly Operand[],
  lowering: Lowering,
  isJoinKey: boolean,
): Operand[] {
  return operands.map((operand, position) => {
    const earlier = operand.mayFail ? checkedBefore(operands, position, definition.shortCircuit) : [];
    if (earlier.every(isPresent) || !lowering.shortCircuits(operand, isJoinKey)) return operand;
    return new Operand(unlessNull(earlier, operand), operand.type);
  });
}

const isPresent = ({ constant }: Operand): boolean => constant !== undefined && constant !== null;

/** The terms of a filter, each computed only in the rows that have passed those before it. */
export function shortCircuitedTerms(terms: readonly Sql[], lowering: Lowering): readonly Sql[] {
  const last = terms.findLastIndex((term, position) => position > 0 && lowering.shortCircuits(term));
  if (last < 0) return terms;
  const stops = terms.slice(0, last).map((term) => sql`WHEN ${term} IS NOT TRUE THEN false`);
  // Outside the CASE, DuckDB can still push the terms that cannot fail down to a scan.
  const plain = terms.filter((term, position) => !term.mayFail || position > last);
  return [...plain, sql`CASE ${join(stops, sql` `)} ELSE ${terms[last]} END`];
}
