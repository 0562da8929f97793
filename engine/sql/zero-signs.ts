import type { DataType } from '../base/types/data-type';
import { containsType, isFloating, isNested } from '../base/types/type-traits';
import { fieldOf, structValue } from './physical-type';
import type { Sql } from './sql';
import { lambda, reusing, sql } from './sql';

/**
 * DuckDB's aggregates hold a nested value as a sort key, in which -0.0 becomes 0.0. So each float in such a value goes
 * through `pick` with its sign beside it.
 */
export function keepingZeroSigns(value: Sql, type: DataType, pick: (value: Sql) => Sql): Sql {
  if (!isNested(type)) return pick(value);
  return mapFloats(pick(mapFloats(value, type, besideSign)), type, withSign);
}

const besideSign = (float: Sql): Sql => structValue([float, sql`signbit(${float})`]);

const withSign = (pair: Sql): Sql =>
  sql`CASE WHEN ${fieldOf(pair, 1)} THEN -abs(${fieldOf(pair, 0)}) ELSE ${fieldOf(pair, 0)} END`;

function mapFloats(value: Sql, type: DataType, change: (float: Sql) => Sql): Sql {
  if (!containsType(type, isFloating)) return value;
  switch (type.kind) {
    case 'array':
      return sql`list_transform(${value}, ${lambda((element) => mapFloats(element, type.element, change))})`;
    case 'map': {
      const changed = lambda((entry) =>
        structValue([
          mapFloats(sql`struct_extract(${entry}, 'key')`, type.key, change),
          mapFloats(sql`struct_extract(${entry}, 'value')`, type.value, change),
        ]),
      );
      return sql`map_from_entries(list_transform(map_entries(${value}), ${changed}))`;
    }
    case 'struct':
      return reusing(value, (struct) => {
        const fields = type.fields.map((field, position) => mapFloats(fieldOf(struct, position), field.type, change));
        return sql`CASE WHEN ${struct} IS NOT NULL THEN ${structValue(fields)} END`;
      });
    default:
      return change(value);
  }
}
