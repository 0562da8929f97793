import { SqlError } from '../../base/errors/sql-error';
import { concatBinaryAsString, eltOutputAsString } from '../../base/settings/definitions/strings';
import { arrayOf, STRING } from '../../base/types/data-type';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { accepting, any, int, string, variadic } from '../../plan/parameters';
import type { Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';
import { castToWiderType, differentTypes, unexpectedInput } from '../argument-checks';
import { unlessNull } from '../null-guard';
import { joinPresent } from './fragments';
import { isBinary } from './text-or-bytes';

const isArray = ({ type }: Expression): boolean => type.kind === 'array';

/** Binary values stay binary only if all of them are; otherwise each value becomes a string. */
function asTextOrBytes(
  values: readonly Expression[],
  alwaysText: boolean,
  call: CallBinding,
  firstPosition = 1,
): readonly Expression[] {
  if (!alwaysText && values.every(isBinary)) return values;
  return values.map((value, index) => {
    if (call.coercion.implicitType(value.type, [STRING])) return call.cast(value, STRING);
    throw unexpectedInput(value, firstPosition + index, 'STRING or BINARY', call);
  });
}

export const concat = defineFunction({
  name: 'concat',
  doc: 'Joins strings, binary values or arrays end to end. It is NULL if any of them is.',
  examples: [
    ["concat('honey', 'comb')", 'honeycomb'],
    ['concat(array(7), array(8, 9))', '[7,8,9]'],
  ],
  parameters: { values: variadic(any) },
  coerce({ values }, call) {
    if (!values.some(isArray)) return { values: asTextOrBytes(values, call.settings.get(concatBinaryAsString), call) };
    if (!values.every(isArray)) throw differentTypes(values, call);
    return { values: castToWiderType(values, call) };
  },
  returns: ({ values }) => values.at(0)?.type ?? STRING,
  duckdb({ values }, call) {
    if (call.type.kind === 'array') return unlessNull(values, sql`list_concat(${values})`);
    if (values.length === 0) return sql`''`;
    // One call copies each string once, where a chain of operators copies it at every step.
    if (values.length > 3 && call.type.kind === 'string') return unlessNull(values, sql`concat(${values})`);
    return join(values, sql` || `);
  },
});

const areBoolean = (...operands: Expression[]): boolean => operands.every(({ type }) => type.kind === 'boolean');

export const doublePipe = defineFunction({
  name: '||',
  doc: 'OR between two booleans, and `concat` between anything else.',
  examples: [
    ["'bee' || 'hive'", 'beehive'],
    ['1 > 2 || 3 > 2', 'true'],
  ],
  parameters: { left: any, right: any },
  display: ({ left, right }) =>
    areBoolean(left, right) ? `(${left.text} OR ${right.text})` : `concat(${left.text}, ${right.text})`,
  rewrite: ({ left, right }, call) => call.call(areBoolean(left, right) ? 'or' : concat, [left, right]),
});

export const concatWs = defineFunction({
  name: 'concat_ws',
  doc: 'Joins strings and arrays of strings with a separator, skipping NULLs.',
  examples: [["concat_ws('-', 'egg', NULL, array('larva', 'pupa'))", 'egg-larva-pupa']],
  parameters: { sep: string, values: variadic(accepting(arrayOf(STRING), STRING)) },
  shortCircuit: 'firstOnly',
  returns: () => STRING,
  duckdb({ sep, values }) {
    const parts = values.map((value): Sql => (value.type.kind === 'array' ? joinPresent(value, sep) : value));
    return sql`concat_ws(${sep}, ${parts.length > 0 ? parts : sql`''`})`;
  },
});

export const elt = defineFunction({
  name: 'elt',
  doc: 'The nth of the strings or binary values that follow, from 1. Out of range it is NULL, or an error in ANSI mode.',
  examples: [["elt(2, 'queen', 'drone', 'worker')", 'drone']],
  parameters: { n: int, inputs: variadic(any, 1) },
  shortCircuit: 'firstOnly',
  coerce: ({ inputs }, call) => ({ inputs: asTextOrBytes(inputs, call.settings.get(eltOutputAsString), call, 2) }),
  returns: ({ inputs }) => inputs[0].type,
  duckdb({ n, inputs }, call) {
    const branches = inputs.map((input, index) => sql`WHEN ${n} = ${index + 1} THEN ${input}`);
    const outside = call.raiseIfAnsi(
      (index) => new SqlError('INVALID_ARRAY_INDEX', { index }),
      sql`CAST(${n} AS VARCHAR)`,
    );
    return sql`CASE ${join(branches, sql` `)} WHEN ${n} IS NOT NULL THEN ${outside} END`;
  },
});
