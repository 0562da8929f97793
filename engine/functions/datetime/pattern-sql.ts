/** Date patterns as formats of DuckDB's `strftime` and `strptime`, where the two agree for years 1000 to 9999. */
import type { Sql } from '../../executors/duckdb/sql';
import { quoted, sql } from '../../executors/duckdb/sql';
import type { Token } from '../../types/datetime/patterns/tokens';
import { hasLetter, tokenize } from '../../types/datetime/patterns/tokens';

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
  if (token.kind === 'text') return /^[ T_/.,:-]$/.test(token.text) ? [token.text, `[${token.text}]`] : undefined;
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

/** The wall time of a text in the pattern's plainest form, and NULL for any other, which may yet be valid. */
export function parsingSql(text: Sql, pattern: string): Sql | undefined {
  const tokens = tokenize(pattern, true);
  const letters = tokens.flatMap((token) => (token.kind === 'field' ? [token.letter] : []));
  if (!hasLetter(tokens, 'y') || new Set(letters).size < letters.length) return undefined;
  let [format, shape] = ['', ''];
  for (const [index, token] of tokens.entries()) {
    const codes = parsingCodes(token, [tokens[index - 1], tokens[index + 1]]);
    if (!codes) return undefined;
    format += codes[0];
    shape += codes[1];
  }
  return sql`CASE WHEN regexp_full_match(${text}, ${quoted(shape)}) THEN try_strptime(${text}, ${quoted(format)}) END`;
}
