import type { DataType } from '../base/types/data-type';
import * as types from '../base/types/data-type';
import type { MapValue, Value } from '../base/types/value';
import type { Coercion, ExpectedType } from './coercion/coercion';
import type { Expression, Literal } from './expression';

/** How many arguments a parameter takes, and of what sort. */
export type Shape = 'required' | 'optional' | 'variadic' | 'lambda' | 'optionalLambda';

/** `V` is the JavaScript form of the values that it takes. */
export interface Parameter<V extends Value = Value, S extends Shape = Shape> {
  readonly shape: S;
  readonly accepts: readonly ExpectedType[];
  /** Takes only the listed types and NULL, with no implicit cast. */
  readonly strict?: boolean;
  /** Refuses the NULL literal, which has no type. */
  readonly needsType?: boolean;
  /**
   * The analyzer computes an argument that needs no row, so the function sees a literal.
   * `required` refuses any other argument; `preferred` lets it through.
   */
  readonly constant?: 'required' | 'preferred';
  /** As `preferred`, but only for the arguments of a variadic parameter at some positions of the call. */
  readonly constantAt?: (position: number) => boolean;
  readonly default?: Literal;
  /** The fewest arguments that a variadic parameter takes. */
  readonly atLeast?: number;
  /** The types of a lambda's parameters, from the arguments before it and the number that it declares. */
  readonly lambdaTypes?: (earlier: readonly Expression[], declared: number, coercion: Coercion) => readonly DataType[];
  /** Never set: it only carries `V`. */
  readonly value?: V;
}

type Single<V extends Value> = Parameter<V, 'required'>;

export const accepting = <V extends Value = Value>(...accepts: ExpectedType[]): Single<V> => ({
  shape: 'required',
  accepts,
});

export const any = accepting('any');
export const boolean = accepting<boolean>(types.BOOLEAN);
export const int = accepting<number>(types.INT);
export const bigint = accepting<bigint>(types.BIGINT);
export const double = accepting<number>(types.DOUBLE);
export const integral = accepting<number | bigint>('integral');
export const numeric = accepting<number | bigint>('numeric');
export const string = accepting<string>(types.STRING);
export const binary = accepting<Uint8Array>(types.BINARY);
export const date = accepting<number>(types.DATE);
export const timestamp = accepting<bigint>(types.TIMESTAMP);
export const anyTimestamp = accepting<bigint>('any_timestamp');
export const array = accepting<readonly Value[]>('array');
export const map = accepting<MapValue>('map');
export const struct = accepting<readonly Value[]>('struct');

export const strict = <V extends Value>(parameter: Single<V>): Single<V> => ({ ...parameter, strict: true });

export const needingType = <V extends Value>(parameter: Single<V>): Single<V> => ({ ...parameter, needsType: true });

export function constantOnly<V extends Value>(parameter: Single<V>): Single<V> {
  return { ...parameter, constant: 'required' };
}

export function preferConstant<V extends Value>(parameter: Single<V>): Single<V> {
  return { ...parameter, constant: 'preferred' };
}

/** May be left out, and is then `undefined`. */
export function optional<V extends Value>(parameter: Single<V>): Parameter<V, 'optional'> {
  return { ...parameter, shape: 'optional' };
}

/** May be left out, and then takes this value, which also shows in the column's name. */
export function withDefault<V extends Value>(parameter: Single<V>, value: Literal): Single<V> {
  return { ...parameter, default: value };
}

/** Takes all remaining arguments. */
export function variadic<V extends Value>(parameter: Single<V>, atLeast = 0): Parameter<V, 'variadic'> {
  return { ...parameter, shape: 'variadic', atLeast };
}

export function lambdaOf(lambdaTypes: Parameter['lambdaTypes']): Parameter<Value, 'lambda'> {
  return { shape: 'lambda', accepts: ['any'], lambdaTypes };
}

export function optionalLambdaOf(lambdaTypes: Parameter['lambdaTypes']): Parameter<Value, 'optionalLambda'> {
  return { shape: 'optionalLambda', accepts: ['any'], lambdaTypes };
}
