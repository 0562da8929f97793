import type { SettingType } from './setting';

const UNITS: readonly (readonly [spelling: RegExp, milliseconds: number])[] = [
  [/^(ns|nsecs?)$/, 1e-6],
  [/^(us|usecs?)$/, 1e-3],
  [/^(ms|msecs?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
];

/** A time in milliseconds, as Hive and Spark write them. A bare number, or Java's `5000L`, counts in `bareUnit`. */
export function durationSetting(bareUnit: 'ms' | 's'): SettingType<number> {
  return {
    expected: 'a time such as 500ms, 30s, 10m or 2h',
    parse(text) {
      const [, amount, unit] = /^(-?\d+)(?:l|\s*([a-z]*))$/.exec(text.trim().toLowerCase()) ?? [];
      const scale = UNITS.find(([spelling]) => spelling.test(unit || bareUnit))?.[1];
      return amount === undefined || scale === undefined ? undefined : +amount * scale;
    },
  };
}
