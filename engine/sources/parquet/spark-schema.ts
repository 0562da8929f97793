import { parseDataType } from '../../parser/parse';
import type { DataType, Field } from '../../types/data-type';
import { arrayOf, mapOf, STRING, structOf } from '../../types/data-type';
import { catalogTypeName } from '../../types/type-names';

/** Where in a footer Spark keeps its own schema, which says what Parquet cannot: that an INT64 is an interval. */
export const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';

type JsonType =
  | string
  | { type: 'array'; elementType: JsonType; containsNull: boolean }
  | { type: 'map'; keyType: JsonType; valueType: JsonType; valueContainsNull: boolean }
  | { type: 'udt'; sqlType: JsonType }
  | { type: 'struct'; fields: { name: string; type: JsonType; nullable: boolean; metadata?: { comment?: string } }[] };

const JSON_NAMES = new Map([
  ['tinyint', 'byte'],
  ['smallint', 'short'],
  ['int', 'integer'],
  ['bigint', 'long'],
]);

/** Spark's JSON form of a schema. */
export const schemaToJson = (fields: readonly Field[]): string => JSON.stringify(toJson(structOf(fields)));

/** Gives `undefined` for text that is not Spark's JSON form of a schema, such as the form before Spark 1.2. */
export function schemaFromJson(text: string): readonly Field[] | undefined {
  try {
    const type = fromJson(JSON.parse(text) as JsonType);
    return type.kind === 'struct' ? type.fields : undefined;
  } catch {
    return undefined;
  }
}

function toJson(type: DataType): JsonType {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: toJson(type.element), containsNull: true };
    case 'map':
      return { type: 'map', keyType: toJson(type.key), valueType: toJson(type.value), valueContainsNull: true };
    case 'struct':
      return {
        type: 'struct',
        fields: type.fields.map(({ name, type: fieldType, comment }) => ({
          name,
          type: toJson(fieldType),
          nullable: true,
          metadata: { comment },
        })),
      };
    default:
      return JSON_NAMES.get(type.kind) ?? catalogTypeName(type.kind === 'string' ? STRING : type);
  }
}

function fromJson(json: JsonType): DataType {
  if (typeof json === 'string') return parseDataType(json);
  switch (json.type) {
    case 'array':
      return arrayOf(fromJson(json.elementType));
    case 'map':
      return mapOf(fromJson(json.keyType), fromJson(json.valueType));
    case 'udt':
      return fromJson(json.sqlType);
    case 'struct':
      return structOf(
        json.fields.map(({ name, type, metadata }) => ({ name, type: fromJson(type), comment: metadata?.comment })),
      );
  }
}
