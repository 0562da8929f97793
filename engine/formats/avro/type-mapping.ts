import type { DataType, DecimalType, Field } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import { powerOfTen } from '../../base/types/numbers/decimal';
import { catalogTypeName } from '../../base/types/type-names';
import { parseDataType } from '../../parser/parse';
import { twosComplement } from '../binary-files/byte-writer';
import type { AvroSchema, AvroType, JsonObject } from './schema';
import { invalidSchema, nonNullBranches } from './schema';

/** Spark's data source and Hive's AvroSerDe map some types differently. */
export type Dialect = 'spark' | 'hive';

/** Spark stores intervals as integers, and names them in this property. */
const SPARK_TYPE = 'spark.sql.catalyst.type';
const VALID_NAME = /^[\p{L}_][\p{L}\p{Nd}_]*$/u;

export function decimalOf({ kind, properties }: AvroType): DecimalType | undefined {
  const { logicalType, precision, scale = 0 } = properties;
  if ((kind !== 'bytes' && kind !== 'fixed') || logicalType !== 'decimal') return undefined;
  if (!Number.isInteger(precision) || !Number.isInteger(scale)) return undefined;
  const type = types.decimalType(precision as number, scale as number);
  return type.precision > 0 && type.scale >= 0 && type.scale <= type.precision ? type : undefined;
}

/** Microseconds in the unit of a `long` that is read or written as a timestamp. */
export function timestampUnit({ properties: { logicalType = 'timestamp-millis' } }: AvroType): 1 | 1000 | undefined {
  const unit = /^(?:local-)?timestamp-(millis|micros)$/.exec(String(logicalType))?.[1];
  return unit === undefined ? undefined : unit === 'millis' ? 1000 : 1;
}

/** The branches of a union that Spark reads as a struct with a member for each. */
export function unionMembers(type: AvroType): AvroType[] | undefined {
  const branches = nonNullBranches(type);
  const kinds = branches
    .map(({ kind }) => kind)
    .sort()
    .join();
  return branches.length > 1 && kinds !== 'int,long' && kinds !== 'double,float' ? branches : undefined;
}

export function fieldsOfSchema(
  { record, source }: AvroSchema,
  dialect: Dialect,
  namesMembersByType = false,
): readonly Field[] {
  const sparkType = (type: AvroType, enclosing: readonly AvroType[]): DataType => {
    switch (type.kind) {
      case 'record':
        if (enclosing.includes(type))
          throw invalidSchema(source, `${type.name} contains itself, which no SQL type can`);
        return types.structOf(
          type.fields.map(({ name, type: own, doc }) => ({
            name: dialect === 'hive' ? name.toLowerCase() : name,
            type: sparkType(own, [...enclosing, type]),
            comment: dialect === 'hive' && enclosing.length === 0 ? (doc ?? '') : undefined,
          })),
        );
      case 'array':
        return types.arrayOf(sparkType(type.element, enclosing));
      case 'map':
        return types.mapOf(types.STRING, sparkType(type.element, enclosing));
      case 'union': {
        const members = unionMembers(type)?.map((member, index) => ({
          name: namesMembersByType
            ? `member_${(member.name?.split('.').at(-1) ?? member.kind).toLowerCase()}`
            : `member${index}`,
          type: sparkType(member, enclosing),
        }));
        const [first, second] = nonNullBranches(type);
        if (members) return types.structOf(members);
        if (second) return first.kind === 'int' || first.kind === 'long' ? types.BIGINT : types.DOUBLE;
        return first ? sparkType(first, enclosing) : types.VOID;
      }
      default: {
        const decimal = decimalOf(type);
        if (decimal && decimal.precision > types.MAX_DECIMAL_PRECISION) {
          throw invalidSchema(source, `a decimal has ${decimal.precision} digits, and SQL's have at most 38`);
        }
        return decimal ?? logicalType(type, dialect) ?? PLAIN_TYPES[type.kind];
      }
    }
  };
  return (sparkType(record, []) as types.StructType).fields;
}

const PLAIN_TYPES = {
  null: types.VOID,
  boolean: types.BOOLEAN,
  int: types.INT,
  long: types.BIGINT,
  float: types.FLOAT,
  double: types.DOUBLE,
  bytes: types.BINARY,
  fixed: types.BINARY,
  string: types.STRING,
  enum: types.STRING,
};

function logicalType({ kind, properties }: AvroType, dialect: Dialect): DataType | undefined {
  const { logicalType: name, maxLength, [SPARK_TYPE]: named } = properties;
  if (kind === 'int' && name === 'date') return types.DATE;
  if (kind === 'long' && name === 'timestamp-millis') return types.TIMESTAMP;
  if (dialect === 'hive') {
    const isLimited = kind === 'string' && (name === 'char' || name === 'varchar') && Number(maxLength) > 0;
    return isLimited ? { kind: 'string', limit: { kind: name, length: Number(maxLength) } } : undefined;
  }
  if (kind === 'long' && name === 'timestamp-micros') return types.TIMESTAMP;
  if (kind === 'long' && (name === 'local-timestamp-millis' || name === 'local-timestamp-micros'))
    return types.TIMESTAMP_NTZ;
  const isNamed =
    (kind === 'int' || kind === 'long') && typeof named === 'string' && /^(interval |timestamp_ntz)/.test(named);
  return isNamed ? parseDataType(named) : undefined;
}

/** The schema that Spark or Hive would write for these fields. */
export function schemaText(fields: readonly Field[], dialect: Dialect, name: string, namespace: string): string {
  const checked = (text: string): string => {
    if (VALID_NAME.test(text)) return text;
    throw invalidSchema('this table', `\`${text}\` is not a name of letters, digits and underscores`);
  };
  const nullable = (type: DataType, fullName: string): unknown => {
    if (type.kind === 'void') return 'null';
    return dialect === 'hive' ? ['null', json(type, fullName)] : [json(type, fullName), 'null'];
  };
  const json = (type: DataType, fullName: string): string | JsonObject => {
    switch (type.kind) {
      case 'struct':
        return {
          type: 'record',
          name: fullName,
          fields: type.fields.map((field) => ({
            name: checked(field.name),
            type: nullable(field.type, `${fullName}.${field.name}`),
            ...(dialect === 'hive' && { default: null }),
          })),
        };
      case 'array':
        return { type: 'array', items: nullable(type.element, fullName) };
      case 'map':
        return { type: 'map', values: nullable(type.value, fullName) };
      case 'decimal': {
        const size = twosComplement(powerOfTen(type.precision)).length;
        const stored = dialect === 'hive' ? { type: 'bytes' } : { type: 'fixed', name: `${fullName}.fixed`, size };
        return { ...stored, logicalType: 'decimal', precision: type.precision, scale: type.scale };
      }
      case 'string':
        return dialect === 'hive' && type.limit
          ? { type: 'string', logicalType: type.limit.kind, maxLength: type.limit.length }
          : 'string';
      case 'tinyint':
      case 'smallint':
        return 'int';
      case 'bigint':
        return 'long';
      case 'binary':
        return 'bytes';
      case 'date':
        return { type: 'int', logicalType: 'date' };
      case 'timestamp':
        return { type: 'long', logicalType: dialect === 'hive' ? 'timestamp-millis' : 'timestamp-micros' };
      case 'timestamp_ntz':
        return { type: 'long', logicalType: 'local-timestamp-micros' };
      case 'year_month_interval':
      case 'day_time_interval':
        return { type: type.kind === 'day_time_interval' ? 'long' : 'int', [SPARK_TYPE]: catalogTypeName(type) };
      default:
        return type.kind;
    }
  };
  return JSON.stringify(
    json(types.structOf(fields), namespace === '' ? checked(name) : `${namespace}.${checked(name)}`),
  );
}
