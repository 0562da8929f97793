import type { Span } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { QuerySyntax } from './query';

export interface Located {
  readonly span: Span;
}

/**
 * An expression as it was written, with no name resolved.
 *
 * Operators are calls of the function that Spark gives them: `a + b` calls `+`, `-a` calls `negative`, `a <> b` is
 * `not(=(a, b))`, `a IS NULL` calls `isnull`, `a BETWEEN b AND c` is `and(>=(a, b), <=(a, c))`, `a IN (b, c)` calls
 * `in`, `a LIKE b ESCAPE c` calls `like`, CASE calls `when`, and `TRIM(BOTH a FROM b)` calls `trim`.
 * A chain of ANDs or ORs is one call with many arguments.
 */
export type ExpressionSyntax =
  | LiteralSyntax
  | TypedLiteralSyntax
  | NameSyntax
  | StarSyntax
  | CallSyntax
  | CastSyntax
  | SubscriptSyntax
  | FieldSyntax
  | RowSyntax
  | LambdaSyntax
  | SubquerySyntax
  | ParameterSyntax;

/** NULL, a boolean, a number, a string, `X'..'` or an interval. */
export interface LiteralSyntax extends Located {
  readonly kind: 'literal';
  readonly type: DataType;
  readonly value: Value;
}

/** `DATE '..'` and the like, whose value depends on the session's time zone and clock. */
export interface TypedLiteralSyntax extends Located {
  readonly kind: 'typedLiteral';
  readonly keyword: 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz';
  readonly text: string;
}

/** `a` or `a.b.c`. Also a bare `current_date`, which is a function only where no column has that name. */
export interface NameSyntax extends Located {
  readonly kind: 'name';
  readonly parts: readonly string[];
}

/** `*`, or `a.b.*` with its qualifier. */
export interface StarSyntax extends Located {
  readonly kind: 'star';
  readonly qualifier: readonly string[];
}

export interface CallSyntax extends Located {
  readonly kind: 'call';
  readonly name: readonly string[];
  readonly args: readonly ExpressionSyntax[];
  /** Arguments written `name => value`, which follow the positional ones. */
  readonly namedArgs?: readonly NamedArgumentSyntax[];
  /** Set for `-a`, which is printed differently from `negative(a)`. */
  readonly isMinusSign?: boolean;
  /** Set for an operator that has no function's name, such as LIKE ANY. */
  readonly isUnnamedOperator?: boolean;
  readonly distinct?: boolean;
  readonly filter?: ExpressionSyntax;
  /** True for IGNORE NULLS, false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortItemSyntax[];
  readonly over?: WindowSyntax;
}

export interface NamedArgumentSyntax {
  readonly name: string;
  readonly value: ExpressionSyntax;
}

export interface CastSyntax extends Located {
  readonly kind: 'cast';
  readonly input: ExpressionSyntax;
  readonly type: DataType;
  readonly isTry: boolean;
}

export interface SubscriptSyntax extends Located {
  readonly kind: 'subscript';
  readonly input: ExpressionSyntax;
  readonly index: ExpressionSyntax;
}

/** `.name` after something that is not itself a name. */
export interface FieldSyntax extends Located {
  readonly kind: 'field';
  readonly input: ExpressionSyntax;
  readonly name: string;
}

/** `(a, b AS x)` or `struct(a, b AS x)`. */
export interface RowSyntax extends Located {
  readonly kind: 'row';
  readonly items: readonly SelectItemSyntax[];
  readonly hasKeyword: boolean;
}

export interface LambdaSyntax extends Located {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: ExpressionSyntax;
}

export interface SubquerySyntax extends Located {
  readonly kind: 'subquery';
  readonly test: 'scalar' | 'exists' | 'in';
  readonly query: QuerySyntax;
  /** What stands before IN: several expressions for `(a, b) IN (…)`. Empty for the other tests. */
  readonly operands: readonly ExpressionSyntax[];
}

/** `:name`, or the `?` at this place, counted from 0. */
export interface ParameterSyntax extends Located {
  readonly kind: 'parameter';
  readonly key: string | number;
}

export interface SelectItemSyntax {
  readonly expression: ExpressionSyntax;
  /** None, one, or those of `AS (a, b)`. */
  readonly aliases: readonly string[];
}

export interface SortItemSyntax {
  readonly expression: ExpressionSyntax;
  readonly descending: boolean;
  /** As written; absent when left to the default. */
  readonly nullsFirst?: boolean;
}

export type WindowSyntax =
  WindowSpecificationSyntax | ({ readonly kind: 'reference'; readonly name: string } & Located);

export interface WindowSpecificationSyntax extends Located {
  readonly kind: 'specification';
  readonly partitionBy: readonly ExpressionSyntax[];
  readonly orderBy: readonly SortItemSyntax[];
  readonly frame?: {
    readonly unit: 'rows' | 'range';
    readonly start: FrameBoundSyntax;
    readonly end: FrameBoundSyntax;
  };
}

export type FrameBoundSyntax =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: ExpressionSyntax };
