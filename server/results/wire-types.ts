import { Thrift } from 'thrift';
import type { Field, TypeKind } from '../../engine/base/types/data-type';
import type { TTypeQualifiers } from '../../thrift-idl/generated/TCLIService_types';
import { TProtocolVersion, TTableSchema, TTypeId } from '../../thrift-idl/generated/TCLIService_types';

/** A member of the unions `TColumn` and `TColumnValue`, and the Thrift type of its values. */
export interface WireColumn {
  readonly fieldId: number;
  readonly valueType: Thrift.Type;
}

export const STRING_COLUMN: WireColumn = { fieldId: 7, valueType: Thrift.Type.STRING };
export const BINARY_COLUMN: WireColumn = { fieldId: 8, valueType: Thrift.Type.STRING };
const DOUBLE_COLUMN: WireColumn = { fieldId: 6, valueType: Thrift.Type.DOUBLE };

const WIRE_TYPES: Record<TypeKind, readonly [TTypeId, WireColumn]> = {
  boolean: [TTypeId.BOOLEAN_TYPE, { fieldId: 1, valueType: Thrift.Type.BOOL }],
  tinyint: [TTypeId.TINYINT_TYPE, { fieldId: 2, valueType: Thrift.Type.BYTE }],
  smallint: [TTypeId.SMALLINT_TYPE, { fieldId: 3, valueType: Thrift.Type.I16 }],
  int: [TTypeId.INT_TYPE, { fieldId: 4, valueType: Thrift.Type.I32 }],
  bigint: [TTypeId.BIGINT_TYPE, { fieldId: 5, valueType: Thrift.Type.I64 }],
  float: [TTypeId.FLOAT_TYPE, DOUBLE_COLUMN],
  double: [TTypeId.DOUBLE_TYPE, DOUBLE_COLUMN],
  binary: [TTypeId.BINARY_TYPE, BINARY_COLUMN],
  void: [TTypeId.NULL_TYPE, STRING_COLUMN],
  string: [TTypeId.STRING_TYPE, STRING_COLUMN],
  decimal: [TTypeId.DECIMAL_TYPE, STRING_COLUMN],
  date: [TTypeId.DATE_TYPE, STRING_COLUMN],
  timestamp: [TTypeId.TIMESTAMP_TYPE, STRING_COLUMN],
  timestamp_ntz: [TTypeId.TIMESTAMP_TYPE, STRING_COLUMN],
  calendar_interval: [TTypeId.STRING_TYPE, STRING_COLUMN],
  year_month_interval: [TTypeId.INTERVAL_YEAR_MONTH_TYPE, STRING_COLUMN],
  day_time_interval: [TTypeId.INTERVAL_DAY_TIME_TYPE, STRING_COLUMN],
  array: [TTypeId.ARRAY_TYPE, STRING_COLUMN],
  map: [TTypeId.MAP_TYPE, STRING_COLUMN],
  struct: [TTypeId.STRUCT_TYPE, STRING_COLUMN],
};

export const wireColumnOf = ({ type }: Field): WireColumn => WIRE_TYPES[type.kind][1];

export function describeFields(fields: readonly Field[], protocol: TProtocolVersion): TTableSchema {
  return new TTableSchema({
    columns: fields.map((field, index) => ({
      columnName: field.name,
      typeDesc: {
        types: [{ primitiveEntry: { type: typeIdOf(field, protocol), typeQualifiers: qualifiersOf(field) } }],
      },
      position: index + 1,
      comment: field.comment ?? '',
    })),
  });
}

function typeIdOf({ type }: Field, protocol: TProtocolVersion): TTypeId {
  if (type.kind === 'string' && type.limit)
    return type.limit.kind === 'char' ? TTypeId.CHAR_TYPE : TTypeId.VARCHAR_TYPE;
  const [id] = WIRE_TYPES[type.kind];
  // Intervals came with V8, and impyla, which speaks V6, fails on their ids.
  const unknownToClient = id > TTypeId.CHAR_TYPE && protocol < TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V8;
  return unknownToClient ? TTypeId.STRING_TYPE : id;
}

function qualifiersOf({ type }: Field): TTypeQualifiers | undefined {
  if (type.kind === 'string' && type.limit)
    return { qualifiers: { characterMaximumLength: { i32Value: type.limit.length } } };
  if (type.kind !== 'decimal') return undefined;
  return { qualifiers: { precision: { i32Value: type.precision }, scale: { i32Value: type.scale } } };
}
