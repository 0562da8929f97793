import { SqlError } from '../../errors/sql-error';
import type { DataType, DecimalType } from '../data-type';
import type { TimeZone } from '../datetime/time-zone';
import type { EvaluationMode } from '../evaluation-mode';
import type { BigDecimal } from '../numbers/decimal';
import { decimalText, fitsPrecision, rescale } from '../numbers/decimal';
import { sqlTypeName } from '../type-names';
import type { Value } from '../value';
import { valueFormatter } from './to-string';

/** One cast between two types that are not nested. */
export interface Conversion {
  readonly from: DataType;
  readonly to: DataType;
  readonly mode: EvaluationMode;
  readonly zone: TimeZone;
}

/** Converts a value that is not NULL. */
export type Converter<From extends Value = never> = (value: From) => Value;

function details(value: Value, { from, to, zone }: Conversion): { value: string; from: string; to: string } {
  const text = valueFormatter(from, zone)(value);
  return { value: from.kind === 'string' ? `'${text}'` : text, from: sqlTypeName(from), to: sqlTypeName(to) };
}

/** The result for a value that is invalid in the target type. */
export function malformed(value: Value, conversion: Conversion): null {
  if (conversion.mode === 'ansi') throw new SqlError('CAST_INVALID_INPUT', details(value, conversion));
  return null;
}

/** The result for a value that is out of range and must not wrap around. */
export function overflowed(value: Value, conversion: Conversion): null {
  if (conversion.mode !== 'try') throw new SqlError('CAST_OVERFLOW', details(value, conversion));
  return null;
}

/** A number rounded to a decimal type; NULL or an error if it has too many digits. */
export function fitDecimal({ unscaled, scale }: BigDecimal, type: DecimalType, mode: EvaluationMode): bigint | null {
  const rounded = rescale(unscaled, scale, type.scale);
  if (fitsPrecision(rounded, type.precision)) return rounded;
  if (mode !== 'ansi') return null;
  throw new SqlError('NUMERIC_VALUE_OUT_OF_RANGE', { value: decimalText(unscaled, scale), type: sqlTypeName(type) });
}
