import type { SqlError } from '../base/errors/sql-error';
import { reserveForCall } from '../base/heap-budget';
import type { DataType } from '../base/types/data-type';
import type { EvaluationMode } from '../base/types/evaluation-mode';
import type { Value } from '../base/types/value';
import { lowerCast } from '../sql/casts/lower-cast';
import { constant } from '../sql/constant';
import type { Kernel } from '../sql/kernels';
import type { KernelOptions, Lowering } from '../sql/lowering';
import { asPhysical } from '../sql/physical-type';
import { hasRangeEnds, isNearRangeEnd, rangeEndError } from '../sql/range-ends';
import { Operand, Sql, sql } from '../sql/sql';
import { awaitedKernel } from './awaited-kernel';
import type { LoweringHost } from './kernel-calls';
import { kernelCall } from './kernel-calls';

/** Its methods use no `this`, so that a function's context can be made by spreading it. */
export function createLowering(host: LoweringHost): Lowering {
  const { forms } = host;
  const javascript =
    (seesNulls: boolean) =>
    (operands: readonly Operand[], type: DataType, compute: Kernel['compute'], options?: KernelOptions): Operand => {
      if (!seesNulls && operands.some((operand) => operand.constant === null)) return constant(null, type);
      const volatile = options?.volatile ?? false;
      const folded = volatile ? undefined : fold(operands, compute);
      if (folded !== undefined) return constant(folded, type);
      const checked = hasRangeEnds(type) && forms.trustRange() ? awayFromEnds(compute, type) : compute;
      const kernel = { operands, type, compute: checked, seesNulls, volatile, wholeVector: options?.wholeVector };
      return new Operand(kernelCall(kernel, host), type);
    };

  const lowering: Lowering = {
    settings: host.statement.settings,
    now: host.statement.now,
    optimistic: (fast, exact) => (forms.takeFast() ? fast : exact()),
    forgoFastForms: () => forms.forgoFast(),
    isExact: () => !forms.trustRange(),
    shortCircuits: (argument, isJoinKey) => forms.shortCircuits(argument, isJoinKey),
    javascript: javascript(false) as Lowering['javascript'],
    javascriptWithNulls: javascript(true) as Lowering['javascriptWithNulls'],
    awaited: (operands, type, compute) => new Operand(awaitedKernel(host, operands, type, compute), type),
    raise(type: DataType, error: (offending: string) => SqlError, offending?: Sql) {
      const noted = (text: string): SqlError => {
        const made = error(text);
        forms.noteFailure(made, call);
        return made;
      };
      const call: Sql = new Sql([sql`error(${host.failures.messageSql(noted, offending)})`], true, true);
      return asPhysical(call, type);
    },
    cast: <V extends Value>(operand: Operand, type: DataType, mode: EvaluationMode) =>
      lowerCast(operand, type, mode, lowering) as Operand<V>,
  };
  return lowering;
}

/** Fast forms go wrong at the ends of the range, so a kernel that gets there sends the statement to the exact ones. */
function awayFromEnds(compute: Kernel['compute'], type: DataType): Kernel['compute'] {
  return (...values) => {
    const result = compute(...values);
    if (isNearRangeEnd(result, type)) throw rangeEndError();
    return result;
  };
}

/** The result for constant operands. One that throws is left to run time, where perhaps no row reaches it. */
function fold(operands: readonly Operand[], compute: Kernel['compute']): Value | undefined {
  if (operands.some((operand) => operand.constant === undefined)) return undefined;
  try {
    const values = operands.map((operand) => operand.constant ?? null);
    reserveForCall(values);
    const result = compute(...values) ?? null;
    reserveForCall([result]);
    return result;
  } catch {
    return undefined;
  }
}
