import type { Span } from '../../base/errors/sql-error';
import { SqlError } from '../../base/errors/sql-error';
import { legacyIntervals } from '../../base/settings/definitions/parser';
import { CALENDAR_INTERVAL } from '../../base/types/data-type';
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from '../../base/types/intervals/parse';
import { sqlTypeName } from '../../base/types/type-names';
import type { CalendarIntervalValue } from '../../base/types/value';
import type { Cursor } from '../cursor';
import { intervalQualifier, intervalType } from '../data-types';
import type { IntervalField } from '../keywords';
import { INTERVAL_FIELDS } from '../keywords';
import { NUMBER } from '../lexer';
import type { LiteralSyntax } from '../syntax/expression';
import { literalAt } from './nodes';
import { atString, stringLiteral } from './strings';

const MICROSECONDS_PER_DAY = 86_400_000_000n;

/** The field of an interval type that each unit counts towards. */
const UNIT_FIELDS = new Map<string, IntervalField>([
  ...INTERVAL_FIELDS.map((field) => [field, field] as const),
  ['WEEK', 'DAY'],
  ['MILLISECOND', 'SECOND'],
  ['MICROSECOND', 'SECOND'],
  ['NANOSECOND', 'SECOND'],
]);

const fieldOf = (unit: string): IntervalField | undefined => UNIT_FIELDS.get(unit.toUpperCase().replace(/S$/, ''));
const invalid = (problem: string, span: Span): SqlError => new SqlError('INVALID_INTERVAL_LITERAL', { problem }, span);
const signLength = (cursor: Cursor, ahead: number): number => (['+', '-'].includes(cursor.peek(ahead)) ? 1 : 0);

/** Whether an amount and its unit, such as `-1 day`, begin here. */
export function atIntervalAmount(cursor: Cursor, ahead = 0): boolean {
  const value = ahead + signLength(cursor, ahead);
  const isValue = atString(cursor, value) || (cursor.peek(value) === NUMBER && /^[\d.]+$/.test(cursor.text(value)));
  return isValue && fieldOf(cursor.peek(value + 1)) !== undefined;
}

const atFieldRange = (cursor: Cursor): boolean => cursor.peek(signLength(cursor, 0) + 2) === 'TO';

/** `INTERVAL 1 day 2 hours` or `INTERVAL '1 02' DAY TO HOUR`. */
export function intervalLiteral(cursor: Cursor): LiteralSyntax {
  const { start } = cursor;
  cursor.expect('INTERVAL');
  const result = atFieldRange(cursor) ? fieldRange(cursor, start) : amounts(cursor, start);
  if (atIntervalAmount(cursor)) throw invalid('a range such as DAY TO HOUR must stand alone', cursor.spanFrom(start));
  return result;
}

/** The value of `INTERVAL '1 day 2 hours'`. */
export function quotedInterval(cursor: Cursor, text: string, span: Span): LiteralSyntax {
  const value = parseCalendarInterval(text);
  if (!value) throw new SqlError('INVALID_TYPED_LITERAL', { type: 'INTERVAL', text }, span);
  return typedByUnits(cursor, value, text, span);
}

/** An amount with its sign, as text. */
function amount(cursor: Cursor): string {
  const negated = cursor.acceptOneOf('+', '-') === '-';
  const text = atString(cursor) ? stringLiteral(cursor) : cursor.take();
  if (!negated) return text;
  return text.startsWith('-') ? text.slice(1) : `-${text}`;
}

function amounts(cursor: Cursor, start: number): LiteralSyntax {
  const pieces: string[] = [];
  while (atIntervalAmount(cursor) && !atFieldRange(cursor)) {
    const value = amount(cursor);
    pieces.push(value, cursor.take());
    if (/\p{Letter}/u.test(value)) throw invalid(`'${value}' is not a number`, cursor.spanFrom(start));
  }
  const text = pieces.join(' ');
  const value = parseCalendarInterval(text);
  if (!value) {
    const problem = `'${text}' is out of range, finer than microseconds, or has a fraction of a unit other than seconds`;
    throw invalid(problem, cursor.spanFrom(start));
  }
  return typedByUnits(cursor, value, text, cursor.spanFrom(start));
}

function typedByUnits(cursor: Cursor, value: CalendarIntervalValue, text: string, span: Span): LiteralSyntax {
  if (cursor.flag(legacyIntervals)) return literalAt(value, CALENDAR_INTERVAL, span);
  const used = new Set(text.match(/[a-z]+/gi)?.map(fieldOf));
  const fields = INTERVAL_FIELDS.filter((field) => used.has(field));
  const type = intervalType(fields[0], fields[fields.length - 1]);
  if (!type) throw invalid('years and months cannot be mixed with days and smaller units', span);

  const [months, days, microseconds] = value;
  if (type.kind === 'year_month_interval') return literalAt(months, type, span);
  const total = BigInt(days) * MICROSECONDS_PER_DAY + microseconds;
  if (BigInt.asIntN(64, total) !== total) throw invalid(`'${text}' is out of range`, span);
  return literalAt(total, type, span);
}

function fieldRange(cursor: Cursor, start: number): LiteralSyntax {
  const isQuoted = atString(cursor, signLength(cursor, 0));
  const text = amount(cursor);
  const type = intervalQualifier(cursor);
  const span = cursor.spanFrom(start);
  if (!isQuoted) throw invalid(`the value of ${sqlTypeName(type)} must be in quotes`, span);

  const value =
    type.kind === 'year_month_interval' ? parseYearMonthInterval(text, type) : parseDayTimeInterval(text, type);
  if (value === undefined) throw invalid(`'${text}' does not have the form or range of ${sqlTypeName(type)}`, span);
  if (!cursor.flag(legacyIntervals)) return literalAt(value, type, span);
  const calendar: CalendarIntervalValue =
    typeof value === 'number'
      ? [value, 0, 0n]
      : [0, Number(value / MICROSECONDS_PER_DAY), value % MICROSECONDS_PER_DAY];
  return literalAt(calendar, CALENDAR_INTERVAL, span);
}
