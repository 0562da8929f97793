import type { Span } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import type {
  CallSyntax,
  ExpressionSyntax,
  Located,
  SelectItemSyntax,
  SortItemSyntax,
  WindowSyntax,
} from './expression';

export interface QuerySyntax extends Located {
  readonly with: readonly CommonTableSyntax[];
  readonly body: QueryBodySyntax;
  readonly orderBy: readonly SortItemSyntax[];
  /** SORT BY. `CLUSTER BY a` fills both this and `distributeBy`. */
  readonly sortBy: readonly SortItemSyntax[];
  readonly distributeBy: readonly ExpressionSyntax[];
  /** A WINDOW clause that follows ORDER BY. */
  readonly windows: readonly NamedWindowSyntax[];
  readonly limit?: ExpressionSyntax;
  readonly offset?: ExpressionSyntax;
  /** The text of the WITH and FROM clauses that stand before its INSERT, and so outside its own span. */
  readonly lead?: Span;
}

export interface CommonTableSyntax extends Located {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: QuerySyntax;
}

export interface NamedWindowSyntax {
  readonly name: string;
  readonly window: WindowSyntax;
}

/** `TABLE t` and a bare `VALUES …` are a `SELECT *` from that relation. `FROM t SELECT …` is an ordinary select. */
export type QueryBodySyntax =
  SelectSyntax | SetOperationSyntax | { readonly kind: 'nested'; readonly query: QuerySyntax };

export interface SelectSyntax extends Located {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly items: readonly SelectItemSyntax[];
  /** `SELECT TRANSFORM`, MAP or REDUCE, whose inputs are `items`. */
  readonly transform?: TransformSyntax;
  /** Commas are cross joins, and lateral views wrap what they follow. */
  readonly from?: RelationSyntax;
  readonly where?: ExpressionSyntax;
  readonly groupBy?: GroupBySyntax;
  readonly having?: ExpressionSyntax;
  readonly windows: readonly NamedWindowSyntax[];
}

export interface SetOperationSyntax extends Located {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly left: QueryBodySyntax;
  readonly right: QueryBodySyntax;
}

/** `GROUP BY a, b WITH ROLLUP` is one `rollup` item. `GROUP BY ALL` is the name `all`, which a column may also have. */
export interface GroupBySyntax {
  readonly items: readonly GroupItemSyntax[];
  /** The `a, b` of `GROUP BY a, b GROUPING SETS (…)`. They are not added to any set. */
  readonly declared?: readonly ExpressionSyntax[];
}

export type GroupItemSyntax =
  | { readonly kind: 'set'; readonly expressions: readonly ExpressionSyntax[] }
  | { readonly kind: 'rollup' | 'cube'; readonly sets: readonly (readonly ExpressionSyntax[])[] }
  | { readonly kind: 'groupingSets'; readonly items: readonly GroupItemSyntax[] };

export interface TransformSyntax extends Located {
  readonly command: string;
  /** From the AS clause; untyped names are strings. */
  readonly output?: readonly Field[];
  readonly inputFormat?: RowFormatSyntax;
  readonly outputFormat?: RowFormatSyntax;
}

/** ROW FORMAT. DELIMITED has no SerDe, and its clauses are given as Hive's properties, such as `field.delim`. */
export interface RowFormatSyntax {
  readonly serde?: string;
  readonly properties: ReadonlyMap<string, string>;
}

export type RelationSyntax =
  | TableSyntax
  | DerivedTableSyntax
  | InlineTableSyntax
  | TableFunctionSyntax
  | AliasedSyntax
  | SampleSyntax
  | JoinSyntax
  | LateralViewSyntax
  | PivotSyntax
  | UnpivotSyntax
  | GivenRelationSyntax;

/** A relation that a DataFrame gives directly. The parser never makes one. */
export interface GivenRelationSyntax extends Located {
  readonly kind: 'given';
}

export interface TableSyntax extends Located {
  readonly kind: 'table';
  readonly name: readonly string[];
}

export interface DerivedTableSyntax extends Located {
  readonly kind: 'derived';
  readonly query: QuerySyntax;
}

/** Each row is one expression: a `row` where it has several columns. */
export interface InlineTableSyntax extends Located {
  readonly kind: 'values';
  readonly rows: readonly ExpressionSyntax[];
}

export interface TableFunctionSyntax extends Located {
  readonly kind: 'tableFunction';
  readonly call: CallSyntax;
}

export interface AliasedSyntax extends Located {
  readonly kind: 'aliased';
  readonly input: RelationSyntax;
  readonly alias: string;
  readonly columns?: readonly string[];
}

export interface SampleSyntax extends Located {
  readonly kind: 'sample';
  readonly input: RelationSyntax;
  /** PERCENT and `BUCKET x OUT OF y` are both a fraction from 0 to 1. */
  readonly amount: { readonly fraction: number } | { readonly rows: ExpressionSyntax };
  readonly seed?: number;
}

export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';

/** A cross join is an inner one. */
export interface JoinSyntax extends Located {
  readonly kind: 'join';
  readonly type: JoinType;
  readonly left: RelationSyntax;
  readonly right: RelationSyntax;
  readonly lateral: boolean;
  readonly natural: boolean;
  /** An inner join that was written as CROSS JOIN. */
  readonly isCross?: boolean;
  readonly on?: ExpressionSyntax;
  readonly using?: readonly string[];
}

export interface LateralViewSyntax extends Located {
  readonly kind: 'lateralView';
  /** Absent in a SELECT with no FROM. */
  readonly input?: RelationSyntax;
  readonly call: CallSyntax;
  readonly outer: boolean;
  readonly alias: string;
  readonly columns: readonly string[];
}

export interface PivotSyntax extends Located {
  readonly kind: 'pivot';
  readonly input: RelationSyntax;
  readonly aggregates: readonly SelectItemSyntax[];
  readonly columns: readonly ExpressionSyntax[];
  readonly values: readonly SelectItemSyntax[];
  /** A DataFrame names its keys. In SQL they are all columns that the clause does not mention. */
  readonly groupBy?: readonly SelectItemSyntax[];
}

export interface UnpivotSyntax extends Located {
  readonly kind: 'unpivot';
  readonly input: RelationSyntax;
  readonly includeNulls: boolean;
  readonly valueNames: readonly string[];
  readonly labelName: string;
  readonly groups: readonly { readonly columns: readonly ExpressionSyntax[]; readonly label?: string }[];
}
