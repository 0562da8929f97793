import type { DataType } from '../base/types/data-type';
import { decimalText } from '../base/types/numbers/decimal';
import type { CalendarIntervalValue, MapValue, Value } from '../base/types/value';
import { asPhysical, dateAt, nullOf, structValue, timestampAt } from './physical-type';
import type { Sql } from './sql';
import { Operand, quoted, sql } from './sql';

/** A known value as SQL of exactly its physical type. */
export function constant<V extends Value>(value: V | null, type: DataType): Operand<V> {
  return new Operand(constantSql(value, type), type, value);
}

function constantSql(value: Value, type: DataType): Sql {
  if (value === null) return nullOf(type);
  switch (type.kind) {
    case 'void':
      return nullOf(type);
    case 'boolean':
      return value ? sql`true` : sql`false`;
    case 'int':
    case 'tinyint':
    case 'smallint':
    case 'bigint':
    case 'year_month_interval':
    case 'day_time_interval':
      return asPhysical(sql`${value as number | bigint}`, type);
    case 'float':
    case 'double':
      return asPhysical(quoted(Object.is(value, -0) ? '-0.0' : String(value)), type);
    case 'decimal':
      return asPhysical(quoted(decimalText(value as bigint, type.scale)), type);
    case 'string':
      return asPhysical(quoted(value as string), type);
    case 'binary':
      return sql`unhex(${quoted(Buffer.from(value as Uint8Array).toString('hex'))})`;
    case 'date':
      return dateAt(value as number);
    case 'timestamp':
    case 'timestamp_ntz':
      return timestampAt(value as bigint);
    case 'calendar_interval': {
      const [months, days, microseconds] = value as CalendarIntervalValue;
      return sql`(to_months(${months}) + to_days(${days}) + to_microseconds(${microseconds}))`;
    }
    case 'array':
      return asPhysical(sql`[${(value as Value[]).map((element) => constantSql(element, type.element))}]`, type);
    case 'map': {
      const keys = (value as MapValue).map(([key]) => constantSql(key, type.key));
      const values = (value as MapValue).map(([, entry]) => constantSql(entry, type.value));
      return asPhysical(sql`map([${keys}], [${values}])`, type);
    }
    case 'struct':
      return structValue(type.fields.map((field, position) => constantSql((value as Value[])[position], field.type)));
  }
}
