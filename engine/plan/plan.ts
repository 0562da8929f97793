import type { Table } from '../../metastore/catalog';
import { withoutLengthLimits } from '../base/types/type-traits';
import type { JoinType } from '../parser/syntax/query';
import type { AggregateCall, Column, Expression, GeneratorCall, SortKey, WindowCall } from './expression';
import { newColumn, reference } from './expression';
import type { Relation } from './relation';

/** A resolved query. No two nodes of one plan make the same column. */
export type Plan =
  | Scan
  | Values
  | Range
  | Project
  | Filter
  | Join
  | Aggregate
  | Window
  | Generate
  | Distinct
  | Sort
  | Limit
  | Sample
  | SetOperation
  | With
  | CommonTableScan;

/** A column, and what computes it. An item may pass its input's column on under the same id. */
export interface Item<E extends Expression = Expression> {
  readonly column: Column;
  readonly expression: E;
}

export interface Scan {
  readonly kind: 'scan';
  readonly relation: Relation;
  /** The catalog's entry, where the relation has one. */
  readonly table?: Table;
  /** One for each of the relation's fields, in order. */
  readonly columns: readonly Column[];
  /** The relation holds the result of a sort, and gives it in that order. */
  readonly isSorted?: boolean;
}

export interface Values {
  readonly kind: 'values';
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Expression[])[];
}

export interface Range {
  readonly kind: 'range';
  readonly column: Column;
  readonly start: bigint;
  readonly end: bigint;
  readonly step: bigint;
}

export interface Project {
  readonly kind: 'project';
  readonly input: Plan;
  readonly items: readonly Item[];
  /** Its rows are kept, in files or in the cache. */
  readonly isStored?: boolean;
}

export interface Filter {
  readonly kind: 'filter';
  readonly input: Plan;
  readonly condition: Expression;
}

export interface Join {
  readonly kind: 'join';
  readonly type: JoinType;
  readonly left: Plan;
  readonly right: Plan;
  readonly condition?: Expression;
  /** An inner join that was written as CROSS JOIN. */
  readonly isCross?: boolean;
  /** The left side's values that the right side of a lateral join reads: each column stands for one expression. */
  readonly correlations: readonly Item[];
}

export interface Aggregate {
  readonly kind: 'aggregate';
  readonly input: Plan;
  readonly keys: readonly Item[];
  readonly aggregates: readonly Item<AggregateCall>[];
  /** Each set lists positions in `keys`. `id` has a bit for each key, the last key's lowest, set where it is left out. */
  readonly groupingSets?: { readonly sets: readonly (readonly number[])[]; readonly id: Column };
}

/** Adds columns to its input's. */
export interface Window {
  readonly kind: 'window';
  readonly input: Plan;
  readonly items: readonly Item<WindowCall>[];
}

/** Joins each input row to the rows that a generator makes of it. */
export interface Generate {
  readonly kind: 'generate';
  readonly input: Plan;
  readonly generator: GeneratorCall;
  readonly columns: readonly Column[];
  /** Keeps an input row that generates nothing, with NULLs in the generated columns. */
  readonly outer: boolean;
  /** An extra column that increases along the rows generated from one input row. */
  readonly position?: Column;
}

export interface Distinct {
  readonly kind: 'distinct';
  readonly input: Plan;
}

export interface Sort {
  readonly kind: 'sort';
  readonly input: Plan;
  readonly keys: readonly SortKey[];
}

export interface Limit {
  readonly kind: 'limit';
  readonly input: Plan;
  readonly count?: number;
  readonly offset?: number;
}

export interface Sample {
  readonly kind: 'sample';
  readonly input: Plan;
  readonly fraction: number;
  readonly seed?: number;
}

/** The inputs already have the types of `columns`. */
export interface SetOperation {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly inputs: readonly Plan[];
  readonly columns: readonly Column[];
}

export interface CommonTable {
  readonly id: number;
  readonly name: string;
  readonly plan: Plan;
}

export interface With {
  readonly kind: 'with';
  readonly tables: readonly CommonTable[];
  readonly input: Plan;
}

export interface CommonTableScan {
  readonly kind: 'commonTableScan';
  readonly table: CommonTable;
  readonly columns: readonly Column[];
}

/** The input of a SELECT with no FROM. */
export const ONE_ROW: Values = { kind: 'values', columns: [], rows: [[]] };

const columnsOf = (items: readonly Item[]): Column[] => items.map((item) => item.column);

export function outputOf(plan: Plan): readonly Column[] {
  switch (plan.kind) {
    case 'scan':
    case 'values':
    case 'setOperation':
    case 'commonTableScan':
      return plan.columns;
    case 'range':
      return [plan.column];
    case 'project':
      return columnsOf(plan.items);
    case 'filter':
    case 'distinct':
    case 'sort':
    case 'limit':
    case 'sample':
    case 'with':
      return outputOf(plan.input);
    case 'join':
      return plan.type === 'semi' || plan.type === 'anti'
        ? outputOf(plan.left)
        : [...outputOf(plan.left), ...outputOf(plan.right)];
    case 'aggregate':
      return [
        ...columnsOf(plan.keys),
        ...columnsOf(plan.aggregates),
        ...(plan.groupingSets ? [plan.groupingSets.id] : []),
      ];
    case 'window':
      return [...outputOf(plan.input), ...columnsOf(plan.items)];
    case 'generate':
      return [...outputOf(plan.input), ...plan.columns, ...(plan.position ? [plan.position] : [])];
  }
}

/** Items that pass columns on as they are. */
export const passedOn = (columns: readonly Column[]): Item[] =>
  columns.map((column) => ({ column, expression: reference(column) }));

/** The plan with more columns after its own. */
export function extended(input: Plan, items: readonly Item[]): Project {
  return { kind: 'project', input, items: [...passedOn(outputOf(input)), ...items] };
}

export const asStored = (input: Plan): Project => ({ ...extended(input, []), isStored: true });

export function scanOf(relation: Relation): Scan {
  const columns = relation.fields.map((field) => newColumn(field.name, withoutLengthLimits(field.type), field));
  return { kind: 'scan', relation, columns };
}
