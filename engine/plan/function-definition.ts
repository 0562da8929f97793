import type { DataType, Field } from '../base/types/data-type';
import type { Operand, Sql } from '../sql/sql';
import type { AggregateLowering, CallBinding, CallLowering, LambdaOperand } from './call-context';
import type { Expression, Frame, Lambda } from './expression';
import type { Parameter } from './parameters';

/** In the order of the arguments. The keys are also the names of `name => value` arguments. */
export type Parameters = Readonly<Record<string, Parameter>>;

interface ByShape<Single, Function> {
  required: Single;
  optional: Single | undefined;
  variadic: readonly Single[];
  lambda: Function;
  optionalLambda: Function | undefined;
}

/** The analysed arguments, by name. */
export type Arguments<P extends Parameters> = { readonly [K in keyof P]: ByShape<Expression, Lambda>[P[K]['shape']] };

/**
 * The arguments as SQL, by name. One may be used many times: if it is large or random, it is still computed once.
 */
export type Operands<P extends Parameters> = {
  readonly [K in keyof P]: ByShape<Operand<NonNullable<P[K]['value']>>, LambdaOperand>[P[K]['shape']];
};

/**
 * What follows SELECT, and the result as a client sees it, with rows on separate lines and NULL as `NULL`.
 * Examples appear in the reference, and run as tests.
 */
export type Example = readonly [select: string, result: string];

interface Common<P extends Parameters> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  readonly examples: readonly Example[];
  readonly parameters: P;
  /** The function gives different results for the same arguments. */
  readonly volatile?: boolean;
  /** Of a user's function: text that changes whenever its code does. */
  readonly version?: string;

  /** Running it twice would be visible to the user, so a statement that calls it is never restarted. */
  readonly hasSideEffects?: boolean;

  /** Checks and casts that the parameters cannot express. Returns the arguments that change, or throws. */
  coerce?(args: Arguments<P>, call: CallBinding): Partial<Arguments<P>> | undefined;

  /** Replaces the call with another expression, which keeps the call's name; `undefined` keeps the call. */
  rewrite?(args: Arguments<P>, call: CallBinding): Expression | undefined;

  /** The call as Spark prints it, where that is not `name(a, b)`. It sees the arguments before `coerce`. */
  display?(args: Arguments<P>, name: string): string;
}

interface Computed<P extends Parameters, Context> extends Common<P> {
  /** Left out, with `duckdb`, only by a function that `rewrite` always replaces. */
  returns?(args: Arguments<P>, call: CallBinding): DataType;

  /** SQL that computes the result. It is cast to the result's physical type, so DuckDB never picks a type. */
  duckdb?(operands: Operands<P>, call: Context): Sql;

  /**
   * Takes and gives decimals at their right scale but in any width, which keeps them in 64 bits wherever the data
   * allows. Other functions get exactly the width of the Spark type.
   */
  readonly anyDecimalWidth?: boolean;
}

/**
 * The order in which Spark computes the arguments of a function that gives NULL as soon as one is NULL. The rest are
 * skipped, so their errors never show. With `firstOnly`, only a NULL first argument stops it.
 */
export type ShortCircuit = 'leftToRight' | 'rightToLeft' | 'firstOnly';

export interface ScalarFunction<P extends Parameters = Parameters> extends Computed<P, CallLowering> {
  readonly kind: 'scalar';
  /** Some arguments are computed only when others allow it, so a large one is repeated rather than computed first. */
  readonly isLazy?: boolean;
  /** For a volatile function: whether these arguments make it give consecutive rows the values of a fixed sequence. */
  isSequence?(args: readonly Expression[]): boolean;
  /** Left out where Spark computes every argument, whatever the others are. */
  readonly shortCircuit?: ShortCircuit;
}

/** Also works over a window. `IGNORE NULLS` sets the parameter `ignoreNulls`, where there is one. */
export interface AggregateFunction<P extends Parameters = Parameters> extends Computed<P, AggregateLowering> {
  readonly kind: 'aggregate';
  /** Takes `WITHIN GROUP (ORDER BY key)`, as two more arguments at the end: the key, and whether it descends. */
  readonly withinGroup?: boolean;
  /** Over a window, takes neither an order nor a frame. */
  readonly wholePartitionOnly?: boolean;
  /** The result depends on the order of the rows, so a sort beneath it must be kept. DuckDB may need it reversed. */
  readonly followsOrder?: true | 'backwards';
}

/** Needs OVER with an ORDER BY. */
export interface WindowFunction<P extends Parameters = Parameters> extends Computed<P, AggregateLowering> {
  readonly kind: 'window';
  /** The only frame that the function works in, where it has one. */
  frame?(args: Arguments<P>): Frame;
  /** The result depends on the order of rows that tie. */
  readonly followsOrder?: true;
}

/** Makes any number of rows out of each. */
export interface GeneratorFunction<P extends Parameters = Parameters> extends Common<P> {
  readonly kind: 'generator';
  /** Keeps an input row that generates nothing, with NULLs in the generated columns. */
  readonly outer?: boolean;
  columns(args: Arguments<P>, call: CallBinding): readonly Field[];
  /** A list for each column. Each is NULL or empty where there are no rows, and all have one length. */
  duckdb(operands: Operands<P>, call: CallLowering): readonly Sql[];
}

/** One function: SHOW, DESCRIBE, the reference page, its tests and its behaviour all come from this object. */
export type FunctionDefinition = ScalarFunction | AggregateFunction | WindowFunction | GeneratorFunction;

export function defineFunction<P extends Parameters>(definition: Omit<ScalarFunction<P>, 'kind'>): ScalarFunction {
  return { kind: 'scalar', ...definition } as ScalarFunction;
}

export function defineAggregate<P extends Parameters>(
  definition: Omit<AggregateFunction<P>, 'kind'>,
): AggregateFunction {
  return { kind: 'aggregate', ...definition } as AggregateFunction;
}

export function defineWindowFunction<P extends Parameters>(
  definition: Omit<WindowFunction<P>, 'kind'>,
): WindowFunction {
  return { kind: 'window', ...definition } as WindowFunction;
}

export function defineGenerator<P extends Parameters>(
  definition: Omit<GeneratorFunction<P>, 'kind'>,
): GeneratorFunction {
  return { kind: 'generator', ...definition } as GeneratorFunction;
}
