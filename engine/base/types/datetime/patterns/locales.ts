/** The names of months and days in other languages. Java and `Intl` both take them from Unicode's CLDR. */
import { SqlError } from '../../../errors/sql-error';
import type { Names } from './names';
import type { FieldToken, Token } from './tokens';

type Style = 'short' | 'long';

/** The same tokens, with the locale's names on each field that is spelled in words. */
export function localized<T extends Token>(tokens: readonly T[], locale?: string): readonly T[] {
  if (locale === undefined) return tokens;
  return tokens.map((token) => {
    if (token.kind === 'optional') return { ...token, tokens: localized(token.tokens, locale) };
    return token.kind === 'field' ? { ...token, names: namesOf(token, locale) } : token;
  });
}

function namesOf({ letter, width }: FieldToken, locale: string): Names | undefined {
  const names = (
    part: Intl.DateTimeFormatPartTypes,
    times: readonly number[],
    optionsOf: (style: Style) => Intl.DateTimeFormatOptions,
  ): Names => {
    const [short, full] = (['short', 'long'] as const).map((style) => {
      const format = new Intl.DateTimeFormat(locale, { ...optionsOf(style), timeZone: 'UTC', calendar: 'gregory' });
      return times.map((time) => {
        const parts = format.formatToParts(time);
        const index = parts.findIndex(({ type }) => type === part);
        const { value } = parts[index];
        // Where months are numbered, as in Japanese, the word for "month" is part of the name.
        return /^\d+$/.test(value) ? value + (parts.at(index + 1)?.value.trim() ?? '') : value;
      });
    });
    return { short, full };
  };
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month));
  // Many languages inflect a month's name beside a day (M), and not where it stands alone (L).
  if (letter === 'M' && width >= 3) return names('month', months, (month) => ({ month, day: 'numeric' }));
  if (letter === 'L' && width >= 3) return names('month', months, (month) => ({ month }));
  if (letter === 'E') {
    const fromMonday = Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, day + 1));
    return names('weekday', fromMonday, (weekday) => ({ weekday, month: 'long', day: 'numeric' }));
  }
  if (letter === 'a')
    return names('dayPeriod', [0, Date.UTC(1970, 0, 1, 12)], () => ({ hour: 'numeric', hour12: true }));
  // `Intl` has no names of quarters, and those of eras and zones are not Java's.
  const isWorded = letter === 'G' || ('Qq'.includes(letter) ? width >= 3 : letter === 'z' && width >= 4);
  if (!isWorded || /^en\b/.test(locale)) return undefined;
  throw new SqlError('UNSUPPORTED_FEATURE', { feature: `the pattern ${letter.repeat(width)} in the locale ${locale}` });
}
