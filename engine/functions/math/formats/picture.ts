/** The formats of `to_number` and `to_char`, which come from Oracle: `S$9,999.00`. */

import { SqlError } from '../../../base/errors/sql-error';
import type { DecimalType } from '../../../base/types/data-type';
import { decimalType } from '../../../base/types/data-type';

/** `[MI|S] [$] [digits and commas] [.] [digits] [MI|S|PR]` */
export interface Picture {
  readonly leadingSign?: 'S' | 'MI';
  readonly currency: boolean;
  /** The groups of `0` and `9` between the commas. One that begins with `0` must be full. */
  readonly groups: readonly string[];
  readonly point: boolean;
  readonly trailingSign?: 'S' | 'MI' | 'PR';
  readonly type: DecimalType;
}

const FAULTS = [
  ['EMPTY', /^$/],
  ['WRONG_NUM_DIGIT', /^[^09,]*$/],
  ['CUR_MUST_BEFORE_DIGIT', /^[^$]*[09,].*\$/],
  ['CUR_MUST_BEFORE_DEC', /^[^$]*\..*\$/],
  ['CONT_THOUSANDS_SEPS', /^[^.]*((?<![09]),|,(?![09]))/],
  ['THOUSANDS_SEPS_MUST_BEFORE_DEC', /\..*,/],
  ['WRONG_NUM_TOKEN', /(\.|S|MI|\$|PR).*\1/],
] as const;

export function parsePicture(format: string): Picture {
  const text = format.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const fault = FAULTS.find(([, pattern]) => pattern.test(text));
  if (fault) throw new SqlError(`INVALID_FORMAT.${fault[0]}`, { format });
  const match = /^(S|MI)?(\$)?([09,]*)(\.)?([09]*)(S|MI|PR)?$/.exec(text);
  if (!match) throw new SqlError('INVALID_FORMAT.UNEXPECTED_TOKEN', { format });
  const [, leadingSign, currency, whole, point, fraction, trailingSign] = match;
  const groups = whole === '' ? [] : whole.split(',');
  return {
    leadingSign: leadingSign as Picture['leadingSign'],
    currency: currency !== undefined,
    groups,
    point: point !== undefined,
    trailingSign: trailingSign as Picture['trailingSign'],
    type: decimalType(groups.join('').length + fraction.length, fraction.length),
  };
}

const SIGN_PATTERNS = { S: '[+-]?', MI: '-?', PR: '>?' };

/** Makes a reader of unscaled values, which gives `undefined` for text that does not match. */
export function pictureReader({
  leadingSign,
  currency,
  groups,
  point,
  trailingSign,
  type,
}: Picture): (text: string) => bigint | undefined {
  const pattern = new RegExp(
    `^(${trailingSign === 'PR' ? '<?' : ''})(${leadingSign ? SIGN_PATTERNS[leadingSign] : ''})${currency ? '(?:\\$|$)' : ''}` +
      `(${groups.length > 0 ? '[\\d,\\s]*' : ''})(?![\\d,])${point ? '(?:\\.' : '(?:'}(${type.scale > 0 ? '[\\d\\s]*' : ''}))?` +
      `(${trailingSign ? SIGN_PATTERNS[trailingSign] : ''})$`,
  );
  return (text) => {
    const match = pattern.exec(text);
    if (!match) return undefined;
    const [, opening, before, whole, fraction, after] = match.map((part = '') => part.replace(/\s/g, ''));
    if ((opening === '<') !== (after === '>') || fraction.length > type.scale) return undefined;
    const given = whole.split(',').reverse();
    const fits = groups.toReversed().every((group, index) => {
      const length = given[index]?.length ?? 0;
      return group.startsWith('0') ? length === group.length : length <= group.length;
    });
    const digits = whole.replaceAll(',', '') + fraction.padEnd(type.scale, '0');
    if (!fits || given.length > Math.max(groups.length, 1) || digits === '') return undefined;
    return (before === '-') === (after === '-' || after === '>') ? BigInt(digits) : -BigInt(digits);
  };
}

const withoutLonePoint = (text: string): string => text.replace(/\.$/, ' ');

/** A sign keeps next to the number, so the blanks of unused places go outside it. */
const padded = (text: string): string => text.replace(/[<+-]*$/, ' $&');
const signed = (text: string, sign: string): string => withoutLonePoint(text).replace(/ *$/, `${sign}$&`);

function signText(text: string, style: Picture['trailingSign'], negative: boolean): string {
  if (style === 'S') return signed(text, negative ? '-' : '+');
  if (style === 'MI') return negative ? signed(text, '-') : `${withoutLonePoint(text)} `;
  if (style === 'PR') return negative ? signed(text, '>') : `${withoutLonePoint(text)}  `;
  return text;
}

/** Writes a number, given as plain text. One that has too many digits on either side shows as `#` signs. */
export function writePicture(number: string, picture: Picture): string {
  const { precision, scale } = picture.type;
  const negative = number.startsWith('-');
  const [, wholeDigits, fractionDigits = ''] = /^-?0*(\d*)(?:\.(\d*?)0*)?$/.exec(number) ?? [];
  const fits = wholeDigits.length <= precision - scale && fractionDigits.length <= scale;
  const places = [...(fits ? wholeDigits.padStart(precision - scale) : '#'.repeat(precision - scale))];

  let text = signText(negative && picture.trailingSign === 'PR' ? '<' : '', picture.leadingSign, negative);
  if (picture.currency) text += '$';
  picture.groups.forEach((group, index) => {
    if (index > 0) text = /\d$/.test(text) ? `${text},` : padded(text);
    for (const digit of places.splice(0, group.length)) {
      if (digit !== ' ') text += digit;
      else text = group.startsWith('0') ? `${text}0` : padded(text);
    }
  });
  if (picture.point)
    text = `${text.replace(/ $/, '0')}.${fits ? fractionDigits.padEnd(scale, '0') : '#'.repeat(scale)}`;
  return withoutLonePoint(signText(text, picture.trailingSign, negative));
}
