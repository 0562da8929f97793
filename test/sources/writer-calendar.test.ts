import { earlyTimesOf, hiveAvroCalendar, hiveParquetCalendars, PROLEPTIC } from '../../engine/formats/writer-calendar';

const microsOf = (time: string): bigint => BigInt(Date.parse(`${time}Z`)) * 1000n;
/** Midnight of 1000-01-01 in Los Angeles, whose clocks then ran by the sun. */
const MIDNIGHT = microsOf('1000-01-01T07:52:58');

it.each([
  [{}, '1000-01-01T07:52:58'],
  [{ 'writer.proleptic': 'true' }, '1000-01-01T07:52:58'],
  [{ 'writer.proleptic': 'false' }, '1000-01-06T07:52:58'],
  [{ 'writer.proleptic': 'false', 'writer.zone.conversion.legacy': 'true' }, '1000-01-06T08:00:00'],
])('finds the instant that Hive meant in an Avro file with its zone and %j', (entries, stored) => {
  const metadata = new Map(Object.entries({ 'writer.time.zone': 'America/Los_Angeles', ...entries }));
  expect(earlyTimesOf(hiveAvroCalendar(metadata) ?? PROLEPTIC).instant(microsOf(stored))).toBe(MIDNIGHT);
});

it.each([
  ['false', '1000-01-06T07:52:58'],
  ['true', '1000-01-06T08:00:00'],
])('finds the instant that Hive meant in INT96, with the legacy conversion %s', (legacy, stored) => {
  const metadata = new Map([
    ['writer.date.proleptic', 'true'],
    ['writer.time.zone', 'America/Los_Angeles'],
    ['writer.zone.conversion.legacy', legacy],
  ]);
  expect(earlyTimesOf(hiveParquetCalendars(metadata)?.int96 ?? PROLEPTIC).instant(microsOf(stored))).toBe(MIDNIGHT);
});
