import { SqlError } from '../../errors/sql-error';
import type { DataType } from '../data-type';
import { STRING } from '../data-type';
import { daysOfWallTime, fitsLong, midnightOf } from '../datetime/calendar';
import { timeZoneOf } from '../datetime/session-zone';
import { UTC } from '../datetime/time-zone';
import type { EvaluationMode } from '../evaluation-mode';
import { sqlTypeName } from '../type-names';
import { isDatetime, sameStructure } from '../type-traits';
import type { MapValue, Value } from '../value';
import type { Conversion, Converter } from './conversion';
import { fromNumber } from './from-number';
import { fromString } from './from-string';
import { valueFormatter } from './to-string';

export interface CastOptions {
  readonly mode: EvaluationMode;
  readonly timeZone: string;
  /** Nested values become text as in Spark 2. */
  readonly brackets?: boolean;
}

/** Spark's cast in JavaScript, prepared once for many values. The function takes NULL, and throws in ANSI mode. */
export function valueCaster(from: DataType, to: DataType, options: CastOptions): (value: Value) => Value {
  if (from.kind === 'void' || sameStructure(from, to)) return (value) => value;
  const convert =
    (options.brackets && to.kind === 'string' ? bracketedConverter(from, options) : undefined) ??
    nestedConverter(from, to, options) ??
    flatConverter({ from, to, mode: options.mode, zone: timeZoneOf(options.timeZone) });
  return (value) => (value === null ? null : convert(value as never));
}

function nestedConverter(from: DataType, to: DataType, options: CastOptions): Converter | undefined {
  if (from.kind === 'array' && to.kind === 'array') {
    const element = valueCaster(from.element, to.element, options);
    return (elements: readonly Value[]) => elements.map(element);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const [castKey, castValue] = [valueCaster(from.key, to.key, options), valueCaster(from.value, to.value, options)];
    return (entries: MapValue) => entries.map(([key, value]) => [castKey(key), castValue(value)]);
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') return undefined;
  const fields = from.fields.map((field, position) => valueCaster(field.type, to.fields[position].type, options));
  return (values: readonly Value[]) => fields.map((cast, position) => cast(values[position]));
}

/** Everything stands in square brackets, and a NULL leaves a gap. */
function bracketedConverter(from: DataType, options: CastOptions): Converter | undefined {
  const textOf = (type: DataType): ((value: Value) => Value) => valueCaster(type, STRING, options);
  const spaced = (text: Value): string => (text === null ? '' : ` ${text as string}`);
  const listOf = ([first, ...rest]: readonly Value[]): string => `[${[first ?? '', ...rest.map(spaced)].join(',')}]`;
  if (from.kind === 'array') {
    const element = textOf(from.element);
    return (elements: readonly Value[]) => listOf(elements.map(element));
  }
  if (from.kind === 'map') {
    const [keyText, valueText] = [from.key, from.value].map(textOf);
    return (entries: MapValue) =>
      listOf(entries.map(([key, value]) => `${keyText(key) as string} ->${spaced(valueText(value))}`));
  }
  if (from.kind !== 'struct') return undefined;
  const fields = from.fields.map(({ type }) => textOf(type));
  return (values: readonly Value[]) => listOf(fields.map((field, position) => field(values[position])));
}

function flatConverter(conversion: Conversion): Converter {
  const { from, to, mode, zone } = conversion;
  if (to.kind === 'string') return valueFormatter(from, zone, mode === 'legacy');
  if (from.kind === 'string') return fromString(conversion);
  if (isDatetime(from) && isDatetime(to)) return betweenDatetimes(conversion);
  // Hive's rule: a date may be cast to a number, and the result is always NULL.
  return from.kind === 'date' ? () => null : fromNumber(conversion);
}

function betweenDatetimes({ from, to, mode, zone }: Conversion): Converter<number | bigint> {
  const [source, target] = [from, to].map(({ kind }) => (kind === 'timestamp' ? zone : UTC));
  return (value) => {
    const wall = typeof value === 'number' ? midnightOf(value) : source.toWallTime(value);
    if (to.kind === 'date') return daysOfWallTime(wall);
    const time = target.toInstant(wall);
    if (fitsLong(time)) return time;
    if (mode === 'try') return null;
    throw new SqlError('DATETIME_OVERFLOW', { operation: `cast a ${sqlTypeName(from)} to ${sqlTypeName(to)}` });
  };
}
