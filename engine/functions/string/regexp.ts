import { SqlError } from '../../base/errors/sql-error';
import { arrayOf, BOOLEAN, INT, STRING } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { constantOnly, int, preferConstant, string, withDefault } from '../../plan/parameters';
import { characterRun, replaceRuns } from '../../regex/character-runs';
import { extractGroup } from '../../regex/extract';
import { lowerRegex } from '../../regex/native';
import { parseReplacement } from '../../regex/replacement';
import { lowerTask } from '../../regex/slow-matches';
import { lowerSplit } from '../../regex/split';
import type { Regex } from '../../regex/tree';
import { canMatchEmpty, isAnchoredAtStart, plainText } from '../../regex/tree';
import type { Operand } from '../../sql/sql';
import { lambda, quoted, sql } from '../../sql/sql';

/** The highest group that DuckDB's functions can name. */
const MAX_NATIVE_GROUP = 9;

const search = { str: string, regexp: preferConstant(string) };
const extraction = { ...search, idx: withDefault(preferConstant(int), literal(1, INT)) };

function nativeGroup({ constant }: Operand<number>, { groupCount }: Regex): number | undefined {
  const usable = typeof constant === 'number' && constant >= 0 && constant <= Math.min(groupCount, MAX_NATIVE_GROUP);
  return usable ? constant : undefined;
}

export const rlike = defineFunction({
  name: 'rlike',
  aliases: ['regexp', 'regexp_like'],
  doc: 'Whether a Java regular expression matches anywhere in the string.',
  examples: [["'hive 42' RLIKE '[0-9]+$'", 'true']],
  parameters: search,
  shortCircuit: 'leftToRight',
  display: ({ str, regexp }, name) => `${name.toUpperCase()}(${str.text}, ${regexp.text})`,
  returns: () => BOOLEAN,
  duckdb: ({ str, regexp }, call) =>
    lowerRegex(str, regexp, {
      native: (pattern) => sql`regexp_matches(${str}, ${pattern})`,
      exact: () => lowerTask('test', [str, regexp], BOOLEAN, call),
    }),
});

export const regexpExtract = defineFunction({
  name: 'regexp_extract',
  doc: 'A group of the first match of a regular expression, or the empty string. Group 0 is the whole match.',
  examples: [["regexp_extract('frame 7 of 10', '([0-9]+) of ([0-9]+)', 2)", '10']],
  parameters: extraction,
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb: ({ str, regexp, idx }, call) =>
    lowerRegex(str, regexp, {
      native(pattern, regex) {
        const group = nativeGroup(idx, regex);
        return group === undefined ? undefined : extractGroup(str, pattern, regex, group);
      },
      exact: () => lowerTask('extract', [str, regexp, idx], STRING, call),
    }),
});

export const regexpExtractAll = defineFunction({
  name: 'regexp_extract_all',
  doc: 'A group of every match of a regular expression.',
  examples: [["regexp_extract_all('a=1, b=2', '([a-z])=')", '["a","b"]']],
  parameters: extraction,
  shortCircuit: 'leftToRight',
  returns: () => arrayOf(STRING),
  duckdb: ({ str, regexp, idx }, call) =>
    lowerRegex(str, regexp, {
      native(pattern, regex) {
        const group = nativeGroup(idx, regex);
        if (group === undefined || canMatchEmpty(regex.root)) return undefined;
        const orEmpty = lambda((found) => sql`coalesce(${found}, '')`);
        return sql`list_transform(regexp_extract_all(${str}, ${pattern}, ${group}), ${orEmpty})`;
      },
      exact: () => lowerTask('extractAll', [str, regexp, idx], call.type, call),
    }),
});

export const regexpCount = defineFunction({
  name: 'regexp_count',
  doc: 'How many times a regular expression matches.',
  examples: [["regexp_count('bee, bees, beet', 'bees?')", '3']],
  parameters: search,
  shortCircuit: 'leftToRight',
  returns: () => INT,
  duckdb: ({ str, regexp }, call) =>
    lowerRegex(str, regexp, {
      native: (pattern, { root }) =>
        canMatchEmpty(root) ? undefined : sql`len(regexp_extract_all(${str}, ${pattern}))`,
      exact: () => lowerTask('count', [str, regexp], INT, call),
    }),
});

export const regexpSubstr = defineFunction({
  name: 'regexp_substr',
  doc: 'The first match of a regular expression, or NULL if it is missing or empty.',
  examples: [["regexp_substr('cell 204b', '[0-9]+')", '204']],
  parameters: search,
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb: ({ str, regexp }, call) =>
    lowerRegex(str, regexp, {
      native: (pattern) => sql`nullif(regexp_extract(${str}, ${pattern}), '')`,
      exact: () => lowerTask('substring', [str, regexp], STRING, call),
    }),
});

export const regexpInstr = defineFunction({
  name: 'regexp_instr',
  doc: 'Where the first match of a regular expression starts, from 1, or 0 if there is none. As in Spark, it counts UTF-16 units and `idx` has no effect.',
  examples: [["regexp_instr('cell 204b', '[0-9]+')", '6']],
  parameters: { ...search, idx: withDefault(int, literal(0, INT)) },
  shortCircuit: 'leftToRight',
  returns: () => INT,
  duckdb: ({ str, regexp, idx }, call) => lowerTask('position', [str, regexp, idx], INT, call),
});

/** The replacement in RE2's notation. */
function nativeReplacement(text: string, regex: Regex): string | undefined {
  const parts = parseReplacement(text, regex);
  if (parts.some((part) => typeof part === 'number' && part > MAX_NATIVE_GROUP)) return undefined;
  return parts.map((part) => (typeof part === 'number' ? `\\${part}` : part.replaceAll('\\', '\\\\'))).join('');
}

export const regexpReplace = defineFunction({
  name: 'regexp_replace',
  doc: 'Replaces every match of a regular expression, from a position on. In the replacement, `$1` stands for a group.',
  examples: [["regexp_replace('wax, comb', '([a-z]+)', '<$1>')", '<wax>, <comb>']],
  parameters: { ...search, rep: preferConstant(string), position: withDefault(constantOnly(int), literal(1, INT)) },
  shortCircuit: 'leftToRight',
  coerce({ position }, call) {
    if (position.kind !== 'literal' || position.value === null || Number(position.value) > 0) return undefined;
    throw new SqlError('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', {
      call: call.text,
      parameter: 'position',
      range: 'positive',
    });
  },
  returns: () => STRING,
  duckdb: ({ str, regexp, rep, position }, call) =>
    lowerRegex(str, regexp, {
      native(pattern, regex) {
        if (typeof rep.constant !== 'string' || position.constant !== 1) return undefined;
        const once = isAnchoredAtStart(regex.root);
        // RE2 skips an empty match that directly follows another match.
        if (!once && canMatchEmpty(regex.root)) return undefined;
        const [plain, replacement] = [plainText(regex.root), nativeReplacement(rep.constant, regex)];
        if (replacement === undefined) return undefined;
        if (plain && !replacement.includes('\\')) return sql`replace(${str}, ${quoted(plain)}, ${quoted(replacement)})`;
        const run = characterRun(regex.root);
        const byBytes = run && replaceRuns(str, regexp, run, rep.constant, call);
        return byBytes ?? sql`regexp_replace(${str}, ${pattern}, ${quoted(replacement)}, ${quoted(once ? '' : 'g')})`;
      },
      exact: () => lowerTask('replace', [str, regexp, rep, position], STRING, call),
    }),
});

export const split = defineFunction({
  name: 'split',
  doc: 'Splits a string around the matches of a regular expression. A positive limit caps the number of parts, and the last one holds the rest.',
  examples: [
    ["split('egg, larva,pupa', ', ?')", '["egg","larva","pupa"]'],
    ["split('a:b:c', ':', 2)", '["a","b:c"]'],
  ],
  parameters: { str: string, regex: preferConstant(string), limit: withDefault(preferConstant(int), literal(-1, INT)) },
  shortCircuit: 'leftToRight',
  returns: () => arrayOf(STRING),
  duckdb: ({ str, regex, limit }, call) => lowerSplit(str, regex, limit, call),
});
