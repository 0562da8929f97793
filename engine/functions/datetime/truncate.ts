import { DATE, TIMESTAMP } from '../../base/types/data-type';
import type { DateUnit } from '../../base/types/datetime/arithmetic';
import { truncateDate } from '../../base/types/datetime/arithmetic';
import { floorDivide, MICROS_PER_MILLISECOND, MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { MICROS_PER_UNIT } from '../../base/types/intervals/format';
import type { CallLowering } from '../../plan/call-context';
import { defineFunction } from '../../plan/function-definition';
import { date, string, timestamp } from '../../plan/parameters';
import { nullOf } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';
import { adjustInstant, isInStepWithUtc, toInstant, toWallTime } from '../../sql/time-zones';
import { evaluate, inRange } from './evaluation';

const DATE_UNITS = new Map<string, DateUnit>([
  ['year', 'year'],
  ['yyyy', 'year'],
  ['yy', 'year'],
  ['quarter', 'quarter'],
  ['month', 'month'],
  ['mon', 'month'],
  ['mm', 'month'],
  ['week', 'week'],
]);

const TIME_UNITS = new Map<string, bigint>(
  Object.entries({ ...MICROS_PER_UNIT, dd: MICROS_PER_UNIT.day, millisecond: MICROS_PER_MILLISECOND, microsecond: 1n }),
);

/** With an unknown constant unit, Spark skips the other argument, which therefore cannot fail. */
function isUnknown({ constant }: Operand<string>, ...known: ReadonlyMap<string, unknown>[]): boolean {
  return constant !== undefined && !known.some((units) => units.has(constant?.toLowerCase() ?? ''));
}

export const trunc = defineFunction({
  name: 'trunc',
  doc: "The first day of a date's YEAR (YYYY, YY), QUARTER, MONTH (MON, MM) or WEEK. Any other unit gives NULL.",
  examples: [["trunc('2024-11-05', 'quarter')", '2024-10-01']],
  parameters: { date, unit: string },
  returns: () => DATE,
  duckdb({ date, unit }, call) {
    if (isUnknown(unit, DATE_UNITS)) return nullOf(DATE);
    const compute = (days: number, name: string): number | null => {
      const dateUnit = DATE_UNITS.get(name.toLowerCase());
      return dateUnit ? truncateDate(days, dateUnit) | 0 : null;
    };
    return evaluate(call, [date, unit], compute, () => {
      const dateUnit = DATE_UNITS.get(unit.constant?.toLowerCase() ?? '');
      return dateUnit && sql`date_trunc(${quoted(dateUnit)}, ${date})`;
    });
  },
});

export const dateTrunc = defineFunction({
  name: 'date_trunc',
  doc:
    "The start of a timestamp's DAY (DD), HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND, or of any unit that " +
    '`trunc` takes. Any other unit gives NULL.',
  examples: [["date_trunc('hour', '2024-11-05 17:42:09')", '2024-11-05 17:00:00']],
  parameters: { unit: string, timestamp },
  returns: () => TIMESTAMP,
  duckdb({ unit, timestamp }, call) {
    if (isUnknown(unit, DATE_UNITS, TIME_UNITS)) return nullOf(TIMESTAMP);
    const zone = sessionZone(call.settings);
    const compute = (name: string, instant: bigint): bigint | null => {
      const start = truncateInstant(instant, name.toLowerCase(), zone);
      return start === undefined ? null : inRange(start, 'truncate a timestamp');
    };
    return evaluate(call, [unit, timestamp], compute, () =>
      truncationSql(timestamp, unit.constant?.toLowerCase() ?? '', zone, call),
    );
  },
});

function truncateInstant(instant: bigint, name: string, zone: TimeZone): bigint | undefined {
  const dateUnit = DATE_UNITS.get(name);
  if (dateUnit) return zone.startOfDay(truncateDate(zone.dateAt(instant), dateUnit));
  const length = TIME_UNITS.get(name);
  return length && zone.adjust(instant, (wall) => floorDivide(wall, length) * length);
}

function truncationSql(instant: Operand, name: string, zone: TimeZone, call: CallLowering): Sql | undefined {
  const dateUnit = DATE_UNITS.get(name);
  const unit = dateUnit ?? (name === 'dd' ? 'day' : name);
  const truncated = (time: Sql): Sql => sql`CAST(date_trunc(${quoted(unit)}, ${time}) AS TIMESTAMP)`;
  if (dateUnit) return toInstant(truncated(toWallTime(instant, call)), call);
  const length = TIME_UNITS.get(name);
  if (length === undefined) return undefined;
  // Offsets are whole seconds, so they do not matter to the smallest units.
  if (length <= MICROS_PER_SECOND) return truncated(instant);
  const adjusted = adjustInstant(instant, truncated, call, zone);
  const isInStep = isInStepWithUtc(instant, length, zone);
  return isInStep ? sql`CASE WHEN NOT ${isInStep} THEN ${adjusted} ELSE ${truncated(instant)} END` : adjusted;
}
