/** Windows of time to group by. They change the rows of a query, so `analyzer/queries/time-windows.ts` expands them. */
import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { arrayOf, BIGINT, CALENDAR_INTERVAL, STRING, structOf } from '../../base/types/data-type';
import { midnightOf } from '../../base/types/datetime/calendar';
import { parseCalendarInterval } from '../../base/types/intervals/parse';
import { isTimestamp } from '../../base/types/type-traits';
import type { CallBinding, CallLowering } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { accepting, any, anyTimestamp, bigint, constantOnly, optional, strict, struct } from '../../plan/parameters';
import { fieldOf, structValue } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { lambda, sql } from '../../sql/sql';
import { invalidArgument, unexpectedInput } from '../argument-checks';
import { internal } from './internal';

function windowType(type: DataType): DataType {
  return structOf(['start', 'end'].map((name) => ({ name, type })));
}

function misplaced(_: unknown, { name }: CallLowering): never {
  throw new SqlError('UNSUPPORTED_FEATURE', { feature: `\`${name}\` outside a select list or GROUP BY` });
}

/** Text such as '5 minutes', or a number of microseconds. */
function microsOf(duration: Expression, { name }: CallBinding): bigint {
  const value = duration.kind === 'literal' ? duration.value : null;
  if (value === null) throw invalidArgument(name, 'a duration must not be NULL');
  if (typeof value !== 'string') return BigInt(value as number | bigint);
  const interval = parseCalendarInterval(value);
  if (!interval) throw new SqlError('CANNOT_PARSE_INTERVAL', { text: value });
  const [months, days, micros] = interval;
  if (months !== 0) throw invalidArgument(name, 'months and years have no fixed length');
  return midnightOf(days) + micros;
}

const duration = constantOnly(strict(accepting(STRING, 'integral')));

export const timeWindow = defineFunction({
  name: 'window',
  doc:
    "Repeats a row for each window of time that holds it, in a column `window` with a `start` and an `end`. Windows of a length such as '1 hour' " +
    'begin every `slide`, counted from 1970-01-01 00:00:00 UTC plus `offset`.',
  examples: [["window(TIMESTAMP_NTZ '2024-11-05 17:42:09', '15 minutes').start", '2024-11-05 17:30:00']],
  parameters: { time: anyTimestamp, length: duration, slide: optional(duration), offset: optional(duration) },
  coerce(args, call) {
    const [length, slide] = [args.length, args.slide ?? args.length].map((argument) => microsOf(argument, call));
    const offset = args.offset ? microsOf(args.offset, call) : 0n;
    if (length <= 0n || slide <= 0n) {
      const parameter = length <= 0n ? 'length' : 'slide';
      throw new SqlError('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', { call: call.text, parameter, range: 'above zero' });
    }
    if (slide > length || offset >= slide || -offset >= slide) {
      const rule =
        slide > length ? 'the slide must not exceed the length' : 'the offset must be shorter than the slide';
      throw new SqlError('DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION', { call: call.text, rule });
    }
    return { length: literal(length, BIGINT), slide: literal(slide, BIGINT), offset: literal(offset, BIGINT) };
  },
  returns: ({ time }) => windowType(time.type),
  duckdb: misplaced,
});

/** Takes the arguments of `window`, and lists the windows that hold the time. */
export const windowsAround = defineFunction({
  ...internal('windows_around'),
  parameters: { time: anyTimestamp, length: bigint, slide: bigint, offset: bigint },
  returns: ({ time }) => arrayOf(windowType(time.type)),
  duckdb({ time, length, slide, offset }) {
    const micros = sql`epoch_us(${time})`;
    const lastStart = sql`${micros} - ((${micros} - ${offset}) % ${slide} + ${slide}) % ${slide}`;
    const from = (start: Sql): Sql =>
      structValue([sql`make_timestamp(${start})`, sql`make_timestamp(${start} + ${length})`]);
    return sql`list_transform(range(${lastStart}, ${micros} - ${length}, -${slide}), ${lambda((start) => from(start))})`;
  },
});

export const sessionWindow = defineFunction({
  name: 'session_window',
  doc:
    "In GROUP BY, gathers rows that each follow another within a gap such as '10 minutes'. The column " +
    '`session_window` has the `start` of the first row and the `end` of the last gap.',
  examples: [["session_window(TIMESTAMP_NTZ '2024-11-05 17:42:09', '1 hour').end", '2024-11-05 18:42:09']],
  parameters: { time: anyTimestamp, gap: any },
  coerce({ gap }, call) {
    if (gap.type.kind === 'string' || gap.type.kind === 'calendar_interval')
      return { gap: call.cast(gap, CALENDAR_INTERVAL) };
    throw unexpectedInput(gap, 2, 'a string', call);
  },
  returns: ({ time }) => windowType(time.type),
  duckdb: misplaced,
});

export const windowTime = defineFunction({
  name: 'window_time',
  doc: 'The last microsecond of a `window` or a `session_window`.',
  examples: [["window_time(window(TIMESTAMP_NTZ '2024-11-05 17:42:09', '1 day'))", '2024-11-05 23:59:59.999999']],
  parameters: { window: struct },
  returns({ window }, call) {
    const [start, end, extra] = window.type.kind === 'struct' ? window.type.fields : [];
    if (start?.name === 'start' && end?.name === 'end' && isTimestamp(end.type) && !extra) return end.type;
    throw unexpectedInput(window, 1, 'a window of time', call);
  },
  duckdb: ({ window }) => sql`${fieldOf(window, 1)} - to_microseconds(1)`,
});
