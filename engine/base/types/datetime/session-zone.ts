import { SqlError } from '../../errors/sql-error';
import { sessionTimeZone, timestampType } from '../../settings/definitions/datetime';
import type { Settings } from '../../settings/settings';
import type { DataType } from '../data-type';
import { TIMESTAMP, TIMESTAMP_NTZ } from '../data-type';
import type { TimeZone } from './time-zone';
import { findTimeZone, UTC } from './time-zone';

/** The zone with this id, which must exist. */
export function timeZoneOf(id: string): TimeZone {
  const zone = findTimeZone(id);
  if (!zone) throw new SqlError('INVALID_TIMEZONE', { id });
  return zone;
}

export const sessionZone = (settings: Settings): TimeZone => timeZoneOf(settings.get(sessionTimeZone));

/** The zone that Java would have by default. Some files' times depend on it, whatever the session's zone. */
export const machineZone = (): TimeZone => timeZoneOf(sessionTimeZone.default);

/** The zone that gives values of this type their wall time. */
export function zoneOfType(type: DataType, settings: Settings): TimeZone {
  return type.kind === 'timestamp_ntz' ? UTC : sessionZone(settings);
}

/** The type that the word TIMESTAMP stands for. */
export function defaultTimestampType(settings: Settings): DataType {
  return settings.get(timestampType) === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
}
