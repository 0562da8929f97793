import type { DecimalType, IntegralKind } from '../../base/types/data-type';
import { digitCount, fitsPrecision, parseDecimal, rescale } from '../../base/types/numbers/decimal';
import { parseDouble } from '../../base/types/numbers/floating';
import { fitsInteger, INTEGER_BITS } from '../../base/types/numbers/integers';

/** Java's parsers of numbers, which the text formats build on. Each gives `undefined` for text that does not fit. */

export function integerParser(kind: IntegralKind): (text: string) => number | bigint | undefined {
  const limit = 2 ** (INTEGER_BITS[kind] - 1);
  return (text) => {
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    if (kind === 'bigint') {
      const long = BigInt(text);
      return text.length < 19 || fitsInteger(long, kind) ? long : undefined;
    }
    const value = Number(text);
    return value >= -limit && value < limit ? value | 0 : undefined;
  };
}

export function floatingParser(kind: 'float' | 'double'): (text: string) => number | undefined {
  return (text) => {
    const value = parseDouble(text.trim());
    return kind === 'float' && value !== undefined ? Math.fround(value) : value;
  };
}

/** Extra places are rounded half up. */
export function decimalParser({ precision, scale }: DecimalType): (text: string) => bigint | undefined {
  return (text) => {
    const number = parseDecimal(text);
    if (!number) return undefined;
    const wholeDigits = digitCount(number.unscaled) - number.scale;
    // Decided here, so that a huge exponent is never multiplied out.
    if (number.unscaled === 0n || wholeDigits < -scale) return 0n;
    if (wholeDigits > precision - scale) return undefined;
    const unscaled = rescale(number.unscaled, number.scale, scale);
    return fitsPrecision(unscaled, precision) ? unscaled : undefined;
  };
}
