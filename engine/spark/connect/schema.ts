import { SqlError } from '../../base/errors/sql-error';
import type { DataType, Field, PlainType } from '../../base/types/data-type';
import { arrayOf, decimalType, mapOf, STRING, structOf } from '../../base/types/data-type';
import { DAY_TIME_UNITS } from '../../base/types/intervals/format';
import { parseDataType } from '../../parser/parse';
import type { SparkType } from './messages';

/** Where a column's metadata keeps a type with CHAR or VARCHAR in it. */
export const DECLARED_TYPE = '__CHAR_VARCHAR_TYPE_STRING';

const YEAR_MONTH_UNITS = ['year', 'month'] as const;

export function fieldsOfSchema({ struct }: SparkType): Field[] {
  return struct.fields.map(({ name, type, metadata }) => {
    const { comment, [DECLARED_TYPE]: declared } = JSON.parse(metadata || '{}') as Partial<Record<string, string>>;
    return { name, type: declared === undefined ? dataTypeOf(type) : parseDataType(declared), comment };
  });
}

function dataTypeOf(type: SparkType): DataType {
  const { kind } = type;
  switch (kind) {
    case undefined:
      throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'a column of a type that Spark 3.5 does not have' });
    case 'char':
    case 'varchar':
      return STRING;
    case 'decimal':
      return decimalType(type.decimal.precision, type.decimal.scale);
    case 'year_month_interval':
      return { kind, start: YEAR_MONTH_UNITS[type[kind].start ?? 0], end: YEAR_MONTH_UNITS[type[kind].end ?? 1] };
    case 'day_time_interval':
      return { kind, start: DAY_TIME_UNITS[type[kind].start ?? 0], end: DAY_TIME_UNITS[type[kind].end ?? 3] };
    case 'array':
      return arrayOf(dataTypeOf(type.array.element));
    case 'map':
      return mapOf(dataTypeOf(type.map.key), dataTypeOf(type.map.value));
    case 'struct':
      return structOf(fieldsOfSchema(type));
    case 'userDefined':
      return dataTypeOf(type.userDefined.stored);
    default:
      return { kind } as PlainType;
  }
}
