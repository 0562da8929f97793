/** Spark's logical types. How DuckDB holds each one is in `engine/sql/physical-type.ts`. */
export type DataType =
  PlainType | StringType | DecimalType | YearMonthIntervalType | DayTimeIntervalType | ArrayType | MapType | StructType;

export type TypeKind = DataType['kind'];
export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';

type PlainKind =
  | 'void'
  | 'boolean'
  | IntegralKind
  | 'float'
  | 'double'
  | 'binary'
  | 'date'
  | 'timestamp'
  | 'timestamp_ntz'
  | 'calendar_interval';

export type PlainType = { [Kind in PlainKind]: { readonly kind: Kind } }[PlainKind];
export type IntegralType = Extract<PlainType, { kind: IntegralKind }>;

export interface StringType {
  readonly kind: 'string';
  /** CHAR(n) or VARCHAR(n). Only stored schemas keep it; in a query both are plain strings. */
  readonly limit?: { readonly kind: 'char' | 'varchar'; readonly length: number };
}

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export type YearMonthUnit = 'year' | 'month';
export type DayTimeUnit = 'day' | 'hour' | 'minute' | 'second';

export interface YearMonthIntervalType {
  readonly kind: 'year_month_interval';
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;
}

export interface DayTimeIntervalType {
  readonly kind: 'day_time_interval';
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly type: DataType;
  /** Set where a schema says NOT NULL. The analyzer takes every value as nullable. */
  readonly notNull?: boolean;
  readonly comment?: string;
  /** Parquet's field id, where a schema from Spark has one. */
  readonly id?: number;
}

export const MAX_DECIMAL_PRECISION = 38;

export const VOID = { kind: 'void' } as const;
export const BOOLEAN = { kind: 'boolean' } as const;
export const TINYINT = { kind: 'tinyint' } as const;
export const SMALLINT = { kind: 'smallint' } as const;
export const INT = { kind: 'int' } as const;
export const BIGINT = { kind: 'bigint' } as const;
export const FLOAT = { kind: 'float' } as const;
export const DOUBLE = { kind: 'double' } as const;
export const STRING: StringType = { kind: 'string' };
export const BINARY = { kind: 'binary' } as const;
export const DATE = { kind: 'date' } as const;
export const TIMESTAMP = { kind: 'timestamp' } as const;
export const TIMESTAMP_NTZ = { kind: 'timestamp_ntz' } as const;
export const CALENDAR_INTERVAL = { kind: 'calendar_interval' } as const;
export const YEAR_MONTH_INTERVAL: YearMonthIntervalType = { kind: 'year_month_interval', start: 'year', end: 'month' };
export const DAY_TIME_INTERVAL: DayTimeIntervalType = { kind: 'day_time_interval', start: 'day', end: 'second' };

export const decimalType = (precision: number, scale: number): DecimalType => ({ kind: 'decimal', precision, scale });
export const arrayOf = (element: DataType): ArrayType => ({ kind: 'array', element });
export const mapOf = (key: DataType, value: DataType): MapType => ({ kind: 'map', key, value });
export const structOf = (fields: readonly Field[]): StructType => ({ kind: 'struct', fields });
