import type { SqlError } from '../base/errors/sql-error';
import { reserveForCall } from '../base/heap-budget';
import type { Statement } from '../base/statement';
import type { DataType } from '../base/types/data-type';
import type { EvaluationMode } from '../base/types/evaluation-mode';
import type { Value } from '../base/types/value';
import { lowerCast } from '../sql/casts/lower-cast';
import { constant } from '../sql/constant';
import type { Kernel } from '../sql/kernels';
import type { KernelOptions, Lowering } from '../sql/lowering';
import { asPhysical } from '../sql/physical-type';
import { hasRangeEnds, isNearRangeEnd, rangeEndError } from '../sql/range-ends';
import type { Sql } from '../sql/sql';
import { Operand, sql } from '../sql/sql';
import { awaitedKernel } from './awaited-kernel';
import type { Failures } from './failures';

/** What lowering needs from the run that it serves. */
export interface LoweringHost {
  readonly statement: Statement;
  readonly failures: Failures;
  /** Whether a fast form may be used, which the run then remembers. */
  takeFastForm(): boolean;
  forgoFastForms(): void;
  isExact(): boolean;
  spares: Lowering['spares'];
  addKernel(kernel: Kernel): Sql;
}

/** Its methods use no `this`, so that a function's context can be made by spreading it. */
export function createLowering(host: LoweringHost): Lowering {
  const kernelCall =
    (seesNulls: boolean) =>
    (operands: readonly Operand[], type: DataType, compute: Kernel['compute'], options?: KernelOptions): Operand => {
      if (!seesNulls && operands.some((operand) => operand.constant === null)) return constant(null, type);
      const volatile = options?.volatile ?? false;
      const folded = volatile ? undefined : fold(operands, compute);
      if (folded !== undefined) return constant(folded, type);
      const report = host.failures.channel();
      const varying = operands.filter((operand) => operand.constant === undefined);
      const mayUseDictionary = !volatile && varying.length === 1 && host.takeFastForm();
      const checked = hasRangeEnds(type) && host.takeFastForm() ? awayFromEnds(compute, type) : compute;
      const kernel = { operands, type, compute: checked, seesNulls, volatile, mayUseDictionary, report };
      return new Operand(host.addKernel({ ...kernel, wholeVector: options?.wholeVector }), type);
    };

  const lowering: Lowering = {
    settings: host.statement.settings,
    now: host.statement.now,
    optimistic: (fast, exact) => (host.takeFastForm() ? fast : exact()),
    forgoFastForms: () => host.forgoFastForms(),
    isExact: () => host.isExact(),
    spares: (argument) => host.spares(argument),
    javascript: kernelCall(false) as Lowering['javascript'],
    javascriptWithNulls: kernelCall(true) as Lowering['javascriptWithNulls'],
    awaited: (operands, type, compute) => new Operand(awaitedKernel(host, operands, type, compute), type),
    raise: (type: DataType, error: (offending: string) => SqlError, offending?: Sql) =>
      asPhysical(sql`error(${host.failures.messageSql(error, offending)})`, type),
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
