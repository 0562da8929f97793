import type { DataType, Field } from '../base/types/data-type';
import { dateToString, timestampNtzToString } from '../base/types/datetime/format';
import { calendarIntervalToString } from '../base/types/intervals/format';
import type { CalendarIntervalValue, MapValue, Value } from '../base/types/value';
import { publicSchema } from './data-types';
import { Decimal } from './decimal';
import type { SqlValue } from './row';
import { Row } from './row';
import { Timestamp } from './timestamp';

/** Turns the engine's values of a type into those that programs see. */
export function decoder(type: DataType): (value: Value) => SqlValue {
  const decode = presentDecoder(type);
  return decode ? (value) => (value === null ? null : decode(value as never)) : (value) => value as SqlValue;
}

export function rowDecoder(fields: readonly Field[]): (values: readonly Value[]) => Row {
  const schema = publicSchema(fields);
  const decoders = fields.map(({ type }) => decoder(type));
  return (values) =>
    new Row(
      decoders.map((decode, position) => decode(values[position])),
      schema,
    );
}

function presentDecoder(type: DataType): ((value: never) => SqlValue) | undefined {
  switch (type.kind) {
    case 'decimal':
      return (unscaled: bigint) => new Decimal(unscaled, type.scale);
    case 'date':
      return dateToString;
    case 'timestamp':
      return (micros: bigint) => new Timestamp(micros);
    case 'timestamp_ntz':
      return timestampNtzToString;
    case 'calendar_interval':
      return (interval: CalendarIntervalValue) => calendarIntervalToString(interval);
    case 'array': {
      const element = decoder(type.element);
      return (elements: readonly Value[]) => elements.map(element);
    }
    case 'map': {
      const [key, value] = [decoder(type.key), decoder(type.value)];
      return (entries: MapValue) => new Map(entries.map((entry) => [key(entry[0]), value(entry[1])]));
    }
    case 'struct':
      return rowDecoder(type.fields);
    default:
      return undefined;
  }
}
