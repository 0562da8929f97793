import { valueFormatter } from '../../base/types/casts/to-string';
import type { DataType } from '../../base/types/data-type';
import { isAnsiInterval, isTimestamp } from '../../base/types/type-traits';
import type { MapValue, Value } from '../../base/types/value';
import type { JsonOptions } from './options';
import { quoteJson } from './syntax';

/** Writes values of a type as Spark does. `depth` is how far in the option `pretty` indents them. */
export function jsonGenerator(type: DataType, options: JsonOptions, depth = 0): (value: Value) => string {
  const write = presentGenerator(type, options, depth);
  return (value) => (value === null ? 'null' : write(value));
}

function presentGenerator(type: DataType, options: JsonOptions, depth: number): (value: Value) => string {
  const { pretty, datetimes } = options;
  const colon = pretty ? ' : ' : ':';
  const indent = `\n${'  '.repeat(depth)}`;
  const object = (members: readonly string[]): string => {
    if (!pretty) return `{${members.join(',')}}`;
    return members.length === 0 ? '{ }' : `{${indent}  ${members.join(`,${indent}  `)}${indent}}`;
  };
  switch (type.kind) {
    case 'array': {
      const element = jsonGenerator(type.element, options, depth);
      return (value) => {
        const elements = (value as Value[]).map(element);
        if (!pretty) return `[${elements.join(',')}]`;
        return elements.length === 0 ? '[ ]' : `[ ${elements.join(', ')} ]`;
      };
    }
    case 'map': {
      const [keyText, entry] = [keyFormatter(type.key, options), jsonGenerator(type.value, options, depth + 1)];
      return (map) => object((map as MapValue).map(([key, value]) => quoteJson(keyText(key)) + colon + entry(value)));
    }
    case 'struct': {
      const names = type.fields.map((field) => quoteJson(field.name) + colon);
      const writers = type.fields.map((field) => jsonGenerator(field.type, options, depth + 1));
      return (struct) => {
        const members: string[] = [];
        (struct as Value[]).forEach((value, position) => {
          if (value !== null || !options.ignoreNullFields) members.push(names[position] + writers[position](value));
        });
        return object(members);
      };
    }
    case 'binary':
      return (value) => `"${Buffer.from(value as Uint8Array).toString('base64')}"`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const format = datetimes.formatter(type.kind);
      return (value) => quoteJson(format(value));
    }
    default: {
      const format = valueFormatter(type, datetimes.zone, true);
      if (type.kind === 'string' || type.kind.endsWith('interval')) return (value) => quoteJson(format(value));
      return (value) => (typeof value === 'number' && !Number.isFinite(value) ? `"${format(value)}"` : format(value));
    }
  }
}

/** Spark prints a key's internal value: the days of a date, and the fields of a struct in brackets. */
function keyFormatter(type: DataType, options: JsonOptions): (value: Value) => string {
  if (type.kind === 'date' || isTimestamp(type) || isAnsiInterval(type)) return String;
  if (type.kind !== 'struct' && type.kind !== 'array') return valueFormatter(type, options.datetimes.zone, true);
  const parts = type.kind === 'array' ? [type.element] : type.fields.map((field) => field.type);
  const formatters = parts.map((part) => keyFormatter(part, options));
  const text = (value: Value, index: number): string =>
    value === null ? 'null' : formatters[index % parts.length](value);
  return (value) => `[${(value as Value[]).map(text).join(',')}]`;
}
