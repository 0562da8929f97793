// The spellings of Spark's Java API, for programs that are ported from it.
import type { TypeOrName } from '../values/data-types';
import * as types from '../values/data-types';
import { Row } from '../values/row';

export const DataTypes = {
  NullType: types.NullType,
  BooleanType: types.BooleanType,
  ByteType: types.ByteType,
  ShortType: types.ShortType,
  IntegerType: types.IntegerType,
  LongType: types.LongType,
  FloatType: types.FloatType,
  DoubleType: types.DoubleType,
  StringType: types.StringType,
  BinaryType: types.BinaryType,
  DateType: types.DateType,
  TimestampType: types.TimestampType,
  TimestampNTZType: types.TimestampNTZType,
  createDecimalType: (precision?: number, scale?: number): types.DecimalType => new types.DecimalType(precision, scale),
  createArrayType: (element: TypeOrName, containsNull?: boolean): types.ArrayType =>
    new types.ArrayType(element, containsNull),
  createMapType: (key: TypeOrName, value: TypeOrName, valueContainsNull?: boolean): types.MapType =>
    new types.MapType(key, value, valueContainsNull),
  createStructField: (name: string, type: TypeOrName, nullable?: boolean): types.StructField =>
    new types.StructField(name, type, nullable),
  createStructType: (fields: readonly types.StructField[]): types.StructType => new types.StructType(fields),
} as const;

export const RowFactory = { create: Row.of } as const;
