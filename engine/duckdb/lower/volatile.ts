// DuckDB moves even volatile filters, such as random ones: below a DISTINCT, into one side of a join, or from there above it.
import type { Expression } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { nodesOf } from '../../plan/plan-tree';
import { countsRows, orderOf } from '../../plan/row-order';
import type { Sql } from '../../sql/sql';
import { sql, word } from '../../sql/sql';
import type { Select } from './select';
import { behindBarrier, readyForRows, wrapped } from './select';

let lastName = 0;

/** The same rows, with a column that is computed once for each. No filter on it moves below the select that makes it. */
export function withComputedColumn(select: Select, value: Sql): [Select, name: Sql] {
  const name = word(`d${++lastName}`);
  return [wrapped({ ...readyForRows(select), items: [sql`*`, sql`${value} AS ${name}`] }), name];
}

/** The rows that pass a volatile test. */
export function withVolatileFilter(select: Select, test: Sql): Select {
  const [rows, passes] = withComputedColumn(select, test);
  return { ...rows, where: [passes] };
}

/** Whether dropping a row of the input first would change what later rows get. After a join they have no order anyway. */
export function followsRowOrder(expressions: readonly Expression[], input: Plan): boolean {
  return (
    expressions.some(countsRows) && (orderOf(input) !== 'none' || nodesOf(input).every(({ kind }) => kind !== 'join'))
  );
}

/** The rows for these expressions. If they count sorted rows, those come one after another, on one thread. */
export function inRowOrder(select: Select, expressions: readonly Expression[], input: Plan): Select {
  return expressions.some(countsRows) && orderOf(input) !== 'none' ? behindBarrier(select) : select;
}
