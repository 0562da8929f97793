import type { Dialect, SparkField, SparkType } from '../../metastore/hive/dialect';
import { parseDataType } from '../parser/parse';
import type { DataType } from '../types/data-type';
import { arrayOf, mapOf, structOf } from '../types/data-type';
import { catalogTypeName } from '../types/type-names';
import { quoteText, storedTypeName } from './fields';
import { findHiveFormat } from './hive-storage';

/** The types that Spark's JSON names otherwise than its DESCRIBE does. */
const JSON_NAMES = new Map([
  ['tinyint', 'byte'],
  ['smallint', 'short'],
  ['int', 'integer'],
  ['bigint', 'long'],
]);

export const hiveDialect: Dialect = {
  toHive: (type) => catalogTypeName(parseDataType(type)),
  fromHive: (type) => storedTypeName(parseDataType(type)),
  toSpark: (type) => jsonOf(parseDataType(type)),
  fromSpark: (field) => storedTypeName(typeOfField(field)),
  hiveClassesOf: (provider) => (/^(parquet|orc)$/i.test(provider) ? findHiveFormat(provider) : undefined),
  quoteText,
};

function jsonOf(type: DataType): SparkType {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: jsonOf(type.element), containsNull: true };
    case 'map':
      return { type: 'map', keyType: jsonOf(type.key), valueType: jsonOf(type.value), valueContainsNull: true };
    case 'struct':
      return {
        type: 'struct',
        fields: type.fields.map(({ name, type: inner, comment }) => ({
          name,
          type: jsonOf(inner),
          nullable: true,
          metadata: { comment },
        })),
      };
    default:
      return JSON_NAMES.get(type.kind) ?? catalogTypeName(type);
  }
}

/** Spark may record CHAR and VARCHAR as strings, with the declared type beside them. */
function typeOfField({ type, metadata }: SparkField): DataType {
  return typeOfJson(metadata?.__CHAR_VARCHAR_TYPE_STRING ?? type);
}

function typeOfJson(json: SparkType): DataType {
  if (typeof json === 'string') return parseDataType(json === 'null' ? 'void' : json);
  switch (json.type) {
    case 'array':
      return arrayOf(typeOfJson(json.elementType));
    case 'map':
      return mapOf(typeOfJson(json.keyType), typeOfJson(json.valueType));
    case 'struct':
      return structOf(
        json.fields.map((field) => ({ name: field.name, type: typeOfField(field), comment: field.metadata?.comment })),
      );
    case 'udt':
      return typeOfJson(json.sqlType);
  }
}
