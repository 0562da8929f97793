import type { DayTimeIntervalType, DayTimeUnit, YearMonthIntervalType, YearMonthUnit } from '../data-type';
import type { CalendarIntervalValue } from '../value';

// Each parser gives `undefined` for text that is malformed or out of range.

type Part = 0 | 1 | 2;
const [MONTHS, DAYS, MICROSECONDS] = [0, 1, 2] as const;

/** The part of a calendar interval that each unit adds to, and how much. */
const CALENDAR_UNITS = new Map<string, readonly [Part, bigint]>([
  ['year', [MONTHS, 12n]],
  ['month', [MONTHS, 1n]],
  ['week', [DAYS, 7n]],
  ['day', [DAYS, 1n]],
  ['hour', [MICROSECONDS, 3_600_000_000n]],
  ['minute', [MICROSECONDS, 60_000_000n]],
  ['second', [MICROSECONDS, 1_000_000n]],
  ['millisecond', [MICROSECONDS, 1000n]],
  ['microsecond', [MICROSECONDS, 1n]],
]);

interface FieldForm {
  /** The separator before this field, when it is not the first. */
  readonly separator: string;
  /** The most digits that it may have as the first field. */
  readonly digits: number;
  /** How many of it make one of the field before. */
  readonly radix: bigint;
  /** In months or microseconds. */
  readonly size: bigint;
}

const FIELDS: Record<YearMonthUnit | DayTimeUnit, FieldForm> = {
  year: { separator: '', digits: 19, radix: 1n, size: 12n },
  month: { separator: '-', digits: 19, radix: 12n, size: 1n },
  day: { separator: '', digits: 9, radix: 1n, size: 86_400_000_000n },
  hour: { separator: ' ', digits: 10, radix: 24n, size: 3_600_000_000n },
  minute: { separator: ':', digits: 12, radix: 60n, size: 60_000_000n },
  second: { separator: ':', digits: 13, radix: 60n, size: 1_000_000n },
};
const FIELD_ORDER = Object.keys(FIELDS) as (keyof typeof FIELDS)[];

const fits = (value: bigint, bits: number): boolean => BigInt.asIntN(bits, value) === value;
const fractionMicroseconds = (digits = ''): bigint => BigInt(digits.padEnd(6, '0').slice(0, 6));

/** Drops spaces and control characters from both ends. */
function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text[start] <= ' ') start++;
  while (end > start && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}

/** Amounts with their units, such as `interval 1 year -2 days 3.5 seconds`. */
export function parseCalendarInterval(text: string): CalendarIntervalValue | undefined {
  const amounts = trimBlanks(text)
    .toLowerCase()
    .replace(/^interval\s+/, '');
  const amount = /(?:([+-])\s*)?(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s+([a-z]+?)s?(?:\s+|$)/y;
  const parts = [0n, 0n, 0n];
  do {
    const [, sign, whole, fraction, unit] = amount.exec(amounts) ?? [];
    const [part, size] = CALENDAR_UNITS.get(unit) ?? [];
    if (part === undefined || size === undefined || (fraction !== undefined && unit !== 'second')) return undefined;
    const magnitude = BigInt(whole) * size + fractionMicroseconds(fraction);
    parts[part] += sign === '-' ? -magnitude : magnitude;
    if (!fits(parts[part], part === MICROSECONDS ? 64 : 32)) return undefined;
  } while (amount.lastIndex < amounts.length);
  return [Number(parts[MONTHS]), Number(parts[DAYS]), parts[MICROSECONDS]];
}

/** Months, from `1-2` or `INTERVAL '1-2' YEAR TO MONTH`. The text must have just the fields of the type. */
export function parseYearMonthInterval(text: string, type: YearMonthIntervalType): number | undefined {
  const months = parseFields(text, type);
  return months !== undefined && fits(months, 32) ? Number(months) : undefined;
}

/** Microseconds, from `1 02:03:04.5` or `INTERVAL '1 02' DAY TO HOUR`. The text must have just the fields of the type. */
export function parseDayTimeInterval(text: string, type: DayTimeIntervalType): bigint | undefined {
  const microseconds = parseFields(text, type);
  return microseconds !== undefined && fits(microseconds, 64) ? microseconds : undefined;
}

function parseFields(text: string, { start, end }: YearMonthIntervalType | DayTimeIntervalType): bigint | undefined {
  let body = trimBlanks(text);
  let negative = false;
  const literal = /^interval\s+([+-]?)'([^']*)'\s+(\w+)(?:\s+to\s+(\w+))?$/i.exec(body);
  if (literal) {
    const [, sign, quoted, first, last] = literal;
    if (first.toLowerCase() !== start || last?.toLowerCase() !== (start === end ? undefined : end)) return undefined;
    [body, negative] = [quoted, sign === '-'];
  }

  const fields = FIELD_ORDER.slice(FIELD_ORDER.indexOf(start), FIELD_ORDER.indexOf(end) + 1).map(
    (unit) => FIELDS[unit],
  );
  const match = fieldsPattern(fields, `${start} ${end}`).exec(body);
  if (!match) return undefined;
  const [, sign, ...digits] = match;
  const fraction = digits.pop();
  if (fraction !== undefined && end !== 'second') return undefined;

  let total = fractionMicroseconds(fraction);
  for (const [index, { radix, size }] of fields.entries()) {
    const value = BigInt(digits[index]);
    if (index > 0 && value >= radix) return undefined;
    total += value * size;
  }
  return negative === (sign === '-') ? total : -total;
}

const patterns = new Map<string, RegExp>();

function fieldsPattern([leading, ...others]: readonly FieldForm[], key: string): RegExp {
  let pattern = patterns.get(key);
  if (!pattern) {
    const rest = others.map((field) => `${field.separator}(\\d{1,${field === FIELDS.month ? field.digits : 2}})`);
    pattern = new RegExp(`^([+-]?)(\\d{1,${leading.digits}})${rest.join('')}(?:\\.(\\d{1,9}))?$`);
    patterns.set(key, pattern);
  }
  return pattern;
}
