import type { Span } from '../base/errors/sql-error';
import type { Settings } from '../base/settings/settings';
import type { DataType, Field } from '../base/types/data-type';
import type { EvaluationMode } from '../base/types/evaluation-mode';
import type { Value } from '../base/types/value';
import type { AggregateFunction, GeneratorFunction, ScalarFunction, WindowFunction } from './function-definition';
import type { Item, Plan } from './plan';

/** A column of a plan, or a lambda's parameter. Only the id tells columns apart; the name is for people. */
export interface Column {
  readonly id: number;
  readonly name: string;
  readonly type: DataType;
  /** The stored column that this one passes on unchanged, with its comment and its CHAR or VARCHAR length. */
  readonly origin?: Field;
}

let lastColumnId = 0;

export function newColumn(name: string, type: DataType, origin?: Field): Column {
  return { id: ++lastColumnId, name, type, origin };
}

/** A resolved, typed expression. Every implicit cast is a node. */
export type Expression =
  Literal | ColumnReference | Cast | Call | Lambda | Subquery | AggregateCall | WindowCall | GeneratorCall;

interface Typed {
  readonly type: DataType;
  /** How Spark prints the expression, which names a column that has no alias. It plays no part in equality. */
  readonly text: string;
  readonly span?: Span;
}

export interface Literal extends Typed {
  readonly kind: 'literal';
  readonly value: Value;
}

export interface ColumnReference extends Typed {
  readonly kind: 'column';
  readonly column: Column;
}

interface Computation extends Typed {
  readonly mode: EvaluationMode;
  /** The statement's settings, or inside a view those under which the view was created. */
  readonly settings: Settings;
}

export interface Cast extends Computation {
  readonly kind: 'cast';
  readonly input: Expression;
}

export interface Invocation extends Computation {
  /** The name or alias that was called, in lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Call extends Invocation {
  readonly kind: 'call';
  readonly definition: ScalarFunction;
}

/** An argument of a higher-order function. Its type is its body's. */
export interface Lambda extends Typed {
  readonly kind: 'lambda';
  readonly parameters: readonly Column[];
  readonly body: Expression;
}

export interface Subquery extends Typed {
  readonly kind: 'subquery';
  readonly test: 'scalar' | 'exists' | 'in';
  readonly plan: Plan;
  /** What IN looks for. */
  readonly operands: readonly Expression[];
  /** The outer query's values that the subquery reads: each column stands for one outer expression. */
  readonly correlations: readonly Item[];
}

/** In a finished plan, found only at the top of an `Aggregate` node's items or inside a `WindowCall`. */
export interface AggregateCall extends Invocation {
  readonly kind: 'aggregate';
  readonly definition: AggregateFunction;
  readonly distinct: boolean;
  readonly filter?: Expression;
  /** The order in which it takes a group's rows. */
  readonly rowOrder?: readonly SortKey[];
}

/** In a finished plan, found only at the top of a `Window` node's items. */
export interface WindowCall extends Invocation {
  readonly kind: 'window';
  readonly definition: AggregateFunction | WindowFunction;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame: Frame;
  /** The order in which it reads a frame's rows, if that is stricter than `orderBy`. */
  readonly rowOrder?: readonly SortKey[];
}

/** In a finished plan, found only in a `Generate` node. Its type is a struct of the columns that it makes. */
export interface GeneratorCall extends Invocation {
  readonly kind: 'generator';
  readonly definition: GeneratorFunction;
}

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface Frame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export type FrameBound =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Literal };

export function reference(column: Column): ColumnReference {
  return { kind: 'column', column, type: column.type, text: column.name };
}

export function sortKeyText({ expression, descending, nullsFirst }: SortKey): string {
  return `${expression.text} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}
