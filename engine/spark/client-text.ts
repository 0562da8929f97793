import { valueFormatter } from '../base/types/casts/to-string';
import type { DataType } from '../base/types/data-type';
import type { TimeZone } from '../base/types/datetime/time-zone';
import {
  dayTimeIntervalToHiveString,
  MICROS_PER_UNIT,
  yearMonthIntervalToHiveString,
} from '../base/types/intervals/format';
import type { MapValue, Row, Value } from '../base/types/value';

type Formatter = (value: Value) => string;

/** The text in which Spark's Thrift server sends a value that is not NULL. `duckdb/client-form.ts` does so in SQL. */
export function clientFormatter(type: DataType, zone: TimeZone): Formatter {
  const nested = (part: DataType): Formatter => {
    const format =
      part.kind === 'string' ? (value: Value): string => `"${value as string}"` : clientFormatter(part, zone);
    return (value) => (value === null ? 'null' : format(value));
  };
  switch (type.kind) {
    case 'year_month_interval': {
      const unit = type.end === 'year' ? 12 : 1;
      return (value) => yearMonthIntervalToHiveString((value as number) - ((value as number) % unit));
    }
    case 'day_time_interval': {
      const unit = type.end === 'second' ? 1n : MICROS_PER_UNIT[type.end];
      return (value) => dayTimeIntervalToHiveString((value as bigint) - ((value as bigint) % unit));
    }
    case 'array': {
      const element = nested(type.element);
      return (value) => `[${(value as Row).map(element).join(',')}]`;
    }
    case 'map': {
      const [key, entry] = [nested(type.key), nested(type.value)];
      const texts = (entries: MapValue): string[] => entries.map((pair) => `${key(pair[0])}:${entry(pair[1])}`);
      return (value) =>
        `{${texts(value as MapValue)
          .sort()
          .join(',')}}`;
    }
    case 'struct': {
      const fields = type.fields.map((field) => ({ label: `"${field.name}":`, format: nested(field.type) }));
      return (value) => `{${fields.map(({ label, format }, at) => label + format((value as Row)[at])).join(',')}}`;
    }
    default:
      return valueFormatter(type, zone);
  }
}
