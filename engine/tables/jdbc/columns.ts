import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { sameType, withoutLengthLimits } from '../../base/types/type-traits';
import { checkUnrepeated, namesOf, findColumn, requireColumn } from '../../catalog/column-names';
import { parseSchema } from '../../parser/parse';
import type { Connection } from './connection';
import type { JdbcOptions } from './options';

/** A column of PostgreSQL's. Its `type` is what Skep reads it as. */
export interface RemoteColumn extends Field {
  /** The name of a built-in type, or of an array's element type, such as `int4`. Empty for a type that a user made. */
  readonly remoteType: string;
  /** What it is read as unless `customSchema` says otherwise. */
  readonly naturalType: DataType;
  /** Whether reading it can round it. */
  readonly isRounded: boolean;
}

/** By Spark's `PostgresDialect`. Any other type is read as its text. */
const PLAIN_TYPES = new Map<string, DataType>([
  ['bool', types.BOOLEAN],
  ['int2', types.SMALLINT],
  ['int4', types.INT],
  ['int8', types.BIGINT],
  ['oid', types.decimalType(20, 0)],
  ['float4', types.FLOAT],
  ['float8', types.DOUBLE],
  ['bytea', types.BINARY],
  ['date', types.DATE],
  ['timestamp', types.TIMESTAMP],
  ['timestamptz', types.TIMESTAMP],
  ['time', types.TIMESTAMP],
  ['timetz', types.TIMESTAMP],
]);

const UNBOUNDED_DECIMAL = types.decimalType(types.MAX_DECIMAL_PRECISION, 18);

/** A type modifier counts the four bytes of a value's header. */
const HEADER_BYTES = 4;

const TYPE_NAMES = `
  SELECT own.oid, element.oid IS NOT NULL, CASE WHEN named.typnamespace = 'pg_catalog'::regnamespace THEN named.typname END
  FROM pg_catalog.pg_type own
  LEFT JOIN pg_catalog.pg_type element ON element.typarray = own.oid AND element.typdelim = ','
  JOIN pg_catalog.pg_type named ON named.oid = coalesce(element.oid, own.oid)
  WHERE own.oid = ANY ($1::oid[])`;

/** The columns that the source has now. */
export async function describeSource(
  connection: Connection,
  options: JdbcOptions,
  settings: Settings,
): Promise<RemoteColumn[]> {
  const { fields } = await connection.query(`${options.prefix}\nSELECT * FROM ${options.source}\nWHERE false`);
  const { rows } = await connection.query(TYPE_NAMES, [`{${fields.map((field) => field.dataTypeID).join()}}`]);
  const custom = options.customSchema ? parseSchema(options.customSchema, settings) : [];
  checkUnrepeated(namesOf(fields), settings);
  for (const { name } of custom) requireColumn(fields, name, settings);

  return fields.map(({ name, dataTypeID, dataTypeModifier: modifier }) => {
    const [, isArray, typeName] = rows.find(([oid]) => Number(oid) === dataTypeID) ?? [];
    const remoteType = typeName ?? '';
    const scalar = scalarType(remoteType, modifier, options);
    const naturalType = isArray === 't' ? types.arrayOf(withoutLengthLimits(scalar)) : scalar;
    const isRounded = remoteType === 'numeric' && (modifier < 0 || scaleOf(modifier) > types.MAX_DECIMAL_PRECISION);
    return { name, type: findColumn(custom, name, settings)?.type ?? naturalType, naturalType, remoteType, isRounded };
  });
}

/** The columns that hold these fields, which were declared or found earlier. */
export function matchColumns(
  fields: readonly Field[],
  columns: readonly RemoteColumn[],
  settings: Settings,
): RemoteColumn[] {
  return fields.map(({ name, type }) => {
    const column = findColumn(columns, name, settings);
    if (column && sameType(withoutLengthLimits(column.type), withoutLengthLimits(type))) return column;
    const actual = column ? sqlTypeName(column.type) : 'missing';
    throw new SqlError('JDBC_SCHEMA_MISMATCH', { column: name, declared: sqlTypeName(type), actual });
  });
}

function scalarType(name: string, modifier: number, { prefersTimestampNtz }: JdbcOptions): DataType {
  if (name === 'numeric') return modifier < 0 ? UNBOUNDED_DECIMAL : decimalOf(modifier);
  if (name === 'bit') return modifier === 1 ? types.BOOLEAN : types.BINARY;
  if (name === 'timestamp' && prefersTimestampNtz) return types.TIMESTAMP_NTZ;
  if ((name === 'varchar' || name === 'bpchar') && modifier > HEADER_BYTES) {
    return { kind: 'string', limit: { kind: name === 'bpchar' ? 'char' : 'varchar', length: modifier - HEADER_BYTES } };
  }
  return PLAIN_TYPES.get(name) ?? types.STRING;
}

/** The scale is a signed number in the low 11 bits. */
const scaleOf = (modifier: number): number => ((modifier - HEADER_BYTES) << 21) >> 21;

/** PostgreSQL allows a scale that is negative or above the precision. Spark cuts each of the two down to 38. */
function decimalOf(modifier: number): DataType {
  const [precision, scale] = [(modifier - HEADER_BYTES) >> 16, scaleOf(modifier)];
  const bounded = (digits: number): number => Math.min(Math.max(digits, 0), types.MAX_DECIMAL_PRECISION);
  return types.decimalType(bounded(Math.max(precision, precision - scale, scale)), bounded(scale));
}

const CREATED_TYPES: Partial<Record<DataType['kind'], string>> = {
  boolean: 'boolean',
  tinyint: 'smallint',
  smallint: 'smallint',
  int: 'integer',
  bigint: 'bigint',
  float: 'float4',
  double: 'float8',
  binary: 'bytea',
  date: 'date',
  timestamp: 'timestamp',
  timestamp_ntz: 'timestamp',
};

/** The type of a new column, by Spark's `PostgresDialect`, or `undefined` where it has none. */
export function createdType(type: DataType): string | undefined {
  if (type.kind === 'string') return type.limit ? `${type.limit.kind}(${type.limit.length})` : 'text';
  if (type.kind === 'decimal') return `numeric(${type.precision},${type.scale})`;
  if (type.kind !== 'array') return CREATED_TYPES[type.kind];
  const element = type.element.kind === 'array' ? undefined : createdType(type.element);
  return element && `${element}[]`;
}
