import type { Expression } from '../../plan/expression';
import type { CallBinding } from '../call-context';

export function rewriteTemporalArithmetic(
  _operator: string,
  _operands: readonly Expression[],
  _call: CallBinding,
): Expression | undefined {
  return undefined;
}
