import { SqlError } from '../../base/errors/sql-error';
import type { JoinType } from '../../parser/syntax/query';
import { newColumn, reference } from '../../plan/expression';
import { referencesOf, substitute } from '../../plan/expression-tree';
import type { Join } from '../../plan/plan';
import { extended, outputOf } from '../../plan/plan';
import type { Demand } from '../../plan/pushdown';
import { demandOn } from '../../plan/pushdown';
import type { Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';
import type { PlanLowering } from './plan-lowering';
import type { Select } from './select';
import { asTable, readyForRows, render, wrapped } from './select';

const KEYWORDS: Record<JoinType, Sql> = {
  inner: sql`JOIN`,
  left: sql`LEFT JOIN`,
  right: sql`RIGHT JOIN`,
  full: sql`FULL JOIN`,
  semi: sql`SEMI JOIN`,
  anti: sql`ANTI JOIN`,
};

export async function lowerJoin(written: Join, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const { expressions } = lowering;
  const plan = written.type === 'right' || written.type === 'full' ? withSubqueriesBelow(written) : written;
  const left = asTable(await lowering.lower(plan.left, demandOn(plan.left, plan, demand)));
  expressions.correlate(plan.correlations);
  const right = await lowering.lower(plan.right, demandOn(plan.right, plan, demand));
  if (plan.condition) await lowering.prepare([plan.condition]);
  const lowerCondition = (): Sql | undefined =>
    plan.condition && join(expressions.conditions(plan.condition, true), sql` AND `);

  // DuckDB takes any condition inside a lateral join, but only comparisons on one, and no subquery on an outer join.
  const hasSubquery = plan.type !== 'inner' && plan.condition && expressions.traitsOf(plan.condition).hasSubquery;
  // Nor can it flatten a semi or anti join that reads an outer query.
  const needsExists = (plan.type === 'semi' || plan.type === 'anti') && lowering.readsOuterQuery(plan);
  if (plan.correlations.length > 0 || needsExists || hasSubquery) {
    const inside = readyForRows(right);
    const condition = expressions.beneath(outputOf(plan.left), lowerCondition);
    const matching = condition ? { ...inside, where: [...(inside.where ?? []), condition] } : right;
    if (plan.type === 'semi') return { ...left, where: [sql`EXISTS (${render(matching)})`] };
    if (plan.type === 'anti') return { ...left, where: [sql`NOT EXISTS (${render(matching)})`] };
    return { from: sql`${left.from} ${KEYWORDS[plan.type]} LATERAL ${wrapped(matching).from} ON true`, isJoin: true };
  }

  const table = asTable(right);
  const condition = lowerCondition();
  const other = table.isJoin ? sql`(${table.from})` : table.from;
  if (!condition && plan.type === 'inner') return { from: sql`${left.from} CROSS JOIN ${other}`, isJoin: true };
  return { from: sql`${left.from} ${KEYWORDS[plan.type]} ${other} ON ${condition ?? sql`true`}`, isJoin: true };
}

/** Computes each subquery of the condition as a column of the side that it reads. */
function withSubqueriesBelow(plan: Join): Join {
  const sides = [plan.left, plan.right];
  const condition =
    plan.condition &&
    substitute(plan.condition, (node) => {
      if (node.kind !== 'subquery') return undefined;
      const read = referencesOf(node).map(({ column }) => column.id);
      const isRead = sides.map((side) => outputOf(side).some(({ id }) => read.includes(id)));
      if (isRead[0] && isRead[1]) {
        throw new SqlError(
          'UNSUPPORTED_FEATURE',
          { feature: `a subquery that reads both sides of a ${plan.type} join` },
          node.span,
        );
      }
      const [side, column] = [isRead[1] ? 1 : 0, newColumn(node.text, node.type)];
      sides[side] = extended(sides[side], [{ column, expression: node }]);
      return reference(column);
    });
  return { ...plan, left: sides[0], right: sides[1], condition };
}
