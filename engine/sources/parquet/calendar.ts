import { SqlError } from '../../errors/sql-error';
import type { Lowering } from '../../executors/duckdb/lowering';
import type { Sql } from '../../executors/duckdb/sql';
import { sql, typed } from '../../executors/duckdb/sql';
import { sessionTimeZone } from '../../settings/definitions/datetime';
import { DATE, TIMESTAMP } from '../../types/data-type';

/** How the early dates of some files are to be read. */
export interface CalendarRule {
  readonly mode: 'EXCEPTION' | 'CORRECTED' | 'LEGACY';
  /** For the error: a file, and the setting that decides. */
  readonly path: string;
  readonly setting: string;
}

const JULIAN_DAY_OF_EPOCH = 2_440_588;
const MILLIS_PER_DAY = 86_400_000;

/** The day that has, in today's calendar, the year, month and day that this one had in the Julian calendar. */
export function fromJulianCalendar(days: number): number {
  const shifted = days + JULIAN_DAY_OF_EPOCH + 32_082;
  const years = Math.floor((4 * shifted + 3) / 1461);
  const dayOfYear = shifted - Math.floor((1461 * years) / 4);
  const monthsFromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - Math.floor((153 * monthsFromMarch + 2) / 5) + 1;
  return new Date(0).setUTCFullYear(years - 4800, monthsFromMarch + 2, day) / MILLIS_PER_DAY;
}

function rebasedDate(date: Sql, lowering: Lowering): Sql {
  return lowering.javascript([typed<number>(date, DATE)], DATE, fromJulianCalendar);
}

function refusal({ path, setting }: CalendarRule): () => SqlError {
  return () => new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME', { path, setting });
}

export function dateInCalendar(date: Sql, rule: CalendarRule, lowering: Lowering): Sql {
  if (rule.mode === 'CORRECTED') return date;
  const early = rule.mode === 'LEGACY' ? rebasedDate(date, lowering) : lowering.raise(DATE, refusal(rule));
  return sql`CASE WHEN ${date} < DATE '1582-10-15' THEN ${early} ELSE ${date} END`;
}

/** Before 1900 Java's old and new time zones differ too, so only UTC can be converted faithfully. */
export function timestampInCalendar(time: Sql, rule: CalendarRule, lowering: Lowering): Sql {
  if (rule.mode === 'CORRECTED') return time;
  const isUtc = /^((Etc\/)?(UTC|GMT)|Z|\+00:00)$/.test(lowering.settings.get(sessionTimeZone));
  if (rule.mode === 'EXCEPTION' || !isUtc) {
    return sql`CASE WHEN ${time} < TIMESTAMP '1900-01-01' THEN ${lowering.raise(TIMESTAMP, refusal(rule))} ELSE ${time} END`;
  }
  const early = sql`${rebasedDate(sql`CAST(${time} AS DATE)`, lowering)} + CAST(${time} AS TIME)`;
  return sql`CASE WHEN ${time} < TIMESTAMP '1582-10-15' THEN ${early} ELSE ${time} END`;
}
