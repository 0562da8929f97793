import { SqlError } from '../../base/errors/sql-error';
import { BOOLEAN } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { Example, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { any, boolean, variadic } from '../../plan/parameters';
import { join, sql, word } from '../../sql/sql';

function connective(name: 'and' | 'or', doc: string, examples: readonly Example[]): ScalarFunction {
  const keyword = name.toUpperCase();
  return defineFunction({
    name,
    doc,
    examples,
    parameters: { terms: variadic(any, 2) },
    display: ({ terms }) => terms.map((term) => term.text).reduce((left, right) => `(${left} ${keyword} ${right})`),
    coerce({ terms }, call) {
      const takesText = call.mode === 'ansi' && terms.some(({ type }) => type.kind === 'boolean');
      const misfit = terms.find(
        ({ type }) => !['boolean', 'void'].includes(type.kind) && !(takesText && type.kind === 'string'),
      );
      if (!misfit) return { terms: terms.map((term) => call.cast(term, BOOLEAN)) };
      const [left, right] = terms.map((term) => sqlTypeName(term.type));
      if (left !== right)
        throw new SqlError('DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES', { call: call.text, left, right });
      throw new SqlError('DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE', {
        call: call.text,
        expected: 'BOOLEAN',
        actual: sqlTypeName(misfit.type),
      });
    },
    returns: () => BOOLEAN,
    isLazy: true,
    duckdb({ terms }, call) {
      const all = join(terms, sql` ${word(keyword)} `);
      // Spark short-circuits, so `b <> 0 AND a / b > 1` cannot fail. DuckDB computes every term.
      const settled = name === 'and' ? sql`false` : sql`true`;
      const stops = terms.slice(0, -1).map((term) => sql`WHEN ${term} = ${settled} THEN ${settled}`);
      const isGuarded = terms.slice(1).some((term) => call.shortCircuits(term));
      return isGuarded ? sql`CASE ${join(stops, sql` `)} ELSE ${all} END` : all;
    },
  });
}

export const and = connective('and', 'True if both are true, false if either is false, and otherwise NULL.', [
  ['2 > 1 AND 3 > 2', 'true'],
  ['false AND NULL', 'false'],
]);

export const or = connective('or', 'True if either is true, false if both are false, and otherwise NULL.', [
  ['1 > 2 OR 3 > 2', 'true'],
  ['false OR NULL', 'NULL'],
]);

export const not = defineFunction({
  name: 'not',
  aliases: ['!'],
  doc: 'The opposite of a boolean.',
  parameters: { value: boolean },
  display: ({ value }) => `(NOT ${value.text})`,
  returns: () => BOOLEAN,
  duckdb: ({ value }) => sql`NOT ${value}`,
  examples: [['NOT 1 > 2', 'true']],
});
