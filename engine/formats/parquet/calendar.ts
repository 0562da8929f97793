import { SqlError } from '../../base/errors/sql-error';
import type { Setting } from '../../base/settings/setting';
import type { DataType } from '../../base/types/data-type';
import { DATE, TIMESTAMP } from '../../base/types/data-type';
import { toHybridDate, toHybridInstant } from '../../base/types/datetime/hybrid-calendar';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { Lowering } from '../../sql/lowering';
import type { Sql } from '../../sql/sql';
import { sql, typed } from '../../sql/sql';
import type { RebaseMode, WriterCalendar } from '../writer-calendar';
import { earlyTimesOf, refusalToWrite } from '../writer-calendar';

/** How the early dates of some files are to be read. */
export interface CalendarRule {
  /** With none, they are refused. */
  readonly calendar?: WriterCalendar;
  /** For the error: a file, and the setting that decides. */
  readonly path: string;
  readonly setting: string;
}

/** Replaces a date or timestamp where it is so early that writers disagree about it. */
function whereEarly(value: Sql, type: DataType, replacement: Sql): Sql {
  const firstAgreed = type.kind === 'date' ? sql`DATE '1582-10-15'` : sql`TIMESTAMP '1900-01-01'`;
  return sql`CASE WHEN ${value} < ${firstAgreed} THEN ${replacement} ELSE ${value} END`;
}

/** A stored date or timestamp, in today's calendar. */
export function fromCalendar(value: Sql, type: DataType, rule: CalendarRule, lowering: Lowering): Sql {
  const { calendar, path, setting } = rule;
  if (!calendar) {
    const error = (): SqlError =>
      new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME', { path, setting });
    return whereEarly(value, type, lowering.raise(type, error));
  }
  if (!calendar.isJulian && !calendar.hasLegacyOffsets) return value;
  const early = earlyTimesOf(calendar);
  const rebased =
    type.kind === 'date'
      ? lowering.javascript([typed<number>(value, DATE)], DATE, (days) => early.date(days))
      : lowering.javascript([typed<bigint>(value, TIMESTAMP)], TIMESTAMP, (micros) => early.instant(micros));
  return whereEarly(value, type, rebased);
}

/** A date or timestamp, as the setting says to store it. */
export function toCalendar(value: Sql, type: DataType, setting: Setting<RebaseMode>, lowering: Lowering): Sql {
  const mode = lowering.settings.get(setting);
  if (mode === 'CORRECTED') return value;
  if (mode === 'EXCEPTION')
    return whereEarly(
      value,
      type,
      lowering.raise(type, () => refusalToWrite(setting.key)),
    );
  const zone = sessionZone(lowering.settings);
  const rebased =
    type.kind === 'date'
      ? lowering.javascript([typed<number>(value, DATE)], DATE, toHybridDate)
      : lowering.javascript([typed<bigint>(value, TIMESTAMP)], TIMESTAMP, (micros) => toHybridInstant(micros, zone));
  return whereEarly(value, type, rebased);
}
