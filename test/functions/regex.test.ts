import fc from 'fast-check';
import { firstMatch, matcherFor } from '../../engine/regex/operations';
import { parseRegex } from '../../engine/regex/parse';
import { toRe2 } from '../../engine/regex/re2';
import { canMatchEmpty, descendants } from '../../engine/regex/tree';
import { sqlString } from '../support/sql-text';
import { useServer } from '../support/test-server';

const SEED = 35;

const server = useServer();

/** Patterns built from these atoms, with these kinds of group. */
function patterns(atoms: string[], anchors: string[], groups: string[]): fc.Arbitrary<string> {
  const quantifier = fc.constantFrom('', '', '', '?', '*', '+', '??', '*?', '+?', '{2}', '{1,2}', '{2,}');
  const joined = (parts: string[]): string => parts.join('');
  return fc.letrec<{ pattern: string; item: string }>((tie) => ({
    pattern: fc
      .array(fc.array(tie('item'), { minLength: 1, maxLength: 3 }).map(joined), { minLength: 1, maxLength: 2 })
      .map((choices) => choices.join('|')),
    item: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: fc.tuple(fc.constantFrom(...atoms), quantifier).map(joined) },
      { weight: 1, arbitrary: fc.constantFrom(...anchors) },
      {
        weight: 2,
        arbitrary: fc.tuple(fc.constantFrom(...groups), tie('pattern'), fc.constant(')'), quantifier).map(joined),
      },
    ),
  })).pattern;
}

const texts = (...characters: string[]): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });

describe('Java regular expressions', () => {
  test('a constant pattern, which DuckDB matches, gives what the same pattern in a column gives', async () => {
    const client = await server().connect();
    const atoms = [
      'a',
      'b',
      'é',
      '🐝',
      '.',
      '\\w',
      '\\W',
      '\\s',
      '\\h',
      '\\R',
      '\\.',
      '[^a]',
      '[a-z&&[^b]]',
      '[\\p{Upper}1]',
      '[a&&b]',
    ];
    const arbitrary = patterns(atoms, ['^', '$', '\\b', '\\B', '\\z', '\\Q.\\E'], ['(', '(?:', '(?i:', '(?s:']);
    const subjects = fc.array(texts(...'aaabbA1 .é🐝\n\r'), { minLength: 25, maxLength: 25 });
    await fc.assert(
      fc.asyncProperty(arbitrary, subjects, async (pattern, strings) => {
        const group = Math.min(parseRegex(pattern).groupCount, 1);
        const calls = (p: string): string =>
          `s RLIKE ${p}, regexp_extract(s, ${p}, ${group}), regexp_extract_all(s, ${p}, ${group}),
           regexp_replace(s, ${p}, '<$0>'), split(s, ${p})`;
        const values = strings.map((text) => `(${sqlString(text)}, ${sqlString(pattern)})`).join(', ');
        const { rows } = await client.query(
          `SELECT ${calls(sqlString(pattern))}, ${calls('p')} FROM VALUES ${values} AS t(s, p)`,
        );
        expect(rows.map((row) => row.slice(0, 5))).toEqual(rows.map((row) => row.slice(5)));
      }),
      { seed: SEED, numRuns: 40 },
    );
  });

  test('the matcher finds what RegExp finds, where Java and JavaScript agree', () => {
    const assertions = ['^', '\\b', '(?=a)', '(?!b+)', '(?<=a|bc)', '(?<!a?b)'];
    fc.assert(
      fc.property(
        patterns(['a', 'b', '.', '[bc]', '\\S'], assertions, ['(', '(?:']),
        texts('a', 'b', 'c', ' '),
        (pattern, text) => {
          const matcher = matcherFor(pattern);
          fc.pre(!descendants(matcher.regex.root).some((node) => node.kind === 'repeat' && canMatchEmpty(node.body)));
          const expected = [...text.matchAll(new RegExp(pattern, 'g'))].map((match) => [match.index, match[0]]);
          expect(matcher.findAll(text).map(({ start, groups }) => [start, groups[0]])).toEqual(expected);
        },
      ),
      { seed: SEED, numRuns: 1500 },
    );
  });

  test('any text either parses or gets a named error', () => {
    const unit = fc.constantFrom(...'ab1\\()[]{}?*+|^$&-,<>=!:#xQEkiu ');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 10 }), (pattern) => {
        try {
          firstMatch('ab1', pattern);
        } catch (error) {
          expect(error).toMatchObject({ condition: 'INVALID_PARAMETER_VALUE.PATTERN' });
        }
      }),
      { seed: SEED, numRuns: 2000 },
    );
  });

  test.each(['^https?://([^/]+)/.*$', '(?i)\\bbee\\b', '[\\w&&[^_]]{2,5}'])('%s runs in DuckDB', (pattern) => {
    expect(toRe2(parseRegex(pattern))).toBeDefined();
  });

  test('runaway backtracking ends in an error', () => {
    expect(() => firstMatch('a'.repeat(60), '(a+)+(?=b)')).toThrow('REGEX_TOO_COMPLEX');
  });
});
