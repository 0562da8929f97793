/** Date patterns as formats of DuckDB's `strftime` and `strptime`, where the two agree for years 1000 to 9999. */
import type { Token } from '../../base/types/datetime/patterns/tokens';
import { hasLetter, tokenize } from '../../base/types/datetime/patterns/tokens';
import type { Sql } from '../../sql/sql';
import { EMPTY, quoted, sql } from '../../sql/sql';

const FORMAT_CODES = new Map(
  Object.entries({
    y: '%Y',
    yy: '%y',
    yyy: '%Y',
    yyyy: '%Y',
    M: '%-m',
    MM: '%m',
    MMM: '%b',
    MMMM: '%B',
    d: '%-d',
    dd: '%d',
    D: '%-j',
    DDD: '%j',
    E: '%a',
    EE: '%a',
    EEE: '%a',
    EEEE: '%A',
    a: '%p',
    H: '%-H',
    HH: '%H',
    h: '%-I',
    hh: '%I',
    m: '%-M',
    mm: '%M',
    s: '%-S',
    ss: '%S',
    SSS: '%g',
    SSSSSS: '%f',
  }),
);

function formatOf(tokens: readonly Token[]): string | undefined {
  const codes = tokens.map((token) => {
    if (token.kind === 'optional') return formatOf(token.tokens);
    return token.kind === 'text'
      ? token.text.replaceAll('%', '%%')
      : FORMAT_CODES.get(token.letter.repeat(token.width));
  });
  return codes.includes(undefined) ? undefined : codes.join('');
}

/** Prints a wall time, if DuckDB can. `otherwise` prints those of unusual years. */
export function formattingSql(pattern: string): ((wall: Sql, otherwise: Sql) => Sql) | undefined {
  const format = formatOf(tokenize(pattern, false));
  if (!format) return undefined;
  return (wall, otherwise) => sql`CASE WHEN ${wall} < TIMESTAMP '1000-01-01' OR ${wall} >= TIMESTAMP '10000-01-01'
    THEN ${otherwise} ELSE strftime(${wall}, ${quoted(format)}) END`;
}

/** What a token means to `strptime`, which is lenient, and a regular expression for text that Java reads alike. */
function parsingCodes(
  token: Token,
  neighbours: readonly (Token | undefined)[],
): [format: string, shape: string] | undefined {
  if (token.kind === 'optional') return undefined;
  if (token.kind === 'text') return /^[ TZ_/.,:-]$/.test(token.text) ? [token.text, `[${token.text}]`] : undefined;
  const { letter, width } = token;
  const [before, after] = neighbours.map((neighbour) => neighbour?.kind === 'field');
  if (letter === 'S') return width <= 6 && !before && !after ? ['%f', `\\d{1,${width}}`] : undefined;
  if (letter === 'y') return width === 4 ? ['%Y', '[1-9]\\d{3}'] : undefined;
  if (letter === 'M' && width === 3) return ['%b', '[A-Za-z]{3}'];
  const format = FORMAT_CODES.get(letter + letter);
  if (!format || !'MdHms'.includes(letter) || width > 2) return undefined;
  if (width === 2) return [format, '\\d\\d'];
  return before || after ? undefined : [format, '\\d\\d?'];
}

/** The letters of an offset, and the plainest shape of what follows its hours. */
const OFFSET_SHAPES = new Map(
  Object.entries({ X: '', XX: '[0-5]\\d', XXX: ':[0-5]\\d', Z: '[0-5]\\d', ZZ: '[0-5]\\d', ZZZ: '[0-5]\\d' }),
);

/** SQL that parses text in the pattern's most usual form. It gives NULL for other text, which may still be valid. */
export interface NativeParse {
  readonly time: Sql;
  /** The text has an offset, so the time is an instant rather than a wall time. */
  readonly isInstant: boolean;
}

export function parsingSql(text: Sql, pattern: string): NativeParse | undefined {
  const all = tokenize(pattern, true);
  const last = all.at(-1);
  const minutes = last?.kind === 'field' ? OFFSET_SHAPES.get(last.letter.repeat(last.width)) : undefined;
  const tokens = minutes === undefined ? all : all.slice(0, -1);
  const letters = tokens.flatMap((token) => (token.kind === 'field' ? [token.letter] : []));
  if (!hasLetter(tokens, 'y') || new Set(letters).size < letters.length) return undefined;
  let [format, shape] = ['', ''];
  for (const [index, token] of tokens.entries()) {
    const codes = parsingCodes(token, [tokens[index - 1], tokens[index + 1]]);
    if (!codes) return undefined;
    format += codes[0];
    shape += codes[1];
  }
  const fits = (ending: string): Sql => sql`regexp_full_match(${text}, ${quoted(shape + ending)})`;
  const read = (ending: string): Sql => sql`try_strptime(${text}, ${quoted(format + ending)})`;
  if (minutes === undefined) return { time: sql`CASE WHEN ${fits('')} THEN ${read('')} END`, isInstant: false };
  const inUtc = hasLetter(all, 'X') ? sql`WHEN ${fits('Z')} THEN ${read('Z')}` : EMPTY;
  return {
    time: sql`CASE WHEN ${fits(`[+-](?:0\\d|1[0-7])${minutes}`)} THEN make_timestamp(epoch_us(${read('%z')})) ${inUtc} END`,
    isInstant: true,
  };
}
