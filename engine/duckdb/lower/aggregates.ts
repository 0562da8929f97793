import type { Aggregate } from '../../plan/plan';
import { expressionsIn } from '../../plan/plan-tree';
import type { Demand } from '../../plan/pushdown';
import { wantedItems } from '../../plan/pushdown';
import { groupKey } from '../../sql/ordering-key';
import type { Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';
import type { PlanLowering } from './plan-lowering';
import type { Select } from './select';
import { readyForRows, wrapped } from './select';
import { aggregateCall, InnerCalls } from './inner-calls';

export async function lowerAggregate(plan: Aggregate, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const { expressions } = lowering;
  const wanted = wantedItems(plan.aggregates, demand);
  const input = readyForRows(await lowering.input(plan, demand, expressionsIn([...plan.keys, ...wanted])));

  const calls = new InnerCalls();
  const finished = wanted.map(({ column, expression }) => {
    const filter = expression.filter && expressions.loose(expression.filter);
    const orderBy = expressions.rowOrder(expression);
    const value = expressions.aggregate(expression, (name, args, options = {}) => {
      // DuckDB takes IGNORE NULLS only over a window.
      const { ignoreNulls, ...others } = options;
      const tests = [filter, options.where, ignoreNulls && sql`${args[0]} IS NOT NULL`].flatMap((test) =>
        test ? sql`(${test})` : [],
      );
      const where = tests.length > 0 ? join(tests, sql` AND `) : undefined;
      return calls.add(
        aggregateCall(name, args, { orderBy, ...others, where, distinct: expression.distinct || options.distinct }),
      );
    });
    return lowering.define(column, value);
  });
  // With no key and no aggregate, this is needed for the result to be one row.
  if (plan.keys.length === 0 && calls.items().length === 0) calls.add(sql`count(*)`);

  const names = plan.keys.map(({ column }) => expressions.column(column));
  const keys = plan.keys.map(({ column, expression }) =>
    lowering.define(column, groupKey(expressions.loose(expression), column.type)),
  );
  let grouped: Select;
  if (plan.groupingSets) {
    const { sets, id } = plan.groupingSets;
    const lists = sets.map((set) => sql`(${set.map((position) => names[position])})`);
    const unused = names.filter((_, position) => !sets.some((set) => set.includes(position)));
    const used = names.filter((name) => !unused.includes(name));
    const bits = names.map((name) => (unused.includes(name) ? sql`1` : sql`grouping(${name})`));
    const idValue = bits.reduce((sum: Sql, bit) => sql`(${sum} * 2 + ${bit})`, sql`CAST(0 AS BIGINT)`);
    const blanks = unused.map((name) => sql`any_value(${name}) FILTER (WHERE false) AS ${name}`);
    grouped = {
      ...wrapped({ ...input, items: [sql`*`, ...keys] }),
      items: [...used, ...blanks, lowering.define(id, idValue), ...calls.items()],
      // For an empty input, Spark gives no grand total either.
      grouping: sql`GROUP BY GROUPING SETS (${lists}) HAVING count(*) > 0`,
    };
    names.push(expressions.column(id));
  } else {
    const grouping = keys.length > 0 ? sql`GROUP BY ${keys.map((_, position) => sql`${position + 1}`)}` : undefined;
    grouped = { ...input, items: [...keys, ...calls.items()], grouping };
  }
  return finished.length === 0 ? grouped : { ...wrapped(grouped), items: [...names, ...finished] };
}
