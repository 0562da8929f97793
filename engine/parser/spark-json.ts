// Spark's JSON form of types, which it keeps in a Hive metastore and in the footers of Parquet files.
import type { SparkField, SparkType } from '../../metastore/hive/dialect';
import type { DataType, TypeKind } from '../base/types/data-type';
import { arrayOf, mapOf, structOf } from '../base/types/data-type';
import { catalogTypeName } from '../base/types/type-names';
import { parseDataType } from './parse';

const JSON_NAMES: Partial<Record<TypeKind, string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

/** The name of a type that is not nested, in JSON and in `printSchema`. */
export const jsonTypeName = (type: DataType): string => JSON_NAMES[type.kind] ?? catalogTypeName(type);

export function jsonOfType(type: DataType): SparkType {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: jsonOfType(type.element), containsNull: true };
    case 'map':
      return { type: 'map', keyType: jsonOfType(type.key), valueType: jsonOfType(type.value), valueContainsNull: true };
    case 'struct':
      return {
        type: 'struct',
        fields: type.fields.map(({ name, type: inner, comment }) => ({
          name,
          type: jsonOfType(inner),
          nullable: true,
          metadata: { comment },
        })),
      };
    default:
      return jsonTypeName(type);
  }
}

/** Spark may record CHAR and VARCHAR as strings, with the declared type beside them. */
export function typeOfField({ type, metadata }: SparkField): DataType {
  return typeOfJson(metadata?.__CHAR_VARCHAR_TYPE_STRING ?? type);
}

function idOf({ metadata }: SparkField): { id?: number } {
  const id = metadata?.['parquet.field.id'];
  return id === undefined ? {} : { id: Number(id) };
}

export function typeOfJson(json: SparkType): DataType {
  if (typeof json === 'string') return parseDataType(json === 'null' ? 'void' : json);
  switch (json.type) {
    case 'array':
      return arrayOf(typeOfJson(json.elementType));
    case 'map':
      return mapOf(typeOfJson(json.keyType), typeOfJson(json.valueType));
    case 'struct':
      return structOf(
        json.fields.map((field) => ({
          name: field.name,
          type: typeOfField(field),
          comment: field.metadata?.comment,
          ...idOf(field),
        })),
      );
    case 'udt':
      return typeOfJson(json.sqlType);
  }
}
