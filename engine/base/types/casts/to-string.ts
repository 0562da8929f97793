import type { DataType } from '../data-type';
import { dateToString, timestampNtzToString, timestampToString } from '../datetime/format';
import type { TimeZone } from '../datetime/time-zone';
import { calendarIntervalToString, dayTimeIntervalToString, yearMonthIntervalToString } from '../intervals/format';
import { decimalText, scientificDecimalText } from '../numbers/decimal';
import { doubleText, floatText } from '../numbers/floating';
import type { CalendarIntervalValue, MapValue, Value } from '../value';

type Formatter = (value: Value) => string;

/**
 * The text of CAST(… AS STRING), with NULL as `null`, which is how it shows inside a nested value.
 * Outside ANSI mode Spark gives tiny decimals an exponent, hence `scientific`.
 */
export function valueFormatter(type: DataType, zone: TimeZone, scientific = false): Formatter {
  const format = presentValueFormatter(type, zone, scientific);
  return (value) => (value === null ? 'null' : format(value));
}

function presentValueFormatter(type: DataType, zone: TimeZone, scientific: boolean): Formatter {
  switch (type.kind) {
    case 'float':
      return (value) => floatText(value as number);
    case 'double':
      return (value) => doubleText(value as number);
    case 'decimal':
      return (value) => (scientific ? scientificDecimalText : decimalText)(value as bigint, type.scale);
    case 'binary':
      return (value) => Buffer.from(value as Uint8Array).toString();
    case 'date':
      return (value) => dateToString(value as number);
    case 'timestamp':
      return (value) => timestampToString(value as bigint, zone);
    case 'timestamp_ntz':
      return (value) => timestampNtzToString(value as bigint);
    case 'year_month_interval':
      return (value) => yearMonthIntervalToString(value as number, type);
    case 'day_time_interval':
      return (value) => dayTimeIntervalToString(value as bigint, type);
    case 'calendar_interval':
      return (value) => calendarIntervalToString(value as CalendarIntervalValue);
    case 'array': {
      const element = valueFormatter(type.element, zone, scientific);
      return (value) => `[${(value as Value[]).map(element).join(', ')}]`;
    }
    case 'map': {
      const [key, entry] = [type.key, type.value].map((part) => valueFormatter(part, zone, scientific));
      return (value) => `{${(value as MapValue).map((pair) => `${key(pair[0])} -> ${entry(pair[1])}`).join(', ')}}`;
    }
    case 'struct': {
      const fields = type.fields.map((field) => valueFormatter(field.type, zone, scientific));
      return (value) => `{${fields.map((format, position) => format((value as Value[])[position])).join(', ')}}`;
    }
    default:
      return String;
  }
}
