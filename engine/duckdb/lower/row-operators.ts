import { arrayOf } from '../../base/types/data-type';
import { isFloating, isNested } from '../../base/types/type-traits';
import type { Column, Expression } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { conjunctsOf, isDeterministic } from '../../plan/expression-tree';
import type { Distinct, Filter, Generate, Limit, Project, Sample, Sort } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { expressionsIn, nodesOf } from '../../plan/plan-tree';
import type { Demand } from '../../plan/pushdown';
import { wantedItems } from '../../plan/pushdown';
import { groupKey } from '../../sql/ordering-key';
import { asPhysical, nullOf } from '../../sql/physical-type';
import { randomFraction } from '../../sql/random-values';
import type { Sql } from '../../sql/sql';
import { EMPTY, sql } from '../../sql/sql';
import type { PlanLowering } from './plan-lowering';
import type { Select } from './select';
import { asTable, behindBarrier, readyForItems, readyForRows, render, selectFrom, wrapped } from './select';
import { followsRowOrder, inRowOrder, withVolatileFilter } from './volatile';

export async function lowerProject(plan: Project, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const { expressions } = lowering;
  const items = wantedItems(plan.items, demand);
  const needsBarrier =
    followsRowOrder(expressionsIn(items), plan.input) && (demand.filters.length > 0 || lowering.mayBeJoined(plan));
  const input = await lowering.input(plan, needsBarrier ? { ...demand, filters: [] } : demand, expressionsIn(items));
  const inputIds = new Set(outputOf(plan.input).map((column) => column.id));

  // A column that is only renamed needs no SQL: it goes on under its source's name.
  const passed: Column[] = [];
  const computed: Sql[] = [];
  for (const { column, expression } of items) {
    if (expression.kind === 'column' && inputIds.has(expression.column.id)) {
      expressions.alias(column, expressions.column(expression.column));
      passed.push(column);
    } else computed.push(lowering.define(column, expressions.loose(expression)));
  }
  if (computed.length === 0) return input;
  const select = {
    ...readyForItems(inRowOrder(input, expressionsIn(items), plan.input)),
    items: [...lowering.carried(passed), ...computed],
  };
  return needsBarrier ? behindBarrier(select) : select;
}

export async function lowerFilter(plan: Filter, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const { expressions } = lowering;
  let rows = readyForRows(
    inRowOrder(await lowering.input(plan, demand, [plan.condition]), [plan.condition], plan.input),
  );
  const stages = expressions.traitsOf(plan.condition).volatile ? stagesOf(plan.condition) : [plan.condition];
  const mayJoin =
    expressions.isCorrelated || nodesOf(plan.input).some(({ kind }) => kind === 'join' || kind === 'commonTableScan');
  const filtered = (input: Select, condition: Expression): Select => ({
    ...input,
    where: [...(input.where ?? []), ...expressions.conditions(condition, mayJoin)],
  });
  for (const stage of stages) {
    if (expressions.traitsOf(stage).volatile) {
      rows = withVolatileFilter(rows, expressions.loose(stage));
      const isFollowed = stage !== stages.at(-1) || demand.filters.length > 0 || lowering.mayBeJoined(plan);
      if (isFollowed && followsRowOrder([stage], plan.input)) rows = behindBarrier(rows);
    } else if (mayJoin && stage.kind === 'call' && stage.name === 'and' && lowering.hasPerRowSubquery(stage)) {
      // DuckDB applies no term of a WHERE before such a subquery, so joins by those terms would be cross products.
      const terms = conjunctsOf(stage);
      const late = terms.filter((term) => lowering.hasPerRowSubquery(term));
      const early = terms.filter((term) => !late.includes(term));
      rows = late.reduce(filtered, wrapped(early.reduce(filtered, rows)));
    } else rows = filtered(rows, stage);
  }
  return rows;
}

/** The parts of a condition in their order: each random term, and what lies between them. */
function stagesOf(condition: Expression): Expression[] {
  if (condition.kind !== 'call' || condition.name !== 'and') return [condition];
  const runs: Expression[][] = [[]];
  for (const term of conjunctsOf(condition)) {
    if (isDeterministic(term)) runs[runs.length - 1].push(term);
    else runs.push([term], []);
  }
  return runs.flatMap((args) => (args.length > 1 ? [{ ...condition, args }] : args));
}

export async function lowerDistinct(plan: Distinct, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const input = readyForRows(await lowering.input(plan, demand));
  const { expressions } = lowering;
  const byName = new Map(outputOf(plan).map((column) => [expressions.column(column).toString(), column]));
  const items = [...byName.values()].map((column) =>
    lowering.define(column, groupKey(expressions.column(column), column.type)),
  );
  return { ...input, distinct: true, items };
}

export async function lowerSort(plan: Sort, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const keys = expressionsIn(plan.keys);
  const input = lowering.withVolatileColumns(await lowering.input(plan, demand, keys), keys);
  const byNames = plan.keys.every(
    ({ expression }) => expression.kind === 'column' && !isNested(expression.type) && !isFloating(expression.type),
  );
  const ready = input.orderBy || input.limit || !byNames ? readyForRows(input) : input;
  return { ...ready, orderBy: plan.keys.map((key) => lowering.expressions.sortKey(key)) };
}

export async function lowerLimit(plan: Limit, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const input = await lowering.input(plan, demand);
  const limit = sql`LIMIT ${plan.count ?? sql`ALL`}${plan.offset ? sql` OFFSET ${plan.offset}` : EMPTY}`;
  return { ...(input.limit ? wrapped(input) : input), limit };
}

/** The resolution of a sample's fraction, which is fine enough for any table. */
const SAMPLE_STEPS = 1_000_000_000;

export async function lowerSample(plan: Sample, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const input = await lowering.input(plan, demand);
  const threshold = Math.round(plan.fraction * SAMPLE_STEPS);
  if (plan.seed === undefined)
    return withVolatileFilter(input, sql`${randomFraction()} * ${SAMPLE_STEPS} < ${threshold}`);
  const chance = sql`hash(row_number() OVER (), ${plan.seed}) % ${SAMPLE_STEPS}`;
  return selectFrom(sql`${render(asTable(input))} QUALIFY ${chance} < ${threshold}`);
}

export async function lowerGenerate(plan: Generate, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const { expressions } = lowering;
  let input = readyForItems(await lowering.input(plan, demand, [plan.generator]));
  const carried = lowering.carried(outputOf(plan.input), demand);

  // A generator uses its arguments in each of its lists, so they are computed first.
  const computed: Sql[] = [];
  const args = plan.generator.args.map((argument) => {
    if (argument.kind === 'literal') return argument;
    const column = newColumn(argument.text, argument.type);
    computed.push(lowering.define(column, expressions.loose(argument)));
    return reference(column);
  });
  input = wrapped({ ...input, items: [...carried, ...computed] });

  const lists = expressions.generator({ ...plan.generator, args }).map((fragment, index) => {
    const column = plan.columns[index];
    const list = asPhysical(fragment, arrayOf(column.type));
    return plan.outer ? sql`CASE WHEN len(${list}) > 0 THEN ${list} ELSE [${nullOf(column.type)}] END` : list;
  });
  const generated = lists.map((list, index) => lowering.define(plan.columns[index], sql`unnest(${list})`));
  if (plan.position) generated.push(lowering.define(plan.position, sql`unnest(range(len(${lists[0]})))`));
  return wrapped({ ...input, items: [...carried, ...generated] });
}
