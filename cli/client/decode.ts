import type Int64 from 'node-int64';
import type { TColumn, TColumnDesc, TColumnValue, TRowSet } from '../../thrift-idl/generated/TCLIService_types';
import { TTypeId } from '../../thrift-idl/generated/TCLIService_types';

/** A value as it is on the wire, where decimals, times and nested values are text. */
export type Cell = null | boolean | number | bigint | string | Buffer;

export interface Column {
  readonly name: string;
  /** The protocol's name for it, such as `int`, `decimal(7,2)`, `array` or `interval_day_time`. */
  readonly type: string;
}

type WireValue = Exclude<Cell, bigint> | Int64 | undefined;

export function decodeColumn({ columnName, typeDesc }: TColumnDesc): Column {
  const { type = TTypeId.STRING_TYPE, typeQualifiers } = typeDesc.types[0].primitiveEntry ?? {};
  const { precision, scale } = typeQualifiers?.qualifiers ?? {};
  const name = type === TTypeId.NULL_TYPE ? 'void' : (TTypeId[type] ?? 'STRING').replace(/_TYPE$/, '').toLowerCase();
  return { name: columnName, type: precision ? `${name}(${precision.i32Value},${scale.i32Value})` : name };
}

export function decodeRows(rowSet: TRowSet | undefined): Cell[][] {
  if (!rowSet?.columns?.length) return rowSet?.rows.map((row) => row.colVals.map(decodeValue)) ?? [];
  const columns = rowSet.columns.map(decodeValues);
  return columns[0].map((_, row) => columns.map((values) => values[row]));
}

function decodeValues(column: TColumn): Cell[] {
  const { values, nulls } = Object.values(column).find(Boolean) as { values: WireValue[]; nulls: Buffer };
  return values.map((value, row) => ((nulls[row >> 3] >> (row & 7)) & 1 ? null : cellOf(value)));
}

function decodeValue(union: TColumnValue): Cell {
  return cellOf((Object.values(union).find(Boolean) as { value: WireValue }).value);
}

function cellOf(value: WireValue): Cell {
  if (value === undefined || value === null) return null;
  return typeof value !== 'object' || Buffer.isBuffer(value) ? value : value.buffer.readBigInt64BE(value.offset);
}
