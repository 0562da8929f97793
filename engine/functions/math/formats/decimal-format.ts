/** Java's `DecimalFormat`, in the US locale: `#,##0.00;(#)`, `0.0%`, `0.00E0`. */

import type { BigDecimal } from '../../../base/types/numbers/decimal';
import { decimalText, digitCount, magnitude, rescale } from '../../../base/types/numbers/decimal';
import { exactDecimal, printedDecimal } from '../../../base/types/numbers/floating';
import { invalidArgument } from '../../argument-checks';

interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DecimalFormat {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  readonly leastWhole: number;
  /** Matters only beside an exponent. */
  readonly mostWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  /** 0 for no commas. */
  readonly groupSize: number;
  readonly alwaysPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

const PREFIX = String.raw`((?:'[^']*'|[^'#0,.;])*)`;
const SUBPATTERN = String.raw`${PREFIX}([#0,.]*)(?:E(0+))?((?:'[^']*'|[^';])*)`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;(?:${SUBPATTERN}))?$`);

const unquoted = (affix: string): string => affix.replace(/'[^']*'/g, '');

function affixText(affix: string): string {
  return affix.replace(/''|'((?:[^']|'')*)'|¤¤?|[#0,.]/g, (token, quoted?: string) => {
    if (token === "''") return "'";
    if (token.startsWith('¤')) return token.length === 2 ? 'USD' : '$';
    return quoted?.replaceAll("''", "'") ?? '';
  });
}

export function parseDecimalFormat(pattern: string): DecimalFormat {
  const [, prefix = '', first = '', exponent = '', suffix = '', negativePrefix = '', , , negativeSuffix = ''] =
    PATTERN.exec(pattern) ?? [];
  // Java takes digit signs that stray into the suffix as part of the number.
  const number = first + unquoted(suffix).replace(/[^#0,.]/g, '');
  const [whole, fraction = ''] = number.replaceAll(',', '').split('.');
  const scalings = unquoted(prefix + suffix).match(/[%‰]/g) ?? [];
  const isValid = /^[#,]*[0,]*(?<!,)$|^[#,]*[0,]*(?<!,)\.0*#*$/.test(number);
  if (!PATTERN.test(pattern) || !isValid || /^[^#0]*[#0,.]+E(?!0)/.test(unquoted(pattern)) || scalings.length > 1) {
    throw invalidArgument('format_number', `'${pattern}' is not a number pattern`);
  }
  const zeros = (digits: string): number => digits.replaceAll('#', '').length;
  // Beside a point, one `#` counts as a zero if there is no other.
  const impliedZero = number.includes('.') && number.includes('#') && !number.includes('0');
  const positive = { prefix: affixText(prefix), suffix: affixText(suffix) };
  const negative = { prefix: affixText(negativePrefix), suffix: affixText(negativeSuffix) };
  const isDistinct =
    /;./.test(unquoted(pattern)) && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  return {
    positive,
    negative: isDistinct ? negative : { ...positive, prefix: `-${positive.prefix}` },
    multiplier: scalings.length === 0 ? 1 : scalings[0] === '%' ? 100 : 1000,
    leastWhole: impliedZero && whole !== '' ? 1 : zeros(whole),
    mostWhole: whole.length,
    leastFraction: impliedZero && whole === '' ? 1 : zeros(fraction),
    mostFraction: fraction.length,
    groupSize: /,([#0]*)(\.|$)/.exec(number)?.[1].length ?? 0,
    alwaysPoint: number.startsWith('.') || number.endsWith('.'),
    exponentDigits: exponent.length,
  };
}

/** Rounds half to even. A DOUBLE shows no more digits than it prints with, but its exact value settles a tie. */
function roundedAt(value: number | BigDecimal, scale: number): bigint {
  const printed = typeof value === 'number' ? printedDecimal(value) : value;
  const source = typeof value === 'number' && printed.scale > scale ? exactDecimal(value) : printed;
  return magnitude(rescale(source.unscaled, source.scale, scale, 'halfEven'));
}

function digitsText(unscaled: bigint, scale: number, format: DecimalFormat): string {
  const [wholeDigits, fractionDigits = ''] = decimalText(unscaled, scale).split('.');
  const fraction = fractionDigits.replace(/0+$/, '').padEnd(format.leastFraction, '0');
  const whole = wholeDigits.replace(/^0/, '').padStart(Math.max(format.leastWhole, fraction === '' ? 1 : 0), '0');
  const grouped =
    format.groupSize > 0 ? whole.replace(new RegExp(`\\B(?=(\\d{${format.groupSize}})+$)`, 'g'), ',') : whole;
  return fraction !== '' || format.alwaysPoint ? `${grouped}.${fraction}` : grouped;
}

function scientificText(value: number | BigDecimal, format: DecimalFormat): string {
  const { leastWhole, mostWhole, leastFraction, mostFraction } = format;
  const { unscaled, scale } = typeof value === 'number' ? printedDecimal(value) : value;
  const keptScale = mostWhole + mostFraction - (digitCount(unscaled) - scale);
  const digits = roundedAt(value, keptScale);
  const wholeCount = digitCount(digits) - keptScale;
  // Optional whole digits ask for engineering notation, whose exponent is a multiple of their number.
  const isEngineering = mostWhole > 1 && mostWhole > leastWhole;
  const shift = isEngineering ? Math.floor((wholeCount - 1) / mostWhole) * mostWhole : wholeCount - leastWhole;
  const exponent = digits === 0n ? 0 : shift;
  const shown = isEngineering
    ? {
        leastWhole: 1,
        leastFraction: Math.max(0, leastWhole + leastFraction - (digits === 0n ? 1 : wholeCount - exponent)),
      }
    : {};
  const mantissa = digitsText(digits, keptScale + exponent, { ...format, ...shown, groupSize: 0 });
  return `${mantissa}E${exponent < 0 ? '-' : ''}${String(Math.abs(exponent)).padStart(format.exponentDigits, '0')}`;
}

export function formatDecimal(number: number | BigDecimal, format: DecimalFormat): string {
  if (Number.isNaN(number)) return 'NaN';
  const value =
    typeof number === 'number'
      ? number * format.multiplier
      : { ...number, unscaled: number.unscaled * BigInt(format.multiplier) };
  const isNegative = typeof value === 'number' ? value < 0 || Object.is(value, -0) : value.unscaled < 0n;
  const { prefix, suffix } = isNegative ? format.negative : format.positive;
  if (value === Infinity || value === -Infinity) return `${prefix}∞${suffix}`;
  const { mostFraction, exponentDigits } = format;
  return (
    prefix +
    (exponentDigits > 0
      ? scientificText(value, format)
      : digitsText(roundedAt(value, mostFraction), mostFraction, format)) +
    suffix
  );
}
