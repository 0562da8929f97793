import type { DataType, Field } from '../../base/types/data-type';
import { TIMESTAMP_NTZ } from '../../base/types/data-type';
import type { Lowering } from '../../sql/lowering';
import { physicalType } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { sql, typed } from '../../sql/sql';
import type { DatetimeText } from './datetime-text';
import type { Claim } from './prescan';

/** A way to write values that DuckDB's readers convert just as Spark's do, and without fail. */
export interface Spelling {
  readonly pattern: string;
  /** The type that DuckDB is to read. */
  readonly readAs: string;
  /** Turns what was read into the field's type, where that is another. */
  readonly finish?: (value: Sql, lowering: Lowering) => Sql;
}

export type FieldSpelling = Spelling & Claim;

/** The prescan's pattern grows with each field, so later fields are checked value by value. */
const MAX_PRESCANNED_FIELDS = 256;

export function fieldSpellings(
  fields: readonly Field[],
  spellingsOf: (type: DataType) => readonly Spelling[],
): FieldSpelling[] {
  return fields
    .slice(0, MAX_PRESCANNED_FIELDS)
    .flatMap(({ type }, position) => spellingsOf(type).map((spelling) => ({ ...spelling, position })));
}

/** Days that exist, from 1600 on. */
const DAY = String.raw`(?:1[6-9]|[2-9]\d)(?:\d\d-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:0[48]|[2468][048]|[13579][26])-02-29)|2000-02-29`;
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?`;

const NUMBERS: Partial<Record<DataType['kind'], string>> = {
  boolean: 'true|false',
  tinyint: String.raw`-?(?:\d\d?|1[01]\d|12[0-7])`,
  smallint: String.raw`-?(?:\d{1,4}|[12]\d{4}|3[01]\d{3})`,
  int: String.raw`-?(?:\d{1,9}|1\d{9}|20\d{8})`,
  bigint: String.raw`-?(?:\d{1,18}|[1-8]\d{18})`,
  float: String.raw`-?\d{1,15}(?:\.\d{1,15})?(?:[eE][-+]?1?\d)?`,
  double: String.raw`-?\d{1,18}(?:\.\d{1,30})?(?:[eE][-+]?\d\d?)?`,
};

/** What every text format reads alike, unless its options say otherwise. */
export function plainSpellings(type: DataType): Spelling[] {
  const as = (pattern: string): Spelling[] => [{ pattern, readAs: physicalType(type).toString() }];
  if (type.kind === 'decimal') {
    const whole = type.precision > type.scale ? String.raw`\d{1,${type.precision - type.scale}}` : '0';
    return as(type.scale > 0 ? String.raw`-?${whole}(?:\.\d{1,${type.scale}})?` : `-?${whole}`);
  }
  if (type.kind === 'date') return as(DAY);
  if (type.kind === 'timestamp' || type.kind === 'timestamp_ntz') return [wallTime(type, ' ')];
  const pattern = NUMBERS[type.kind];
  return pattern ? as(pattern) : [];
}

/** `plainSpellings` for CSV and JSON, which also read times as Spark writes them. */
export function sparkSpellings(type: DataType, datetimes: DatetimeText): Spelling[] {
  const { kind } = type;
  if (kind !== 'date' && kind !== 'timestamp' && kind !== 'timestamp_ntz') return plainSpellings(type);
  if (datetimes.pattern(kind) !== undefined) return [];
  if (kind === 'date') return plainSpellings(type);
  if (kind === 'timestamp_ntz') return [wallTime(type, '[ T]')];
  return [
    { pattern: `(?:${DAY})T${TIME}Z`, readAs: 'TIMESTAMP' },
    {
      pattern: String.raw`(?:${DAY})T${TIME}(?:Z|[-+](?:0\d|1[0-7]):[0-5]\d)`,
      readAs: 'TIMESTAMPTZ',
      finish: (value) => sql`make_timestamp(epoch_us(${value}))`,
    },
    ...(datetimes.isInSessionZone ? [wallTime(type, '[ T]')] : []),
  ];
}

function wallTime(type: DataType, separator: string): Spelling {
  const inZone = (value: Sql, lowering: Lowering): Sql => lowering.cast(typed(value, TIMESTAMP_NTZ), type, 'legacy');
  return {
    pattern: `(?:${DAY})${separator}${TIME}`,
    readAs: 'TIMESTAMP',
    finish: type.kind === 'timestamp' ? inZone : undefined,
  };
}

/** A pattern for just this text, in lines that have a character for each byte. */
export function literalPattern(text: string): string {
  return Buffer.from(text).toString('hex').replace(/../g, '\\x$&');
}
