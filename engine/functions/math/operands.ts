import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isAnsiInterval, isDatetime } from '../../base/types/type-traits';
import type { CallBinding } from '../../plan/call-context';
import type { ExpectedType } from '../../plan/coercion/coercion';
import { accepts, defaultType } from '../../plan/coercion/expected-type';
import type { Expression } from '../../plan/expression';
import { any } from '../../plan/parameters';
import { unexpectedInput } from '../argument-checks';

/** The parameters of a binary operator, whose casts depend on both operands. */
export const OPERAND_PAIR = { left: any, right: any };

export interface Pair<T = Expression> {
  readonly left: T;
  readonly right: T;
}

export const infix = ({ left, right }: Pair, operator: string): string => `(${left.text} ${operator} ${right.text})`;

export const isTemporal = ({ type }: Expression): boolean =>
  isDatetime(type) || isAnsiInterval(type) || type.kind === 'calendar_interval';

/** A BIGINT is not cast to DECIMAL(20,0), which needs 128 bits. The lowering converts it, to 64 bits where it can. */
const staysBigint = (operand: Expression, type: DataType): boolean =>
  operand.kind !== 'literal' && operand.type.kind === 'bigint' && type.kind === 'decimal';

/** Casts both operands to one type of the operator's family, or to two decimal types. */
export function coerceOperands(
  { left, right }: Pair,
  call: CallBinding,
  family: 'numeric' | 'integral',
  promote: (type: DataType) => DataType = (type) => type,
): Pair {
  const [first, second] = call.coercion
    .arithmeticTypes(left, right)
    .map((type) => (type.kind === 'void' ? defaultType(family) : type));
  if (!accepts(family, first) || !accepts(family, second)) throw operandMismatch({ left, right }, family, call);
  const convert = (operand: Expression, type: DataType): Expression => {
    if (staysBigint(operand, type)) return operand;
    // In ANSI mode, a string beside an integer must parse as an integer, even where both then become DOUBLEs.
    const number = operand.type.kind === 'string' ? call.cast(operand, type, call.mode) : operand;
    return call.cast(number, promote(type), call.mode);
  };
  return { left: convert(left, first), right: convert(right, second) };
}

export function operandMismatch(operands: Pair, expected: string, { text, coercion }: CallBinding): SqlError {
  const given = [operands.left.type, operands.right.type];
  // Spark converts what stands beside a decimal before it checks, and anything else only afterwards.
  const [left, right] = given.some(({ kind }) => kind === 'decimal')
    ? coercion.arithmeticTypes(operands.left, operands.right)
    : given;
  const names = { left: sqlTypeName(left), right: sqlTypeName(right) };
  return names.left === names.right
    ? new SqlError('DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE', { call: text, expected, actual: names.left })
    : new SqlError('DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES', { call: text, ...names });
}

/** The implicit cast of a first argument whose accepted types depend on the rest of the call. */
export function coerceNumber(value: Expression, expected: readonly ExpectedType[], call: CallBinding): Expression {
  const type = call.coercion.implicitType(value.type, expected);
  if (!type) throw unexpectedInput(value, 1, 'a number', call);
  return call.cast(value, type);
}
