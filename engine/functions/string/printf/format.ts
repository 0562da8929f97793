import { SqlError } from '../../../base/errors/sql-error';
import { checkVectorSize } from '../../../base/heap-budget';
import type { DataType } from '../../../base/types/data-type';
import { scientificDecimalText } from '../../../base/types/numbers/decimal';
import { doubleText, floatText } from '../../../base/types/numbers/floating';
import { INTEGER_BITS } from '../../../base/types/numbers/integers';
import { sqlTypeName } from '../../../base/types/type-names';
import { isFloating, isIntegral } from '../../../base/types/type-traits';
import type { Value } from '../../../base/types/value';
import { hashCode } from './hash-code';
import { formatFloating, formatInteger } from './numbers';
import type { Specifier } from './specifier';
import { badFormat } from './specifier';
import { formatTime } from './times';

/** Spark hands Java its internal values, in which dates, times and intervals are plain counts. */
function integerBits(type: DataType): number | undefined {
  if (isIntegral(type)) return INTEGER_BITS[type.kind];
  if (type.kind === 'date' || type.kind === 'year_month_interval') return 32;
  return ['timestamp', 'timestamp_ntz', 'day_time_interval'].includes(type.kind) ? 64 : undefined;
}

function plainText(value: Value, type: DataType): string {
  if (type.kind === 'decimal') return scientificDecimalText(value as bigint, type.scale);
  if (isFloating(type)) return (type.kind === 'float' ? floatText : doubleText)(value as number);
  return String(value);
}

function convert(value: Value, type: DataType, specifier: Specifier): string {
  const { conversion, precision, text } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (value === null) return 'null'.slice(0, precision);
  if (conversion === 's') return plainText(value, type).slice(0, precision);
  if (conversion === 'h') {
    const code = hashCode(value, type);
    if (code !== undefined) return (code >>> 0).toString(16).slice(0, precision);
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: `the conversion ${text} of a ${sqlTypeName(type)} value` });
  }
  const bits = integerBits(type);
  if (conversion === 't' && bits === 64) return formatTime(value as bigint, text.slice(-1));
  if ('dox'.includes(conversion) && bits) return formatInteger(BigInt(value as number | bigint), bits, specifier);
  if ('efga'.includes(conversion) && isFloating(type)) return formatFloating(value as number, specifier);
  if (conversion === 'c' && bits && typeof value === 'number' && value >= 0 && value <= 0x10ffff) {
    return String.fromCodePoint(value);
  }
  throw badFormat(`${text} cannot format this ${sqlTypeName(type)} value`);
}

/** Formats as `java.util.Formatter` does in the US locale. */
export function formatValues(
  format: readonly (string | Specifier)[],
  values: readonly Value[],
  types: readonly DataType[],
): string {
  const textOf = (specifier: Specifier): string => {
    const { argument, conversion, text, upperCase } = specifier;
    if (argument === undefined) return conversion === 'n' ? '\n' : '%';
    if (argument < 0 || argument >= values.length) throw badFormat(`there is no argument for ${text}`);
    const converted = convert(values[argument], types[argument], specifier);
    return upperCase ? converted.toUpperCase() : converted;
  };
  const padded = (piece: Specifier): string =>
    piece.flags.includes('-') ? textOf(piece).padEnd(piece.width) : textOf(piece).padStart(piece.width);
  let result = '';
  for (const piece of format) checkVectorSize((result += typeof piece === 'string' ? piece : padded(piece)).length);
  return result;
}
