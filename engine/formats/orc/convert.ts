import { valueCaster } from '../../base/types/casts/cast-value';
import type { DataType, StringType } from '../../base/types/data-type';
import { machineZone } from '../../base/types/datetime/session-zone';
import { isAnsiInterval, isDatetime, isNested, isNumeric, sameType } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { Column } from '../../sql/vectors/column';
import { slicesOf } from '../../sql/vectors/column';

type Conversion = (column: Column) => Column;

const unchanged: Conversion = (column) => column;
const isNumberLike = (type: DataType): boolean => isNumeric(type) || type.kind === 'boolean';

/**
 * How a column that is not nested is read as another type, if it can be. As in ORC's own reader, a value that the new
 * type cannot hold becomes NULL.
 */
export function conversionOf(from: DataType, to: DataType): Conversion | undefined {
  if (from.kind === 'string' && from.limit?.kind === 'char' && to.kind === 'string') return withoutPadding(from);
  if (sameType(from, to) || isSameForm(from, to)) return unchanged;
  if (from.kind === 'boolean' && to.kind === 'string') return eachValue(from, (value) => (value ? 'TRUE' : 'FALSE'));
  const canConvert =
    (isNumberLike(from) && isNumberLike(to)) ||
    (isDatetime(from) && isDatetime(to)) ||
    (from.kind === 'string' && (isNumeric(to) || isDatetime(to))) ||
    (to.kind === 'string' && !isNested(from) && from.kind !== 'binary');
  return canConvert ? eachValue(from, valueCaster(from, to, { mode: 'try', timeZone: machineZone().id })) : undefined;
}

function isSameForm(from: DataType, to: DataType): boolean {
  switch (from.kind) {
    case 'tinyint':
    case 'smallint':
      return to.kind === 'smallint' || to.kind === 'int';
    case 'int':
      return to.kind === 'year_month_interval';
    case 'bigint':
      return to.kind === 'timestamp_ntz' || to.kind === 'day_time_interval';
    case 'string':
      return to.kind === 'binary';
    default:
      return isAnsiInterval(from) && from.kind === to.kind;
  }
}

function withoutPadding(type: StringType): Conversion {
  return eachValue(type, (value) => (value as string).replace(/(?<! ) +$/, ''));
}

function eachValue(type: DataType, convert: (value: Value) => Value): Conversion {
  const conversion: Conversion = (column) => {
    if (column.kind === 'nullable') return { ...column, values: conversion(column.values) };
    return { kind: 'values', values: valuesOf(column, type).map(convert) };
  };
  return conversion;
}

function valuesOf(column: Column, type: DataType): readonly Value[] {
  switch (column.kind) {
    case 'values':
      return column.values;
    case 'numbers':
      return type.kind === 'boolean' ? Array.from(column.numbers, Boolean) : Array.from(column.numbers);
    case 'longs':
      return Array.from(new BigInt64Array(column.words.buffer));
    case 'bytes':
      return slicesOf(column.bytes, column.ends).map((bytes) => bytes.toString());
    default:
      throw new Error(`A column of the form ${column.kind} is not a leaf`);
  }
}
