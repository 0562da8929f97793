import { STRING } from '../../base/types/data-type';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { optional, string } from '../../plan/parameters';
import type { Sql } from '../../sql/sql';
import { sql, word } from '../../sql/sql';

type TrimName = 'trim' | 'ltrim' | 'rtrim';

function lowerTrim(name: TrimName, text: Sql, characters: Sql | undefined): Sql {
  if (characters) return sql`${word(name)}(${text}, ${characters})`;
  // DuckDB's one-argument form strips every kind of space. Trimming is slow, and most values need none.
  const isPadded = sql`prefix(${text}, ' ') OR suffix(${text}, ' ')`;
  return sql`CASE WHEN ${isPadded} THEN ${word(name)}(${text}, ' ') ELSE ${text} END`;
}

function defineTrim(name: TrimName, keyword: string, where: string, trimmed: string): ScalarFunction {
  return defineFunction({
    name,
    doc: `Removes spaces from ${where} of a string. With two arguments, the first lists the characters to remove from the second.`,
    examples: [[`trim(${keyword} '*-' FROM '*-bee-*')`, trimmed]],
    parameters: { first: string, second: optional(string) },
    display: ({ first, second }) =>
      second ? `TRIM(${keyword} ${first.text} FROM ${second.text})` : `${name}(${first.text})`,
    returns: () => STRING,
    duckdb: ({ first, second }) => (second ? lowerTrim(name, second, first) : lowerTrim(name, first, undefined)),
  });
}

export const trim = defineTrim('trim', 'BOTH', 'both ends', 'bee');
export const ltrim = defineTrim('ltrim', 'LEADING', 'the start', 'bee-*');
export const rtrim = defineTrim('rtrim', 'TRAILING', 'the end', '*-bee');

export const btrim = defineFunction({
  name: 'btrim',
  doc: 'Removes spaces, or the listed characters, from both ends of a string.',
  examples: [["btrim('*-bee-*', '*-')", 'bee']],
  parameters: { str: string, trimStr: optional(string) },
  returns: () => STRING,
  duckdb: ({ str, trimStr }) => lowerTrim('trim', str, trimStr),
});
