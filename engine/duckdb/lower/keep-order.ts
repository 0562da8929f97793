// DuckDB's threads take a sort's rows in any order. So the sort's keys are carried up as columns, to the steps that need them.
import type { Settings } from '../../base/settings/settings';
import { BIGINT, INT } from '../../base/types/data-type';
import { rowNumber } from '../../functions/window/ranking';
import type { AggregateCall, Column, Expression, SortKey, WindowCall } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import {
  findExpression,
  findKind,
  isConstant,
  isDeterministic,
  mapChildren,
  substitute,
} from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import type {
  Aggregate,
  CommonTable,
  CommonTableScan,
  Item,
  Plan,
  Project,
  SetOperation,
  Window,
} from '../../plan/plan';
import { outputOf, passedOn } from '../../plan/plan';
import { expressionsIn, expressionsOf, mapExpressions, nodesOf } from '../../plan/plan-tree';
import { columnsReadIn } from '../../plan/pushdown';
import { countsRows, isSequence, orderOf } from '../../plan/row-order';

/** Rows in any order, perhaps with more columns than were asked for, and the keys that would put them in order. */
interface Keyed {
  readonly plan: Plan;
  readonly keys: readonly SortKey[];
}

/** Rewrites a query so that no step relies on a sort's order being passed up implicitly. */
export function keepingOrder(plan: Plan, settings: Settings): Plan {
  return orderOf(plan) === 'lost' || nodesOf(plan).some(needsKeys)
    ? new Rewrite(columnsReadIn(plan), settings).inOrder(plan)
    : plan;
}

function needsKeys(plan: Plan): boolean {
  if (!('input' in plan)) return false;
  if (hasInputsToHoist(plan)) return true;
  if (plan.kind === 'aggregate') return plan.aggregates.some(aggregateFollowsOrder) && orderOf(plan.input) !== 'none';
  if (plan.kind === 'window') return plan.items.some(windowFollowsOrder) && orderOf(plan.input) !== 'none';
  return dependsOnInputOrder(plan) && orderOf(plan.input) === 'lost';
}

/** A sequence needs its rows in order, which only a projection gives it. A window's key must be safe to compute twice. */
const isHoisted = (node: Expression, plan: Plan): boolean =>
  isSequence(node) || (plan.kind === 'window' && node.kind === 'subquery');

const hasInputsToHoist = (plan: Plan): boolean =>
  (plan.kind === 'window' || plan.kind === 'sort' || plan.kind === 'aggregate') &&
  expressionsOf(plan).some((expression) => findExpression(expression, (node) => isHoisted(node, plan))) &&
  orderOf(plan.input) !== 'none';

/** The same step over a projection that computes those parts of its expressions, as in Spark. It may give more columns. */
function hoisted(plan: Plan): Plan {
  if (!('input' in plan)) return plan;
  const items = [...passedOn(outputOf(plan.input))];
  const asColumn = (node: Expression): Expression | undefined => {
    if (!isHoisted(node, plan)) return undefined;
    const column = newColumn(node.text, node.type);
    items.push({ column, expression: node });
    return reference(column);
  };
  const step = mapExpressions(plan, (expression) => substitute(expression, asColumn)) as typeof plan;
  return { ...step, input: { kind: 'project', input: plan.input, items } };
}

const aggregateFollowsOrder = ({ expression }: Item<AggregateCall>): boolean =>
  expression.definition.followsOrder !== undefined && !expression.distinct;

function windowFollowsOrder({ expression: { definition, orderBy, frame } }: Item<WindowCall>): boolean {
  if (!expressionsIn(orderBy).every(isRepeatable)) return false;
  const isWhole = frame.start.kind === 'unboundedPreceding' && frame.end.kind === 'unboundedFollowing';
  return definition.followsOrder === true || (definition.kind === 'aggregate' && frame.unit === 'rows' && !isWhole);
}

/** Whether a step has no sort keys of its own, but its result depends on the order of its input. */
const dependsOnInputOrder = (plan: Plan): boolean =>
  plan.kind === 'limit' ||
  plan.kind === 'sample' ||
  ((plan.kind === 'project' || plan.kind === 'filter') && expressionsOf(plan).some(countsRows));

const isRepeatable = (expression: Expression): boolean =>
  isDeterministic(expression) && !findKind(expression, 'subquery');

const ascending = (expression: Expression): SortKey => ({ expression, descending: false, nullsFirst: true });

const sorted = ({ plan, keys }: Keyed): Plan => ({ kind: 'sort', input: plan, keys });

/** Drops the columns that were added for the keys. */
const narrowed = (input: Plan, original: Plan): Plan => ({
  kind: 'project',
  input,
  items: passedOn(outputOf(original)),
});

/** A projection that also passes the keys on. */
function projected({ plan, keys }: Keyed, items: readonly Item[]): { plan: Project; keys: SortKey[] } {
  const added = keys.map(({ expression }) => ({ column: newColumn(expression.text, expression.type), expression }));
  return {
    plan: { kind: 'project', input: plan, items: [...items, ...added] },
    keys: keys.map((key, index) => ({ ...key, expression: reference(added[index].column) })),
  };
}

class Rewrite {
  /** A common table or a subquery may be met several times, and must stay one object. */
  readonly #tables = new Map<CommonTable, { table: CommonTable; keys: readonly SortKey[] }>();
  readonly #subqueries = new Map<Plan, Plan>();

  constructor(
    private readonly readColumns: ReadonlySet<number>,
    private readonly settings: Settings,
  ) {}

  inOrder(plan: Plan): Plan {
    return orderOf(plan) === 'lost' ? narrowed(sorted(this.#keyed(plan)), plan) : this.#plain(plan);
  }

  /** Rewrites a node whose parent needs no sort keys. */
  #plain(original: Plan): Plan {
    if (hasInputsToHoist(original)) return narrowed(this.#plain(hoisted(original)), original);
    const plan = this.#withSubqueries(original);
    switch (plan.kind) {
      case 'scan':
      case 'values':
      case 'range':
        return plan;
      case 'join':
        return { ...plan, left: this.#plain(plan.left), right: this.#plain(plan.right) };
      case 'setOperation':
        return { ...plan, inputs: plan.inputs.map((input) => this.#plain(input)) };
      case 'with':
        return { ...plan, tables: plan.tables.map((each) => this.#table(each).table), input: this.#plain(plan.input) };
      case 'commonTableScan':
        return narrowed(this.#tableScan(plan).plan, plan);
      default:
        if (plan.kind === 'aggregate' && needsKeys(plan)) return this.#aggregate(plan);
        if (plan.kind === 'window' && needsKeys(plan)) return narrowed(this.#window(plan).plan, plan);
        return { ...plan, input: dependsOnInputOrder(plan) ? this.inOrder(plan.input) : this.#plain(plan.input) };
    }
  }

  /** Rewrites a node and returns its sort keys. Rows that no key orders are numbered as they come. */
  #keyed(original: Plan): Keyed {
    if (orderOf(original) === 'none' || original.kind === 'scan')
      return this.#numbered({ plan: this.#plain(original), keys: [] });
    if (hasInputsToHoist(original)) return this.#keyed(hoisted(original));
    const plan = this.#withSubqueries(original);
    if (plan.kind === 'sort') return { plan: this.#plain(plan.input), keys: plan.keys };
    if (plan.kind === 'window') return this.#window(plan);
    if (plan.kind === 'setOperation') return this.#union(plan);
    if (plan.kind === 'commonTableScan') return this.#tableScan(plan);
    if (!('input' in plan)) throw new Error(`A ${plan.kind} has no order`);

    const below = this.#keyed(plan.input);
    if (plan.kind === 'generate') {
      const [rows, position] = [this.#numbered(below), newColumn('position', BIGINT)];
      return { plan: { ...plan, input: rows.plan, position }, keys: [...rows.keys, ascending(reference(position))] };
    }
    const { keys } = below;
    const input = dependsOnInputOrder(plan) ? sorted(below) : below.plan;
    if (plan.kind === 'project') return projected({ plan: input, keys }, plan.items);
    if (plan.kind !== 'with') return { plan: { ...plan, input }, keys };
    return { plan: { ...plan, tables: plan.tables.map((each) => this.#table(each).table), input }, keys };
  }

  /** Numbers the rows, which gives one key with no ties in a partition, so that all readers agree on the order. */
  #numbered({ plan, keys }: Keyed, partitionBy: readonly Expression[] = []): Keyed {
    const column = newColumn('row', BIGINT);
    const expression: WindowCall = {
      kind: 'window',
      name: rowNumber.name,
      definition: rowNumber,
      args: [],
      partitionBy,
      orderBy: keys,
      frame: { unit: 'rows', start: { kind: 'unboundedPreceding' }, end: { kind: 'currentRow' } },
      type: BIGINT,
      text: column.name,
      mode: 'legacy',
      settings: this.settings,
    };
    return {
      plan: { kind: 'window', input: plan, items: [{ column, expression }] },
      keys: [ascending(reference(column))],
    };
  }

  #aggregate(plan: Aggregate): Plan {
    // Filters on a partition's keys can still reach the scans.
    const groups = plan.groupingSets ? [] : expressionsIn(plan.keys).filter(({ kind }) => kind === 'column');
    const { plan: input, keys } = this.#numbered(this.#keyed(plan.input), groups);
    const aggregates = plan.aggregates.map((item) => {
      if (!aggregateFollowsOrder(item)) return item;
      const descending = item.expression.definition.followsOrder === 'backwards';
      return { ...item, expression: { ...item.expression, rowOrder: keys.map((key) => ({ ...key, descending })) } };
    });
    return { ...plan, input, aggregates };
  }

  /** Spark sorts by a window's keys, and leaves rows that tie on those in the order that they came in. */
  #window(plan: Window): Keyed {
    const { plan: input, keys } = this.#keyed(plan.input);
    const items = plan.items.map((item): Item<WindowCall> => {
      if (!windowFollowsOrder(item)) return item;
      const call = item.expression;
      const orderBy = [...call.orderBy.filter(({ expression }) => !isConstant(expression)), ...keys];
      // More keys would change which rows a RANGE holds.
      if (call.frame.unit === 'range' && call.orderBy.length > 0)
        return { ...item, expression: { ...call, rowOrder: orderBy } };
      return { ...item, expression: { ...call, orderBy, frame: { ...call.frame, unit: 'rows' } } };
    });
    // Spark drops a window that nothing reads, and its sort with it.
    const last = plan.items.findLast(({ column }) => this.readColumns.has(column.id));
    const { partitionBy = [], orderBy = [] } = last?.expression ?? {};
    const own = [...partitionBy.map(ascending), ...orderBy].filter(
      ({ expression }) => isRepeatable(expression) && !isConstant(expression),
    );
    return { plan: { ...plan, input, items }, keys: [...own, ...keys] };
  }

  #union(plan: SetOperation): Keyed {
    const inputs = plan.inputs.map((input, index): Plan => {
      const branch = { column: newColumn('branch', INT), expression: literal(index, INT) };
      const rows = this.#keyed(input);
      const numbered = orderOf(input) === 'none' ? rows : this.#numbered(rows);
      return projected(numbered, [...passedOn(outputOf(input)), branch]).plan;
    });
    const added = [newColumn('branch', INT), newColumn('row', BIGINT)];
    return {
      plan: { ...plan, inputs, columns: [...plan.columns, ...added] },
      keys: added.map((column) => ascending(reference(column))),
    };
  }

  /** A sorted table has its keys as its last columns. */
  #table(original: CommonTable): { table: CommonTable; keys: readonly SortKey[] } {
    let known = this.#tables.get(original);
    if (!known) {
      const { plan, keys } =
        orderOf(original.plan) === 'none'
          ? { plan: this.#plain(original.plan), keys: [] }
          : projected(this.#keyed(original.plan), passedOn(outputOf(original.plan)));
      known = { table: { ...original, plan }, keys };
      this.#tables.set(original, known);
    }
    return known;
  }

  #tableScan(scan: CommonTableScan): Keyed {
    const { table, keys } = this.#table(scan.table);
    const added = keys.map(({ expression }): Column => newColumn(expression.text, expression.type));
    return {
      plan: { ...scan, table, columns: [...scan.columns, ...added] },
      keys: keys.map((key, index) => ({ ...key, expression: reference(added[index]) })),
    };
  }

  #withSubqueries(plan: Plan): Plan {
    const visit = (expression: Expression): Expression => {
      if (!findKind(expression, 'subquery')) return expression;
      const node = mapChildren(expression, visit);
      if (node.kind !== 'subquery') return node;
      if (!this.#subqueries.has(node.plan)) this.#subqueries.set(node.plan, this.#plain(node.plan));
      return { ...node, plan: this.#subqueries.get(node.plan) as Plan };
    };
    return mapExpressions(plan, visit);
  }
}
