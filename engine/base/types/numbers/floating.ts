/** FLOAT and DOUBLE to and from text, as Java 8 to 17 do it. */

import type { BigDecimal } from './decimal';
import { digitCount, divideRounded, magnitude, powerOfTen } from './decimal';

/** Significant digits with no zeros at the end, and the power of ten of the first. */
type Digits = readonly [digits: string, exponent: number];

const SIGNIFICAND_BITS = { float: 24, double: 53 };
type Width = keyof typeof SIGNIFICAND_BITS;

function splitExponential(text: string): Digits {
  const [mantissa, exponent] = text.split('e');
  return [mantissa.replace('.', '').replace(/(?<=.)0+$/, ''), Number(exponent)];
}

/** Java prints a whole number below 2^63 in full, less the digits that lie wholly within its rounding error. */
function wholeNumberDigits(value: number, width: Width): Digits {
  const whole = BigInt(value);
  const excessBits = whole.toString(2).length - 2 - SIGNIFICAND_BITS[width];
  const dropped = Math.max(0, Math.floor(excessBits * Math.log10(2)));
  const kept = divideRounded(whole, powerOfTen(dropped));
  return [kept.toString().replace(/0+$/, ''), digitCount(kept) + dropped - 1];
}

/** The shortest digits that identify a positive number. Like Java, it computes at least two. */
function digitsOf(value: number, width: Width): Digits {
  if (Number.isInteger(value) && value < 2 ** 63) return wholeNumberDigits(value, width);
  if (width === 'double') return splitExponential(value < 1e-322 ? value.toExponential(1) : value.toExponential());
  let decimals = 1;
  while (decimals < 8 && Math.fround(Number(value.toExponential(decimals))) !== value) decimals++;
  // JavaScript rounds a tie up, and Java to the even digit.
  const longer = value.toExponential(decimals + 1);
  const isEvenTie = /[02468]5e/.test(longer) && Number(longer) === value;
  return splitExponential(isEvenTie ? longer.replace('5e', 'e') : value.toExponential(decimals));
}

function floatingText(value: number, width: Width): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const sign = value < 0 ? '-' : '';
  const [digits, exponent] = digitsOf(Math.abs(value), width);
  if (exponent < -3 || exponent >= 7) return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${exponent}`;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

/** Java's `Double.toString`: `1.0`, `1.0E7`, `1.0E-4`, `NaN`, `-Infinity`. */
export const doubleText = (value: number): string => floatingText(value, 'double');

/** Java's `Float.toString`. */
export const floatText = (value: number): string => floatingText(Math.fround(value), 'float');

/** The number that a finite DOUBLE prints as, which is what Spark rounds: 1.005, not 1.00499999999999989. */
export function printedDecimal(value: number): BigDecimal {
  if (value === 0) return { unscaled: 0n, scale: 0 };
  const [digits, exponent] = digitsOf(Math.abs(value), 'double');
  return { unscaled: value < 0 ? -BigInt(digits) : BigInt(digits), scale: digits.length - 1 - exponent };
}

/** The exact value of a finite DOUBLE. */
export function exactDecimal(value: number): BigDecimal {
  let scale = 0;
  let whole = value;
  for (; !Number.isInteger(whole); scale++) whole *= 2;
  return { unscaled: BigInt(whole) * 5n ** BigInt(scale), scale };
}

/** The nearest FLOAT. Going by way of a DOUBLE alone would round twice. */
export function decimalToFloat(unscaled: bigint, scale: number): number {
  const double = Number(`${unscaled}e${-scale}`);
  const float = Math.fround(double);
  const other = 2 * double - float;
  if (float === double || !Number.isFinite(float) || Math.fround(other) !== other) return float;
  // The DOUBLE lies halfway between two FLOATs, so the digits that it lost decide.
  const tie = exactDecimal(double);
  const common = Math.max(scale, tie.scale);
  const excess =
    magnitude(unscaled) * powerOfTen(common - scale) - magnitude(tie.unscaled) * powerOfTen(common - tie.scale);
  if (excess === 0n) return float;
  return excess > 0n === Math.abs(other) > Math.abs(float) ? other : float;
}

const DECIMAL_NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[dDfF]?$/;
const HEXADECIMAL_NUMBER = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;

/** Java's `Double.parseDouble`, of text that is already trimmed. */
export function parseDouble(text: string): number | undefined {
  const decimal = DECIMAL_NUMBER.exec(text);
  if (decimal) return Number(decimal[1]);
  if (/^[+-]?(NaN|Infinity)$/.test(text)) return Number(text);
  const hexadecimal = HEXADECIMAL_NUMBER.exec(text);
  if (!hexadecimal) return undefined;
  const [, sign, whole, fraction = '', exponent] = hexadecimal;
  const significand = Number(BigInt(`0x${whole}${fraction}`));
  const shift = Number(exponent) - 4 * fraction.length;
  // In two steps, as the power alone may lie outside the range of a DOUBLE.
  const value = significand && significand * 2 ** Math.trunc(shift / 2) * 2 ** (shift - Math.trunc(shift / 2));
  return sign === '-' ? -value : value;
}
