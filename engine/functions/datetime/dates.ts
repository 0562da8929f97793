import { SqlError } from '../../base/errors/sql-error';
import { ansiEnabled } from '../../base/settings/definitions/language';
import { BOOLEAN, DATE, DOUBLE, INT, SMALLINT, TINYINT } from '../../base/types/data-type';
import { fractionalMonthsBetween } from '../../base/types/datetime/arithmetic';
import {
  addMonthsToDate,
  dateFromDays,
  daysInMonth,
  floorModulo,
  SECONDS_PER_DAY,
  weekdayOf,
} from '../../base/types/datetime/calendar';
import { WEEKDAYS } from '../../base/types/datetime/patterns/names';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { CallBinding, CallLowering } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { accepting, boolean, date, int, preferConstant, string, withDefault } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { reusing, sql } from '../../sql/sql';
import { toInstant, wallTimeOf } from '../../sql/time-zones';
import { invalidArgument, unexpectedInput } from '../argument-checks';
import { evaluate, inRange, nullUnlessAnsi } from './evaluation';
import { instantOf, timestampOrDate } from './instants';

/** Nothing wider than INT is narrowed, and without ANSI mode a string counts only if it is a constant. */
function asDays(days: Expression, call: CallBinding): Expression {
  const { kind } = days.type;
  if ([INT.kind, SMALLINT.kind, TINYINT.kind, 'void'].includes(kind)) return call.cast(days, INT);
  if (kind === 'string' && call.settings.get(ansiEnabled)) return call.cast(days, INT);
  if (kind === 'string' && days.kind === 'literal') {
    const number = call.cast(days, INT, 'try');
    if (days.value === null || number.kind !== 'literal' || number.value !== null) return number;
    throw new SqlError('SECOND_FUNCTION_ARGUMENT_NOT_INTEGER', { name: call.name });
  }
  throw unexpectedInput(days, 2, 'INT, SMALLINT or TINYINT', call);
}

function dayShift(
  description: Pick<ScalarFunction, 'name' | 'aliases' | 'doc' | 'examples'>,
  sign: 1 | -1,
): ScalarFunction {
  return defineFunction({
    ...description,
    parameters: { start: date, days: preferConstant(accepting<number>('any')) },
    shortCircuit: 'leftToRight',

    display: ({ start, days }) => `${description.name}(${start.text}, ${days.text})`,
    coerce: ({ days }, call) => ({ days: asDays(days, call) }),
    returns: () => DATE,
    duckdb: ({ start, days }, call) =>
      evaluate(
        call,
        [start, days],
        // Spark wraps around, even in ANSI mode.
        (start, days) => (start + sign * days) | 0,
        () => (sign > 0 ? sql`${start} + ${days}` : sql`${start} - ${days}`),
      ),
  });
}

export const dateAdd = dayShift(
  {
    name: 'date_add',
    aliases: ['dateadd'],
    doc: 'The date some days later. With a unit as a first argument it is `timestampadd`.',
    examples: [["date_add('2024-02-27', 3)", '2024-03-01']],
  },
  1,
);

export const dateSub = dayShift(
  { name: 'date_sub', doc: 'The date some days earlier.', examples: [["date_sub('2024-03-01', 1)", '2024-02-29']] },
  -1,
);

export const dateDiff = defineFunction({
  name: 'datediff',
  aliases: ['date_diff'],
  doc: 'The days from `start` to `end`. With a unit as a first argument it is `timestampdiff`.',
  examples: [["datediff('2024-03-01', '2024-02-01')", '29']],
  parameters: { end: date, start: date },
  shortCircuit: 'leftToRight',
  returns: () => INT,
  duckdb: ({ end, start }, call) =>
    evaluate(
      call,
      [end, start],
      (end, start) => (end - start) | 0,
      () => sql`${end} - ${start}`,
    ),
});

export const addMonths = defineFunction({
  name: 'add_months',
  doc: 'The date some months later, or the last day of that month if it is too short.',
  examples: [["add_months('2024-01-31', 1)", '2024-02-29']],
  parameters: { start: date, months: int },
  shortCircuit: 'leftToRight',
  returns: () => DATE,
  duckdb: ({ start, months }, call) =>
    evaluate(
      call,
      [start, months],
      (start, months) => inRange(addMonthsToDate(start, months), 'add months to a date'),
      () => sql`${start} + to_months(${months})`,
    ),
});

export const lastDay = defineFunction({
  name: 'last_day',
  doc: "The last day of a date's month.",
  examples: [["last_day('2023-02-10')", '2023-02-28']],
  parameters: { date },
  returns: () => DATE,
  duckdb: ({ date }, call) => evaluate(call, [date], endOfMonth, () => sql`last_day(${date})`),
});

function endOfMonth(days: number): number {
  const { year, month, day } = dateFromDays(days);
  return (days + daysInMonth(year, month) - day) | 0;
}

const WEEKDAY_SPELLINGS = new Map(
  WEEKDAYS.full.flatMap((name, weekday) =>
    [2, 3, name.length].map((length) => [name.slice(0, length).toLowerCase(), weekday] as const),
  ),
);

export const nextDay = defineFunction({
  name: 'next_day',
  doc: 'The first later date that falls on a day of the week, named in full or by two or three letters.',
  examples: [["next_day('2024-11-05', 'Fri')", '2024-11-08']],
  parameters: { start: date, dayOfWeek: string },
  shortCircuit: 'leftToRight',
  returns: () => DATE,
  duckdb({ start, dayOfWeek }, call) {
    const compute = (days: number, name: string): number | null => {
      const weekday = WEEKDAY_SPELLINGS.get(name.toLowerCase());
      if (weekday !== undefined) return (days + 1 + floorModulo(weekday - weekdayOf(days + 1), 7)) | 0;
      const problem = `'${name}' is not a day of the week`;
      return nullUnlessAnsi(call, () => invalidArgument(call.name, problem));
    };
    return evaluate(call, [start, dayOfWeek], compute, () => {
      const weekday = WEEKDAY_SPELLINGS.get(dayOfWeek.constant?.toLowerCase() ?? '');
      if (weekday === undefined) return undefined;
      return sql`${start} + CAST((${weekday + 7} - isodow(${start})) % 7 + 1 AS INTEGER)`;
    });
  },
});

export const monthsBetween = defineFunction({
  name: 'months_between',
  doc:
    'The months from `start` to `end`: whole if both are the same day of the month or both are the last, and ' +
    'otherwise with a fraction of a 31-day month, rounded to 8 places unless `roundOff` is false.',
  examples: [["months_between('2024-05-20', '2024-02-10')", '3.32258065']],
  parameters: { end: timestampOrDate, start: timestampOrDate, roundOff: withDefault(boolean, literal(true, BOOLEAN)) },
  shortCircuit: 'leftToRight',
  returns: () => DOUBLE,
  duckdb({ end, start, roundOff }, call) {
    const zone = sessionZone(call.settings);
    const compute = (end: bigint, start: bigint, roundOff: boolean): number => {
      const months = fractionalMonthsBetween(start, end, zone);
      return roundOff ? Math.floor(months * 1e8 + 0.5) / 1e8 : months;
    };
    return evaluate(call, [instantOf(end, call), instantOf(start, call), roundOff], compute, () => {
      if (roundOff.constant === undefined) return undefined;
      const months = withDateAndSeconds(start, call, (from) =>
        withDateAndSeconds(end, call, (to) => monthsFrom(from, to)),
      );
      return roundOff.constant ? sql`floor(${months} * 1e8 + 5e-1) / 1e8` : months;
    });
  },
});

/** A date in the session's zone, and the whole seconds that have passed since it began. */
interface DateAndSeconds {
  readonly date: Sql;
  readonly elapsed: Sql;
}

function withDateAndSeconds(time: Operand, call: CallLowering, body: (parts: DateAndSeconds) => Sql): Sql {
  return reusing(sql`CAST(${wallTimeOf(time, call)} AS DATE)`, (date) => {
    if (time.type.kind === 'date') return body({ date, elapsed: sql`0` });
    const dayStart = toInstant(sql`CAST(${date} AS TIMESTAMP)`, call);
    return body({ date, elapsed: sql`(epoch_us(${time}) - epoch_us(${dayStart})) // 1000000` });
  });
}

function monthsFrom(
  { date: start, elapsed: intoStart }: DateAndSeconds,
  { date: end, elapsed: intoEnd }: DateAndSeconds,
): Sql {
  // Inside a lambda, DuckDB's `day`, `month` and `year` fill a large cache anew for each vector.
  const days = sql`(dayofmonth(${end}) - dayofmonth(${start}))`;
  return sql`(date_diff('month', ${start}, ${end}) +
    CASE WHEN ${days} = 0 OR (${start} = last_day(${start}) AND ${end} = last_day(${end})) THEN 0e0
    ELSE CAST(${days} * ${SECONDS_PER_DAY} + ${intoEnd} - ${intoStart} AS DOUBLE) / ${31 * SECONDS_PER_DAY} END)`;
}
