import { types } from 'node:util';
import { serialize } from 'node:v8';
import { SqlError } from '../base/errors/sql-error';
import type { DataType, DecimalType, Field, IntegralKind } from '../base/types/data-type';
import { fitsLong, MICROS_PER_MILLISECOND } from '../base/types/datetime/calendar';
import { stringToDate, stringToTimestamp, stringToTimestampNtz } from '../base/types/datetime/parse';
import type { TimeZone } from '../base/types/datetime/time-zone';
import { UTC } from '../base/types/datetime/time-zone';
import { parseCalendarInterval } from '../base/types/intervals/parse';
import { digitCount, fitsPrecision, parseDecimal, rescale } from '../base/types/numbers/decimal';
import { fitsInteger, INTEGER_BITS } from '../base/types/numbers/integers';
import { quoteName, sqlTypeName } from '../base/types/type-names';
import type { Value } from '../base/types/value';
import { shown } from './arguments';
import { Decimal } from './decimal';
import { Row } from './row';
import { Timestamp } from './timestamp';

export type Encoder = (value: unknown) => Value;

/** Gives `undefined` for a value that does not fit. */
type Attempt = (value: unknown) => Value | undefined;

/** Whether an object is read as a struct. Those with a type of their own, such as dates and arrays, are not. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return (
    Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Row || value instanceof Decimal)
  );
}

export const isRow = (item: unknown): boolean => isRecord(item) || Array.isArray(item) || item instanceof Row;

/** Wraps a single value as a row of one column. */
export const asRow = (item: unknown): unknown => (isRow(item) ? item : [item]);

/** Turns a program's values into the engine's, and refuses what does not fit. `label` names the target in errors. */
export function encoder(type: DataType, label: string, zone: TimeZone, notNull = false): Encoder {
  const attempt = attemptFor(type, label, zone);
  return (value) => {
    const encoded = value === null || value === undefined ? null : attempt(value);
    if (encoded !== undefined && !(notNull && encoded === null)) return encoded;
    const name = sqlTypeName(type) + (notNull ? ' NOT NULL' : '');
    throw new SqlError('VALUE_DOES_NOT_FIT_TYPE', { label, value: shown(value), type: name });
  };
}

function attemptFor(type: DataType, label: string, zone: TimeZone): Attempt {
  switch (type.kind) {
    case 'void':
      return () => undefined;
    case 'boolean':
    case 'string':
      return (value) => (typeof value === type.kind ? (value as Value) : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
      return smallInteger(type.kind);
    case 'year_month_interval':
      return smallInteger('int');
    case 'bigint':
    case 'day_time_interval':
      return long;
    case 'float':
    case 'double':
      return (value) => {
        const number = value instanceof Decimal ? value.toNumber() : typeof value === 'bigint' ? Number(value) : value;
        if (typeof number !== 'number' || (typeof value === 'bigint' && !isExactly(number, value))) return undefined;
        return type.kind === 'float' ? Math.fround(number) : number;
      };
    case 'decimal':
      return (value) => decimal(value, type);
    case 'binary':
      return (value) => (types.isUint8Array(value) ? value : undefined);
    case 'date':
      return datetime(stringToDate, (micros) => UTC.dateAt(micros));
    case 'timestamp':
      return datetime((text) => stringToTimestamp(text, zone));
    case 'timestamp_ntz':
      return datetime(stringToTimestampNtz);
    case 'calendar_interval':
      return (value) => (typeof value === 'string' ? parseCalendarInterval(value) : undefined);
    case 'array': {
      const element = encoder(type.element, `an element of ${label}`, zone);
      return (value) => (Array.isArray(value) ? Array.from(value, element) : undefined);
    }
    case 'map': {
      const key = encoder(type.key, `a key of ${label}`, zone, true);
      const item = encoder(type.value, `a value of ${label}`, zone);
      return (value) => {
        const entries = types.isMap(value) ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
        const encoded = entries?.map((entry) => [key(entry[0]), item(entry[1])]);
        // Keys that differ in JavaScript, such as two equal dates, may be one key here.
        return new Set(encoded?.map(([each]) => identityOf(each))).size === encoded?.length ? encoded : undefined;
      };
    }
    case 'struct':
      return struct(type.fields, zone);
  }
}

const isExactly = (number: number, whole: bigint): boolean => Number.isFinite(number) && BigInt(number) === whole;

const identityOf = (value: Value): Value => (typeof value === 'object' ? serialize(value).toString('latin1') : value);

function smallInteger(kind: IntegralKind): Attempt {
  const bound = 2 ** (INTEGER_BITS[kind] - 1);
  return (value) => {
    if (typeof value === 'bigint') return fitsInteger(value, kind) ? Number(value) : undefined;
    return typeof value === 'number' && Number.isInteger(value) && value >= -bound && value < bound ? value : undefined;
  };
}

/** A number past 2^53 has already lost digits. */
function long(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return fitsLong(value) ? value : undefined;
  return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
}

/** Rounds to the scale, as Spark does. */
function decimal(value: unknown, { precision, scale }: DecimalType): bigint | undefined {
  const isPlain = ['string', 'number', 'bigint'].includes(typeof value);
  const exact = value instanceof Decimal ? value : isPlain ? parseDecimal(String(value)) : undefined;
  if (!exact) return undefined;
  const wholeDigits = digitCount(exact.unscaled) - exact.scale;
  if (exact.unscaled === 0n || wholeDigits < -scale) return 0n;
  if (wholeDigits > precision) return undefined;
  const unscaled = rescale(exact.unscaled, exact.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

function datetime(parse: (text: string) => Value | undefined, convert = (micros: bigint): Value => micros): Attempt {
  return (value) => {
    if (typeof value === 'string') return parse(value);
    if (value instanceof Timestamp) return convert(value.epochMicroseconds);
    if (!types.isDate(value) || Number.isNaN(value.getTime())) return undefined;
    return convert(BigInt(value.getTime()) * MICROS_PER_MILLISECOND);
  };
}

/** An array or a `Row` goes by position, and an object by name. */
function struct(fields: readonly Field[], zone: TimeZone): Attempt {
  const encoders = fields.map(({ name, type, notNull }) => encoder(type, quoteName(name), zone, notNull));
  const readers = fields.map(({ name }) => propertyReader(name));
  return (value) => {
    if (isRecord(value)) return encoders.map((encode, position) => encode(readers[position](value)));
    const values = value instanceof Row ? value.values : value;
    if (!Array.isArray(values) || values.length !== fields.length) return undefined;
    return encoders.map((encode, position) => encode(values[position]));
  };
}

/** A class's getters count, but not what every object inherits, such as `constructor`. */
function propertyReader(name: string): (record: Readonly<Record<string, unknown>>) => unknown {
  if (name in Object.prototype) return (record) => (Object.hasOwn(record, name) ? record[name] : undefined);
  return (record) => record[name];
}
