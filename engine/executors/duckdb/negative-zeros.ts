// DuckDB's dictionaries and run lengths take -0.0 for 0.0, and store whichever comes first for both.
import type { DataType } from '../../types/data-type';
import { containsType, isFloating } from '../../types/type-traits';
import { fieldName, fieldOf } from './physical-type';
import type { Sql } from './sql';
import { join, lambda, sql } from './sql';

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
  const inList = (list: Sql, of: DataType): Sql =>
    sql`len(list_filter(${list}, ${lambda((item) => holdsNegativeZero(item, of))})) > 0`;
  const inAny = (parts: readonly [Sql, DataType][], test: (part: Sql, of: DataType) => Sql): Sql =>
    sql`(${join(
      parts.flatMap(([part, of]) => (holdsFloats(of) ? test(part, of) : [])),
      sql` OR `,
    )})`;
  switch (type.kind) {
    case 'array':
      return inList(value, type.element);
    case 'map':
      return inAny(
        [
          [sql`map_keys(${value})`, type.key],
          [sql`map_values(${value})`, type.value],
        ],
        inList,
      );
    case 'struct':
      return inAny(
        type.fields.map((field, position) => [fieldOf(value, position), field.type]),
        holdsNegativeZero,
      );
    default:
      return sql`(signbit(${value}) AND ${value} = 0)`;
  }
}
