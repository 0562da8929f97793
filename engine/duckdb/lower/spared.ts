import { unlessNull } from '../../functions/null-guard';
import type { Call, Expression } from '../../plan/expression';
import type { ShortCircuit } from '../../plan/function-definition';
import type { Lowering } from '../../sql/lowering';
import { Operand } from '../../sql/sql';

/** Whether an argument can fail, and this run is one that guards such. */
export function maySpare(operand: Operand, argument: Expression, lowering: Lowering): boolean {
  return operand.constant === undefined && argument.kind !== 'column' && lowering.spares(argument.span);
}

/** The operands whose NULL makes Spark skip the one at `position`. */
function checkedBefore(operands: readonly Operand[], position: number, order: ShortCircuit | undefined): Operand[] {
  if (order === 'leftToRight') return operands.slice(0, position);
  if (order === 'rightToLeft') return operands.slice(position + 1);
  return order === 'firstOnly' && position > 0 ? [operands[0]] : [];
}

/** A call's operands, each computed only in the rows where Spark would not have stopped at a NULL before it. */
export function spared({ definition, args }: Call, operands: readonly Operand[], lowering: Lowering): Operand[] {
  return operands.map((operand, position) => {
    const earlier = checkedBefore(operands, position, definition.shortCircuit);
    if (earlier.length === 0 || !maySpare(operand, args[position], lowering)) return operand;
    return new Operand(unlessNull(earlier, operand), operand.type);
  });
}
