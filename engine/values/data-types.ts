import { SqlError } from '../base/errors/sql-error';
import { Settings } from '../base/settings/settings';
import * as engine from '../base/types/data-type';
import { catalogTypeName, sqlTypeName } from '../base/types/type-names';
import { sameType } from '../base/types/type-traits';
import { parseTypeOrSchema } from '../parser/parse';
import { invalidArgument, parsed } from './arguments';
import { schemaTree } from './schema-tree';

/** A type, or its name in SQL, such as `'int'` or `'array<string>'`. */
export type TypeOrName = DataType | string;

/** A `StructType`, or a list of columns in SQL, such as `'name STRING, age INT'`. */
export type Schema = StructType | string;

export class DataType {
  /** @internal */
  readonly type: engine.DataType;

  /** @internal */
  constructor(type: engine.DataType) {
    this.type = type;
  }

  /** Parses a type, or a list of columns as a `StructType`. */
  static fromDDL(text: string): DataType {
    return publicType(engineType(text));
  }

  /** As DESCRIBE prints it: `array<int>`. */
  get simpleString(): string {
    return catalogTypeName(this.type);
  }

  /** As CAST takes it: `ARRAY<INT>`. */
  get sql(): string {
    return sqlTypeName(this.type);
  }

  /** Nullability plays no part. */
  equals(other: DataType): boolean {
    return sameType(this.type, other.type);
  }

  toString(): string {
    return this.simpleString;
  }
}

export const NullType: DataType = new DataType(engine.VOID);
export const BooleanType: DataType = new DataType(engine.BOOLEAN);
export const ByteType: DataType = new DataType(engine.TINYINT);
export const ShortType: DataType = new DataType(engine.SMALLINT);
export const IntegerType: DataType = new DataType(engine.INT);
export const LongType: DataType = new DataType(engine.BIGINT);
export const FloatType: DataType = new DataType(engine.FLOAT);
export const DoubleType: DataType = new DataType(engine.DOUBLE);
export const StringType: DataType = new DataType(engine.STRING);
export const BinaryType: DataType = new DataType(engine.BINARY);
export const DateType: DataType = new DataType(engine.DATE);
export const TimestampType: DataType = new DataType(engine.TIMESTAMP);
export const TimestampNTZType: DataType = new DataType(engine.TIMESTAMP_NTZ);

export class DecimalType extends DataType {
  constructor(
    readonly precision = 10,
    readonly scale = 0,
  ) {
    super(engine.decimalType(precision, scale));
    const isWhole = Number.isInteger(precision) && Number.isInteger(scale);
    if (!isWhole || precision < 1 || precision > engine.MAX_DECIMAL_PRECISION || scale < 0 || scale > precision) {
      throw invalidArgument('DecimalType', 'a precision from 1 to 38 and a scale from 0 to that', [precision, scale]);
    }
  }
}

export class ArrayType extends DataType {
  readonly elementType: DataType;

  constructor(
    elementType: TypeOrName,
    readonly containsNull = true,
  ) {
    super(engine.arrayOf(engineType(elementType)));
    this.elementType = asDataType(elementType);
  }
}

export class MapType extends DataType {
  readonly keyType: DataType;
  readonly valueType: DataType;

  constructor(
    keyType: TypeOrName,
    valueType: TypeOrName,
    readonly valueContainsNull = true,
  ) {
    super(engine.mapOf(engineType(keyType), engineType(valueType)));
    this.keyType = asDataType(keyType);
    this.valueType = asDataType(valueType);
  }
}

export class StructField {
  readonly dataType: DataType;

  constructor(
    readonly name: string,
    dataType: TypeOrName,
    readonly nullable = true,
  ) {
    this.dataType = asDataType(dataType);
  }
}

export class StructType extends DataType {
  constructor(readonly fields: readonly StructField[] = []) {
    super(engine.structOf(fields.map(engineField)));
  }

  get fieldNames(): string[] {
    return this.fields.map(({ name }) => name);
  }

  /** The fields as `printSchema` draws them. */
  get treeString(): string {
    return schemaTree(this.fields.map(engineField));
  }

  /** A copy with one more field. */
  add(name: string, dataType: TypeOrName, nullable = true): StructType {
    return new StructType([...this.fields, new StructField(name, dataType, nullable)]);
  }

  /** The position of the one field with exactly this name. */
  fieldIndex(name: string): number {
    const matches = (field: StructField): boolean => field.name === name;
    const position = this.fields.findIndex(matches);
    if (position < 0) throw new SqlError('FIELD_NOT_FOUND', { name, fields: this.fieldNames });
    if (this.fields.findLastIndex(matches) > position) throw new SqlError('AMBIGUOUS_REFERENCE_TO_FIELDS', { name });
    return position;
  }
}

const PLAIN_TYPES = new Map(
  [
    ...[NullType, BooleanType, ByteType, ShortType, IntegerType, LongType, FloatType, DoubleType],
    ...[StringType, BinaryType, DateType, TimestampType, TimestampNTZType],
  ].map((plain) => [plain.simpleString, plain]),
);

const asDataType = (type: TypeOrName): DataType => (type instanceof DataType ? type : DataType.fromDDL(type));

function engineField({ name, dataType, nullable }: StructField): engine.Field {
  return nullable ? { name, type: dataType.type } : { name, type: dataType.type, notNull: true };
}

/** @internal */
export function engineType(type: TypeOrName): engine.DataType {
  if (type instanceof DataType) return type.type;
  if (typeof type !== 'string') throw invalidArgument('A type', "a DataType or a name such as 'int'", type);
  return parsed(type, (text) => parseTypeOrSchema(text, new Settings()));
}

/** @internal */
export function engineFields(schema: Schema): readonly engine.Field[] {
  const type = engineType(schema);
  if (type.kind !== 'struct') throw invalidArgument('A schema', 'a StructType or a list of columns', schema);
  return type.fields;
}

/** @internal */
export function publicSchema(fields: readonly engine.Field[]): StructType {
  return new StructType(fields.map(({ name, type, notNull }) => new StructField(name, publicType(type), !notNull)));
}

function publicType(type: engine.DataType): DataType {
  switch (type.kind) {
    case 'decimal':
      return new DecimalType(type.precision, type.scale);
    case 'array':
      return new ArrayType(publicType(type.element));
    case 'map':
      return new MapType(publicType(type.key), publicType(type.value));
    case 'struct':
      return publicSchema(type.fields);
    default:
      return PLAIN_TYPES.get(catalogTypeName(type)) ?? new DataType(type);
  }
}
