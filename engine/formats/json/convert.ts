import { SqlError } from '../../base/errors/sql-error';
import { ELEMENT_BYTES, reserveHeap } from '../../base/heap-budget';
import { valueCaster } from '../../base/types/casts/cast-value';
import type { DataType, Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { sqlTypeName } from '../../base/types/type-names';
import { isNumeric } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { spellingCheck } from '../text-files/ambiguity';
import { plainDecimals } from '../text-files/locale';
import { decimalParser, floatingParser, integerParser } from '../text-files/numbers';
import type { RecordSource } from '../text-files/parse-mode';
import { malformedHandler, malformedRecord, misfit } from '../text-files/parse-mode';
import type { JsonOptions } from './options';
import type { JsonValue } from './syntax';
import { JsonNumber, JsonObject, JsonSyntaxError, jsonText, parseJson, parseJsonIfValid } from './syntax';

/** Where a conversion notes the first field that it had to leave NULL. */
export interface Problems {
  first?: string;
}

/** Gives `undefined` for a value that does not fit. A field that does not fit is NULL, and noted in `problems`. */
export type JsonConverter = (json: JsonValue, problems: Problems) => Value | undefined;

const SPECIAL_NUMBERS = new Map([
  ['NaN', NaN],
  ...['+INF', '+Infinity', 'Infinity'].map((text) => [text, Infinity] as const),
  ...['-INF', '-Infinity'].map((text) => [text, -Infinity] as const),
]);

export function jsonConverter(type: DataType, options: JsonOptions): JsonConverter {
  const convert = checked(presentConverter(type, options), type, options);
  if (type.kind === 'binary' || type.kind === 'string')
    return (json, problems) => (json === null ? null : convert(json, problems));
  return (json, problems) => (json === null ? null : json === '' ? undefined : convert(json, problems));
}

function checked(convert: JsonConverter, type: DataType, { reading }: JsonOptions): JsonConverter {
  const check = reading && spellingCheck(type, reading);
  if (!check) return convert;
  return (json, problems) => {
    const value = convert(json, problems);
    if (typeof json === 'string') check(json, value !== undefined);
    if (value !== undefined || !isNumeric(type)) return value;
    // Spark reads no number from a string, but for a DECIMAL.
    if (typeof json === 'string' || json instanceof JsonNumber) check(jsonText(json), false);
    return value;
  };
}

function presentConverter(type: DataType, options: JsonOptions): JsonConverter {
  switch (type.kind) {
    case 'void':
      return () => null;
    case 'boolean':
      return (json) => (typeof json === 'boolean' ? json : undefined);
    case 'tinyint': {
      // Jackson takes an unsigned byte too.
      const parse = integerParser('smallint');
      return (json) => {
        const value = json instanceof JsonNumber ? Number(parse(json.text)) : NaN;
        return value >= -128 && value <= 255 ? (value << 24) >> 24 : undefined;
      };
    }
    case 'smallint':
    case 'int':
    case 'bigint':
      return byToken(integerParser(type.kind));
    case 'float':
    case 'double': {
      const parse = floatingParser(type.kind);
      return byToken(
        // Jackson reads it as an integer first.
        (text) => (text === '-0' ? 0 : parse(text)),
        (text) => (options.dialect.nonNumericNumbers ? SPECIAL_NUMBERS.get(text) : undefined),
      );
    }
    case 'decimal': {
      const [parse, plain] = [decimalParser(type), plainDecimals(options.locale)];
      return byToken(parse, (text) => parse(plain(text)));
    }
    case 'string':
      // Java encodes half of a surrogate pair as `?`.
      return (json) => (typeof json === 'string' ? json.replace(/\p{Cs}/gu, '?') : jsonText(json));
    case 'binary':
      return byToken(undefined, fromBase64);
    case 'date': {
      const [parse, parseDays] = [options.datetimes.parser(type.kind), integerParser('int')];
      // Spark 1.5 wrote a date as its number of days.
      return byToken(undefined, (text) => parse(text) ?? parseDays(text));
    }
    case 'timestamp_ntz':
      return byToken(undefined, options.datetimes.parser(type.kind));
    case 'timestamp': {
      const seconds = (text: string): Value | undefined =>
        /^-?\d{1,12}$/.test(text) ? BigInt(text) * MICROS_PER_SECOND : undefined;
      return byToken(seconds, options.datetimes.parser(type.kind));
    }
    case 'calendar_interval':
    case 'year_month_interval':
    case 'day_time_interval': {
      const cast = valueCaster(STRING, type, { mode: 'try', timeZone: 'UTC' });
      return byToken(undefined, (text) => cast(text) ?? undefined);
    }
    case 'array': {
      const element = jsonConverter(type.element, options);
      return (json, problems) => (Array.isArray(json) ? all(json, element, problems) : undefined);
    }
    case 'map': {
      const entry = jsonConverter(type.value, options);
      return (json, problems) => {
        if (!(json instanceof JsonObject)) return undefined;
        const entries = all(json.values, entry, problems)?.map((value, index) => [json.names[index], value] as const);
        // Spark keeps repeated keys, which DuckDB's maps cannot hold.
        const key = entries && json.repeatedName();
        if (key === undefined) return entries;
        if (!options.lastKeyWins) throw new SqlError('DUPLICATED_MAP_KEY', { key: `'${key}'` });
        return [...new Map(entries)];
      };
    }
    case 'struct':
      return structConverter(type.fields, options);
  }
}

type TextParser = (text: string) => Value | undefined;

function byToken(fromNumber?: TextParser, fromString?: TextParser): JsonConverter {
  return (json) =>
    json instanceof JsonNumber ? fromNumber?.(json.text) : typeof json === 'string' ? fromString?.(json) : undefined;
}

function fromBase64(text: string): Value | undefined {
  const digits = text.replace(/\s/g, '');
  return digits.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(digits) ? Buffer.from(digits, 'base64') : undefined;
}

function all(items: readonly JsonValue[], convert: JsonConverter, problems: Problems): Value[] | undefined {
  reserveHeap(ELEMENT_BYTES * (items.length + 2));
  const values = items.map((item) => convert(item, problems));
  return values.includes(undefined) ? undefined : (values as Value[]);
}

/** Names must match in case, and the last of two equal ones counts. */
function structConverter(
  fields: readonly Field[],
  options: JsonOptions,
  ignored?: string,
  defaults?: JsonOptions['defaults'],
): JsonConverter {
  const absent = fields.map(({ name }) => defaults?.get(name) ?? null);
  const converters = fields.map((field) => jsonConverter(field.type, options));
  const positions = new Map(fields.map((field, position) => [field.name, position]));
  if (ignored !== undefined) positions.delete(ignored);
  return (json, problems) => {
    if (!(json instanceof JsonObject)) return undefined;
    // Even `{}` has a value for each field.
    reserveHeap(ELEMENT_BYTES * fields.length);
    const row = absent.slice();
    for (let index = 0; index < json.names.length; index++) {
      const position = positions.get(json.names[index]);
      if (position === undefined) continue;
      const value = converters[position](json.values[index], problems);
      if (value !== undefined) row[position] = value;
      else problems.first ??= misfit(fields[position]);
    }
    return row;
  };
}

/**
 * Turns one record into rows under the parse mode. A blank record has none. An array has a row for each of its
 * objects where `arraysAreRows`, as in files, and is malformed otherwise, as in `from_json`.
 */
export function jsonRecordParser(
  fields: readonly Field[],
  options: JsonOptions,
  arraysAreRows: boolean,
  source?: RecordSource,
): (record: string, parsed?: JsonValue) => Value[][] {
  const convert = structConverter(fields, options, options.corruptColumn, options.defaults);
  const handle = malformedHandler(fields, options, source);
  const malformed = (record: string, cause: string, partial: Value[][] = [fields.map(() => null)]): Value[][] =>
    partial.map((row) => handle(row, record, cause)).filter((row) => row !== undefined);
  return (record, parsed) => {
    let json: JsonValue;
    try {
      json = parsed ?? parseJson(record, options.dialect);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      return isBlank(record) ? [] : malformed(record, error.message);
    }
    const problems: Problems = {};
    const rows = all(arraysAreRows && Array.isArray(json) ? json : [json], convert, problems) as Value[][] | undefined;
    if (!rows) return malformed(record, 'it is not an object');
    return problems.first === undefined ? rows : malformed(record, problems.first, rows);
  };
}

/** Of JSON's own white space, which is less than JavaScript's. */
const isBlank = (text: string): boolean => /^[ \t\r\n]*$/.test(text);

/** Reads a whole text as a struct, an array or a map, as `from_json` does. A blank text is NULL. */
export function jsonDocumentParser(type: DataType, options: JsonOptions): (text: string) => Value {
  if (type.kind === 'struct') {
    const parse = jsonRecordParser(type.fields, options, false);
    return (text) => parse(text)[0] ?? null;
  }
  const convert = jsonConverter(type, options);
  const wrapsObject = type.kind === 'array' && type.element.kind === 'struct';
  return (text) => {
    if (isBlank(text)) return null;
    const problems: Problems = {};
    const json = parseJsonIfValid(text, options.dialect) ?? null;
    const value = convert(wrapsObject && json instanceof JsonObject ? [json] : json, problems) ?? null;
    const cause = value === null ? `it is no ${sqlTypeName(type)}` : problems.first;
    if (cause !== undefined && options.mode === 'FAILFAST') throw malformedRecord(text, cause);
    return value;
  };
}
