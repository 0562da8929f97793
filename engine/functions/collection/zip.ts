import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { elementTypeOf } from './element-types';

/** The lists' elements at each position, as unnamed structs. NULLs pad the shorter lists. */
export function zipped(lists: readonly Operand[]): Sql {
  const longest = sql`greatest(${lists.map((list) => sql`len(${list})`)})`;
  // A struct that `list_zip` pads with is NULL, but its fields are not: they show another row's values.
  const padded = lists.map((list) =>
    elementTypeOf(list).kind === 'struct' ? sql`list_resize(${list}, ${longest})` : list,
  );
  return sql`list_zip(${padded})`;
}
