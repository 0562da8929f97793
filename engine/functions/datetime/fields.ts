import { DATE, INT } from '../../base/types/data-type';
import {
  DAYS_PER_CYCLE,
  floorDivide,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from '../../base/types/datetime/calendar';
import { zoneOfType } from '../../base/types/datetime/session-zone';
import type { CallLowering } from '../../plan/call-context';
import type { Example, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { anyTimestamp, date } from '../../plan/parameters';
import { dateAt } from '../../sql/physical-type';
import { LAST_PLAIN_DAY } from '../../sql/range-ends';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { partOfWallTime } from '../../sql/time-zones';

type Description = Pick<ScalarFunction, 'name' | 'aliases' | 'doc' | 'examples'>;

/** The calendar repeats after 400 years, so a date at the end of the range has the fields of a nearer one. */
function farField(date: Operand<number>, field: (date: Sql) => Sql, isYear: boolean, call: CallLowering): Sql {
  const nearer = field(call.javascript([date], DATE, (days) => days % DAYS_PER_CYCLE));
  if (!isYear) return nearer;
  return sql`${nearer} + ${call.javascript([date], INT, (days) => 400 * Math.trunc(days / DAYS_PER_CYCLE))}`;
}

export function dateField(description: Description, field: (date: Sql) => Sql, isYear = false): ScalarFunction {
  return defineFunction({
    ...description,
    parameters: { date },
    returns: () => INT,
    duckdb({ date }, call) {
      if (!call.isExact()) return field(date);
      const isFar = sql`${date} NOT BETWEEN ${dateAt(-LAST_PLAIN_DAY)} AND ${dateAt(LAST_PLAIN_DAY)}`;
      return sql`CASE WHEN ${isFar} THEN ${farField(date, field, isYear, call)} ELSE ${field(date)} END`;
    },
  });
}

/** The microseconds since the last whole `period`. */
export const microsInto = (period: bigint, wall: bigint): bigint => wall - floorDivide(wall, period) * period;

function timeField(description: Description, unit: bigint, period: bigint, field: (wall: Sql) => Sql): ScalarFunction {
  const part = { type: INT, duckdb: field, javascript: (wall: bigint) => Number(microsInto(period, wall) / unit) };
  return defineFunction({
    ...description,
    parameters: { timestamp: anyTimestamp },
    returns: () => INT,
    duckdb: ({ timestamp }, call) => partOfWallTime(timestamp, part, call, zoneOfType(timestamp.type, call.settings)),
  });
}

function described(name: string, doc: string, result: number): Description {
  const example: Example = [`${name}('2024-11-05 17:42:09')`, String(result)];
  return { name, doc, examples: [example] };
}

export const year = dateField(described('year', 'The year of a date.', 2024), (date) => sql`year(${date})`, true);

export const quarter = dateField(
  described('quarter', 'The quarter of a date, from 1 to 4.', 4),
  (date) => sql`quarter(${date})`,
);

export const month = dateField(
  described('month', 'The month of a date, from 1 to 12.', 11),
  (date) => sql`month(${date})`,
);

export const day = dateField(
  { ...described('day', 'The day of the month.', 5), aliases: ['dayofmonth'] },
  (date) => sql`day(${date})`,
);

export const dayOfYear = dateField(
  described('dayofyear', 'The day of the year, from 1.', 310),
  (date) => sql`dayofyear(${date})`,
);

export const dayOfWeek = dateField(
  described('dayofweek', 'The day of the week, from 1 for Sunday to 7 for Saturday.', 3),
  (date) => sql`dayofweek(${date}) + 1`,
);

export const weekday = dateField(
  described('weekday', 'The day of the week, from 0 for Monday to 6 for Sunday.', 1),
  (date) => sql`isodow(${date}) - 1`,
);

export const weekOfYear = dateField(
  described(
    'weekofyear',
    "The ISO week of a date. Weeks start on Monday, and week 1 holds the year's first Thursday.",
    45,
  ),
  (date) => sql`weekofyear(${date})`,
);

export const hour = timeField(
  described('hour', 'The hour of a timestamp.', 17),
  MICROS_PER_HOUR,
  MICROS_PER_DAY,
  (wall) => sql`hour(${wall})`,
);

export const minute = timeField(
  described('minute', 'The minute of a timestamp.', 42),
  MICROS_PER_MINUTE,
  MICROS_PER_HOUR,
  (wall) => sql`minute(${wall})`,
);

export const second = timeField(
  described('second', 'The whole seconds of a timestamp.', 9),
  MICROS_PER_SECOND,
  MICROS_PER_MINUTE,
  (wall) => sql`second(${wall})`,
);

export const fieldFunctions = [
  year,
  quarter,
  month,
  day,
  dayOfYear,
  dayOfWeek,
  weekday,
  weekOfYear,
  hour,
  minute,
  second,
];
