import { reference } from '../../plan/expression';
import type { CommonTable, CommonTableScan, SetOperation, With } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import type { Demand } from '../../plan/pushdown';
import { demandForAll, demandOn } from '../../plan/pushdown';
import { groupKey } from '../../sql/ordering-key';
import { fieldName } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { EMPTY, join, sql, word } from '../../sql/sql';
import type { PlanLowering } from './plan-lowering';
import type { Select } from './select';
import { newAlias, readyForItems, render, selectFrom } from './select';

export async function lowerSetOperation(plan: SetOperation, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const branches: Sql[] = [];
  for (const input of plan.inputs) {
    const wanted = demandOn(input, plan, demand);
    const select = readyForItems(await lowering.lower(input, wanted));
    const isPrunable = plan.operator === 'union' && plan.all;
    const sources = outputOf(input);
    const items = plan.columns.flatMap((column, index) => {
      if (isPrunable && !demand.columns.has(column.id)) return [];
      const value = lowering.expressions.exact(reference(sources[index]));
      return lowering.define(column, isPrunable ? value : groupKey(value, column.type));
    });
    branches.push(sql`(${render({ ...select, items })})`);
  }
  return selectFrom(join(branches, sql` ${word(plan.operator.toUpperCase())}${plan.all ? sql` ALL` : EMPTY} `));
}

const nameOf = (table: CommonTable): Sql => word(`w${table.id}`);

/** A table that is read once is lowered where it is read, so that filters and column lists reach its scans. */
export async function lowerWith(plan: With, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const definitions: Sql[] = [];
  for (const table of plan.tables.filter((candidate) => lowering.usesOf(candidate) > 1)) {
    const select = readyForItems(await lowering.lower(table.plan, demandForAll(table.plan)));
    const items = outputOf(table.plan).map(
      (column, position) => sql`${lowering.expressions.column(column)} AS ${fieldName(position)}`,
    );
    definitions.push(sql`${nameOf(table)} AS (${render({ ...select, items })})`);
  }
  const input = await lowering.input(plan, demand);
  return definitions.length > 0 ? selectFrom(sql`WITH ${definitions} ${render(input)}`) : input;
}

export async function lowerCommonTableScan(
  plan: CommonTableScan,
  demand: Demand,
  lowering: PlanLowering,
): Promise<Select> {
  const { expressions } = lowering;
  const { table, columns } = plan;
  if (lowering.usesOf(table) > 1) {
    return { from: sql`${nameOf(table)} AS ${newAlias()}(${columns.map((column) => expressions.column(column))})` };
  }
  const select = await lowering.lower(table.plan, demandOn(table.plan, plan, demand));
  outputOf(table.plan).forEach((source, index) => expressions.alias(columns[index], expressions.column(source)));
  return select;
}
