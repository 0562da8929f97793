/** Writers disagree about days before 1582 and times before 1900. Spark and Hive say in a file's metadata what they meant. */
import { SqlError } from '../base/errors/sql-error';
import {
  FIRST_AGREED_INSTANT,
  FIRST_GREGORIAN_DAY,
  fromHybridDate,
  fromHybridInstant,
  onOtherDay,
  toHybridDate,
  toHybridInstant,
} from '../base/types/datetime/hybrid-calendar';
import { machineZone, timeZoneOf } from '../base/types/datetime/session-zone';
import type { TimeZone } from '../base/types/datetime/time-zone';

export const REBASE_MODES = ['EXCEPTION', 'CORRECTED', 'LEGACY'] as const;
export type RebaseMode = (typeof REBASE_MODES)[number];

export const SPARK_KEYS = {
  version: 'org.apache.spark.version',
  zone: 'org.apache.spark.timeZone',
  legacyDateTime: 'org.apache.spark.legacyDateTime',
  legacyInt96: 'org.apache.spark.legacyINT96',
};
export const HIVE_KEYS = {
  zone: 'writer.time.zone',
  legacyZones: 'writer.zone.conversion.legacy',
  prolepticAvro: 'writer.proleptic',
  prolepticParquet: 'writer.date.proleptic',
};

/** Spark takes a version from 3.1 on to mean that dates are in today's calendar. */
export const COMPATIBLE_SPARK_VERSION = '3.5.0';

type Metadata = ReadonlyMap<string, string>;

export interface WriterCalendar {
  /** Days before 15 October 1582 are Julian. */
  readonly isJulian: boolean;
  /** Times before 1900 have the offsets of `java.util.TimeZone`. */
  readonly hasLegacyOffsets: boolean;
  /** By default, this machine's. */
  readonly zone?: string;
}

export const PROLEPTIC: WriterCalendar = { isJulian: false, hasLegacyOffsets: false };
/** That of Hive 2 and Spark 2. */
export const HYBRID: WriterCalendar = { isJulian: true, hasLegacyOffsets: true };

/** What to assume of a file that does not say. With none, early values are refused. */
export const assumedCalendar = (mode: RebaseMode): WriterCalendar | undefined =>
  ({ EXCEPTION: undefined, CORRECTED: PROLEPTIC, LEGACY: HYBRID })[mode];

/** The calendar of a file that Spark wrote. INT96 left the hybrid one a release later than the other types. */
export function sparkCalendar(metadata: Metadata, values: 'datetime' | 'int96'): WriterCalendar | undefined {
  const version = metadata.get(SPARK_KEYS.version);
  if (version === undefined) return undefined;
  const [release, key] = values === 'int96' ? ['3.1.0', SPARK_KEYS.legacyInt96] : ['3.0.0', SPARK_KEYS.legacyDateTime];
  return version < release || metadata.has(key) ? { ...HYBRID, zone: metadata.get(SPARK_KEYS.zone) } : PROLEPTIC;
}

/** The metadata entries that tell Spark that values were written in the hybrid calendar of a zone. */
export const legacyEntries = (key: string, zone: string): [string, string][] => [
  [key, ''],
  [SPARK_KEYS.zone, zone],
];

/** The entries by which Hive 3 and later know that an Avro file is in the calendar of `hybridWriter`. */
export const hybridAvroEntries = (): [string, string][] => [
  [HIVE_KEYS.prolepticAvro, 'false'],
  [HIVE_KEYS.legacyZones, 'true'],
  [HIVE_KEYS.zone, machineZone().id],
];

export const refusalToWrite = (setting: string): SqlError =>
  new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.WRITE_ANCIENT_DATETIME', { setting });

/** The calendar of an Avro file from Hive 3.1 or later. Hive wrote today's calendar until it began to name one. */
export function hiveAvroCalendar(metadata: Metadata): WriterCalendar | undefined {
  if (!metadata.has(HIVE_KEYS.zone) && !metadata.has(HIVE_KEYS.prolepticAvro)) return undefined;
  return {
    isJulian: metadata.get(HIVE_KEYS.prolepticAvro) === 'false',
    hasLegacyOffsets: metadata.get(HIVE_KEYS.legacyZones) === 'true',
    zone: metadata.get(HIVE_KEYS.zone),
  };
}

/** The calendars of a Parquet file in which Hive names one. The named one applies only to dates. */
export function hiveParquetCalendars(
  metadata: Metadata,
): Record<'date' | 'timestamp' | 'int96', WriterCalendar> | undefined {
  const proleptic = metadata.get(HIVE_KEYS.prolepticParquet);
  if (proleptic === undefined) return undefined;
  // Hive numbers the days of INT96 in the Julian calendar, after it has moved a time to UTC.
  const zone = metadata.get(HIVE_KEYS.legacyZones) === 'true' ? metadata.get(HIVE_KEYS.zone) : 'UTC';
  return { date: proleptic === 'true' ? PROLEPTIC : HYBRID, timestamp: PROLEPTIC, int96: { ...HYBRID, zone } };
}

/** Converts dates and instants between today's calendar and a file's. */
export interface EarlyTimes {
  date(days: number): number;
  instant(micros: bigint): bigint;
}

export function earlyTimesOf({ isJulian, hasLegacyOffsets, zone: zoneId }: WriterCalendar): EarlyTimes {
  const date = isJulian ? fromHybridDate : (days: number) => days;
  const instant = (micros: bigint): bigint => {
    const zone = zoneId === undefined ? machineZone() : timeZoneOf(zoneId);
    return hasLegacyOffsets ? fromHybridInstant(micros, zone, date) : zone.adjust(micros, (at) => onOtherDay(at, date));
  };
  return { date, instant: isJulian || hasLegacyOffsets ? instant : (micros) => micros };
}

/** The first of the ten days that the hybrid calendar lacks. */
const FIRST_SKIPPED_DAY = FIRST_GREGORIAN_DAY - 10;

/** For a format that is always written in the hybrid calendar. It refuses the days that would read back as others. */
export function hybridWriter(format: string): EarlyTimes {
  const zone = machineZone();
  const check = (days: number): number => {
    if (days < FIRST_SKIPPED_DAY || days >= FIRST_GREGORIAN_DAY) return days;
    const value = "a day from 1582-10-05 to 1582-10-14, which Hive's calendar lacks; Parquet can";
    throw new SqlError('CANNOT_STORE_VALUE', { format, value });
  };
  return {
    date: (days) => toHybridDate(check(days)),
    instant(micros) {
      if (micros < FIRST_AGREED_INSTANT) check(zone.dateAt(micros));
      return toHybridInstant(micros, zone);
    },
  };
}

/** For a format in which the setting of this name chooses the calendar. */
export function rebasingWriter(mode: RebaseMode, setting: string, zone: TimeZone): EarlyTimes {
  if (mode === 'CORRECTED') return earlyTimesOf(PROLEPTIC);
  if (mode === 'LEGACY') return { date: toHybridDate, instant: (micros) => toHybridInstant(micros, zone) };
  const refuse = (): never => {
    throw refusalToWrite(setting);
  };
  return {
    date: (days) => (days < FIRST_GREGORIAN_DAY ? refuse() : days),
    instant: (micros) => (micros < FIRST_AGREED_INSTANT ? refuse() : micros),
  };
}
