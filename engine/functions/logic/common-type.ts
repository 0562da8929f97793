import { SqlError } from '../../errors/sql-error';
import type { Expression } from '../../plan/expression';
import type { DataType } from '../../types/data-type';
import { sqlTypeName } from '../../types/type-names';
import { isOrderable, sameType } from '../../types/type-traits';
import type { CallBinding } from '../call-context';

/** The expressions, each cast to the wider type of them all. */
export function toWiderType(expressions: readonly Expression[], call: CallBinding): Expression[] {
  const types: DataType[] = [];
  for (const { type } of expressions) if (!types.some((known) => sameType(known, type))) types.push(type);
  const wider = call.coercion.widerType(types);
  if (!wider)
    throw new SqlError('DATATYPE_MISMATCH.DATA_DIFF_TYPES', { call: call.text, types: types.map(sqlTypeName) });
  return expressions.map((expression) => call.cast(expression, wider));
}

export function checkComparable(type: DataType, call: CallBinding): void {
  if (!isOrderable(type))
    throw new SqlError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', { call: call.text, type: sqlTypeName(type) });
}
