import { decimalText, digitCount, divideRounded, magnitude, rescale } from '../../../base/types/numbers/decimal';
import { printedDecimal } from '../../../base/types/numbers/floating';
import type { Specifier } from './specifier';

const DEFAULT_PRECISION = 6;
const FRACTION_BITS = 52n;

/** Adds the sign, and the zeros that go between it and the digits. */
function signed(digits: string, negative: boolean, { flags, width }: Specifier, radixPrefix = ''): string {
  const [open, close] = negative ? (flags.includes('(') ? ['(', ')'] : ['-', '']) : [/[+ ]/.exec(flags)?.[0] ?? '', ''];
  const prefix = open + radixPrefix;
  return prefix + (digits + close).padStart(flags.includes('0') ? width - prefix.length : 0, '0');
}

function grouped(digits: string, { flags }: Specifier): string {
  return flags.includes(',') ? digits.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString('en-US')) : digits;
}

/** `%d`, `%o` and `%x`. The last two show the bits of a negative number. */
export function formatInteger(value: bigint, bits: number, specifier: Specifier): string {
  if (specifier.conversion === 'd') return signed(grouped(String(magnitude(value)), specifier), value < 0n, specifier);
  const [radix, prefix] = specifier.conversion === 'o' ? [8, '0'] : [16, '0x'];
  return signed(
    BigInt.asUintN(bits, value).toString(radix),
    false,
    specifier,
    specifier.flags.includes('#') ? prefix : '',
  );
}

/** Java rounds the digits that a number prints as, not its exact binary value. */
function fixed(value: number, places: number): string {
  const { unscaled, scale } = printedDecimal(value);
  return decimalText(rescale(unscaled, scale, places), places);
}

function scientific(value: number, places: number): { mantissa: string; exponent: number } {
  if (value === 0) return { mantissa: decimalText(0n, places), exponent: 0 };
  const { unscaled, scale } = printedDecimal(value);
  const fractionDigits = digitCount(unscaled) - 1;
  const rounded = rescale(unscaled, fractionDigits, places);
  const carried = digitCount(rounded) > places + 1;
  return {
    mantissa: decimalText(carried ? rounded / 10n : rounded, places),
    exponent: fractionDigits - scale + Number(carried),
  };
}

const exponentText = (exponent: number): string =>
  `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;

function hexadecimal(value: number, precision: number | undefined): string {
  const [bits] = new BigUint64Array(Float64Array.of(value).buffer);
  const biased = Number(bits >> FRACTION_BITS);
  let significand = BigInt.asUintN(Number(FRACTION_BITS), bits) + (biased > 0 ? 1n << FRACTION_BITS : 0n);
  let exponent = value === 0 ? 0 : Math.max(biased, 1) - 1023;
  const places = Math.max(precision ?? 0, 1);
  if (precision !== undefined && places < 13 && value !== 0) {
    for (; significand >> FRACTION_BITS === 0n; exponent--) significand *= 2n;
    const unit = 16n ** BigInt(13 - places);
    significand = divideRounded(significand, unit, 'halfEven') * unit;
    if (significand >> FRACTION_BITS > 1n) [significand, exponent] = [significand / 2n, exponent + 1];
  }
  const digits = significand.toString(16).padStart(14, '0');
  return `${digits[0]}.${digits.slice(1).replace(/0+$/, '').padEnd(places, '0')}p${exponent}`;
}

function decimalDigits(value: number, specifier: Specifier): string {
  const { conversion, precision = DEFAULT_PRECISION, flags } = specifier;
  const point = flags.includes('#') && precision === 0 ? '.' : '';
  if (conversion === 'f') return grouped(fixed(value, precision), specifier) + point;
  const places = conversion === 'e' ? precision : Math.max(precision - 1, 0);
  const { mantissa, exponent } = scientific(value, places);
  const isPlain = conversion === 'g' && exponent >= -4 && exponent <= places;
  return isPlain ? grouped(fixed(value, places - exponent), specifier) : mantissa + point + exponentText(exponent);
}

/** `%e`, `%f`, `%g` and `%a`. */
export function formatFloating(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const [size, negative] = [Math.abs(value), value < 0 || Object.is(value, -0)];
  if (size === Infinity) return signed('Infinity', negative, { ...specifier, width: 0 });
  if (specifier.conversion === 'a') return signed(hexadecimal(size, specifier.precision), negative, specifier, '0x');
  return signed(decimalDigits(size, specifier), negative, specifier);
}
