import type { DataType, DecimalType, IntegralKind, IntegralType } from '../../base/types/data-type';
import { decimalType, DOUBLE, TINYINT } from '../../base/types/data-type';
import { digitCount, powerOfTen } from '../../base/types/numbers/decimal';
import { holdsAllOf, wholeDigits } from '../../base/types/numbers/decimal-types';
import { INTEGER_BITS, largestInteger, smallestInteger } from '../../base/types/numbers/integers';
import { isFloating, isIntegral } from '../../base/types/type-traits';
import { constant } from '../constant';
import { asPhysical, physicalType } from '../physical-type';
import type { Sql } from '../sql';
import { sql, typed } from '../sql';
import type { CastRequest } from './cast-request';
import { fastUnless, orSlow } from './cast-request';

/** The low bits of an integer of a wider type, with their sign: Java's overflow. */
export function wrapped(wide: Sql, kind: IntegralKind): Sql {
  const signBit = -smallestInteger(kind);
  return asPhysical(sql`xor((${wide}) & ${2n * signBit - 1n}, ${signBit}) - ${signBit}`, { kind });
}

/** DuckDB's cast, NULL where it fails. */
export const attempted = (value: Sql, to: DataType): Sql => sql`TRY_CAST(${value} AS ${physicalType(to)})`;

/** Overflow is NULL, but for ANSI mode, where the slow cast reports it. */
const checked = (attempt: Sql, cast: CastRequest): Sql => (cast.mode === 'ansi' ? orSlow(attempt, cast) : attempt);

function toInteger(cast: CastRequest, to: IntegralType): Sql {
  const { input, mode } = cast;
  const from = input.type;
  if (isIntegral(from)) {
    if (INTEGER_BITS[from.kind] < INTEGER_BITS[to.kind]) return asPhysical(input, to);
    return mode === 'legacy' ? wrapped(input, to.kind) : checked(attempted(input, to), cast);
  }
  // DuckDB's cast rounds, and Spark's truncates.
  const whole = sql`trunc(${input})`;
  if (from.kind !== 'decimal') {
    const limit = constant(Number(largestInteger(to.kind)), DOUBLE);
    return fastUnless(sql`abs(${input}) >= ${limit}`, asPhysical(whole, to), cast);
  }
  return wholeDigits(from) < digitCount(largestInteger(to.kind))
    ? asPhysical(whole, to)
    : orSlow(attempted(whole, cast.to), cast);
}

function toFloating(cast: CastRequest): Sql {
  const { input, to } = cast;
  const from = input.type;
  if (from.kind === 'double') return orSlow(attempted(input, cast.to), cast);
  if (from.kind !== 'decimal') return asPhysical(input, to);
  // DuckDB divides by a power of ten, which rounds correctly only while both numbers are exact.
  const exactDigits = to.kind === 'double' ? 15 : 7;
  if (from.precision <= exactDigits) return asPhysical(input, to);
  const throughText = asPhysical(sql`CAST(${input} AS VARCHAR)`, to);
  if (from.scale > exactDigits) return throughText;
  const limit = constant(powerOfTen(exactDigits), decimalType(exactDigits + 1, from.scale));
  return sql`CASE WHEN abs(${input}) < ${limit} THEN ${asPhysical(input, to)} ELSE ${throughText} END`;
}

/**
 * Rounds a DOUBLE by its printed digits, so that 1.005 gives 1.01. A tie is short enough to print exactly, so comparing
 * with the DOUBLE nearest to the tie is exact. This works only for a few places, and not where `isOdd`.
 */
export function roundedDouble(
  value: Sql,
  places: number,
  rounding: 'halfUp' | 'halfEven',
): { isOdd: Sql; value: Sql } | undefined {
  if (places < 0 || places > 15) return undefined;
  const [size, unit] = [sql`abs(${value})`, constant(Number(powerOfTen(places)), DOUBLE)];
  const below = sql`floor(${size} * ${unit})`;
  const tie = sql`(${below} + 0.5) / ${unit}`;
  const goesUp =
    rounding === 'halfUp' ? sql`${size} >= ${tie}` : sql`${size} > ${tie} OR (${size} = ${tie} AND ${below} % 2 = 1)`;
  // Subtracting from zero, unlike negating, never gives -0.0.
  const result = sql`((${below} + CAST(${goesUp} AS DOUBLE)) / ${unit})`;
  return {
    isOdd: sql`${size} * ${unit} >= 1e14`,
    value: sql`CASE WHEN ${value} < 0 THEN 0 - ${result} ELSE ${result} END`,
  };
}

function floatingToDecimal(cast: CastRequest, to: DecimalType): Sql {
  const value = asPhysical(cast.input, DOUBLE);
  // Outside this range DuckDB prints an exponent.
  const printed = sql`CASE WHEN abs(${value}) BETWEEN 1e-4 AND 1e15 OR ${value} = 0 THEN CAST(${value} AS VARCHAR) END`;
  const throughText = attempted(printed, cast.to);
  const rounded = roundedDouble(value, to.scale, 'halfUp');
  return orSlow(
    rounded
      ? sql`CASE WHEN ${rounded.isOdd} THEN ${throughText} ELSE ${attempted(rounded.value, cast.to)} END`
      : throughText,
    cast,
  );
}

function toDecimal(cast: CastRequest, to: DecimalType): Sql {
  const { input } = cast;
  if (isFloating(input.type)) return floatingToDecimal(cast, to);
  return holdsAllOf(to, input.type) ? asPhysical(input, to) : checked(attempted(input, to), cast);
}

/** From a number or a BOOLEAN to another. */
export function lowerNumberCast(cast: CastRequest): Sql {
  const { input, to, mode, lowering } = cast;
  if (input.type.kind === 'boolean') return lowering.cast(typed(asPhysical(input, TINYINT), TINYINT), to, mode);
  if (to.kind === 'boolean') return sql`${input} <> 0`;
  if (isIntegral(to)) return toInteger(cast, to);
  return to.kind === 'decimal' ? toDecimal(cast, to) : toFloating(cast);
}
