/** Values from and to PostgreSQL's text forms. */
import { SqlError } from '../../base/errors/sql-error';
import { Settings } from '../../base/settings/settings';
import { valueCaster } from '../../base/types/casts/cast-value';
import { canCast } from '../../base/types/casts/castability';
import type { DataType } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import {
  dateFromDays,
  daysFromDate,
  daysOfWallTime,
  fitsLong,
  MICROS_PER_SECOND,
  midnightOf,
} from '../../base/types/datetime/calendar';
import { timestampNtzToString, zeroPadded } from '../../base/types/datetime/format';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { offsetText } from '../../base/types/datetime/time-zone';
import { decimalText, fitsPrecision, parseDecimal, rescale } from '../../base/types/numbers/decimal';
import { doubleText, floatText } from '../../base/types/numbers/floating';
import { sqlTypeName } from '../../base/types/type-names';
import { isNumeric, sameType } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { RemoteColumn } from './columns';
import type { TextArray } from './connection';

/** Gives `undefined` for a value that the type cannot hold. */
type Parser = (text: string) => Value | undefined;

const SHOWN_CHARACTERS = 60;
const DATE_TIME =
  /^(?:(\d+)-(\d\d)-(\d\d) ?)?(?:(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?)?( BC)?$/;

/** The machine's zone. The JDBC driver takes a timestamp without a zone to be in it, whatever the session's is. */
export const driverZone = (): TimeZone => sessionZone(new Settings());

export function valueReader(column: RemoteColumn, parseArray: (text: string) => TextArray): (text: string) => Value {
  const { name, type, naturalType } = column;
  const parse =
    type.kind === 'array' && naturalType.kind === 'array'
      ? arrayParser(convertingParser(column, naturalType.element, type.element), parseArray)
      : convertingParser(column, naturalType, type);
  return (text) => {
    const value = parse(text);
    if (value !== undefined) return value;
    const shown = text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
    throw new SqlError('FAILED_JDBC.READ_VALUE', { column: name, value: shown, type: sqlTypeName(type) });
  };
}

/** An array's type does not tell how many dimensions it has. One is assumed, as in Spark. */
function arrayParser(parseElement: Parser, parseArray: (text: string) => TextArray): Parser {
  return (text) => {
    const elements = parseArray(text).map((each) =>
      typeof each === 'string' ? parseElement(each) : each && undefined,
    );
    return elements.every((element) => element !== undefined) ? elements : undefined;
  };
}

/** Strings and numbers come straight from the text, so that a wider type than the natural one loses nothing. */
function convertingParser(column: RemoteColumn, natural: DataType, type: DataType): Parser {
  const { name, remoteType } = column;
  if (sameType(natural, type) || type.kind === 'string') return parserOf(type, remoteType);
  if (isNumeric(natural) && (type.kind === 'decimal' || type.kind === 'double')) return parserOf(type, remoteType);
  if (natural.kind === 'array' || !canCast(natural, type, 'ansi')) {
    throw new SqlError('JDBC_SCHEMA_MISMATCH', {
      column: name,
      declared: sqlTypeName(type),
      actual: sqlTypeName(natural),
    });
  }
  const [parse, cast] = [
    parserOf(natural, remoteType),
    valueCaster(natural, type, { mode: 'try', timeZone: driverZone().id }),
  ];
  return (text) => cast(parse(text) ?? null) ?? undefined;
}

function parserOf(type: DataType, remoteType: string): Parser {
  switch (type.kind) {
    case 'boolean':
      return (text) => text === 't' || text === '1';
    case 'smallint':
    case 'int':
    case 'double':
      return Number;
    case 'bigint':
      return BigInt;
    case 'float':
      return valueCaster(STRING, type, { mode: 'ansi', timeZone: 'UTC' });
    case 'decimal':
      return (text) => {
        const number = parseDecimal(text);
        const unscaled = number && rescale(number.unscaled, number.scale, type.scale);
        return unscaled !== undefined && fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
      };
    case 'binary':
      // Spark reads a bit string as the bytes of its digits.
      return remoteType === 'bytea' ? (text) => Buffer.from(text.slice(2), 'hex') : (text) => Buffer.from(text);
    case 'date':
      return (text) => parseDateTime(text)?.days;
    case 'timestamp':
    case 'timestamp_ntz':
      return timestampParser(type.kind === 'timestamp' ? driverZone() : undefined);
    default:
      return (text) => text;
  }
}

function timestampParser(zone: TimeZone | undefined): Parser {
  return (text) => {
    const parts = parseDateTime(text);
    if (!parts) return undefined;
    const wall = midnightOf(parts.days) + BigInt(parts.microseconds);
    if (!fitsLong(wall)) return undefined;
    return parts.offset === undefined
      ? (zone?.toInstant(wall) ?? wall)
      : wall - BigInt(parts.offset) * MICROS_PER_SECOND;
  };
}

/** A time alone is on 1970-01-01. `infinity` has no parts. */
function parseDateTime(text: string): { days: number; microseconds: number; offset?: number } | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const [, year, month, day, , , , fraction = '', sign, , , , era] = match;
  const secondsAt = (group: number): number =>
    Number(match[group] ?? 0) * 3600 + Number(match[group + 1] ?? 0) * 60 + Number(match[group + 2] ?? 0);
  return {
    days: year ? daysFromDate(era ? 1 - Number(year) : Number(year), Number(month), Number(day)) : 0,
    microseconds: secondsAt(4) * 1e6 + Number(fraction.padEnd(6, '0')),
    offset: sign ? Number(`${sign}1`) * secondsAt(9) : undefined,
  };
}

/** Gives the text from which PostgreSQL reads a value that is not NULL. */
export function valueWriter(type: DataType): (value: Value) => string {
  switch (type.kind) {
    case 'boolean':
      return (value) => (value ? '1' : '0');
    case 'float':
      return (value) => floatText(value as number);
    case 'double':
      return (value) => doubleText(value as number);
    case 'decimal':
      return (value) => decimalText(value as bigint, type.scale);
    case 'binary':
      return (value) => `\\x${Buffer.from(value as Uint8Array).toString('hex')}`;
    case 'date':
      return (value) => dateText(value as number, '');
    case 'timestamp_ntz':
      return (value) => wallTimeText(value as bigint, '');
    case 'timestamp': {
      // A column with a zone heeds the offset, and one without keeps the wall time.
      const zone = driverZone();
      return (value) => wallTimeText(zone.toWallTime(value as bigint), offsetText(zone.offsetAt(value as bigint)));
    }
    case 'array': {
      const write = valueWriter(type.element);
      const element = (value: Value): string =>
        value === null ? 'NULL' : `"${write(value).replace(/["\\]/g, '\\$&')}"`;
      return (value) => `{${(value as readonly Value[]).map(element).join()}}`;
    }
    default:
      return String;
  }
}

function wallTimeText(wall: bigint, offset: string): string {
  return dateText(daysOfWallTime(wall), ` ${timestampNtzToString(wall).split(' ')[1]}${offset}`);
}

/** PostgreSQL has no year 0, and puts the era last. */
function dateText(days: number, time: string): string {
  const { year, month, day } = dateFromDays(days);
  return `${zeroPadded(year > 0 ? year : 1 - year, 4)}-${zeroPadded(month)}-${zeroPadded(day)}${time}${year > 0 ? '' : ' BC'}`;
}
