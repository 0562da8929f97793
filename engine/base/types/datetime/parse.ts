/** The lenient ISO forms that casts and typed literals read. Text that is not valid gives `undefined`. */
import type { TimeOfDay } from './calendar';
import { daysFromDate, fitsInt, fitsLong, isValidDate, midnightOf, wallTimeOf } from './calendar';
import type { TimeZone } from './time-zone';
import { findTimeZone } from './time-zone';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_AND_TIME = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME_ALONE = /^(?:T|(?=\d\d?:))(.*)$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

/** Drops spaces and control characters from both ends. */
function trimmed(text: string): string {
  const isBlank = (index: number): boolean => text.charCodeAt(index) <= 0x20 || text.charCodeAt(index) === 0x7f;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

function daysOf([, year, month = '1', day = '1']: RegExpExecArray): number | undefined {
  return isValidDate(+year, +month, +day) ? daysFromDate(+year, +month, +day) : undefined;
}

/** `yyyy`, `yyyy-m` or `yyyy-m-d`; after a whole date, a space or a `T` may begin any text. */
export function stringToDate(text: string): number | undefined {
  const match = DATE.exec(trimmed(text));
  const days = match ? daysOf(match) : undefined;
  return days !== undefined && fitsInt(days) ? days : undefined;
}

export interface TimestampParts {
  /** Absent where the text is only a time. */
  readonly days?: number;
  readonly time: TimeOfDay;
  readonly zone?: TimeZone;
}

export function splitTimestamp(text: string): TimestampParts | undefined {
  const bare = trimmed(text);
  const match = DATE_AND_TIME.exec(bare);
  if (!match) return splitTime(TIME_ALONE.exec(bare)?.[1] ?? '');
  const days = daysOf(match);
  return days === undefined ? undefined : splitTime(match[4] ?? '0', days);
}

function splitTime(text: string, days?: number): TimestampParts | undefined {
  const [, hour, minute = 0, second = 0, fraction = '', zoneId] = TIME.exec(text) ?? [];
  if (hour === undefined || +hour > 23 || +minute > 59 || +second > 59) return undefined;
  const time = { hour: +hour, minute: +minute, second: +second, microsecond: +fraction.slice(0, 6).padEnd(6, '0') };
  if (zoneId === undefined) return { days, time };
  const zone = findTimeZone(trimmed(zoneId));
  return zone && { days, time, zone };
}

const inRange = (micros: bigint): bigint | undefined => (fitsLong(micros) ? micros : undefined);

/** A zone in the text wins over `defaultZone`. A time with no date is today's. */
export function stringToTimestamp(text: string, defaultZone: TimeZone): bigint | undefined {
  const parts = splitTimestamp(text);
  if (!parts) return undefined;
  const zone = parts.zone ?? defaultZone;
  const days = parts.days ?? zone.dateAt(BigInt(Date.now()) * 1000n);
  return inRange(zone.toInstant(wallTimeOf(days, parts.time)));
}

/** A zone in the text is ignored, or makes it invalid. */
export function stringToTimestampNtz(text: string, allowZone = true): bigint | undefined {
  const parts = splitTimestamp(text);
  if (parts?.days === undefined || (parts.zone && !allowZone)) return undefined;
  return inRange(wallTimeOf(parts.days, parts.time));
}

const DAYS_FROM_TODAY = new Map([
  ['yesterday', -1],
  ['today', 0],
  ['tomorrow', 1],
]);

/** `epoch`, `now`, `today`, `yesterday` or `tomorrow`, which only typed literals and casts of constants accept. */
export function specialValue(
  text: string,
  kind: 'date' | 'timestamp' | 'timestamp_ntz',
  zone: TimeZone,
  now: bigint,
): number | bigint | undefined {
  const [, letters = '', zoneId] = /^([a-z]+)[ \t]*(.*)$/i.exec(trimmed(text)) ?? [];
  const name = letters.toLowerCase();
  if (zoneId && (name === 'now' || !findTimeZone(zoneId))) return undefined;
  if (name === 'epoch') return kind === 'date' ? 0 : 0n;
  if (name === 'now' && kind !== 'date') return kind === 'timestamp' ? now : zone.toWallTime(now);
  const distance = name === 'now' ? 0 : DAYS_FROM_TODAY.get(name);
  if (distance === undefined) return undefined;
  const days = zone.dateAt(now) + distance;
  if (kind === 'date') return days;
  return kind === 'timestamp' ? zone.startOfDay(days) : midnightOf(days);
}
