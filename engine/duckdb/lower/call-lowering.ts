import type { Span } from '../../base/errors/sql-error';
import { locate } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { Value } from '../../base/types/value';
import type { CallLowering } from '../../plan/call-context';
import type { Invocation } from '../../plan/expression';
import { isConstant } from '../../plan/expression-tree';
import { lowerCast } from '../../sql/casts/lower-cast';
import type { Lowering } from '../../sql/lowering';
import { nullOf } from '../../sql/physical-type';
import type { Operand } from '../../sql/sql';

/** The statement's lowering as one expression sees it: with its own settings, and its position on every error. */
export function loweringAt(base: Lowering, settings: Settings, span: Span | undefined): Lowering {
  const located = <Compute>(compute: Compute): Compute =>
    ((...values: Value[]): Value => {
      try {
        return (compute as (...values: Value[]) => Value)(...values);
      } catch (error) {
        throw locate(error, span);
      }
    }) as Compute;
  const lowering: Lowering = {
    settings,
    now: base.now,
    optimistic: (fast, exact) => base.optimistic(fast, exact),
    forgoFastForms: () => base.forgoFastForms(),
    isExact: () => base.isExact(),
    shortCircuits: (argument, isJoinKey) => base.shortCircuits(argument, isJoinKey),
    javascript: (operands, type, compute, options) => base.javascript(operands, type, located(compute), options),
    javascriptWithNulls: (operands, type, compute, options) =>
      base.javascriptWithNulls(operands, type, located(compute), options),
    awaited: (operands, type, compute) =>
      base.awaited(operands, type, (rows, signal) =>
        compute(rows, signal).catch((error) => Promise.reject(locate(error, span))),
      ),
    raise: (type, error, offending) => base.raise(type, (text) => Object.assign(error(text), { span }), offending),
    cast: <V extends Value>(...[operand, type, mode]: Parameters<Lowering['cast']>) =>
      lowerCast(operand, type, mode, lowering) as Operand<V>,
  };
  return lowering;
}

export function callLowering(base: Lowering, { name, type, mode, settings, span, args }: Invocation): CallLowering {
  const lowering = loweringAt(base, settings, span);
  const raiseIfAnsi: CallLowering['raiseIfAnsi'] = (error, offending) =>
    mode === 'ansi' ? lowering.raise(type, error, offending) : nullOf(type);
  const hasConstantArguments = (): boolean => args.every(isConstant);
  // Spreading would copy every method, for each call of a statement.
  return Object.assign(lowering, { name, type, mode, hasConstantArguments, raiseIfAnsi });
}
