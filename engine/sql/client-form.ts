import { valueFormatter } from '../base/types/casts/to-string';
import type {
  DataType,
  DayTimeIntervalType,
  DecimalType,
  Field,
  TypeKind,
  YearMonthIntervalType,
} from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import type { TimeZone } from '../base/types/datetime/time-zone';
import {
  dayTimeIntervalToHiveString,
  MICROS_PER_UNIT,
  yearMonthIntervalToHiveString,
} from '../base/types/intervals/format';
import type { MapValue, Row, Value } from '../base/types/value';
import { fixedWidthOf } from './column-batch';
import type { Lowering } from './lowering';
import { asPhysical, fieldOf } from './physical-type';
import type { Operand, Sql } from './sql';
import { lambda, quoted, sql, typed } from './sql';

/** Binary is sent as it is, and `readBatch` prints the others. */
const READ_AS_HELD = new Set<TypeKind>(['binary', 'decimal', 'date', 'timestamp', 'timestamp_ntz']);

/** A result column on its way to a client, who gets a number or binary as it is, and anything else as text. */
export function clientForm(column: Operand, lowering: Lowering): Sql {
  const { type } = column;
  // Spark widens through a FLOAT's text, so that 1.1 stays 1.1.
  if (type.kind === 'float') return sql`CAST(${lowering.cast(column, STRING, 'legacy')} AS DOUBLE)`;
  // The result is read as raw memory, so its types must be certain.
  if (fixedWidthOf(type) || READ_AS_HELD.has(type.kind)) return asPhysical(column, type);
  return asPhysical(clientText(column, lowering), STRING);
}

type Formatter = (value: Value) => string;

/**
 * How clients see one type. DuckDB's results are formatted in SQL. Spark's never pass through DuckDB, so they need the
 * same text from JavaScript, and a test holds the two equal.
 */
interface TextForm<Type> {
  sql(value: Sql, type: Type, lowering: Lowering): Sql;
  javascript(type: Type, zone: TimeZone): Formatter;
}

/** The types that do not show as their cast to STRING. */
const TEXT_FORMS: { readonly [Type in DataType as Type['kind']]?: TextForm<Type> } = {
  decimal: { sql: plainDecimal, javascript: valueFormatter },
  year_month_interval: {
    sql(value, type) {
      const shown = cutTo(value, BigInt(monthsPerLastField(type)));
      const months = sql`abs(CAST(${shown} AS BIGINT))`;
      return sql`printf('%s%d-%d', ${signOf(shown)}, ${months} // 12, ${months} % 12)`;
    },
    javascript: (type) => (value) =>
      yearMonthIntervalToHiveString((value as number) - ((value as number) % monthsPerLastField(type))),
  },
  day_time_interval: {
    sql(value, type) {
      const shown = cutTo(value, microsPerLastField(type));
      const part = (micros: number, modulus: number): Sql => sql`abs(${shown} // ${micros} % ${modulus})`;
      const days = sql`abs(${shown} // 86400000000)`;
      const clock = [part(3_600_000_000, 24), part(60_000_000, 60), part(1_000_000, 60), part(1, 1_000_000)];
      return sql`printf('%s%d %02d:%02d:%02d.%06d000', ${signOf(shown)}, ${days}, ${clock})`;
    },
    javascript: (type) => (value) =>
      dayTimeIntervalToHiveString((value as bigint) - ((value as bigint) % microsPerLastField(type))),
  },
  array: {
    sql(value, type, lowering) {
      const texts = sql`list_transform(${value}, ${lambda((element) => nestedText(element, type.element, lowering))})`;
      return unlessNull(value, sql`concat('[', ${commaSeparated(texts)}, ']')`);
    },
    javascript(type, zone) {
      const element = nestedFormatter(type.element, zone);
      return (value) => `[${(value as Row).map(element).join(',')}]`;
    },
  },
  // Entries are shown in the order of their text.
  map: {
    sql(value, type, lowering) {
      const entryText = lambda((entry) => {
        const key = nestedText(sql`struct_extract(${entry}, 'key')`, type.key, lowering);
        return sql`concat(${key}, ':', ${nestedText(sql`struct_extract(${entry}, 'value')`, type.value, lowering)})`;
      });
      const texts = sql`list_sort(list_transform(map_entries(${value}), ${entryText}), 'ASC')`;
      return unlessNull(value, sql`concat('{', ${commaSeparated(texts)}, '}')`);
    },
    javascript(type, zone) {
      const [key, entry] = [nestedFormatter(type.key, zone), nestedFormatter(type.value, zone)];
      return (value) => {
        const texts = (value as MapValue).map((pair) => `${key(pair[0])}:${entry(pair[1])}`);
        return `{${texts.sort().join(',')}}`;
      };
    },
  },
  struct: {
    sql(value, type, lowering) {
      const fields = type.fields.flatMap((field, position) => [
        quoted(fieldLabel(field, position)),
        nestedText(fieldOf(value, position), field.type, lowering),
      ]);
      return unlessNull(value, sql`concat(${[sql`'{'`, ...fields, sql`'}'`]})`);
    },
    javascript(type, zone) {
      const labels = type.fields.map(fieldLabel);
      const formats = type.fields.map((field) => nestedFormatter(field.type, zone));
      return (value) => `{${formats.map((format, at) => labels[at] + format((value as Row)[at])).join('')}}`;
    },
  },
};

const textFormOf = (type: DataType): TextForm<DataType> | undefined => TEXT_FORMS[type.kind];

/** The text in which Spark shows a value to a client. Unlike a cast, it quotes nested strings and names fields. */
export function clientText(value: Operand, lowering: Lowering): Sql {
  const { type } = value;
  if (type.kind === 'string') return value;
  // It is still computed, since `raise_error` has this type.
  if (type.kind === 'void') return asPhysical(value, STRING);
  return textFormOf(type)?.sql(value, type, lowering) ?? lowering.cast(value, STRING, 'legacy');
}

/** `clientText` in JavaScript, for a value that is not NULL. */
export const clientFormatter = (type: DataType, zone: TimeZone): Formatter =>
  textFormOf(type)?.javascript(type, zone) ?? valueFormatter(type, zone);

function nestedText(part: Sql, type: DataType, lowering: Lowering): Sql {
  const text = type.kind === 'string' ? sql`'"' || ${part} || '"'` : clientText(typed(part, type), lowering);
  return sql`coalesce(${text}, 'null')`;
}

function nestedFormatter(type: DataType, zone: TimeZone): Formatter {
  const format =
    type.kind === 'string' ? (value: Value): string => `"${value as string}"` : clientFormatter(type, zone);
  return (value) => (value === null ? 'null' : format(value));
}

const unlessNull = (value: Sql, text: Sql): Sql => sql`CASE WHEN ${value} IS NOT NULL THEN ${text} END`;
const commaSeparated = (texts: Sql): Sql => sql`list_aggregate(${texts}, 'string_agg', ',')`;
const fieldLabel = ({ name }: Field, position: number): string => `${position > 0 ? ',' : ''}"${name}":`;

const monthsPerLastField = ({ end }: YearMonthIntervalType): number => (end === 'year' ? 12 : 1);
const microsPerLastField = ({ end }: DayTimeIntervalType): bigint => (end === 'second' ? 1n : MICROS_PER_UNIT[end]);

/** An interval shows nothing below its last field. */
const cutTo = (value: Sql, unit: bigint): Sql => (unit === 1n ? value : sql`(${value} - ${value} % ${unit})`);

const signOf = (value: Sql): Sql => sql`CASE WHEN ${value} < 0 THEN '-' ELSE '' END`;

/** Digits with no exponent. DuckDB leaves out the zero before the point where the type has no room for it. */
function plainDecimal(value: Sql, type: DecimalType): Sql {
  const text = sql`CAST(${asPhysical(value, type)} AS VARCHAR)`;
  return type.precision > type.scale ? text : sql`replace(${text}, '.', '0.')`;
}
