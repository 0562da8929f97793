import fc from 'fast-check';
import { dateFromDays, daysFromDate, weekdayOf } from '../../engine/base/types/datetime/calendar';
import { dateToString, timestampNtzToString } from '../../engine/base/types/datetime/format';
import { stringToDate, stringToTimestamp, stringToTimestampNtz } from '../../engine/base/types/datetime/parse';
import { compileFormatter, compileParser } from '../../engine/base/types/datetime/patterns/compile';
import { timeZoneOf } from '../../engine/base/types/datetime/session-zone';
import { findTimeZone, UTC } from '../../engine/base/types/datetime/time-zone';

const seeded = { seed: 1582 };
const anyLong = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const micros = (iso: string): bigint => BigInt(Date.parse(iso)) * 1000n;

describe('the calendar', () => {
  test("agrees with JavaScript's, as far as that reaches", () => {
    const agrees = (days: number): void => {
      const date = new Date(days * 86_400_000);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      expect(dateFromDays(days)).toEqual({ year, month, day });
      expect(daysFromDate(year, month, day)).toBe(days);
      expect((weekdayOf(days) + 1) % 7).toBe(date.getUTCDay());
    };
    fc.assert(fc.property(fc.integer({ min: -1e8, max: 1e8 }), agrees), seeded);
  });

  test('every date and timestamp reads back from its text', () => {
    fc.assert(
      fc.property(fc.integer(), (days) => stringToDate(dateToString(days)) === days),
      seeded,
    );
    fc.assert(
      fc.property(anyLong, (wall) => stringToTimestampNtz(timestampNtzToString(wall)) === wall),
      seeded,
    );
  });

  test.each([
    '',
    '24-01-01',
    '2024-',
    '2024-02-30',
    '2024-01 10:00',
    '2024-01-01 24:00',
    '2024-01-01 10:00Z',
    '2024-01-01 1:2:3 Mars',
  ])("'%s' is not a timestamp", (text) => expect(stringToTimestamp(text, UTC)).toBeUndefined());
});

describe('time zones', () => {
  test.each([
    ['+8', '+08:00'],
    ['GMT-1:5', 'GMT-01:05'],
    ['-00:00', 'Z'],
    ['IST', 'Asia/Kolkata'],
    ['+18:01', undefined],
    ['Europe/ROME', undefined],
    ['utc', undefined],
  ])('%s is %s', (id, normalised) => expect(findTimeZone(id)?.id).toBe(normalised));

  test('a skipped day moves on to the next', () => {
    expect(timeZoneOf('Pacific/Apia').toInstant(micros('2011-12-30T12:00Z'))).toBe(micros('2011-12-31T12:00+14:00'));
  });

  test('the offset of an instant leads back to it from its wall time', () => {
    const zone = timeZoneOf('Europe/London');
    const nearOverlap = fc.bigInt({ min: micros('2021-10-30T23:00Z'), max: micros('2021-10-31T03:00Z') });
    const returns = (instant: bigint): boolean =>
      zone.toInstant(zone.toWallTime(instant), zone.offsetAt(instant)) === instant;
    fc.assert(fc.property(fc.oneof(nearOverlap, anyLong), returns), seeded);
  });
});

describe('patterns', () => {
  test.each(['yyyy-MM-dd HH:mm:ss.SSSSSS', "G y D 'at' h:m:s.SSSSSSSSS a XXXXX", 'd MMMM y kk mm ss SSSSSS VV'])(
    '%s reads what it writes',
    (pattern) => {
      const [format, parser] = [
        compileFormatter(pattern, 'EXCEPTION'),
        compileParser(pattern, 'EXCEPTION', 'functions'),
      ];
      const zone = timeZoneOf('+05:45');
      const instants = fc.bigInt({ min: -(2n ** 62n), max: 2n ** 62n });
      fc.assert(
        fc.property(instants, (instant) => parser.timestamp(format(instant, zone), zone) === instant),
        seeded,
      );
    },
  );

  test.each(["yyyy 'open", 'yyyy]', 'yyyy #', 'b', 'VVV'])('%s is refused', (pattern) => {
    expect(() => compileFormatter(pattern, 'EXCEPTION')).toThrow(`The date pattern '${pattern}' is not valid`);
  });

  test('under the LEGACY policy only files let a field overflow', () => {
    expect(compileParser('yyyy-MM-dd', 'LEGACY', 'files').date('2023-13-32')).toBe(daysFromDate(2024, 2, 1));
    expect(compileParser('yyyy-MM-dd', 'LEGACY', 'functions').date('2023-13-32')).toBeUndefined();
  });
});
