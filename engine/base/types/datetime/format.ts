/** Dates and timestamps as casts to STRING, and clients, show them. */
import { dateFromDays, daysOfWallTime, timeOfDay } from './calendar';
import type { TimeZone } from './time-zone';

export const zeroPadded = (value: number | bigint, width = 2): string => String(value).padStart(width, '0');

/** `.25` for 250000, and nothing for 0. */
export function fractionText(microseconds: number | bigint): string {
  return Number(microseconds) === 0 ? '' : `.${zeroPadded(microseconds, 6).replace(/0+$/, '')}`;
}

export function dateToString(days: number): string {
  const { year, month, day } = dateFromDays(days);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${zeroPadded(Math.abs(year), 4)}-${zeroPadded(month)}-${zeroPadded(day)}`;
}

export function timestampNtzToString(wall: bigint): string {
  const { hour, minute, second, microsecond } = timeOfDay(wall);
  const time = `${zeroPadded(hour)}:${zeroPadded(minute)}:${zeroPadded(second)}${fractionText(microsecond)}`;
  return `${dateToString(daysOfWallTime(wall))} ${time}`;
}

export function timestampToString(instant: bigint, zone: TimeZone): string {
  return timestampNtzToString(zone.toWallTime(instant));
}
