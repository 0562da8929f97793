import assert from 'node:assert/strict';
import type { Random } from '../differential/random';
import { valueOf } from '../support/server-checks';
import { sqlString } from '../support/sql-text';
import type { Target } from './target';
import { firstPage } from './target';

/** A small language: its pieces, texts to apply it to, and its uses, in which `@p` is a pattern and `@t` a text. */
interface Language {
  readonly pieces: string;
  readonly texts: readonly string[];
  readonly uses: readonly string[];
}

const LANGUAGES: Record<string, Language> = {
  regex: {
    pieces: String.raw`a b . ( ) (a) (?: (?<n> (?= (?<= (?<! (?> (?i) (?x) (?m) (?-s: [ ] [^ [a-z] && - | * + ? {2} {0,1001} {99999999999} {2, } ^ $ \ \1 \k<n> \b \G \Z \R \Q \E \p{L} \p{ \P{InGreek} \x{110000} \uD83D \0777 \c \w \h # $1 ${'$'}{n}`,
    texts: ['', 'aab ab', 'a\n', '🐝é\0'],
    uses: [
      '@t RLIKE @p',
      'regexp_replace(@t, @p, @t)',
      "regexp_replace(@t, '(a)', @p)",
      'regexp_extract_all(@t, @p, 0)',
      'split(@t, @p, 2)',
      'split(@t, @p)',
      'str_to_map(@t, @p)',
      'SHOW TABLES LIKE @p',
    ],
  },
  dates: {
    pieces:
      "y yy yyyy yyyyyyyyyy M MM MMM MMMMM d dd D DDD H HH h k K m mm s ss S SSSSSSSSS a E EEEE F G Q qqq L u w VV z zzzz O OOOO X XXXXX x Z ZZZZ ' '' 'T' [ ] - : . / { # n",
    texts: ['', '2021-07-01 10:00:00.5', '20210701', '-1', '+999999999999', 'Thu Jul 1', 'PM UTC+19'],
    uses: [
      'date_format(timestamp_seconds(length(@t) * -9999999999), @p)',
      'to_timestamp(@t, @p)',
      'to_date(@t, @p)',
      'unix_timestamp(@t, @p)',
      'to_timestamp(date_format(timestamp_seconds(length(@t)), @p), @p)',
      "from_csv(@t, 'a TIMESTAMP', map('timestampFormat', @p))",
    ],
  },
  numbers: {
    pieces:
      "0 9 99 9999999999999999999 # , . G D $ S MI PR ; % ‰ E0 ' - ¤ %d %s %.3f %, %1$ %< %0 %( 12 2147483648 e x tY n",
    texts: ['', '1', '-12.5', '$1,234.50', '<7>', '1e400', 'NaN'],
    uses: [
      'to_number(@t, @p)',
      'try_to_number(@t, @p)',
      'to_char(decimal(@t), @p)',
      'format_number(double(@t), @p)',
      'format_string(@p, double(@t), int(@t), @t)',
    ],
  },
  values: {
    pieces:
      "1 0 -1 + - : . T Z e 12 2021 2021-07-01 10:00:00 99999999999 9223372036854775808 UTC+ Europe/Rome interval year months day second weeks ' ' Infinity d",
    texts: [''],
    uses: [
      'timestamp(@p), date(@p)',
      'double(@p), int(@p), CAST(@p AS DECIMAL(38, 9))',
      'CAST(@p AS INTERVAL)',
      'CAST(@p AS INTERVAL DAY TO SECOND)',
      'CAST(@p AS INTERVAL YEAR TO MONTH)',
      "from_utc_timestamp('2021-07-01', @p)",
    ],
  },
  documents: {
    pieces: `$ $ . .. a .a ['a'] [' [ ] [0] [*] * [99999999999] [-1] ' " \\ \\u { } "a": , 1e999 null / // @ ( ) text() <a> </a> &x; <!-- %zz ? # :`,
    texts: ['{"a":[{"a":1},[2]]}', '[[1],{"a":null}]', '{"a":', '<a b="1">2<a/></a>'],
    uses: [
      'get_json_object(@t, @p)',
      'get_json_object(@t, @p)',
      "get_json_object(@p, '$.a[*]')",
      "from_json(@p, 'a ARRAY<INT>')",
      'schema_of_json(@p)',
      'from_json(@t, @p)',
      "from_csv(@p, 'a INT, b STRING')",
      'xpath_string(@t, @p)',
      "xpath(@p, '//a/text()')",
      "parse_url(@p, 'QUERY', @p)",
    ],
  },
  globs: {
    pieces: 'a * ** ? [ ] [^ [a-z] [z-a] - ! { } {a,b} , \\ / . % =',
    texts: [''],
    uses: [
      'CREATE OR REPLACE TEMP VIEW globbed USING text OPTIONS (path @p)',
      "CREATE OR REPLACE TEMP VIEW globbed USING text OPTIONS (path 'logs', pathGlobFilter @p)",
    ],
  },
};

function patternOf(pieces: readonly string[], random: Random): string {
  const piece = (): string => random.pick(random.chance(0.93) ? pieces : [' ', '\0', '\n', '🐝']);
  const pattern = Array.from({ length: random.between(0, 6) }, piece).join('');
  return random.chance(0.03) ? pattern.repeat(random.pick([30, 3000])) : pattern;
}

/** Each pattern comes as a constant or from a column, since the two take different ways. */
function statementOf(use: string, pattern: string, text: string, random: Random): string {
  const isCommand = /^[A-Z]+ /.test(use);
  const p = isCommand || random.chance(0.6) ? sqlString(pattern) : 'p';
  const filled = use.replace(/@[pt]/g, (mark) => (mark === '@p' ? p : 't'));
  return isCommand ? filled : `SELECT ${filled} FROM VALUES (${sqlString(pattern)}, ${sqlString(text)}) AS v(p, t)`;
}

const targetOf = ({ pieces, texts, uses }: Language): Target =>
  async function* (subject, random) {
    for (;;) {
      const input = statementOf(random.pick(uses), patternOf(pieces.split(' '), random), random.pick(texts), random);
      yield { input, run: () => firstPage(subject.client, input) };
    }
  };

/** LIKE runs in several ways, and each must agree with a plain regular expression. */
const like: Target = async function* (subject, random) {
  const meanings = new Map([
    ['%', '.*'],
    ['_', '.'],
    ['\\%', '%'],
    ['\\_', '_'],
    ['\\\\', '\\\\'],
    ['.', '\\.'],
  ]);
  const characters = ['a', 'a', '.', '🐝', '\n', '\0'];
  for (;;) {
    const pieces = Array.from({ length: random.between(0, 9) }, () =>
      random.pick(['%', '%', '%', '%', ...meanings.keys(), ...characters]),
    );
    const fitting = (piece: string): string =>
      piece === '%'
        ? random.pick(['', 'a\n'])
        : piece === '_' || random.chance(0.1)
          ? random.pick(characters)
          : piece.replace(/^\\/, '');
    const text = pieces.map(fitting).join('');
    const expected = new RegExp(`^${pieces.map((piece) => meanings.get(piece) ?? piece).join('')}$`, 'su').test(text);
    const input = statementOf('@t LIKE @p', pieces.join(''), text, random);
    yield { input, run: async () => assert.equal(await valueOf(subject.client, input).catch(String), expected) };
  }
};

export const patternTargets: Record<string, Target> = {
  ...Object.fromEntries(Object.entries(LANGUAGES).map(([name, language]) => [name, targetOf(language)])),
  like,
};
