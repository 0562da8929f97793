import { SqlError } from '../base/errors/sql-error';
import type { DataType, StringType } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import { childTypes, containsType } from '../base/types/type-traits';
import type { Lowering } from './lowering';
import { fieldOf, structValue } from './physical-type';
import type { Sql } from './sql';
import { lambda, sql } from './sql';

type Limit = NonNullable<StringType['limit']>;

export const hasLengthLimit = (type: DataType): boolean =>
  containsType(type, (each) => each.kind === 'string' && each.limit !== undefined);

/** Rebuilds an array, map or struct from its parts, each given with its position among the type's `childTypes`. */
export function mapChildren(value: Sql, type: DataType, convert: (child: Sql, position: number) => Sql): Sql {
  if (type.kind === 'array') return sql`list_transform(${value}, ${lambda((element) => convert(element, 0))})`;
  if (type.kind === 'map') {
    const entry = lambda((pair) => {
      const [key, item] = [
        convert(sql`struct_extract(${pair}, 'key')`, 0),
        convert(sql`struct_extract(${pair}, 'value')`, 1),
      ];
      return sql`struct_pack(key := ${key}, value := ${item})`;
    });
    return sql`map_from_entries(list_transform(map_entries(${value}), ${entry}))`;
  }
  const fields = childTypes(type).map((_, position) => convert(fieldOf(value, position), position));
  return sql`CASE WHEN ${value} IS NOT NULL THEN ${structValue(fields)} END`;
}

function mapLimited(value: Sql, type: DataType, convert: (text: Sql, limit: Limit) => Sql): Sql {
  if (type.kind === 'string' && type.limit) return convert(value, type.limit);
  if (!hasLengthLimit(type)) return value;
  return mapChildren(value, type, (child, position) => mapLimited(child, childTypes(type)[position], convert));
}

function padded(text: Sql, { kind, length }: Limit): Sql {
  if (kind === 'varchar') return text;
  return sql`CASE WHEN length(${text}) < ${length} THEN rpad(${text}, ${length}, ' ') ELSE ${text} END`;
}

/** Pads each CHAR, at any depth, to its length: other tools store them without their spaces. */
export function padChars(value: Sql, type: DataType): Sql {
  const hasChar = containsType(type, (each) => each.kind === 'string' && each.limit?.kind === 'char');
  return hasChar ? mapLimited(value, type, padded) : value;
}

/** A value as a column with CHAR and VARCHAR lengths stores it. Only trailing spaces may be cut off. */
export function enforceLengths(value: Sql, type: DataType, column: string, lowering: Lowering): Sql {
  return mapLimited(value, type, (text, limit) => {
    const tooLong = lowering.raise(STRING, () => new SqlError('EXCEED_LIMIT_LENGTH', { column, limit: limit.length }));
    return sql`CASE WHEN ${text} IS NULL OR length(${text}) <= ${limit.length} THEN ${padded(text, limit)}
      WHEN length(rtrim(${text}, ' ')) <= ${limit.length} THEN left(${text}, ${limit.length}) ELSE ${tooLong} END`;
  });
}

/** A known text as a CHAR or VARCHAR column stores it, or `undefined` where more than spaces would be cut off. */
export function withinLimit(text: string, { kind, length }: NonNullable<StringType['limit']>): string | undefined {
  const characters = [...text];
  if (characters.slice(length).some((extra) => extra !== ' ')) return undefined;
  const padding = kind === 'char' ? Math.max(0, length - characters.length) : 0;
  return characters.slice(0, length).join('') + ' '.repeat(padding);
}
