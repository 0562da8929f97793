import { SqlError } from '../../base/errors/sql-error';
import type { Value } from '../../base/types/value';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';

/** The value of a constant argument that must not be NULL. */
export function requireValue(argument: Expression, parameter: string, call: CallBinding): NonNullable<Value> {
  if (argument.kind !== 'literal')
    throw new SqlError('DATATYPE_MISMATCH.NON_FOLDABLE_INPUT', { call: call.text, parameter });
  if (argument.value === null) throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_NULL', { call: call.text, parameter });
  return argument.value;
}

/** Checks a constant number, or each number of a constant array. */
export function requireInRange(
  argument: Expression,
  parameter: string,
  range: string,
  fits: (value: number) => boolean,
  call: CallBinding,
): void {
  const value = requireValue(argument, parameter, call);
  const numbers: readonly Value[] = Array.isArray(value) ? value : [value];
  if (numbers.every((number) => fits(Number(number)))) return;
  throw new SqlError('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', { call: call.text, parameter, range });
}

export function requirePositive(argument: Expression, parameter: string, call: CallBinding): void {
  requireInRange(argument, parameter, 'from 1 to 2147483647', (value) => value > 0 && value < 2 ** 31, call);
}
