import { SqlError } from '../../../errors/sql-error';
import { dateFromDays, daysFromDate, daysOfWallTime, midnightOf } from '../calendar';
import { timeZoneOf } from '../session-zone';
import type { TimeZone } from '../time-zone';
import { offsetText, offsetZone } from '../time-zone';

type Seasons<T> = readonly [standard: T, daylight: T];

/**
 * Java's abbreviations, which Intl lacks outside America. Each stands for all regions that share the full name of the
 * one given here; where two share an abbreviation, parsing takes the first.
 */
const ABBREVIATIONS: Readonly<Record<string, Seasons<string>>> = {
  'America/Los_Angeles': ['PST', 'PDT'],
  'America/Denver': ['MST', 'MDT'],
  'America/Chicago': ['CST', 'CDT'],
  'America/New_York': ['EST', 'EDT'],
  'America/Halifax': ['AST', 'ADT'],
  'America/St_Johns': ['NST', 'NDT'],
  'America/Anchorage': ['AKST', 'AKDT'],
  'America/Sao_Paulo': ['BRT', 'BRST'],
  'America/Argentina/Buenos_Aires': ['ART', 'ARST'],
  'America/Bogota': ['COT', 'COST'],
  'America/Lima': ['PET', 'PEST'],
  'America/Santiago': ['CLT', 'CLST'],
  'Pacific/Honolulu': ['HST', 'HDT'],
  'Pacific/Auckland': ['NZST', 'NZDT'],
  'Asia/Jerusalem': ['IST', 'IDT'],
  'Europe/London': ['GMT', 'BST'],
  'Europe/Dublin': ['GMT', 'IST'],
  'Europe/Lisbon': ['WET', 'WEST'],
  'Europe/Paris': ['CET', 'CEST'],
  'Europe/Bucharest': ['EET', 'EEST'],
  'Europe/Moscow': ['MSK', 'MSD'],
  'Africa/Johannesburg': ['SAST', 'SAST'],
  'Africa/Lagos': ['WAT', 'WAST'],
  'Africa/Maputo': ['CAT', 'CAST'],
  'Africa/Nairobi': ['EAT', 'EAST'],
  'Asia/Kolkata': ['IST', 'IDT'],
  'Asia/Dubai': ['GST', 'GDT'],
  'Asia/Karachi': ['PKT', 'PKST'],
  'Asia/Bangkok': ['ICT', 'ICST'],
  'Asia/Jakarta': ['WIB', 'WIST'],
  'Asia/Singapore': ['SGT', 'SGST'],
  'Asia/Shanghai': ['CST', 'CDT'],
  'Asia/Taipei': ['CST', 'CDT'],
  'Asia/Hong_Kong': ['HKT', 'HKST'],
  'Asia/Seoul': ['KST', 'KDT'],
  'Asia/Tokyo': ['JST', 'JDT'],
  'Australia/Perth': ['AWST', 'AWDT'],
  'Australia/Adelaide': ['ACST', 'ACDT'],
  'Australia/Sydney': ['AEST', 'AEDT'],
};

/** Java's current parser reads each of these as some other zone that shares it, such as IST as Iceland's, and its choice varies. */
const AMBIGUOUS = new Set(['ACST', 'BST', 'CLST', 'CLT', 'EAST', 'GDT', 'GST', 'IST']);

/** Java names a region as it is named now, whatever the date. */
const NAMING_YEAR = 2024;

/** A day of each season of a year: the one in which the clocks are further ahead counts as daylight time. */
function seasonsOf(zone: TimeZone, year: number): Seasons<bigint> {
  const [january, july] = [1, 7].map((month) => midnightOf(daysFromDate(year, month, 1)));
  return zone.offsetAt(january) > zone.offsetAt(july) ? [july, january] : [january, july];
}

const fullNameCache = new WeakMap<TimeZone, readonly string[]>();

function fullNames(zone: TimeZone): readonly string[] {
  let names = fullNameCache.get(zone);
  if (!names) {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: zone.id, timeZoneName: 'long' });
    names = seasonsOf(zone, NAMING_YEAR).map((instant) => format.format(Number(instant / 1000n)).split(', ')[1]);
    fullNameCache.set(zone, names);
  }
  return names;
}

function fixedZoneName({ id }: TimeZone, offset: number, full: boolean): string {
  if (offset !== 0 || id === 'Z' || id === 'UT') return id;
  if (/GMT|Greenwich/.test(id)) return full ? 'Greenwich Mean Time' : 'GMT';
  return full ? 'Coordinated Universal Time' : 'UTC';
}

/** `PDT`, or `Pacific Daylight Time`. */
export function zoneName(zone: TimeZone, instant: bigint, full: boolean): string {
  if (typeof zone.rules === 'number') return fixedZoneName(zone, zone.rules, full);
  if (zone.id.startsWith('Etc/GMT')) return `GMT${offsetText(zone.offsetAt(instant))}`;
  const [standardDay] = seasonsOf(zone, dateFromDays(daysOfWallTime(instant)).year);
  const season = zone.offsetAt(instant) > zone.offsetAt(standardDay) ? 1 : 0;
  const names = fullNames(zone);
  // Intl has no name for the daylight time of a region that has given it up.
  if (full && (season === 0 || names[0] !== names[1])) return names[season];
  const region = Object.keys(ABBREVIATIONS).find((id) => fullNames(timeZoneOf(id))[season] === names[season]);
  if (region && !full) return ABBREVIATIONS[region][season];
  throw new SqlError('UNSUPPORTED_FEATURE', { feature: `this name of the time zone ${zone.id}; use VV or XXX` });
}

export interface ZoneName {
  readonly zone: TimeZone;
  readonly length: number;
  /** Absent where both seasons have this name. */
  readonly isDaylight?: boolean;
}

function namesOfZone(zone: TimeZone, full: boolean): readonly string[] {
  if (typeof zone.rules === 'number') return [];
  const names = fullNames(zone);
  if (full) return names;
  const region = Object.keys(ABBREVIATIONS).find((id) => fullNames(timeZoneOf(id))[0] === names[0]);
  return region ? ABBREVIATIONS[region] : [];
}

/** The region whose name stands at a position. The preferred one wins where it has that name too. */
export function matchZoneName(
  text: string,
  position: number,
  full: boolean,
  isLegacy: boolean,
  preferred?: TimeZone,
): ZoneName | undefined {
  let best: { id: string; names: readonly string[]; name: string } | undefined;
  const consider = (id: string, names: readonly string[]): void => {
    for (const name of names) {
      const matches = text.slice(position, position + name.length).toLowerCase() === name.toLowerCase();
      if (matches && name.length > (best?.name.length ?? 0)) best = { id, names, name };
    }
  };
  if (preferred) consider(preferred.id, namesOfZone(preferred, full));
  const ofPreferred = best;
  for (const [id, abbreviations] of Object.entries(ABBREVIATIONS))
    consider(id, full ? fullNames(timeZoneOf(id)) : abbreviations);
  if (!best) return undefined;
  const { id, names, name } = best;
  if (!isLegacy && best !== ofPreferred && AMBIGUOUS.has(name))
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: `reading ${name}, which names several time zones` });
  return {
    // Java's old parser finds Moscow's names under Minsk first, whose clocks differed until 2014.
    zone: timeZoneOf(isLegacy && best !== ofPreferred && id === 'Europe/Moscow' ? 'Europe/Minsk' : id),
    length: name.length,
    isDaylight: names[0] === names[1] ? undefined : name === names[1],
  };
}

/** In files, Spark 2 gives a zone name the offset that it has today, whatever the date. */
export function zoneToday(zone: TimeZone, isDaylight: boolean): TimeZone {
  return offsetZone(zone.offsetAt(seasonsOf(zone, NAMING_YEAR)[Number(isDaylight)]));
}

/** Daylight time lasts for fewer months than this. */
const LONGEST_SUMMER = 10;

/** Spark 2 gives a zone name a fixed offset: EST is five hours behind UTC even in July. */
export function zoneInSeason(zone: TimeZone, isDaylight: boolean, wall: bigint): TimeZone {
  const [winter, summer] = seasonsOf(zone, NAMING_YEAR).map((instant) => zone.offsetAt(instant));
  if (isDaylight && winter === summer) return zone;
  const instant = zone.toInstant(wall);
  const leastOffset = (direction: number): number =>
    Math.min(
      ...Array.from({ length: LONGEST_SUMMER }, (_, months) =>
        zone.offsetAt(instant + midnightOf(direction * months * 30)),
      ),
    );
  // A permanent move of the clocks forward counts as standard time, not daylight time.
  const standard = Math.max(leastOffset(-1), leastOffset(1));
  return offsetZone(standard + (isDaylight ? summer - winter : 0));
}
