import { SqlError } from '../../base/errors/sql-error';
import { BOOLEAN, STRING } from '../../base/types/data-type';
import type { CallLowering } from '../../plan/call-context';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { constantOnly, preferConstant, string, variadic } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { join, quoted, sql } from '../../sql/sql';
import { lowerCase } from './fragments';

const BACKSLASH = '\\';

/** Checks a pattern's escapes, and rewrites them with a backslash, the only escape character given to DuckDB. */
function withBackslashEscapes(pattern: string, escape: string): string {
  const characters = [...pattern];
  let result = '';
  for (let index = 0; index < characters.length; index++) {
    const escaped = characters[index] === escape;
    const character = characters.at(escaped ? ++index : index);
    if (character === undefined) throw new SqlError('INVALID_FORMAT.ESC_AT_THE_END', { pattern });
    const wildcard = character === '%' || character === '_';
    if (escaped && !wildcard && character !== escape) {
      throw new SqlError('INVALID_FORMAT.ESC_IN_THE_MIDDLE', { pattern, character });
    }
    result += (escaped && wildcard) || character === BACKSLASH ? BACKSLASH + character : character;
  }
  return result;
}

/** DuckDB's LIKE backtracks at each `%`, and cannot be cancelled. A pattern with more of them than this goes to RE2. */
const MOST_RUNS = 3;

function asRe2(pattern: string): string {
  return pattern.replace(/\\?[^]/gu, (token) => {
    if (token === '%') return '.*';
    return token === '_' ? '.' : `\\x{${token.codePointAt(token[0] === BACKSLASH ? 1 : 0)?.toString(16)}}`;
  });
}

function matchesLike(text: Sql, pattern: Operand<string>, escape: string, call: CallLowering): Sql {
  const byRe2 = (): Sql => {
    const translated = call.javascript([pattern], STRING, (value) => asRe2(withBackslashEscapes(value, escape)));
    return sql`regexp_full_match(${text}, ${translated}, 's')`;
  };
  const { constant } = pattern;
  if (constant === undefined) {
    const runs = sql`strlen(${pattern}) - strlen(replace(${pattern}, '%', ''))`;
    return sql`CASE WHEN ${text} IS NULL THEN NULL WHEN ${runs} > ${MOST_RUNS} THEN ${byRe2()}
      ELSE ${byLike(text, pattern, escape, call)} END`;
  }
  // With no other special character, DuckDB searches for each piece in turn.
  const backtracks = constant !== null && (constant.includes('_') || constant.includes(escape));
  return backtracks && constant.split('%').length - 1 > MOST_RUNS ? byRe2() : byLike(text, pattern, escape, call);
}

function byLike(text: Sql, pattern: Operand<string>, escape: string, call: CallLowering): Sql {
  // DuckDB turns a plain LIKE with a constant pattern into a prefix, suffix or substring search.
  if (typeof pattern.constant === 'string' && !pattern.constant.includes(escape)) {
    return sql`(${text} LIKE ${quoted(pattern.constant)})`;
  }
  const rewritten = call.javascript([pattern], STRING, (value) => withBackslashEscapes(value, escape));
  const escaped = sql`like_escape(${text}, ${rewritten}, ${quoted(BACKSLASH)})`;
  if (pattern.constant !== undefined) return escaped;
  return sql`CASE WHEN contains(${pattern}, ${quoted(escape)}) THEN ${escaped} ELSE ${text} LIKE ${pattern} END`;
}

const parameters = { str: string, pattern: preferConstant(string) };

export const like = defineFunction({
  name: 'like',
  doc: 'Whether the whole string fits a pattern, in which `_` is any one character and `%` is any run of them. A backslash, or the character given with ESCAPE, makes a wildcard plain.',
  examples: [
    ["'honeycomb' LIKE 'h_ney%'", 'true'],
    ["'50%' LIKE '50!%' ESCAPE '!'", 'true'],
    ["'hive' LIKE ANY ('h%', '%x')", 'true'],
    ["'hive' NOT LIKE ALL ('h%', '%x')", 'false'],
  ],
  parameters,
  rewrite: ({ str, pattern }, call) => call.call(likeWithEscape, [str, pattern, literal(BACKSLASH, STRING)]),
  display: ({ str, pattern }) => `${str.text} LIKE ${pattern.text}`,
});

export const ilike = defineFunction({
  name: 'ilike',
  doc: 'Like `like`, but regardless of case.',
  examples: [["'Honeycomb' ILIKE 'hONEY%'", 'true']],
  parameters,
  rewrite: ({ str, pattern }, call) => call.call(ilikeWithEscape, [str, pattern, literal(BACKSLASH, STRING)]),
});

const likeWithEscape = defineFunction({
  name: 'like',
  doc: 'The operator `LIKE … ESCAPE`.',
  examples: [],
  parameters: { ...parameters, escape: constantOnly(string) },
  shortCircuit: 'leftToRight',
  display: ({ str, pattern }) => `${str.text} LIKE ${pattern.text}`,
  returns: () => BOOLEAN,
  duckdb: ({ str, pattern, escape }, call) => matchesLike(str, pattern, String(escape.constant), call),
});

const ilikeWithEscape = defineFunction({
  name: 'ilike',
  doc: 'The operator `ILIKE … ESCAPE`.',
  examples: [],
  parameters: { ...parameters, escape: constantOnly(string) },
  shortCircuit: 'leftToRight',
  display: ({ str, pattern }) => `ilike(${str.text}, ${pattern.text})`,
  returns: () => BOOLEAN,
  duckdb: ({ str, pattern, escape }, call) =>
    matchesLike(lowerCase(str, call), lowerCase(pattern, call), String(escape.constant), call),
});

function defineQuantifiedLike(negated: boolean, quantifier: 'any' | 'all'): ScalarFunction {
  const operator = `${negated ? 'NOT ' : ''}LIKE ${quantifier.toUpperCase()}`;
  return defineFunction({
    name: operator.toLowerCase().replaceAll(' ', ''),
    doc: `The operator \`${operator}\`: whether the string ${negated ? 'misses' : 'fits'} ${quantifier} of the patterns.`,
    examples: [],
    parameters: { str: string, patterns: variadic(string, 1) },
    display: ({ str }, name) => `${name}(${str.text})`,
    returns: () => BOOLEAN,
    duckdb({ str, patterns }, call) {
      const tests = patterns.map((pattern) => matchesLike(str, pattern, BACKSLASH, call));
      return join(
        negated ? tests.map((test) => sql`NOT ${test}`) : tests,
        quantifier === 'any' ? sql` OR ` : sql` AND `,
      );
    },
  });
}

/** The forms of LIKE that no function's name stands for. */
export const likeOperators = [
  likeWithEscape,
  ilikeWithEscape,
  ...[false, true].flatMap((negated) => [defineQuantifiedLike(negated, 'any'), defineQuantifiedLike(negated, 'all')]),
];
