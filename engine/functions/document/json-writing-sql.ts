/** Has DuckDB write JSON. Only the parts that it could spell differently from Spark are written in JavaScript. */
import { timeParserPolicy } from '../../base/settings/definitions/datetime';
import type { DataType } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { isFloating, isIntegral } from '../../base/types/type-traits';
import { jsonGenerator } from '../../formats/json/generate';
import type { JsonOptions } from '../../formats/json/options';
import { quoteJson } from '../../formats/json/syntax';
import type { Lowering } from '../../sql/lowering';
import { fieldOf } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, quoted, reusing, sql, typed } from '../../sql/sql';
import { toWallTime } from '../../sql/time-zones';

/** The JSON of a value, or NULL for NULL. */
export function jsonSql(value: Operand, options: JsonOptions, lowering: Lowering): Sql {
  const { type } = value;
  const exact = (part: Sql): Sql => lowering.javascript([typed(part, type)], STRING, jsonGenerator(type, options));
  const write = (part: Sql, partType: DataType): Sql => jsonSql(typed(part, partType), options, lowering);
  const orNull = (part: Sql, partType: DataType): Sql => sql`coalesce(${write(part, partType)}, 'null')`;
  const asText = (part: Sql): Sql => lowering.cast(typed(part, type), STRING, 'legacy');

  if (isIntegral(type) || type.kind === 'boolean' || type.kind === 'decimal') return asText(value);
  if (isFloating(type)) return sql`CASE WHEN NOT isfinite(${value}) THEN ${exact(value)} ELSE ${asText(value)} END`;
  if (isWrittenAlike(type)) return sql`CAST(to_json(${value}) AS VARCHAR)`;
  switch (type.kind) {
    case 'array':
      return sql`'[' || ${joined(value, (item) => orNull(item, type.element))} || ']'`;
    case 'map': {
      if (type.key.kind !== 'string') return exact(value);
      const member = (entry: Sql): Sql =>
        sql`${write(sql`struct_extract(${entry}, 'key')`, STRING)} || ':' || ${orNull(sql`struct_extract(${entry}, 'value')`, type.value)}`;
      return sql`'{' || ${joined(sql`map_entries(${value})`, member)} || '}'`;
    }
    case 'struct':
      return reusing(value, (struct) => {
        const members = type.fields.map(({ name, type: fieldType }, position) => {
          const text = (options.ignoreNullFields ? write : orNull)(fieldOf(struct, position), fieldType);
          return sql`${quoted(`${quoteJson(name)}:`)} || ${text}`;
        });
        return sql`CASE WHEN ${struct} IS NOT NULL THEN concat('{', concat_ws(',', ${[...members, sql`NULL`]}), '}') END`;
      });
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const isUsual =
        options.datetimes.pattern(type.kind) === undefined && lowering.settings.get(timeParserPolicy) !== 'LEGACY';
      if (!isUsual) return exact(value);
      return reusing(
        value,
        (time) => sql`CASE WHEN ${time} NOT BETWEEN DATE '1970-01-01' AND DATE '9999-12-31' THEN ${exact(time)}
        ELSE ${timeSql(time, type, options, lowering)} END`,
      );
    }
    default:
      return exact(value);
  }
}

/** DuckDB escapes strings just as Jackson does. */
function isWrittenAlike(type: DataType): boolean {
  return type.kind === 'array' ? isWrittenAlike(type.element) : type.kind === 'string' || isIntegral(type);
}

function joined(list: Sql, write: (item: Sql) => Sql): Sql {
  return reusing(
    sql`list_transform(${list}, ${lambda(write)})`,
    (texts) => sql`CASE WHEN len(${texts}) = 0 THEN '' ELSE list_aggregate(${texts}, 'string_agg', ',') END`,
  );
}

function timeSql(time: Sql, { kind }: DataType, { datetimes: { zone } }: JsonOptions, lowering: Lowering): Sql {
  const CLOCK = '"%Y-%m-%dT%H:%M:%S.%g';
  if (kind === 'date') return sql`strftime(${time}, '"%Y-%m-%d"')`;
  if (kind === 'timestamp_ntz') return sql`strftime(${time}, ${quoted(`${CLOCK}"`)})`;
  if (zone.rules === 0) return sql`strftime(${time}, ${quoted(`${CLOCK}Z"`)})`;
  return reusing(toWallTime(time, lowering, zone), (wall) => {
    const offset = reusing(sql`(epoch_us(${wall}) - epoch_us(${time})) // 60000000`, (minutes) => {
      const size = (format: string): Sql =>
        sql`strftime(make_timestamp(abs(${minutes}) * 60000000), ${quoted(format)})`;
      return sql`CASE WHEN ${minutes} > 0 THEN ${size('+%H:%M"')} WHEN ${minutes} < 0 THEN ${size('-%H:%M"')} ELSE 'Z"' END`;
    });
    return sql`strftime(${wall}, ${quoted(CLOCK)}) || ${offset}`;
  });
}
