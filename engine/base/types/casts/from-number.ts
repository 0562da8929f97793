/** Casts from numbers, and from the types that Spark reads as numbers: BOOLEAN, TIMESTAMP and intervals. */

import type { DataType, DayTimeUnit, DecimalType, IntegralType, YearMonthUnit } from '../data-type';
import {
  floorDivide,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from '../datetime/calendar';
import type { BigDecimal } from '../numbers/decimal';
import { decimalToDouble, digitCount, rescale } from '../numbers/decimal';
import { decimalToFloat, printedDecimal } from '../numbers/floating';
import { fitsInteger, INTEGER_BITS, saturate, wrapInteger } from '../numbers/integers';
import { isAnsiInterval, isFloating, isIntegral } from '../type-traits';
import type { Conversion, Converter } from './conversion';
import { fitDecimal, malformed, overflowed } from './conversion';

type Numeric = number | bigint | boolean;

/** The size of each unit, in the months or microseconds in which intervals are stored. */
const UNIT_SIZES: Readonly<Record<YearMonthUnit | DayTimeUnit, bigint>> = {
  year: 12n,
  month: 1n,
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

/** A timestamp counts seconds, and an interval counts its last unit. Not for FLOAT or DOUBLE. */
function exactValue(value: Numeric, type: DataType): BigDecimal {
  const held = BigInt(value);
  if (type.kind === 'decimal') return { unscaled: held, scale: type.scale };
  if (type.kind === 'timestamp' || ('end' in type && type.end === 'second')) return { unscaled: held, scale: 6 };
  return { unscaled: 'end' in type ? held / UNIT_SIZES[type.end] : held, scale: 0 };
}

function wholePart(value: Numeric, type: DataType): bigint {
  if (type.kind === 'timestamp') return floorDivide(value as bigint, MICROS_PER_SECOND);
  const { unscaled, scale } = exactValue(value, type);
  return rescale(unscaled, scale, 0, 'down');
}

/** Spark compares with the limits as DOUBLEs, so 2^63 passes for the largest BIGINT. */
function truncatesWithin(value: number, { kind }: IntegralType): boolean {
  const limit = 2 ** (INTEGER_BITS[kind] - 1);
  return Math.floor(value) <= limit - 1 && Math.ceil(value) >= -limit;
}

function toInteger(conversion: Conversion, to: IntegralType): Converter<Numeric> {
  const { from, mode } = conversion;
  const wraps = mode === 'legacy' && !isAnsiInterval(from);
  if (isFloating(from)) {
    return (value) =>
      wraps || truncatesWithin(value as number, to)
        ? wrapInteger(saturate(value as number, to.kind === 'bigint' ? 'bigint' : 'int'), to.kind)
        : overflowed(value, conversion);
  }
  return (value) => {
    const whole = wholePart(value, from);
    return wraps || fitsInteger(whole, to.kind) ? wrapInteger(whole, to.kind) : overflowed(value, conversion);
  };
}

function toFloating({ from, to }: Conversion): Converter<Numeric> {
  const round = to.kind === 'float' ? Math.fround : (value: number): number => value;
  if (isFloating(from)) return (value) => round(value as number);
  if (from.kind === 'timestamp') return (value) => round(Number(value) / 1e6);
  const nearest = to.kind === 'float' ? decimalToFloat : decimalToDouble;
  return (value) => nearest(BigInt(value), from.kind === 'decimal' ? from.scale : 0);
}

function toDecimal({ from, mode }: Conversion, to: DecimalType): Converter<Numeric> {
  if (isFloating(from) || from.kind === 'timestamp') {
    const divisor = from.kind === 'timestamp' ? 1e6 : 1;
    return (value) =>
      Number.isFinite(Number(value)) ? fitDecimal(printedDecimal(Number(value) / divisor), to, mode) : null;
  }
  const overflowMode = isAnsiInterval(from) && mode === 'legacy' ? 'ansi' : mode;
  return (value) => fitDecimal(exactValue(value, from), to, overflowMode);
}

/** Spark multiplies with Scala's BigDecimal, which keeps this many digits. */
const PRODUCT_DIGITS = 34;

function microsOfDecimal(unscaled: bigint, scale: number): bigint {
  const kept = scale - Math.max(0, digitCount(unscaled) - PRODUCT_DIGITS);
  return BigInt.asIntN(64, rescale(rescale(unscaled, scale, kept, 'halfEven'), kept, 6, 'down'));
}

function toTimestamp(conversion: Conversion): Converter<Numeric> {
  const { from, mode } = conversion;
  if (from.kind === 'boolean') return BigInt;
  if (from.kind === 'decimal') return (value) => microsOfDecimal(value as bigint, from.scale);
  if (isIntegral(from)) {
    return (value) => {
      const microseconds = BigInt(value) * MICROS_PER_SECOND;
      return fitsInteger(microseconds, 'bigint') ? microseconds : saturate(Number(microseconds), 'bigint');
    };
  }
  return (value) => {
    if (!Number.isFinite(value)) return malformed(value, conversion);
    const microseconds = (value as number) * 1e6;
    return mode === 'legacy' || Math.abs(microseconds) <= 2 ** 63
      ? saturate(microseconds, 'bigint')
      : overflowed(value, conversion);
  };
}

function toInterval(conversion: Conversion, unit: YearMonthUnit | DayTimeUnit): Converter<Numeric> {
  const { from, to } = conversion;
  const size = UNIT_SIZES[unit];
  const holder = to.kind === 'year_month_interval' ? 'int' : 'bigint';
  return (value) => {
    const held = BigInt(value);
    const amount = isAnsiInterval(from) ? held : rescale(held * size, from.kind === 'decimal' ? from.scale : 0, 0);
    if (!fitsInteger(amount, holder)) return overflowed(value, conversion);
    // A number's fraction stays in the interval, though it never shows: 1.5 years, doubled, are 3.
    return wrapInteger(isAnsiInterval(from) && unit !== 'second' ? amount - (amount % size) : amount, holder);
  };
}

function toBigEndianBytes({ kind }: IntegralType): Converter<Numeric> {
  return (value) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(BigInt(value));
    return bytes.subarray(8 - INTEGER_BITS[kind] / 8);
  };
}

export function fromNumber(conversion: Conversion): Converter<Numeric> {
  const { from, to } = conversion;
  if (isIntegral(to)) return toInteger(conversion, to);
  if (isFloating(to)) return toFloating(conversion);
  if (to.kind === 'decimal') return toDecimal(conversion, to);
  if (to.kind === 'timestamp') return toTimestamp(conversion);
  if ('end' in to) return toInterval(conversion, to.end);
  if (to.kind === 'binary' && isIntegral(from)) return toBigEndianBytes(from);
  return (value) => Number(value) !== 0;
}
