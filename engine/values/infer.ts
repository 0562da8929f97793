import { types } from 'node:util';
import { SqlError } from '../base/errors/sql-error';
import { NUMERIC_PRECEDENCE } from '../base/types/casts/castability';
import type { DataType, Field } from '../base/types/data-type';
import * as sql from '../base/types/data-type';
import { fitsInt } from '../base/types/datetime/calendar';
import { digitCount } from '../base/types/numbers/decimal';
import { asDecimalType, widerDecimal } from '../base/types/numbers/decimal-types';
import { quoteName, sqlTypeName } from '../base/types/type-names';
import { isFloating, isNumeric, sameType } from '../base/types/type-traits';
import { shown } from './arguments';
import { Decimal } from './decimal';
import { isRecord } from './encode';
import { Row } from './row';

/** The narrowest type that holds a program's value. `label` names it in errors. */
export function typeOfValue(value: unknown, label: string): DataType {
  switch (typeof value) {
    case 'undefined':
      return sql.VOID;
    case 'boolean':
      return sql.BOOLEAN;
    case 'string':
      return sql.STRING;
    case 'bigint':
      return sql.BIGINT;
    case 'number':
      if (!Number.isSafeInteger(value) || Object.is(value, -0)) return sql.DOUBLE;
      return fitsInt(value) ? sql.INT : sql.BIGINT;
    default:
      return typeOfObject(value, label);
  }
}

/** The fields of values that go by position, named as Spark names those of a tuple. */
export function typeOfTuple(values: readonly unknown[]): DataType {
  return typeOfEntries(values.map((value, position) => [`_${position + 1}`, value]));
}

function typeOfObject(value: unknown, label: string): DataType {
  const common = (values: Iterable<unknown>): DataType =>
    [...values].reduce<DataType>((type, each) => mergeTypes(type, typeOfValue(each, label), label), sql.VOID);
  if (value === null) return sql.VOID;
  if (isRecord(value)) return typeOfEntries(Object.entries(value));
  if (value instanceof Row) return value.schema?.type ?? typeOfTuple(value.values);
  if (value instanceof Decimal) return typeOfDecimal(value, label);
  if (types.isDate(value)) return sql.TIMESTAMP;
  if (types.isUint8Array(value)) return sql.BINARY;
  if (Array.isArray(value)) return sql.arrayOf(common(value));
  if (types.isMap(value)) return sql.mapOf(common(value.keys()), common(value.values()));
  throw new SqlError('CANNOT_INFER_TYPE', { label, problem: `SQL has nothing like ${shown(value)}` });
}

function typeOfDecimal({ unscaled, scale }: Decimal, label: string): DataType {
  const precision = Math.max(digitCount(unscaled), scale);
  if (precision <= sql.MAX_DECIMAL_PRECISION) return sql.decimalType(precision, scale);
  throw new SqlError('CANNOT_INFER_TYPE', { label, problem: `no DECIMAL has ${precision} digits` });
}

function typeOfEntries(entries: readonly (readonly [string, unknown])[]): DataType {
  return sql.structOf(entries.map(([name, value]) => ({ name, type: typeOfValue(value, quoteName(name)) })));
}

/** Numbers widen, and structs gain each other's fields. Nothing becomes a string. */
export function mergeTypes(left: DataType, right: DataType, label: string): DataType {
  if (right.kind === 'void' || left === right || sameType(left, right)) return left;
  if (left.kind === 'void') return right;
  if (isNumeric(left) && isNumeric(right)) return widerNumber(left, right);
  if (left.kind === 'array' && right.kind === 'array')
    return sql.arrayOf(mergeTypes(left.element, right.element, label));
  if (left.kind === 'map' && right.kind === 'map') {
    return sql.mapOf(mergeTypes(left.key, right.key, label), mergeTypes(left.value, right.value, label));
  }
  if (left.kind === 'struct' && right.kind === 'struct') return sql.structOf(mergeFields(left.fields, right.fields));
  const problem = `it holds both ${sqlTypeName(left)} and ${sqlTypeName(right)}`;
  throw new SqlError('CANNOT_INFER_TYPE', { label, problem });
}

function widerNumber(left: DataType, right: DataType): DataType {
  if (isFloating(left) || isFloating(right)) return sql.DOUBLE;
  if (left.kind === 'decimal' || right.kind === 'decimal')
    return widerDecimal(asDecimalType(left), asDecimalType(right));
  return NUMERIC_PRECEDENCE.indexOf(left.kind) > NUMERIC_PRECEDENCE.indexOf(right.kind) ? left : right;
}

function mergeFields(left: readonly Field[], right: readonly Field[]): Field[] {
  const merged = new Map(left.map(({ name, type }) => [name, type]));
  for (const { name, type } of right) merged.set(name, mergeTypes(merged.get(name) ?? sql.VOID, type, quoteName(name)));
  return [...merged].map(([name, type]) => ({ name, type }));
}
