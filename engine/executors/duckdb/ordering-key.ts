import type { DataType } from '../../types/data-type';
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
