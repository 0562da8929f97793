/** Operators on intervals that mix months, days and time. Like integers, they fail on overflow only in ANSI mode. */
import { SqlError } from '../../base/errors/sql-error';
import { CALENDAR_INTERVAL } from '../../base/types/data-type';
import { fitsInt, fitsLong, MICROS_PER_DAY } from '../../base/types/datetime/calendar';
import { saturate } from '../../base/types/numbers/integers';
import type { CalendarIntervalValue } from '../../base/types/value';
import type { CallLowering } from '../../plan/call-context';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, double } from '../../plan/parameters';
import { evaluate, nullUnlessAnsi } from './evaluation';
import { internal } from './internal';

const interval = accepting<CalendarIntervalValue>('calendar_interval');
const returns = (): typeof CALENDAR_INTERVAL => CALENDAR_INTERVAL;

function wrapped(value: CalendarIntervalValue, call: CallLowering): CalendarIntervalValue {
  const [months, days, micros] = value;
  if (call.mode === 'legacy' || (fitsInt(months) && fitsInt(days) && fitsLong(micros))) {
    return [months | 0, days | 0, BigInt.asIntN(64, micros)];
  }
  throw new SqlError('INTERVAL_ARITHMETIC_OVERFLOW', { operation: call.name.replaceAll('_', ' ') });
}

function sumOrDifference(verb: string, sign: 1 | -1): ScalarFunction {
  return defineFunction({
    ...internal(`${verb}_calendar_intervals`),
    parameters: { left: interval, right: interval },
    returns,
    duckdb: ({ left, right }, call) =>
      evaluate(call, [left, right], (a, b) =>
        wrapped([a[0] + sign * b[0], a[1] + sign * b[1], a[2] + BigInt(sign) * b[2]], call),
      ),
  });
}

export const addCalendarIntervals = sumOrDifference('add', 1);
export const subtractCalendarIntervals = sumOrDifference('subtract', -1);

export const negateCalendarInterval = defineFunction({
  ...internal('negate_calendar_interval'),
  parameters: { interval },
  returns,
  duckdb: ({ interval }, call) =>
    evaluate(call, [interval], ([months, days, micros]) => wrapped([-months, -days, -micros], call)),
});

/** A fraction of a month is dropped, and a fraction of a day becomes time. */
function scaled(
  value: CalendarIntervalValue,
  scale: (field: number) => number,
  call: CallLowering,
): CalendarIntervalValue {
  const [months, days, micros] = value.map((field) => scale(Number(field)));
  const whole = (amount: number): number => Number(saturate(amount, call.mode === 'ansi' ? 'bigint' : 'int'));
  const time = Math.round(micros + Number(MICROS_PER_DAY) * (days - whole(days)));
  return wrapped([whole(months), whole(days), saturate(time, 'bigint')], call);
}

export const multiplyCalendarInterval = defineFunction({
  ...internal('multiply_interval'),
  parameters: { interval, factor: double },
  returns,
  duckdb: ({ interval, factor }, call) =>
    evaluate(call, [interval, factor], (value, by) => scaled(value, (field) => field * by, call)),
});

export const divideCalendarInterval = defineFunction({
  ...internal('divide_interval'),
  parameters: { interval, divisor: double },
  returns,
  duckdb: ({ interval, divisor }, call) =>
    evaluate(call, [interval, divisor], (value, by) =>
      by === 0
        ? nullUnlessAnsi(call, () => new SqlError('INTERVAL_DIVIDED_BY_ZERO', {}))
        : scaled(value, (field) => field / by, call),
    ),
});
