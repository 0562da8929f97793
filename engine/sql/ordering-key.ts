import type { DataType } from '../base/types/data-type';
import { isFloating } from '../base/types/type-traits';
import { constant } from './constant';
import { fieldOf, structValue } from './physical-type';
import type { Sql } from './sql';
import { lambda, sql } from './sql';

/** A value that DuckDB orders as Spark orders this one. They differ on a NULL inside: least in Spark, greatest here. */
export function orderingKey(value: Sql, type: DataType): Sql {
  const inner = (part: Sql, partType: DataType): Sql[] => [sql`${part} IS NOT NULL`, orderingKey(part, partType)];
  if (type.kind === 'array') {
    return sql`list_transform(${value}, ${lambda((element) => structValue(inner(element, type.element)))})`;
  }
  if (type.kind !== 'struct') return value;
  const fields = type.fields.flatMap((field, position) => inner(fieldOf(value, position), field.type));
  return sql`CASE WHEN ${value} IS NOT NULL THEN ${structValue(fields)} END`;
}

/** A value as a grouping key. Spark turns -0.0 into 0.0 there, and adding zero does the same. */
export const groupKey = (value: Sql, type: DataType): Sql =>
  isFloating(type) ? sql`(${value} + ${constant(0, type)})` : value;
