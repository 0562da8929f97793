// DuckDB's dictionaries and run lengths take -0.0 for 0.0, and store whichever comes first for both.
import type { DataType } from '../base/types/data-type';
import { arrayOf } from '../base/types/data-type';
import { containsType, isFloating } from '../base/types/type-traits';
import { fieldName, fieldOf } from '../sql/physical-type';
import type { Operand, Sql } from '../sql/sql';
import { join, lambda, sql, typed } from '../sql/sql';

/** Ends a run, so that the next one stores its rows uncompressed. */
export class NegativeZeroFound extends Error {}

export const holdsFloats = (type: DataType): boolean => containsType(type, isFloating);

/** The same rows, or an error with this message where one of them holds -0.0. */
export function failingAtNegativeZero(query: Sql, types: readonly DataType[], message: Sql): Sql {
  const checked = types.flatMap((type, position) => {
    if (!holdsFloats(type)) return [];
    const column = fieldName(position);
    return sql`CASE WHEN ${holdsNegativeZero(column, type)} THEN error(${message}) ELSE ${column} END AS ${column}`;
  });
  return sql`SELECT * REPLACE (${checked}) FROM (${query})`;
}

function holdsNegativeZero(value: Sql, type: DataType): Sql {
  switch (type.kind) {
    case 'array':
      return sql`len(list_filter(${value}, ${lambda((item) => holdsNegativeZero(item, type.element))})) > 0`;
    case 'map':
      return anyHoldsNegativeZero([
        typed(sql`map_keys(${value})`, arrayOf(type.key)),
        typed(sql`map_values(${value})`, arrayOf(type.value)),
      ]);
    case 'struct':
      return anyHoldsNegativeZero(type.fields.map((field, position) => typed(fieldOf(value, position), field.type)));
    default:
      return sql`(signbit(${value}) AND ${value} = 0)`;
  }
}

function anyHoldsNegativeZero(parts: readonly Operand[]): Sql {
  const tests = parts.filter(({ type }) => holdsFloats(type)).map((part) => holdsNegativeZero(part, part.type));
  return sql`(${join(tests, sql` OR `)})`;
}
