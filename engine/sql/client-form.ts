import type { DataType, DecimalType, TypeKind } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import { MICROS_PER_UNIT } from '../base/types/intervals/format';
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

/** The text in which Spark shows a value to a client. Unlike a cast, it quotes nested strings and names fields. */
export function clientText(value: Operand, lowering: Lowering): Sql {
  const { type } = value;
  const nested = (part: Sql, partType: DataType): Sql => {
    const text = partType.kind === 'string' ? sql`'"' || ${part} || '"'` : clientText(typed(part, partType), lowering);
    return sql`coalesce(${text}, 'null')`;
  };
  const unlessNull = (text: Sql): Sql => sql`CASE WHEN ${value} IS NOT NULL THEN ${text} END`;
  const commaSeparated = (texts: Sql): Sql => sql`list_aggregate(${texts}, 'string_agg', ',')`;

  switch (type.kind) {
    case 'void':
      // It is still computed, since `raise_error` has this type.
      return asPhysical(value, STRING);
    case 'string':
      return value;
    case 'decimal':
      return plainDecimal(value, type);
    case 'year_month_interval': {
      const shown = cutTo(value, type.end === 'year' ? 12n : 1n);
      const months = sql`abs(CAST(${shown} AS BIGINT))`;
      return sql`printf('%s%d-%d', ${signOf(shown)}, ${months} // 12, ${months} % 12)`;
    }
    case 'day_time_interval': {
      const shown = cutTo(value, type.end === 'second' ? 1n : MICROS_PER_UNIT[type.end]);
      const part = (micros: number, modulus: number): Sql => sql`abs(${shown} // ${micros} % ${modulus})`;
      const days = sql`abs(${shown} // 86400000000)`;
      const clock = [part(3_600_000_000, 24), part(60_000_000, 60), part(1_000_000, 60), part(1, 1_000_000)];
      return sql`printf('%s%d %02d:%02d:%02d.%06d000', ${signOf(shown)}, ${days}, ${clock})`;
    }
    case 'array': {
      const texts = sql`list_transform(${value}, ${lambda((element) => nested(element, type.element))})`;
      return unlessNull(sql`concat('[', ${commaSeparated(texts)}, ']')`);
    }
    case 'map': {
      const entryText = lambda((entry) => {
        const key = nested(sql`struct_extract(${entry}, 'key')`, type.key);
        return sql`concat(${key}, ':', ${nested(sql`struct_extract(${entry}, 'value')`, type.value)})`;
      });
      // Entries are shown in the order of their text.
      const texts = sql`list_sort(list_transform(map_entries(${value}), ${entryText}), 'ASC')`;
      return unlessNull(sql`concat('{', ${commaSeparated(texts)}, '}')`);
    }
    case 'struct': {
      const fields = type.fields.flatMap((field, position) => [
        quoted(`${position > 0 ? ',' : ''}"${field.name}":`),
        nested(fieldOf(value, position), field.type),
      ]);
      return unlessNull(sql`concat(${[sql`'{'`, ...fields, sql`'}'`]})`);
    }
    default:
      return lowering.cast(value, STRING, 'legacy');
  }
}

/** An interval shows nothing below its last field. */
const cutTo = (value: Sql, unit: bigint): Sql => (unit === 1n ? value : sql`(${value} - ${value} % ${unit})`);

const signOf = (value: Sql): Sql => sql`CASE WHEN ${value} < 0 THEN '-' ELSE '' END`;

/** Digits with no exponent. DuckDB leaves out the zero before the point where the type has no room for it. */
function plainDecimal(value: Sql, type: DecimalType): Sql {
  const text = sql`CAST(${asPhysical(value, type)} AS VARCHAR)`;
  return type.precision > type.scale ? text : sql`replace(${text}, '.', '0.')`;
}
