import { SqlError } from '../../base/errors/sql-error';
import type { DataType, MapType } from '../../base/types/data-type';
import { arrayOf, INT, mapOf, VOID } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { containsType, isIntegral } from '../../base/types/type-traits';
import type { CallBinding } from '../../plan/call-context';
import { legacyCoercion } from '../../plan/coercion/legacy';
import type { Expression } from '../../plan/expression';
import { mismatchOf, requireOrderable, unexpectedInput } from '../argument-checks';

interface Typed {
  readonly type: DataType;
}

/** Spark matches a value to a collection's elements by its default rules, even in ANSI mode. */
export const elementCoercion = legacyCoercion;

/** An untyped NULL counts as a collection of NULLs. */
export const elementTypeOf = ({ type }: Typed): DataType => (type.kind === 'array' ? type.element : VOID);
export const mapTypeOf = ({ type }: Typed): MapType => (type.kind === 'map' ? type : mapOf(VOID, VOID));

export function checkedMapType(key: DataType, value: DataType, call: CallBinding): MapType {
  if (!containsType(key, ({ kind }) => kind === 'map')) return mapOf(key, value);
  throw new SqlError('DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE', { call: call.text, type: sqlTypeName(key) });
}

export function refuseUntypedNull(argument: Expression, call: CallBinding): void {
  if (argument.type.kind === 'void') throw new SqlError('DATATYPE_MISMATCH.NULL_TYPE', { call: call.text });
}

/** Brings an array's elements and a value to one type: `common`, where there is one. */
export function unifyWithElement(
  array: Expression,
  element: Expression,
  common: DataType | undefined,
  call: CallBinding,
): { array: Expression; element: Expression } {
  if (array.type.kind !== 'array') throw unexpectedInput(array, 1, 'ARRAY', call);
  if (!common) throw new SqlError('DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES', mismatchOf([array, element], call));
  return { array: call.cast(array, arrayOf(common)), element: call.cast(element, common) };
}

/** Brings a map's keys and a key to one type: `common`, where there is one. */
export function unifyWithKey(
  map: Expression,
  key: Expression,
  common: DataType | undefined,
  call: CallBinding,
): { map: Expression; key: Expression } {
  if (!common) throw new SqlError('DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES', mismatchOf([map, key], call));
  requireOrderable(common, call);
  return { map: call.cast(map, mapOf(common, mapTypeOf(map).value)), key: call.cast(key, common) };
}

/** A position in an array is an INT or narrower; nothing else is cast to it. */
export function asPosition(position: Expression, call: CallBinding): Expression {
  if (isIntegral(position.type) && position.type.kind !== 'bigint') return call.cast(position, INT);
  throw unexpectedInput(position, 2, 'INT', call);
}
