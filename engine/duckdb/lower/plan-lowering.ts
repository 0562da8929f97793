import { needsExactBytes } from '../../plan/bytes-as-text';
import type { Execution } from '../../plan/execution';
import type { Column, Expression } from '../../plan/expression';
import type { CommonTable, Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { expressionsOf, nodesOf, subqueriesIn } from '../../plan/plan-tree';
import type { Demand } from '../../plan/pushdown';
import { demandForAll, demandOn } from '../../plan/pushdown';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import type { Forms } from '../forms';
import { lowerAggregate } from './aggregates';
import { concatenates, isBlocking } from './blocking';
import { lowerCommonTableScan, lowerSetOperation, lowerWith } from './combinations';
import { ExpressionLowering } from './expressions';
import { lowerJoin } from './joins';
import { lowerRange, lowerScan, lowerValues } from './leaves';
import {
  lowerDistinct,
  lowerFilter,
  lowerGenerate,
  lowerLimit,
  lowerProject,
  lowerSample,
  lowerSort,
} from './row-operators';
import type { Select } from './select';
import { asTable } from './select';
import { comparesRows } from './subqueries';
import { withComputedColumn } from './volatile';
import { lowerWindow } from './windows';

const isLateral = (plan: Plan): boolean => plan.kind === 'join' && plan.correlations.length > 0;

/** Turns one plan into SQL from the top down, so that each scan knows which columns and rows are wanted of it. */
export class PlanLowering {
  readonly expressions: ExpressionLowering;
  #tableUses?: Map<CommonTable, number>;
  /** Whether even a blocking node here may fail after rows have left, or read rows that nothing has checked. */
  #streamsThroughout = false;
  /** The correlated subqueries and lateral inputs that have been met. */
  readonly #correlated = new Set<Plan>();
  #correlatedDepth = 0;
  readonly #perRow = new Set<Plan>();

  constructor(
    private readonly root: Plan,
    readonly execution: Execution,
    private readonly forms: Forms,
  ) {
    let exactBytes: boolean | undefined;
    this.expressions = new ExpressionLowering(execution.lowering, () => (exactBytes ??= needsExactBytes(root)));
  }

  get isInCorrelatedQuery(): boolean {
    return this.#correlatedDepth > 0;
  }

  async lower(plan: Plan, demand: Demand): Promise<Select> {
    if (plan.kind === 'join' && isLateral(plan)) this.#correlated.add(plan.right);
    const depth = this.#correlated.has(plan) ? 1 : 0;
    this.#correlatedDepth += depth;
    const select = await this.#lowerInForms(plan, demand);
    this.#correlatedDepth -= depth;
    return select;
  }

  /** No row leaves until a blocking node has read its input, so that node and all beneath it may take fast forms. */
  async #lowerInForms(plan: Plan, demand: Demand): Promise<Select> {
    const { forms } = this;
    if (!forms.isStreaming || this.#streamsThroughout) return this.#lowerNode(plan, demand);
    // A common table may be read by any branch of a union.
    if (concatenates(plan) || (plan.kind === 'with' && nodesOf(plan).some(concatenates)) || isLateral(plan))
      return this.#streaming(() => this.#lowerNode(plan, demand));
    forms.isStreaming = !isBlocking(plan);
    const select = await this.#lowerNode(plan, demand);
    forms.isStreaming = true;
    return select;
  }

  async #streaming(lower: () => Promise<Select>): Promise<Select> {
    const before = this.#streamsThroughout;
    this.#streamsThroughout = true;
    const select = await lower();
    this.#streamsThroughout = before;
    return select;
  }

  async #lowerNode(plan: Plan, demand: Demand): Promise<Select> {
    switch (plan.kind) {
      case 'scan':
        return lowerScan(plan, demand, this);
      case 'values':
        return lowerValues(plan, this);
      case 'range':
        return lowerRange(plan, this);
      case 'project':
        return lowerProject(plan, demand, this);
      case 'filter':
        return lowerFilter(plan, demand, this);
      case 'join':
        return lowerJoin(plan, demand, this);
      case 'aggregate':
        return lowerAggregate(plan, demand, this);
      case 'window':
        return lowerWindow(plan, demand, this);
      case 'generate':
        return lowerGenerate(plan, demand, this);
      case 'distinct':
        return lowerDistinct(plan, demand, this);
      case 'sort':
        return lowerSort(plan, demand, this);
      case 'limit':
        return lowerLimit(plan, demand, this);
      case 'sample':
        return lowerSample(plan, demand, this);
      case 'setOperation':
        return lowerSetOperation(plan, demand, this);
      case 'with':
        return lowerWith(plan, demand, this);
      case 'commonTableScan':
        return lowerCommonTableScan(plan, demand, this);
    }
  }

  /** Lowers a node's only input, and then the subqueries of those of its expressions that will be used. */
  async input(plan: Plan & { input: Plan }, demand: Demand, used: readonly Expression[] = []): Promise<Select> {
    const select = await this.lower(plan.input, demandOn(plan.input, plan, demand));
    await this.prepare(used);
    const compared = subqueriesIn(used).flatMap((subquery) => (comparesRows(subquery) ? subquery.operands : []));
    return this.withVolatileColumns(select, compared);
  }

  /** The same rows, with a column for each of these that is volatile, since DuckDB may not compute it once for a row. */
  withVolatileColumns(
    select: Select,
    operands: readonly Expression[],
    needsColumn = (operand: Expression): boolean => this.expressions.traitsOf(operand).volatile,
  ): Select {
    const { expressions } = this;
    let rows = select;
    for (const operand of new Set(operands.filter(needsColumn))) {
      const [wider, name] = withComputedColumn(rows, expressions.loose(operand));
      expressions.provideColumn(operand, name);
      rows = wider;
    }
    return rows;
  }

  /** Lowers the subqueries in these expressions. The columns that they read must have been lowered. */
  async prepare(expressions: readonly Expression[]): Promise<void> {
    for (const subquery of subqueriesIn(expressions)) {
      const { plan, test, correlations } = subquery;
      this.expressions.correlate(correlations);
      if (correlations.length > 0) this.#correlated.add(plan);
      const lower = (): Promise<Select> =>
        this.lower(plan, test === 'exists' ? { columns: new Set(), filters: [] } : demandForAll(plan));
      const select = await (correlations.length > 0 ? this.#streaming(lower) : lower());
      const columns = outputOf(plan).map((column) => this.expressions.column(column));
      const table = asTable(select).from;
      if (correlations.length > 0 && table.isVolatile) this.#perRow.add(plan);
      this.expressions.provide(subquery, { table, columns });
    }
  }

  /** Whether it has a prepared subquery that is correlated and volatile, as one is that can raise an error. */
  hasPerRowSubquery(expression: Expression): boolean {
    return this.#perRow.size > 0 && subqueriesIn([expression]).some(({ plan }) => this.#perRow.has(plan));
  }

  readsOuterQuery(plan: Plan): boolean {
    if (!this.expressions.isCorrelated) return false;
    const reads = (node: Plan): boolean =>
      expressionsOf(node).some((expression) => this.expressions.traitsOf(expression).readsOuter);
    return nodesOf(plan).some(reads);
  }

  /** Whether DuckDB may join a node's rows to others. It does for subqueries, INTERSECT and EXCEPT too. */
  mayBeJoined(plan: Plan): boolean {
    let node = this.root;
    while (node !== plan && 'input' in node && subqueriesIn(expressionsOf(node)).length === 0) node = node.input;
    return node !== plan;
  }

  /** The select items that pass these columns on. Columns that share a name are listed once. */
  carried(columns: readonly Column[], demand?: Demand): Sql[] {
    const names = columns
      .filter(({ id }) => demand?.columns.has(id) ?? true)
      .map((column) => this.expressions.column(column));
    return [...new Map(names.map((name) => [name.toString(), name])).values()];
  }

  /** The select item that makes a column. */
  define(column: Column, value: Sql): Sql {
    return sql`${value} AS ${this.expressions.column(column)}`;
  }

  /** How often the query reads a common table. */
  usesOf(table: CommonTable): number {
    if (!this.#tableUses) {
      this.#tableUses = new Map();
      for (const node of nodesOf(this.root)) {
        if (node.kind === 'commonTableScan')
          this.#tableUses.set(node.table, (this.#tableUses.get(node.table) ?? 0) + 1);
      }
    }
    return this.#tableUses.get(table) ?? 0;
  }
}
