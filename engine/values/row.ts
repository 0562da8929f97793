import type { InspectOptions } from 'node:util';
import { inspect, types } from 'node:util';
import { invalidArgument } from './arguments';
import type { StructType } from './data-types';
import type { Decimal } from './decimal';
import type { Timestamp } from './timestamp';

/** A value as a DataFrame gives it. */
export type SqlValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Decimal
  | Timestamp
  | Row
  | SqlValue[]
  | Map<SqlValue, SqlValue>;

/** A value as a DataFrame takes it. An object is a struct, and `undefined` is NULL. */
export type InputValue = undefined | null | boolean | number | bigint | string | object;

/** A program's items. A function is called for each pass over them, so that they need not fit in memory. */
export type LocalData<T> = Iterable<T> | AsyncIterable<T> | (() => Iterable<T> | AsyncIterable<T>);

/** A row of a DataFrame, or the value of a struct. */
export class Row implements Iterable<SqlValue> {
  /** @internal */
  readonly values: readonly SqlValue[];
  /** Absent for a row that `Row.of` made. */
  readonly schema: StructType | undefined;

  /** @internal */
  constructor(values: readonly SqlValue[], schema?: StructType) {
    this.values = values;
    this.schema = schema;
  }

  /** A row whose values go by position, for `createDataFrame` with a schema. */
  static of(...values: InputValue[]): Row {
    return new Row(values.map((value) => value ?? null) as SqlValue[]);
  }

  get length(): number {
    return this.values.length;
  }

  /** The value at a position from 0, or under a name. */
  get(field: number | string): SqlValue {
    const value = this.values[typeof field === 'string' ? this.fieldIndex(field) : field];
    if (value === undefined) throw invalidArgument('Row.get', `a name or a position below ${this.length}`, field);
    return value;
  }

  /** `get`, for a caller who knows the type. Nothing is checked or converted. */
  getAs<T>(field: number | string): T {
    return this.get(field) as T;
  }

  isNullAt(field: number | string): boolean {
    return this.get(field) === null;
  }

  fieldIndex(name: string): number {
    return this.#requireSchema().fieldIndex(name);
  }

  getValuesMap(names: readonly string[]): Map<string, SqlValue> {
    return new Map(names.map((name) => [name, this.get(name)]));
  }

  toArray(): SqlValue[] {
    return [...this.values];
  }

  /** A plain object, in which structs at any depth are plain objects too. Names must differ. */
  toObject<T extends object = Record<string, unknown>>(): T {
    const { fieldNames } = this.#requireSchema();
    const object = Object.fromEntries(fieldNames.map((name, position) => [name, plain(this.values[position])]));
    if (Object.keys(object).length < this.length) fieldNames.forEach((name) => this.fieldIndex(name));
    return object as T;
  }

  /** For `JSON.stringify`. A BIGINT is a string there, as JavaScript would read a number back with fewer digits. */
  toJSON(): unknown {
    const values = this.values.map(jsonOf);
    return this.schema
      ? Object.fromEntries(this.schema.fields.map(({ name }, position) => [name, values[position]]))
      : values;
  }

  /** As Spark prints a row: `[Ines,34]`. */
  toString(): string {
    return `[${this.values.map(textOf).join(',')}]`;
  }

  [Symbol.iterator](): Iterator<SqlValue> {
    return this.values[Symbol.iterator]();
  }

  /** @internal */
  [inspect.custom](_depth: number, options: InspectOptions): string {
    const labels = this.schema?.fields.map(({ name }) => `${name}: `);
    return `Row(${this.values.map((value, position) => (labels?.[position] ?? '') + inspect(value, options)).join(', ')})`;
  }

  #requireSchema(): StructType {
    if (!this.schema) throw invalidArgument('Access by name', 'a row with a schema', this);
    return this.schema;
  }
}

function plain(value: SqlValue): unknown {
  if (value instanceof Row) return value.toObject();
  if (Array.isArray(value)) return value.map(plain);
  return value instanceof Map ? new Map([...value].map(([key, item]) => [plain(key), plain(item)])) : value;
}

function jsonOf(value: SqlValue): unknown {
  if (typeof value === 'bigint') return String(value);
  if (types.isUint8Array(value)) return Buffer.from(value).toString('base64');
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [textOf(key), jsonOf(item)]));
  return Array.isArray(value) ? value.map(jsonOf) : value;
}

function textOf(value: SqlValue): string {
  if (types.isDate(value)) return value.toJSON();
  if (Array.isArray(value)) return `[${value.map(textOf).join(',')}]`;
  if (value instanceof Map) return `{${[...value].map((entry) => entry.map(textOf).join(':')).join(',')}}`;
  return String(value);
}
