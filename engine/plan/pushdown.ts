import { containsType, isFloating } from '../base/types/type-traits';
import type { Column, ColumnReference, Expression } from './expression';
import { reference } from './expression';
import { conjunctsOf, findKind, isDeterministic, referencesOf, substitute } from './expression-tree';
import type { Item, Plan, Scan } from './plan';
import { outputOf } from './plan';
import { expressionsIn, expressionsOf, inputsOf, subqueriesIn } from './plan-tree';
import type { ScanRequest } from './relation';

/** What the rest of a query wants of one node. */
export interface Demand {
  /** Ids of the columns that are read. It may hold those of other nodes too. */
  readonly columns: ReadonlySet<number>;
  /** Conditions that rows must pass further up. */
  readonly filters: readonly Expression[];
}

export function demandForAll(plan: Plan): Demand {
  return { columns: new Set(outputOf(plan).map((column) => column.id)), filters: [] };
}

export function wantedItems<I extends Item>(items: readonly I[], { columns }: Demand): I[] {
  return items.filter((item) => columns.has(item.column.id));
}

export function scanRequest({ columns }: Scan, demand: Demand): ScanRequest {
  const own = new Set(columns.map((column) => column.id));
  return {
    columns,
    wanted: columns.flatMap((column, position) => (demand.columns.has(column.id) ? [position] : [])),
    filters: demand.filters.filter((filter) => referencesOf(filter).every((node) => own.has(node.column.id))),
  };
}

/** What a node needs from one of its inputs, given what is needed from the node. */
export function demandOn(input: Plan, plan: Plan, demand: Demand): Demand {
  const reading = (expressions: readonly Expression[], passed: Iterable<number> = demand.columns): Set<number> => {
    const ids = new Set(passed);
    for (const expression of expressions) for (const node of referencesOf(expression)) ids.add(node.column.id);
    return ids;
  };
  switch (plan.kind) {
    case 'project':
      return {
        columns: reading(expressionsIn(wantedItems(plan.items, demand)), []),
        filters: through(plan.items, demand),
      };
    case 'aggregate': {
      const used = expressionsIn([...plan.keys, ...wantedItems(plan.aggregates, demand)]);
      return {
        columns: reading(used, []),
        filters: plan.groupingSets || plan.keys.length === 0 ? [] : through(plan.keys, demand),
      };
    }
    case 'filter':
      return { columns: reading([plan.condition]), filters: [...demand.filters, ...usable(plan.condition)] };
    case 'join': {
      const side = input === plan.left ? 'left' : 'right';
      const isPadded =
        plan.type === 'full' ||
        (plan.type === 'left' && side === 'right') ||
        (plan.type === 'right' && side === 'left');
      const keepsUnmatched = plan.type === 'full' || plan.type === side || (plan.type === 'anti' && side === 'left');
      const filters = [
        ...(isPadded ? [] : demand.filters),
        ...(plan.condition && !keepsUnmatched ? usable(plan.condition) : []),
      ];
      return { columns: reading(expressionsOf(plan)), filters };
    }
    case 'setOperation':
    case 'commonTableScan': {
      const items = renaming(plan.columns, outputOf(input));
      const isPrunable = plan.kind === 'commonTableScan' || (plan.operator === 'union' && plan.all);
      return {
        columns: reading(expressionsIn(isPrunable ? wantedItems(items, demand) : items), []),
        filters: through(items, demand),
      };
    }
    case 'distinct':
      return { ...demandForAll(input), filters: demand.filters };
    case 'generate':
    case 'sort':
    case 'with':
      return { columns: reading(expressionsOf(plan)), filters: demand.filters };
    case 'window': {
      const calls = wantedItems(plan.items, demand).map(({ expression }) => expression);
      // A filter on a column in every PARTITION BY drops whole partitions, so it can move down. Floats are left out,
      // since a filter may tell -0.0 from 0.0.
      const isKey = ({ column }: ColumnReference): boolean =>
        !containsType(column.type, isFloating) &&
        calls.every((call) => call.partitionBy.some((key) => key.kind === 'column' && key.column.id === column.id));
      const filters = expressionsIn(plan.items).every(isDeterministic) ? demand.filters : [];
      return { columns: reading(calls), filters: filters.filter((filter) => referencesOf(filter).every(isKey)) };
    }
    case 'limit':
    case 'sample':
    case 'scan':
    case 'values':
    case 'range':
      return { columns: demand.columns, filters: [] };
  }
}

/** The ids of the columns that the query's result depends on. */
export function columnsReadIn(root: Plan): Set<number> {
  const read = new Set<number>();
  const visitedTables = new Set<string>();
  const visit = (plan: Plan, demand: Demand): void => {
    for (const id of demand.columns) read.add(id);
    for (const subquery of subqueriesIn(expressionsOf(plan))) visit(subquery.plan, demandForAll(subquery.plan));
    if (plan.kind === 'commonTableScan') {
      const wanted = demandOn(plan.table.plan, plan, demand);
      const key = [plan.table.id, ...wanted.columns].join();
      if (!visitedTables.has(key)) visit(plan.table.plan, wanted);
      visitedTables.add(key);
    }
    for (const input of plan.kind === 'with' ? [plan.input] : inputsOf(plan))
      visit(input, demandOn(input, plan, demand));
  };
  visit(root, demandForAll(root));
  return read;
}

function renaming(columns: readonly Column[], sources: readonly Column[]): Item[] {
  return columns.map((column, index) => ({ column, expression: reference(sources[index]) }));
}

function usable(condition: Expression): Expression[] {
  return conjunctsOf(condition).filter((term) => isDeterministic(term) && !findKind(term, 'subquery'));
}

/** Rewrites the filters in terms of the input, keeping only those whose columns are passed through or merely cast. */
function through(items: readonly Item[], { filters }: Demand): Expression[] {
  if (filters.length === 0) return [];
  const isPlain = (expression: Expression): boolean =>
    expression.kind === 'cast' ? isPlain(expression.input) : expression.kind === 'column';
  const sources = new Map(
    items.filter((item) => isPlain(item.expression)).map((item) => [item.column.id, item.expression]),
  );
  return filters
    .filter((filter) => referencesOf(filter).every((node) => sources.has(node.column.id)))
    .map((filter) => substitute(filter, (node) => (node.kind === 'column' ? sources.get(node.column.id) : undefined)));
}
