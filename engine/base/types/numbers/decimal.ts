/** Arithmetic and text for decimals, which are held as unscaled integers. */

const POWERS_OF_TEN = Array.from({ length: 80 }, (_, exponent) => 10n ** BigInt(exponent));

export const powerOfTen = (exponent: number): bigint => POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export const digitCount = (value: bigint): number => magnitude(value).toString().length;

export const fitsPrecision = (unscaled: bigint, precision: number): boolean =>
  magnitude(unscaled) < powerOfTen(precision);

/** `halfUp` takes a tie away from zero, and `down` is towards zero, as in Java's `RoundingMode`. */
export type Rounding = 'halfUp' | 'halfEven' | 'down' | 'floor' | 'ceiling';

export function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding = 'halfUp'): bigint {
  const quotient = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n) return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const away = negative ? quotient - 1n : quotient + 1n;
  const pastHalf = 2n * magnitude(remainder) - magnitude(divisor);
  switch (rounding) {
    case 'down':
      return quotient;
    case 'floor':
      return negative ? away : quotient;
    case 'ceiling':
      return negative ? quotient : away;
    case 'halfUp':
      return pastHalf >= 0n ? away : quotient;
    case 'halfEven':
      return pastHalf > 0n || (pastHalf === 0n && quotient % 2n !== 0n) ? away : quotient;
  }
}

/** The same number at another scale. Either scale may be negative. */
export function rescale(unscaled: bigint, from: number, to: number, rounding: Rounding = 'halfUp'): bigint {
  if (to >= from) return unscaled === 0n ? 0n : unscaled * powerOfTen(to - from);
  // Dropping more digits than the number has always rounds the same way, so the power of ten is capped.
  const dropped = from - to < POWERS_OF_TEN.length ? from - to : Math.min(from - to, digitCount(unscaled) + 1);
  return divideRounded(unscaled, powerOfTen(dropped), rounding);
}

/** Digits with a point and no exponent: Java's `toPlainString`. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return rescale(unscaled, scale, 0).toString();
  const digits = magnitude(unscaled)
    .toString()
    .padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** Java's `BigDecimal.toString`, which gives a number below 0.000001 an exponent: `1.5E-7`, `0E-10`. */
export function scientificDecimalText(unscaled: bigint, scale: number): string {
  const digits = magnitude(unscaled).toString();
  const exponent = digits.length - 1 - scale;
  if (exponent >= -6) return decimalText(unscaled, scale);
  return `${unscaled < 0n ? '-' : ''}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}E${exponent}`;
}

/** A number of any length. Its scale is negative where an exponent adds zeros. */
export interface BigDecimal {
  readonly unscaled: bigint;
  readonly scale: number;
}

/** Reads what Java's `BigDecimal` reads: digits, with an optional sign, point and exponent. */
export function parseDecimal(text: string): BigDecimal | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  return Math.abs(scale) < 2 ** 31 ? { unscaled: BigInt(sign + whole + fraction), scale } : undefined;
}

/** The nearest DOUBLE. */
export const decimalToDouble = (unscaled: bigint, scale: number): number => Number(`${unscaled}e${-scale}`);
