import type { Expression } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, boolean, strict, variadic } from '../../plan/parameters';
import type { Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';
import { castToWiderType, unexpectedInput } from '../argument-checks';

/** Splits `condition, value, …, otherwise`. */
function branchesOf<T>(parts: readonly T[]): { branches: [T, T][]; otherwise?: T } {
  const branches = Array.from({ length: parts.length >> 1 }, (_, index): [T, T] => [
    parts[2 * index],
    parts[2 * index + 1],
  ]);
  return { branches, otherwise: parts.length % 2 === 1 ? parts.at(-1) : undefined };
}

export const when = defineFunction({
  name: 'when',
  doc: 'CASE: the value of the first branch whose condition is true, or else that of ELSE, or else NULL.',
  parameters: { parts: variadic(any, 2) },
  anyDecimalWidth: true,
  display({ parts }) {
    const { branches, otherwise } = branchesOf(parts);
    const printed = branches.map(([condition, value]) => ` WHEN ${condition.text} THEN ${value.text}`);
    return `CASE${printed.join('')}${otherwise ? ` ELSE ${otherwise.text}` : ''} END`;
  },
  coerce({ parts }, call) {
    const { branches, otherwise } = branchesOf(parts);
    const values = castToWiderType([...branches.map(([, value]) => value), ...(otherwise ? [otherwise] : [])], call);
    const checked = branches.flatMap(([condition], index): Expression[] => {
      if (condition.type.kind === 'boolean') return [condition, values[index]];
      throw unexpectedInput(condition, 2 * index + 1, 'BOOLEAN', call);
    });
    return { parts: [...checked, ...values.slice(branches.length)] };
  },
  returns: ({ parts }) => parts[1].type,
  duckdb({ parts }) {
    const { branches, otherwise } = branchesOf<Sql>(parts);
    const cases = branches.map(([condition, value]) => sql`WHEN ${condition} THEN ${value}`);
    return sql`CASE ${join(cases, sql` `)} ELSE ${otherwise ?? sql`NULL`} END`;
  },
  examples: [
    ["CASE WHEN 1 > 2 THEN 'a' WHEN 2 > 1 THEN 'b' END", 'b'],
    ["CASE 3 WHEN 1 THEN 'one' ELSE 'many' END", 'many'],
  ],
});

export const conditional = defineFunction({
  name: 'if',
  doc: 'The second argument if the first is true, and otherwise the third.',
  parameters: { condition: strict(boolean), then: any, otherwise: any },
  display: ({ condition, then, otherwise }) => `(IF(${condition.text}, ${then.text}, ${otherwise.text}))`,
  rewrite: ({ condition, then, otherwise }, call) => call.call(when, [condition, then, otherwise]),
  examples: [["if(NULL, 'yes', 'no')", 'no']],
});

export const coalesce = defineFunction({
  name: 'coalesce',
  doc: 'The first argument that is not NULL. Those after it are not computed.',
  parameters: { values: variadic(any, 1) },
  anyDecimalWidth: true,
  coerce: ({ values }, call) => ({ values: castToWiderType(values, call) }),
  returns: ({ values }) => values[0].type,
  duckdb: ({ values }) => sql`coalesce(${values})`,
  examples: [['coalesce(NULL, 4, 2.5)', '4.0']],
});

export const nvl = defineFunction({
  name: 'nvl',
  aliases: ['ifnull'],
  doc: 'The first argument, or the second if the first is NULL.',
  parameters: { value: any, fallback: any },
  rewrite: ({ value, fallback }, call) => call.call(coalesce, [value, fallback]),
  examples: [["nvl(NULL, 'none')", 'none']],
});

export const nvl2 = defineFunction({
  name: 'nvl2',
  doc: 'The second argument if the first is not NULL, and otherwise the third.',
  parameters: { value: any, then: any, otherwise: any },
  rewrite: ({ value, then, otherwise }, call) => call.call(when, [call.call('isnotnull', [value]), then, otherwise]),
  examples: [["nvl2(0, 'set', 'unset')", 'set']],
});

export const nullIf = defineFunction({
  name: 'nullif',
  doc: 'NULL if the two arguments are equal, and otherwise the first.',
  parameters: { value: any, unwanted: any },
  rewrite: ({ value, unwanted }, call) =>
    call.call(when, [call.call('=', [value, unwanted]), literal(null, value.type), value]),
  examples: [
    ['nullif(0, 0)', 'NULL'],
    ['nullif(5, 0)', '5'],
  ],
});
