import { SqlError } from '../base/errors/sql-error';
import { timestampType } from '../base/settings/definitions/datetime';
import { maxNesting } from '../base/settings/definitions/limits';
import type { DataType, DayTimeIntervalType, DecimalType, Field, YearMonthIntervalType } from '../base/types/data-type';
import * as types from '../base/types/data-type';
import type { Cursor } from './cursor';
import { stringLiteral } from './expressions/strings';
import type { IntervalField } from './keywords';
import { INTERVAL_FIELDS } from './keywords';
import { NUMBER } from './lexer';
import { identifier, standaloneIdentifier } from './names';

/** Stored schemas are read back under the default settings. */
const DEEPEST_TYPE = Number(maxNesting.default);

const PLAIN_TYPES = new Map<string, DataType>([
  ['BOOLEAN', types.BOOLEAN],
  ['TINYINT', types.TINYINT],
  ['BYTE', types.TINYINT],
  ['SMALLINT', types.SMALLINT],
  ['SHORT', types.SMALLINT],
  ['INT', types.INT],
  ['INTEGER', types.INT],
  ['BIGINT', types.BIGINT],
  ['LONG', types.BIGINT],
  ['FLOAT', types.FLOAT],
  ['REAL', types.FLOAT],
  ['DOUBLE', types.DOUBLE],
  ['DATE', types.DATE],
  ['TIMESTAMP_LTZ', types.TIMESTAMP],
  ['TIMESTAMP_NTZ', types.TIMESTAMP_NTZ],
  ['STRING', types.STRING],
  ['BINARY', types.BINARY],
  ['VOID', types.VOID],
  ['INTERVAL', types.CALENDAR_INTERVAL],
]);

const NESTED_TYPE_EXAMPLES = new Map([
  ['ARRAY', 'ARRAY<INT>'],
  ['MAP', 'MAP<STRING, INT>'],
  ['STRUCT', 'STRUCT<id: INT>'],
]);

export function dataType(cursor: Cursor): DataType {
  if (cursor.accept('STRUCT', '<>') || cursor.accept('STRUCT', '<', '>')) return types.structOf([]);
  if (cursor.peek(1) === '<' && NESTED_TYPE_EXAMPLES.has(cursor.peek())) return cursor.nested(nestedType, DEEPEST_TYPE);
  if (cursor.peek() === 'INTERVAL' && INTERVAL_FIELDS.some((field) => field === cursor.peek(1))) {
    cursor.skip();
    return intervalQualifier(cursor);
  }
  return namedType(cursor);
}

/** `name type [NOT NULL] [COMMENT '…']`, as in a list of columns. */
export function columnField(cursor: Cursor): Field {
  return fieldAfterName(cursor, standaloneIdentifier(cursor));
}

function structField(cursor: Cursor): Field {
  const name = identifier(cursor);
  cursor.accept(':');
  return fieldAfterName(cursor, name);
}

function fieldAfterName(cursor: Cursor, name: string): Field {
  return {
    name,
    type: dataType(cursor),
    ...(cursor.accept('NOT', 'NULL') && { notNull: true }),
    ...(cursor.accept('COMMENT') && { comment: stringLiteral(cursor) }),
  };
}

function nestedType(cursor: Cursor): DataType {
  const keyword = cursor.peek();
  cursor.skip(2);
  let type: DataType;
  if (keyword === 'STRUCT') {
    type = types.structOf(cursor.list(structField));
  } else if (keyword === 'ARRAY') {
    type = types.arrayOf(dataType(cursor));
  } else {
    const key = dataType(cursor);
    cursor.expect(',');
    type = types.mapOf(key, dataType(cursor));
  }
  cursor.expect('>');
  return type;
}

function namedType(cursor: Cursor): DataType {
  const { start } = cursor;
  const tag = cursor.peek();
  if (!cursor.atName()) throw cursor.unexpected('a type');
  cursor.skip();
  const sizes = cursor.peek() === '(' ? cursor.parenthesizedList(wholeNumber) : [];
  const span = cursor.spanFrom(start);

  if ((tag === 'DECIMAL' || tag === 'DEC' || tag === 'NUMERIC') && sizes.length <= 2) {
    return checkedDecimal(cursor, sizes[0] ?? 10, sizes[1] ?? 0, start);
  }
  if ((tag === 'CHAR' || tag === 'CHARACTER' || tag === 'VARCHAR') && sizes.length <= 1) {
    if (sizes.length === 0) throw new SqlError('DATATYPE_MISSING_SIZE', { type: tag }, span);
    return { kind: 'string', limit: { kind: tag === 'VARCHAR' ? 'varchar' : 'char', length: sizes[0] } };
  }
  if (sizes.length === 0) {
    if (tag === 'TIMESTAMP') {
      return cursor.settings.get(timestampType) === 'TIMESTAMP_NTZ' ? types.TIMESTAMP_NTZ : types.TIMESTAMP;
    }
    const type = PLAIN_TYPES.get(tag);
    if (type) return type;
    const example = NESTED_TYPE_EXAMPLES.get(tag);
    if (example) throw new SqlError('INCOMPLETE_TYPE_DEFINITION', { type: tag, example }, span);
  }
  cursor.deferredError ??= new SqlError('UNSUPPORTED_DATATYPE', { type: cursor.textFrom(start) }, span);
  return types.VOID;
}

export function checkedDecimal(cursor: Cursor, precision: number, scale: number, start: number): DecimalType {
  if (precision > types.MAX_DECIMAL_PRECISION) {
    throw new SqlError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', { precision }, cursor.spanFrom(start));
  }
  if (precision === 0 || scale > precision) {
    throw cursor.invalid('A decimal needs a precision of at least 1, and no less than its scale', start);
  }
  return types.decimalType(precision, scale);
}

/** `DAY` or `DAY TO SECOND`. */
export function intervalQualifier(cursor: Cursor): YearMonthIntervalType | DayTimeIntervalType {
  const { start } = cursor;
  const first = cursor.expectOneOf(...INTERVAL_FIELDS);
  if (!cursor.accept('TO')) return intervalType(first, first) as YearMonthIntervalType | DayTimeIntervalType;
  const last = cursor.expectOneOf(...INTERVAL_FIELDS);
  const type = INTERVAL_FIELDS.indexOf(first) < INTERVAL_FIELDS.indexOf(last) ? intervalType(first, last) : undefined;
  if (!type) throw cursor.unsupported(`intervals from ${first} to ${last}`, start);
  return type;
}

/** Gives nothing for fields of different families. */
export function intervalType(
  first: IntervalField,
  last: IntervalField,
): YearMonthIntervalType | DayTimeIntervalType | undefined {
  const [start, end] = [first, last].map((field) => field.toLowerCase() as Lowercase<IntervalField>);
  if (start === 'year' || start === 'month') {
    return end === 'year' || end === 'month' ? { kind: 'year_month_interval', start, end } : undefined;
  }
  return end === 'year' || end === 'month' ? undefined : { kind: 'day_time_interval', start, end };
}

/** Digits that make a size, a count or a seed. */
export function wholeNumber(cursor: Cursor): number {
  if (cursor.peek() !== NUMBER || !/^\d+$/.test(cursor.text())) throw cursor.unexpected('a whole number');
  return Number(cursor.take());
}
