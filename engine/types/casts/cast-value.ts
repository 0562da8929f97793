import type { EvaluationMode } from '../../plan/expression';
import type { DataType } from '../data-type';
import type { Value } from '../value';

export interface CastOptions {
  readonly mode: EvaluationMode;
  readonly timeZone: string;
}

/** Spark's cast in JavaScript, prepared once for many values. The function takes NULL, and throws in ANSI mode. */
export function valueCaster(_from: DataType, _to: DataType, _options: CastOptions): (value: Value) => Value {
  throw new Error('Not built yet');
}
