import type { DataType } from '../base/types/data-type';
import type { Sql } from './sql';
import { sql, word } from './sql';

/** Fields are known by position, because DuckDB refuses names that Spark allows, such as `a` beside `A`. */
export const fieldName = (position: number): Sql => word(`f${position}`);

export const fieldOf = (struct: Sql, position: number): Sql => sql`struct_extract(${struct}, 'f${position}')`;

/** A struct of these values, never NULL. */
export function structValue(values: readonly Sql[]): Sql {
  const fields = values.map((value, position) => sql`${fieldName(position)} := ${value}`);
  return sql`struct_pack(${fields.length > 0 ? fields : sql`filler := true`})`;
}

/** The DuckDB type that holds a Spark type. */
export function physicalType(type: DataType): Sql {
  switch (type.kind) {
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'bigint':
    case 'float':
    case 'double':
    case 'date':
      return word(type.kind.toUpperCase());
    case 'void':
    case 'int':
    case 'year_month_interval':
      return sql`INTEGER`;
    case 'day_time_interval':
      return sql`BIGINT`;
    case 'calendar_interval':
      return sql`INTERVAL`;
    case 'decimal':
      return sql`DECIMAL(${type.precision},${type.scale})`;
    case 'string':
      return sql`VARCHAR`;
    case 'binary':
      return sql`BLOB`;
    // An instant is held as its time in UTC. TIMESTAMPTZ would tie it to a connection's zone, and to slow ICU calls.
    case 'timestamp':
    case 'timestamp_ntz':
      return sql`TIMESTAMP`;
    case 'array':
      return sql`${physicalType(type.element)}[]`;
    case 'map':
      return sql`MAP(${physicalType(type.key)}, ${physicalType(type.value)})`;
    case 'struct': {
      const fields = type.fields.map((field, position) => sql`${fieldName(position)} ${physicalType(field.type)}`);
      // DuckDB has no empty struct.
      return sql`STRUCT(${fields.length > 0 ? fields : sql`filler BOOLEAN`})`;
    }
  }
}

/** DuckDB's own cast, which is right only where it cannot round or reinterpret. Spark's casts are `Lowering.cast`. */
export const asPhysical = (value: Sql, type: DataType): Sql => sql`CAST(${value} AS ${physicalType(type)})`;

export const nullOf = (type: DataType): Sql => asPhysical(sql`NULL`, type);

export const LAST_DAY = 2 ** 31 - 1;

export function dateAt(days: number): Sql {
  if (Math.abs(days) === LAST_DAY) return days > 0 ? sql`DATE 'infinity'` : sql`DATE '-infinity'`;
  return sql`(DATE '1970-01-01' + ${days})`;
}

export const LAST_MICROSECOND = 2n ** 63n - 1n;

/** Spark's casts saturate at the last microsecond that 64 bits hold, which is DuckDB's infinity. */
export function timestampAt(micros: bigint): Sql {
  if (micros === LAST_MICROSECOND) return sql`TIMESTAMP 'infinity'`;
  return micros === -LAST_MICROSECOND ? sql`TIMESTAMP '-infinity'` : sql`make_timestamp(CAST(${micros} AS BIGINT))`;
}

/** The inverse of `timestampAt`. */
export function epochMicros(time: Sql): Sql {
  const epoch = timestampAt(0n);
  const atEnds = sql`CASE WHEN ${time} > ${epoch} THEN ${LAST_MICROSECOND} WHEN ${time} < ${epoch} THEN ${-LAST_MICROSECOND} END`;
  return sql`coalesce(epoch_us(${time}), ${atEnds})`;
}
