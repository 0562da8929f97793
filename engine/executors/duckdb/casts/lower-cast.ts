import type { EvaluationMode } from '../../../plan/expression';
import type { DataType } from '../../../types/data-type';
import type { Lowering } from '../lowering';
import type { Operand } from '../sql';

/** Spark's cast of an operand, which may be used many times. The result has exactly the physical type of `to`. */
export function lowerCast(_input: Operand, _to: DataType, _mode: EvaluationMode, _lowering: Lowering): Operand {
  throw new Error('Not built yet');
}
