import type { OptionReader } from '../format-options';

/** The option `locale`, or nothing for US English. As in Java, a tag that is not known, such as `de_DE`, means that too. */
export function localeOf(options: OptionReader): string | undefined {
  const tag = options.text('locale');
  if (tag === undefined) return undefined;
  try {
    const [locale] = Intl.NumberFormat.supportedLocalesOf(tag);
    return locale === 'en-US' ? undefined : locale;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Turns a DECIMAL as a locale spells it into the plain form, or into the empty string if it is none. */
export function plainDecimals(locale?: string): (text: string) => string {
  if (locale === undefined) return (text) => text.replaceAll(',', '');
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(-1234567.5);
  const [minus, group, point] = ['minusSign', 'group', 'decimal'].map((kind) => {
    const symbol = parts.find(({ type }) => type === kind)?.value ?? '';
    return `\\u{${symbol.codePointAt(0)?.toString(16) ?? 0}}`;
  });
  // Java's DecimalFormat takes a group separator anywhere before the point, and no plus sign.
  const form = new RegExp(`^(${minus})?([\\d${group}]*)(?:${point}(\\d*)|(?<=\\d))(E-?\\d+)?$`, 'u');
  return (text) => {
    const match = form.exec(text);
    if (!match) return '';
    const [, sign, whole, fraction = '', exponent = ''] = match;
    return `${sign ? '-' : ''}${whole.replace(/\D/g, '')}${fraction && '.'}${fraction}${exponent}`;
  };
}
