import type { EvaluationMode } from '../../plan/expression';
import type { DataType } from '../data-type';

/** Whether CAST allows this pair of types. */
export function canCast(_from: DataType, _to: DataType, _mode: EvaluationMode): boolean {
  throw new Error('Not built yet');
}

/** Whether the cast can lose nothing, as a view needs of a column whose type has changed. */
export function canUpCast(_from: DataType, _to: DataType): boolean {
  throw new Error('Not built yet');
}

/** Whether INSERT may convert a value, under Spark's ANSI store assignment. */
export function canStoreAssign(_from: DataType, _to: DataType): boolean {
  throw new Error('Not built yet');
}
