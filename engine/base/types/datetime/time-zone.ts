import { daysOfWallTime, floorDivide, MICROS_PER_SECOND, midnightOf } from './calendar';
import { RegionRules } from './region-rules';

/** Converts between instants and wall times, both in microseconds, as `java.time` does. Offsets are in seconds. */
export class TimeZone {
  constructor(
    /** The id as Java normalises it. */
    readonly id: string,
    /** A fixed offset, or a region's changing ones. */
    readonly rules: number | RegionRules,
  ) {}

  offsetAt(instant: bigint): number {
    return typeof this.rules === 'number' ? this.rules : this.rules.offsetAt(wholeSeconds(instant));
  }

  toWallTime(instant: bigint): bigint {
    return this.rules === 0 ? instant : instant + BigInt(this.offsetAt(instant) * 1e6);
  }

  /**
   * A time that the clocks skipped moves on by the length of the gap. Of a time that they showed twice, the first is
   * taken, unless the second has the preferred offset.
   */
  toInstant(wall: bigint, preferredOffset?: number): bigint {
    const { rules } = this;
    if (typeof rules === 'number') return rules === 0 ? wall : wall - BigInt(rules * 1e6);
    return wall - BigInt(rules.offsetOfWallTime(wholeSeconds(wall), preferredOffset) * 1e6);
  }

  /** Moves an instant by changing its wall time, and keeps its offset where there is a choice. */
  adjust(instant: bigint, change: (wall: bigint) => bigint): bigint {
    return this.toInstant(change(this.toWallTime(instant)), this.offsetAt(instant));
  }

  dateAt(instant: bigint): number {
    return daysOfWallTime(this.toWallTime(instant));
  }

  startOfDay(days: number): bigint {
    return this.toInstant(midnightOf(days));
  }
}

export const wholeSeconds = (micros: bigint): number => Number(floorDivide(micros, MICROS_PER_SECOND));

/** Also the zone of TIMESTAMP_NTZ values, whose instants are their wall times. */
export const UTC = new TimeZone('UTC', 0);

/** Java's `ZoneId.SHORT_IDS`. */
const SHORT_IDS = new Map(
  Object.entries({
    ACT: 'Australia/Darwin',
    AET: 'Australia/Sydney',
    AGT: 'America/Argentina/Buenos_Aires',
    ART: 'Africa/Cairo',
    AST: 'America/Anchorage',
    BET: 'America/Sao_Paulo',
    BST: 'Asia/Dhaka',
    CAT: 'Africa/Harare',
    CNT: 'America/St_Johns',
    CST: 'America/Chicago',
    CTT: 'Asia/Shanghai',
    EAT: 'Africa/Addis_Ababa',
    ECT: 'Europe/Paris',
    EST: '-05:00',
    HST: '-10:00',
    IET: 'America/Indiana/Indianapolis',
    IST: 'Asia/Kolkata',
    JST: 'Asia/Tokyo',
    MIT: 'Pacific/Apia',
    MST: '-07:00',
    NET: 'Asia/Yerevan',
    NST: 'Pacific/Auckland',
    PLT: 'Asia/Karachi',
    PNT: 'America/Phoenix',
    PRT: 'America/Puerto_Rico',
    PST: 'America/Los_Angeles',
    SST: 'Pacific/Guadalcanal',
    VST: 'Asia/Ho_Chi_Minh',
  }),
);

export const MAX_OFFSET = 18 * 3600;
/** Ids come from users' data, so the cache has a limit. */
const MAX_CACHED_ZONES = 2000;
const cache = new Map<string, TimeZone | undefined>();

/** A region (`Europe/Rome`), a short id (`PST`), or an offset with or without a prefix (`+5:30`, `GMT-8`). */
export function findTimeZone(id: string): TimeZone | undefined {
  if (!cache.has(id)) {
    if (cache.size >= MAX_CACHED_ZONES) cache.clear();
    cache.set(id, resolve(SHORT_IDS.get(id) ?? id));
  }
  return cache.get(id);
}

function resolve(id: string): TimeZone | undefined {
  if (/^(Z|UT|(Etc\/)?(UTC|UCT|GMT|GMT0|Greenwich|Universal|Zulu))$/.test(id)) return new TimeZone(id, 0);
  const [, prefix, offsetText] = /^(UTC|GMT|UT|)([+-].*)$/.exec(id) ?? [];
  if (offsetText === undefined) {
    const rules = RegionRules.find(id);
    return rules && new TimeZone(id, rules);
  }
  const offset = parseOffset(offsetText);
  return offset === undefined ? undefined : offsetZone(offset, prefix);
}

function parseOffset(text: string): number | undefined {
  const match = /^.(\d\d?)(?::(\d\d?))?$/.exec(text) ?? /^.(\d\d?):(\d\d):(\d\d)$/.exec(text);
  const [, hours, minutes = 0, seconds = 0] = match ?? /^.(\d\d)(\d\d)(\d\d)?$/.exec(text) ?? [];
  const size = +hours * 3600 + +minutes * 60 + +seconds;
  if (hours === undefined || +minutes > 59 || +seconds > 59 || size > MAX_OFFSET) return undefined;
  return text.startsWith('-') ? 0 - size : size;
}

export function offsetZone(offset: number, prefix = ''): TimeZone {
  return new TimeZone(offset === 0 ? prefix || 'Z' : prefix + offsetText(offset), offset);
}

/** `+05:30`, with seconds only where there are any. */
export function offsetText(offset: number): string {
  const size = Math.abs(offset);
  const fields = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 === 0 ? [] : [size % 60])];
  return (offset < 0 ? '-' : '+') + fields.map((field) => String(field).padStart(2, '0')).join(':');
}
