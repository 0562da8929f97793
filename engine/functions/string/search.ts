import { bufferOf } from '../../base/bytes';
import { BOOLEAN, INT, STRING } from '../../base/types/data-type';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { int, string, withDefault } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { sql, word } from '../../sql/sql';
import { unlessNull } from '../null-guard';
import { allTextOrAllBytes, isBytes, textOrBytes } from './text-or-bytes';

export const instr = defineFunction({
  name: 'instr',
  doc: 'Where a substring first occurs, from 1, or 0 if it does not.',
  examples: [["instr('honeycomb', 'comb')", '6']],
  parameters: { str: string, substr: string },
  shortCircuit: 'leftToRight',
  returns: () => INT,
  duckdb: ({ str, substr }) => sql`instr(${str}, ${substr})`,
});

function lowerLocate(part: Operand<string>, text: Operand<string>, from: Operand<number>): Sql {
  if (from.constant === 1) return sql`instr(${text}, ${part})`;
  const found = sql`nullif(instr(substring(${text}, ${from}), ${part}), 0) + ${from} - 1`;
  const position = sql`CASE WHEN ${from} < 1 THEN 0 WHEN ${part} = '' THEN 1 ELSE coalesce(${found}, 0) END`;
  // As in Hive, a NULL start finds nothing, whatever the strings are.
  return sql`CASE WHEN ${from} IS NULL THEN 0 ELSE ${unlessNull([part, text], position)} END`;
}

export const locate = defineFunction({
  name: 'locate',
  aliases: ['position'],
  doc: 'Where a substring first occurs at or after a position, from 1, or 0 if it does not.',
  examples: [
    ["locate('o', 'honeycomb', 3)", '7'],
    ["position('o' IN 'honeycomb')", '2'],
  ],
  parameters: { substr: string, str: string, pos: withDefault(int, literal(1, INT)) },
  returns: () => INT,
  duckdb: ({ substr, str, pos }) => lowerLocate(substr, str, pos),
});

interface Containment {
  readonly name: string;
  readonly verb: string;
  readonly sample: string;
  readonly native: string;
  test(whole: Buffer, part: Buffer): boolean;
}

function defineContainment({ name, verb, sample, native, test }: Containment): ScalarFunction {
  return defineFunction({
    name,
    doc: `Whether a string or binary value ${verb} another.`,
    examples: [[`${name}('honeycomb', '${sample}')`, 'true']],
    parameters: { left: textOrBytes, right: textOrBytes },
    shortCircuit: 'leftToRight',

    coerce(args, call) {
      const [left, right] = allTextOrAllBytes([args.left, args.right], call);
      return { left, right };
    },
    returns: () => BOOLEAN,
    duckdb: ({ left, right }, call) =>
      isBytes(left) && isBytes(right)
        ? call.javascript([left, right], BOOLEAN, (whole, part) => test(bufferOf(whole), bufferOf(part)))
        : sql`${word(native)}(${left}, ${right})`,
  });
}

export const containments = [
  defineContainment({
    name: 'contains',
    verb: 'contains',
    sample: 'eyc',
    native: 'contains',
    test: (whole, part) => whole.includes(part),
  }),
  defineContainment({
    name: 'startswith',
    verb: 'starts with',
    sample: 'honey',
    native: 'prefix',
    test: (whole, part) => part.equals(whole.subarray(0, part.length)),
  }),
  defineContainment({
    name: 'endswith',
    verb: 'ends with',
    sample: 'comb',
    native: 'suffix',
    test: (whole, part) => part.equals(whole.subarray(Math.max(whole.length - part.length, 0))),
  }),
];

export const findInSet = defineFunction({
  name: 'find_in_set',
  doc: 'The position of a string in a comma-separated list, from 1, or 0 if it is not there.',
  examples: [["find_in_set('pupa', 'egg,larva,pupa')", '3']],
  parameters: { str: string, list: string },
  shortCircuit: 'leftToRight',
  returns: () => INT,
  duckdb: ({ str, list }) =>
    unlessNull([str, list], sql`coalesce(list_position(string_split(${list}, ','), ${str}), 0)`),
});

export const replace = defineFunction({
  name: 'replace',
  doc: 'Replaces every occurrence of a plain substring, by default with nothing.',
  examples: [["replace('honeycomb', 'comb', 'bee')", 'honeybee']],
  parameters: { str: string, search: string, replace: withDefault(string, literal('', STRING)) },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb: (operands) => sql`replace(${operands.str}, ${operands.search}, ${operands.replace})`,
});

/** Spark marks a character to drop with NUL, so a NUL in `to` drops one too. */
function translateDroppingNul(text: string, from: string, to: string): string {
  const [sources, targets] = [[...from], [...to].map((target) => target.replace('\0', ''))];
  return text.replace(/./gsu, (found) => (sources.includes(found) ? (targets[sources.indexOf(found)] ?? '') : found));
}

export const translate = defineFunction({
  name: 'translate',
  doc: 'Replaces each character of `from` with the one at the same position in `to`, or drops it if `to` is too short.',
  examples: [["translate('honeycomb', 'oeb', '03')", 'h0n3yc0m']],
  parameters: { input: string, from: string, to: string },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ input, from, to }, call) {
    const native = sql`translate(${input}, ${from}, ${to})`;
    if (to.constant?.includes('\0') === false) return native;
    const exact = call.javascript([input, from, to], STRING, translateDroppingNul);
    return sql`CASE WHEN contains(${to}, chr(0)) THEN ${exact} ELSE ${native} END`;
  },
});
