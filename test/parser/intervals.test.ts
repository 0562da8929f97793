import type { DayTimeUnit } from '../../engine/base/types/data-type';
import { YEAR_MONTH_INTERVAL } from '../../engine/base/types/data-type';
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../engine/base/types/intervals/parse';

test.each([
  ['INTERVAL 2 Years - 1 month 1 week .5 seconds', [23, 7, 500_000n]],
  ['\t-1.0000019 second ', [0, 0, -1_000_001n]],
  ['1.5 hours', undefined],
  ['3days', undefined],
  ['2147483648 days', undefined],
  ['interval', undefined],
  ['', undefined],
])('the calendar interval %j', (text, value) => {
  expect(parseCalendarInterval(text)).toEqual(value);
});

test.each([
  ["interval -'-3-4' year to month", 40],
  ['-178956970-8', -(2 ** 31)],
  ['178956970-8', undefined],
  ['1-12', undefined],
  ["INTERVAL '3' YEAR", undefined],
])('the year-month interval %j', (text, months) => {
  expect(parseYearMonthInterval(text, YEAR_MONTH_INTERVAL)).toBe(months);
});

test.each<[string, DayTimeUnit, DayTimeUnit, bigint | undefined]>([
  ['-1 0:0:1.5', 'day', 'second', -86_401_500_000n],
  ['100:01', 'hour', 'minute', 360_060_000_000n],
  ["INTERVAL '90' MINUTE", 'minute', 'minute', 5_400_000_000n],
  ['1 24', 'day', 'hour', undefined],
  ['1.5', 'day', 'day', undefined],
  ['106751992', 'day', 'day', undefined],
])('%j as an interval from %s to %s', (text, start, end, microseconds) => {
  expect(parseDayTimeInterval(text, { kind: 'day_time_interval', start, end })).toBe(microseconds);
});
