import type { Random } from './random';

const WORDS = [
  ...'a B z É ß İ ǆ 中 🙂 0 1 7 42 - + . , : / % _ $ e E T Z x NaN inf null y 2021 -03 12:30 ab'.split(' '),
  ...[' ', ' ', '\\t', '\\n', '\\\\', '\u00a0', '"', '(', '[', '*'],
];

/** Days on which clocks change in America or Europe, or the calendar is odd. */
const ODD_DAYS = ['2021-03-14', '2021-11-07', '2021-03-28', '2021-10-31', '1883-11-18', '2100-02-28', '2020-12-31'];

/** Text that casts to a scalar type, or `undefined` for a type that has only its edge values. */
export function randomText(type: string, random: Random): string | undefined {
  const digits = (most: number): string =>
    Array.from({ length: random.between(1, most) }, () => random.pick([...'01234556789990'])).join('');
  const padded = (least: number, most: number): string => String(random.between(least, most)).padStart(2, '0');
  const sign = random.pick(['', '', '-']);
  const day = (): string =>
    random.chance(0.3) ? random.pick(ODD_DAYS) : `${random.between(1890, 2110)}-${padded(1, 12)}-${padded(1, 28)}`;
  const time = (): string =>
    `${padded(0, random.pick([3, 23]))}:${padded(0, 59)}:${padded(0, 59)}${random.chance(0.5) ? `.${digits(6)}` : ''}`;
  const [, precision, scale] = /^decimal\((\d+),(\d+)\)$/.exec(type) ?? [];
  if (precision) return `${sign}${digits(random.pick([2, +precision - +scale]))}.${digits(+scale)}`;
  switch (type) {
    case 'tinyint':
      return sign + digits(2);
    case 'smallint':
      return sign + digits(4);
    case 'int':
      return sign + digits(random.pick([1, 2, 3, 9]));
    case 'bigint':
      return sign + digits(18);
    case 'float':
    case 'double':
      return `${sign}${digits(3)}.${digits(4)}e${random.pick([0, 0, 0, -2, -6, 3, 9])}`;
    case 'string':
      if (random.chance(0.3)) return randomText(random.pick(['int', 'double', 'date', 'timestamp']), random);
      return Array.from({ length: random.between(1, 6) }, () => random.pick(WORDS)).join('');
    case 'date':
      return day();
    case 'timestamp':
    case 'timestamp_ntz':
      return `${day()} ${time()}`;
    case 'interval year to month':
      return `${sign}${digits(2)}-${random.between(0, 11)}`;
    case 'interval day to second':
      return `${sign}${digits(3)} ${time()}`;
    default:
      return undefined;
  }
}
