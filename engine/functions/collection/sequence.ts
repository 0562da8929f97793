import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { arrayOf, BIGINT } from '../../base/types/data-type';
import { addInterval, splitDayTime } from '../../base/types/datetime/arithmetic';
import { MICROS_PER_DAY } from '../../base/types/datetime/calendar';
import { sessionZone, zoneOfType } from '../../base/types/datetime/session-zone';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { isAnsiInterval, isDatetime, isIntegral } from '../../base/types/type-traits';
import type { CalendarIntervalValue, Value } from '../../base/types/value';
import type { CallLowering } from '../../plan/call-context';
import { defineFunction } from '../../plan/function-definition';
import { any, optional, preferConstant } from '../../plan/parameters';
import { epochMicros } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, sql, typed } from '../../sql/sql';
import { invalidArgument, mismatchOf, typesOf } from '../argument-checks';
import { unlessNull } from '../null-guard';
import { withinSizeLimit } from '../size-limit';

/** The length is limited, because calendar steps are computed on the server's main thread. */
const MAX_TIMES = 1_000_000;

const wrongDirection = (): SqlError => invalidArgument('sequence', 'the step does not lead from the start to the stop');
const tooLong = (): SqlError => new SqlError('VALUE_TOO_LONG', { name: 'sequence', limit: MAX_TIMES });

const isInterval = (type: DataType): boolean => isAnsiInterval(type) || type.kind === 'calendar_interval';

function integerSequence(start: Sql, stop: Sql, givenStep: Sql | undefined, call: CallLowering): Sql {
  const step = givenStep ?? sql`CASE WHEN ${start} <= ${stop} THEN 1 ELSE -1 END`;
  const steps = sql`(CAST(${stop} AS DOUBLE) - ${start}) / ${step}`;
  const last = withinSizeLimit(typed(stop, BIGINT), call, steps);
  return sql`CASE
    WHEN ${start} = ${stop} THEN [CAST(${start} AS BIGINT)]
    WHEN ${step} = 0 OR (${start} < ${stop}) <> (${step} > 0) THEN ${call.raise(arrayOf(BIGINT), wrongDirection)}
    ELSE generate_series(${start}, ${last}, ${step}) END`;
}

function asCalendarInterval(step: Value, type: DataType): CalendarIntervalValue {
  if (type.kind === 'year_month_interval') return [step as number, 0, 0n];
  if (type.kind === 'calendar_interval') return step as CalendarIntervalValue;
  return splitDayTime(step as bigint);
}

/** Each instant is the start plus a multiple of the step, so a sequence by months returns to the 31st. */
function instantsBetween(start: bigint, stop: bigint, step: CalendarIntervalValue, zone: TimeZone): bigint[] {
  const [months, days, microseconds] = step;
  const roughStep = BigInt(28 * months + days) * MICROS_PER_DAY + microseconds;
  if (roughStep === 0n && start === stop) return [start];
  if (roughStep === 0n || (stop - start) * roughStep < 0n) throw wrongDirection();
  if ((stop - start) / roughStep >= MAX_TIMES) throw tooLong();

  const instants: bigint[] = [];
  for (let instant = start; roughStep > 0n ? instant <= stop : instant >= stop;) {
    const count = instants.push(instant);
    if (count > MAX_TIMES) throw tooLong();
    instant = addInterval(start, [count * months, count * days, BigInt(count) * microseconds], zone);
  }
  return instants;
}

function timeSequence(start: Operand, stop: Operand, step: Operand | undefined, call: CallLowering): Sql {
  const isDate = start.type.kind === 'date';
  const zone = isDate ? sessionZone(call.settings) : zoneOfType(start.type, call.settings);
  const instantOf = (value: Value): bigint => (isDate ? zone.startOfDay(value as number) : (value as bigint));
  return call.javascript([start, stop, step ?? start], call.type, (from, to, by) => {
    const [first, last] = [instantOf(from), instantOf(to)];
    const interval = step ? asCalendarInterval(by, step.type) : ([0, first <= last ? 1 : -1, 0n] as const);
    if (!isDate) return instantsBetween(first, last, interval, zone);
    if (interval[0] === 0 && interval[1] === 0)
      throw invalidArgument('sequence', 'dates need a step of at least a day');
    return instantsBetween(first, last, interval, zone).map((instant) => zone.dateAt(instant));
  });
}

/** SQL for a step of a fixed length, which needs no calendar. */
function evenSequence(start: Operand, stop: Operand, step: Operand | undefined, call: CallLowering): Sql | undefined {
  if (step && !step.constant) return undefined;
  const [months, days, microseconds] = step?.constant ? asCalendarInterval(step.constant, step.type) : [0, 1, 0n];
  if (months !== 0) return undefined;
  if (start.type.kind === 'date') {
    if (days === 0 || microseconds !== 0n) return undefined;
    const offsets = integerSequence(sql`0`, sql`(${stop} - ${start})`, step && sql`${days}`, call);
    return sql`list_transform(${offsets}, ${lambda((offset) => sql`${start} + CAST(${offset} AS INTEGER)`)})`;
  }
  const daysVary = typeof zoneOfType(start.type, call.settings).rules !== 'number';
  if (days !== 0 && daysVary) return undefined;
  const length = BigInt(days) * MICROS_PER_DAY + microseconds;
  const signed = step ? sql`${length}` : sql`CASE WHEN ${start} <= ${stop} THEN ${length} ELSE ${-length} END`;
  const instants = integerSequence(epochMicros(start), epochMicros(stop), signed, call);
  return sql`list_transform(${instants}, ${lambda((instant) => sql`make_timestamp(${instant})`)})`;
}

export const sequence = defineFunction({
  name: 'sequence',
  doc: 'The whole numbers, dates or timestamps from a start to a stop, both included. The default step is 1 or one day, in the direction of the stop. It holds at most 20 million elements, or a million if the step varies in length, as a month does.',
  examples: [
    ['sequence(9, 7)', '[9,8,7]'],
    ["sequence(DATE '2031-01-31', DATE '2031-03-31', INTERVAL 1 MONTH)", '[2031-01-31,2031-02-28,2031-03-31]'],
  ],
  parameters: { start: any, stop: any, step: optional(preferConstant(any)) },
  shortCircuit: 'leftToRight',
  coerce({ start, stop, step }, call) {
    const byInterval = step !== undefined && isInterval(step.type);
    const alike = step && !byInterval ? [start, stop, step] : [start, stop];
    const type = call.coercion.widerType(typesOf(alike));
    const isValid = type && (isIntegral(type) ? !byInterval : isDatetime(type) && (byInterval || !step));
    if (!isValid) {
      throw new SqlError(
        'DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES',
        mismatchOf(step ? [start, stop, step] : alike, call),
      );
    }
    return {
      start: call.cast(start, type),
      stop: call.cast(stop, type),
      step: step && (byInterval ? step : call.cast(step, type)),
    };
  },
  returns: ({ start }) => arrayOf(start.type),
  duckdb({ start, stop, step }, call) {
    if (isIntegral(start.type))
      return unlessNull([start, stop, step ?? stop], integerSequence(start, stop, step, call));
    return evenSequence(start, stop, step, call) ?? timeSequence(start, stop, step, call);
  },
});
