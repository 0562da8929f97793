import { catalogTypeName } from '../base/types/type-names';
import type { Column, Expression } from './expression';
import { sortKeyText } from './expression';
import type { Item, Plan } from './plan';
import { outputOf } from './plan';
import { expressionsOf, inputsOf, subqueriesIn } from './plan-tree';
import type { Demand } from './pushdown';
import { demandForAll, demandOn, scanRequest } from './pushdown';
import type { DataStatement } from './statement';

/** One step of a plan, as EXPLAIN shows it. */
export interface Step {
  readonly title: string;
  /** Absent from a heading. */
  readonly plan?: Plan;
  /** Labelled details, such as a scan's files. */
  readonly details: ReadonlyMap<string, string>;
  /** Its columns, with their types. */
  readonly output: string;
  readonly inputs: readonly Step[];
}

/** Describes a plan, with the columns, filters and partitions that reach each scan. */
export async function describePlan(plan: Plan, statement: DataStatement, demand = demandForAll(plan)): Promise<Step> {
  const inputs: Step[] = [];
  for (const subquery of subqueriesIn(expressionsOf(plan))) {
    inputs.push(heading(`Subquery ${subquery.text}`, await describePlan(subquery.plan, statement)));
  }
  if (plan.kind === 'scan' && plan.relation.input) inputs.push(await describePlan(plan.relation.input, statement));
  if (plan.kind === 'with') {
    for (const table of plan.tables)
      inputs.push(heading(`Table ${table.name}`, await describePlan(table.plan, statement)));
  }
  for (const input of plan.kind === 'with' ? [plan.input] : inputsOf(plan)) {
    inputs.push(await describePlan(input, statement, demandOn(input, plan, demand)));
  }
  const output = outputOf(plan)
    .map(({ name, type }) => `${name}: ${catalogTypeName(type)}`)
    .join(', ');
  return { title: titleOf(plan), plan, details: await detailsOf(plan, demand, statement), output, inputs };
}

export const heading = (title: string, ...inputs: Step[]): Step => ({ title, details: new Map(), output: '', inputs });

const list = (texts: readonly string[]): string => `[${texts.join(', ')}]`;
const names = (columns: readonly Column[]): string => list(columns.map((column) => column.name));
const texts = (expressions: readonly Expression[]): string => list(expressions.map((expression) => expression.text));
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function itemList(items: readonly Item[]): string {
  return list(
    items.map(({ column, expression }) =>
      column.name === expression.text ? column.name : `${expression.text} AS ${column.name}`,
    ),
  );
}

function titleOf(plan: Plan): string {
  switch (plan.kind) {
    case 'scan':
      return `Scan ${plan.relation.description}`;
    case 'values':
      return plan.columns.length === 0 ? 'OneRow' : `Values ${names(plan.columns)}, ${plan.rows.length} rows`;
    case 'range':
      return `Range from ${plan.start} to ${plan.end} by ${plan.step}`;
    case 'project':
    case 'window':
      return `${capitalised(plan.kind)} ${itemList(plan.items)}`;
    case 'filter':
      return `Filter ${plan.condition.text}`;
    case 'join':
      return `${capitalised(plan.type)}Join${plan.correlations.length > 0 ? ' lateral' : ''}${plan.condition ? ` on ${plan.condition.text}` : ''}`;
    case 'aggregate': {
      const sets = plan.groupingSets?.sets.map((set) => names(set.map((position) => plan.keys[position].column)));
      return `Aggregate ${itemList(plan.aggregates)} by ${sets ? `sets ${list(sets)}` : itemList(plan.keys)}`;
    }
    case 'generate':
      return `Generate ${plan.outer ? 'outer ' : ''}${plan.generator.text} AS ${names(plan.columns)}`;
    case 'sort':
      return `Sort ${list(plan.keys.map(sortKeyText))}`;
    case 'limit':
      return `Limit ${plan.count ?? 'all'}${plan.offset ? `, offset ${plan.offset}` : ''}`;
    case 'sample':
      return `Sample ${plan.fraction}${plan.seed === undefined ? '' : `, seed ${plan.seed}`}`;
    case 'setOperation':
      return `${capitalised(plan.operator)}${plan.all ? ' all' : ''}`;
    case 'commonTableScan':
      return `Scan ${plan.table.name}`;
    case 'distinct':
    case 'with':
      return capitalised(plan.kind);
  }
}

async function detailsOf(plan: Plan, demand: Demand, statement: DataStatement): Promise<Map<string, string>> {
  if (plan.kind !== 'scan') return new Map();
  const request = scanRequest(plan, demand);
  return new Map([
    ['Columns', names(request.wanted.map((position) => plan.columns[position]))],
    ['PushedFilters', texts(request.filters)],
    ...((await plan.relation.explain?.(request, statement)) ?? []),
  ]);
}
