import * as duckdb from '@duckdb/node-bindings';
import type { DataType } from '../../base/types/data-type';
import { BOOLEAN } from '../../base/types/data-type';
import { fieldName, physicalType } from '../physical-type';

/** The physical type of a Spark type, as DuckDB's C interface takes it. */
export function logicalTypeOf(type: DataType): duckdb.LogicalType {
  switch (type.kind) {
    case 'decimal':
      return duckdb.create_decimal_type(type.precision, type.scale);
    case 'array':
      return duckdb.create_list_type(logicalTypeOf(type.element));
    case 'map':
      return duckdb.create_map_type(logicalTypeOf(type.key), logicalTypeOf(type.value));
    case 'struct':
      if (type.fields.length === 0) return duckdb.create_struct_type([logicalTypeOf(BOOLEAN)], ['filler']);
      return duckdb.create_struct_type(
        type.fields.map((field) => logicalTypeOf(field.type)),
        type.fields.map((_, position) => fieldName(position).toString()),
      );
    default:
      return duckdb.create_logical_type(duckdb.Type[physicalType(type).toString() as keyof typeof duckdb.Type]);
  }
}
