import { argumentsThatSpare } from '../../../functions/evaluation-order';
import { unlessNull } from '../../../functions/null-guard';
import type { Call } from '../../../plan/expression';
import type { Lowering } from '../lowering';
import { Operand } from '../sql';

/** A call's operands, each computed only in the rows where Spark would not have stopped at a NULL before it. */
export function spared({ definition, args }: Call, operands: readonly Operand[], lowering: Lowering): Operand[] {
  return operands.map((operand, position) => {
    if (operand.constant !== undefined || args[position]?.kind === 'column') return operand;
    const earlier = argumentsThatSpare(definition, position).map((index) => operands[index]);
    if (earlier.length === 0 || !lowering.spares(args[position].span)) return operand;
    return new Operand(unlessNull(earlier, operand), operand.type);
  });
}
