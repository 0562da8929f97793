import type { ColumnStatistics, Table } from '../../metastore/catalog';
import { valueCaster } from '../base/types/casts/cast-value';
import type { DataType } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import type { Expression } from './expression';
import { reference } from './expression';
import type { Aggregate, Item, Join, Plan, Scan, SetOperation } from './plan';
import { outputOf } from './plan';
import { inputsOf } from './plan-tree';
import type { ColumnProfile, ColumnProfiles } from './selectivity';
import { magnitudeOf, selectivity, profileOf } from './selectivity';
import type { DataStatement } from './statement';

/** Guesses the rows of each step of a plan from what ANALYZE TABLE stored. It serves EXPLAIN, and steers nothing. */
export class Estimates {
  readonly #rows = new Map<Plan, number | undefined>();
  readonly #profiles = new Map<number, ColumnProfile>();

  constructor(private readonly statement: DataStatement) {}

  /** `undefined` above a table with no statistics, or a generator. */
  async rowsOf(plan: Plan): Promise<number | undefined> {
    if (!this.#rows.has(plan)) this.#rows.set(plan, await this.#estimate(plan));
    return this.#rows.get(plan);
  }

  async #estimate(plan: Plan): Promise<number | undefined> {
    if (plan.kind === 'scan') return plan.table && this.#scan(plan, plan.table);
    const inputs: number[] = [];
    for (const input of plan.kind === 'with'
      ? [plan.input]
      : plan.kind === 'commonTableScan'
        ? [plan.table.plan]
        : inputsOf(plan)) {
      inputs.push((await this.rowsOf(input)) ?? NaN);
    }
    const rows = this.#from(plan, inputs);
    return Number.isNaN(rows) ? undefined : rows;
  }

  /** An input with no estimate is NaN, which arithmetic passes on. */
  #from(plan: Exclude<Plan, Scan>, inputs: readonly number[]): number {
    const [rows] = inputs;
    const profiles = this.#profiles;
    switch (plan.kind) {
      case 'values':
        return plan.rows.length;
      case 'range':
        return Math.max(0, Math.ceil(Number(plan.end - plan.start) / Number(plan.step)));
      case 'project':
        this.#passOn(plan.items);
        return rows;
      case 'commonTableScan':
        this.#passOn(
          outputOf(plan.table.plan).map((source, index) => ({
            column: plan.columns[index],
            expression: reference(source),
          })),
        );
        return rows;
      case 'filter':
        return rows * selectivity(plan.condition, profiles);
      case 'join':
        return joinRows(plan, inputs, profiles);
      case 'aggregate':
        this.#passOn(plan.keys);
        return aggregateRows(plan, rows, profiles);
      case 'distinct':
        return groupsOf(
          outputOf(plan).map((column) => reference(column)),
          rows,
          profiles,
        );
      case 'limit':
        return Math.min(plan.count ?? Infinity, Math.max(0, rows - (plan.offset ?? 0)));
      case 'sample':
        return rows * plan.fraction;
      case 'setOperation':
        return combinedRows(plan, inputs);
      case 'generate':
        return NaN;
      case 'window':
      case 'sort':
      case 'with':
        return rows;
    }
  }

  #passOn(items: readonly Item[]): void {
    for (const { column, expression } of items) {
      const profile = profileOf(expression, this.#profiles);
      if (profile) this.#profiles.set(column.id, profile);
    }
  }

  async #scan({ columns }: Scan, table: Table): Promise<number | undefined> {
    const partitions = table.partitionColumns.length > 0 ? await this.statement.catalog.getPartitions(table) : [];
    const counted = partitions.reduce((sum, { statistics }) => sum + (statistics?.rows ?? NaN), 0);
    const rows = table.statistics?.rows ?? (partitions.length > 0 && counted >= 0 ? counted : undefined);
    if (rows === undefined) return undefined;
    for (const { id, name, type } of columns) {
      const measured = table.statistics?.columns?.find((column) => column.name === name);
      const position = table.partitionColumns.findIndex((column) => column.name === name);
      if (measured) this.#profiles.set(id, measuredProfile(measured, type, rows));
      else if (position >= 0)
        this.#profiles.set(id, {
          distinct: new Set(partitions.map(({ values }) => values[position])).size,
          nullShare: 0,
        });
    }
    return rows;
  }
}

function measuredProfile({ distinct, nulls, min, max }: ColumnStatistics, type: DataType, rows: number): ColumnProfile {
  const parse = valueCaster(STRING, type, { mode: 'try', timeZone: 'UTC' });
  const [low = NaN, high = NaN] = [min, max].map((text) => magnitudeOf(parse(text ?? null), type));
  return { distinct, nullShare: Math.min(1, nulls / Math.max(rows, 1)), range: low < high ? [low, high] : undefined };
}

function joinRows({ type, condition }: Join, [left, right]: readonly number[], profiles: ColumnProfiles): number {
  const matches = left * right * (condition ? selectivity(condition, profiles) : 1);
  if (type === 'semi') return Math.min(left, matches);
  if (type === 'anti') return left - Math.min(left, matches);
  return Math.max(
    matches,
    type === 'left' || type === 'full' ? left : 0,
    type === 'right' || type === 'full' ? right : 0,
  );
}

function aggregateRows({ keys, groupingSets }: Aggregate, rows: number, profiles: ColumnProfiles): number {
  const sets = groupingSets?.sets ?? [keys.map((_, position) => position)];
  return sets.reduce(
    (sum, set) =>
      sum +
      groupsOf(
        set.map((position) => keys[position].expression),
        rows,
        profiles,
      ),
    0,
  );
}

function groupsOf(keys: readonly Expression[], rows: number, profiles: ColumnProfiles): number {
  if (keys.length === 0) return 1;
  const valuesOf = (profile?: ColumnProfile): number =>
    profile ? profile.distinct + Number(profile.nullShare > 0) : rows;
  return Math.min(
    rows,
    keys.reduce((product, key) => product * valuesOf(profileOf(key, profiles)), 1),
  );
}

function combinedRows({ operator }: SetOperation, inputs: readonly number[]): number {
  if (operator === 'union') return inputs.reduce((sum, rows) => sum + rows);
  return operator === 'intersect' ? Math.min(...inputs) : inputs[0];
}
