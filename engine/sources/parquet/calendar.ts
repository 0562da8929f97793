import { SqlError } from '../../errors/sql-error';
import type { Lowering } from '../../executors/duckdb/lowering';
import type { Sql } from '../../executors/duckdb/sql';
import { sql, typed } from '../../executors/duckdb/sql';
import { sessionTimeZone } from '../../settings/definitions/datetime';
import { DATE, TIMESTAMP } from '../../types/data-type';
import { fromHybridDate } from '../../types/datetime/hybrid-calendar';

/** How the early dates of some files are to be read. */
export interface CalendarRule {
  readonly mode: 'EXCEPTION' | 'CORRECTED' | 'LEGACY';
  /** For the error: a file, and the setting that decides. */
  readonly path: string;
  readonly setting: string;
}

function rebasedDate(date: Sql, lowering: Lowering): Sql {
  return lowering.javascript([typed<number>(date, DATE)], DATE, fromHybridDate);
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
