// Some of DuckDB's rewrites give false for NULL, which is right only for a whole term of a WHERE or ON.
import { isDatetime } from '../../base/types/type-traits';
import type { Call, Expression } from '../../plan/expression';
import { conjunctsOf } from '../../plan/expression-tree';

/** The subexpressions to hide from such a rewrite, of a call that is no whole term. */
export function triggersIn(call: Call): readonly Expression[] {
  // It decides at once how a `date_trunc` compares with a time that is not the start of a unit.
  if (isCallOf('=')(call)) return call.args.filter(isComputedTime);
  // It takes `a = b OR (a IS NULL AND b IS NULL)` for `a <=> b`.
  if (isCallOf('or')(call)) return call.args.filter(isCallOf('and')).flatMap(conjunctsOf).filter(isCallOf('isnull'));
  return [];
}

const isComputedTime = ({ kind, type }: Expression): boolean =>
  isDatetime(type) && (kind === 'call' || kind === 'cast');

const isCallOf =
  (name: string) =>
  (node: Expression): boolean =>
    node.kind === 'call' && node.definition.name === name;
