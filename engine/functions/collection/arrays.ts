import { SqlError } from '../../base/errors/sql-error';
import { negativeIndexInArrayInsert } from '../../base/settings/definitions/collections';
import { arrayOf, STRING, structOf } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { accepting, any, array, int, optional, strict, string, variadic } from '../../plan/parameters';
import { isAscii } from '../../sql/ascii';
import { randomFraction } from '../../sql/random-values';
import type { Sql } from '../../sql/sql';
import { lambda, sql } from '../../sql/sql';
import { invalidArgument, mismatchOf, unexpectedInput } from '../argument-checks';
import { nameOfPart } from '../logic/extraction';
import { unlessNull } from '../null-guard';
import { withinSizeLimit } from '../size-limit';
import { joinPresent } from '../string/fragments';
import { elementCoercion, asPosition, elementTypeOf, unifyWithElement } from './element-types';
import { zipped } from './zip';

interface Addition {
  readonly array: Expression;
  readonly element: Expression;
}

function coerceAddition({ array: list, element }: Addition, call: CallBinding): Addition {
  return unifyWithElement(list, element, elementCoercion.tightestType(elementTypeOf(list), element.type), call);
}

const typeOfArray = (args: { readonly array: Expression }): Expression['type'] => args.array.type;

export const arrayAppend = defineFunction({
  name: 'array_append',
  doc: 'An array with one more element at its end.',
  examples: [['array_append(array(7, 8), 9)', '[7,8,9]']],
  parameters: { array: any, element: any },
  shortCircuit: 'leftToRight',
  coerce: coerceAddition,
  returns: typeOfArray,
  duckdb: ({ array: list, element }) => unlessNull([list], sql`list_concat(${list}, [${element}])`),
});

export const arrayPrepend = defineFunction({
  name: 'array_prepend',
  doc: 'An array with one more element at its start.',
  examples: [['array_prepend(array(7, 8), 6)', '[6,7,8]']],
  parameters: { array: any, element: any },
  coerce: coerceAddition,
  returns: typeOfArray,
  duckdb: ({ array: list, element }) => unlessNull([list], sql`list_concat([${element}], ${list})`),
});

export const arrayInsert = defineFunction({
  name: 'array_insert',
  doc: 'An array with an element inserted at a position from 1 or, if negative, from the end. NULLs fill any gap.',
  examples: [
    ['array_insert(array(7, 8), 2, 0)', '[7,0,8]'],
    ['array_insert(array(7, 8), -4, 0)', '[0,null,7,8]'],
  ],
  parameters: { array: any, pos: any, element: any },
  shortCircuit: 'leftToRight',
  coerce(args, call) {
    const pos = asPosition(args.pos, call);
    const isArray = args.array.type.kind === 'array';
    if (!isArray)
      throw new SqlError('DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES', mismatchOf([args.array, args.element], call));
    return { pos, ...coerceAddition(args, call) };
  },
  returns: typeOfArray,
  duckdb({ array: list, pos: wanted, element }, call) {
    const pos = withinSizeLimit(wanted, call, sql`abs(CAST(${wanted} AS BIGINT))`);
    const around = (before: Sql, after: Sql): Sql => sql`list_concat(${before}, [${element}], ${after})`;
    const following = sql`(${call.settings.get(negativeIndexInArrayInsert) ? 0 : -1} - CAST(${pos} AS BIGINT))`;
    const fromStart = around(sql`list_resize(${list}, ${pos} - 1)`, sql`list_slice(${list}, ${pos}, -1)`);
    const fromEnd = around(
      sql`list_slice(${list}, 1, greatest(len(${list}) - ${following}, 0))`,
      sql`list_reverse(list_resize(list_reverse(${list}), ${following}))`,
    );
    const zero = call.raise(call.type, () => new SqlError('INVALID_INDEX_OF_ZERO', {}));
    return unlessNull(
      [list, pos],
      sql`CASE WHEN ${pos} > 0 THEN ${fromStart} WHEN ${pos} < 0 THEN ${fromEnd} ELSE ${zero} END`,
    );
  },
});

export const arrayCompact = defineFunction({
  name: 'array_compact',
  doc: 'An array without its NULLs.',
  examples: [['array_compact(array(7, NULL, 8))', '[7,8]']],
  parameters: { array },
  returns: typeOfArray,
  duckdb: ({ array: list }) => sql`list_filter(${list}, ${lambda((item) => sql`${item} IS NOT NULL`)})`,
});

export const arrayRepeat = defineFunction({
  name: 'array_repeat',
  doc: 'An array that holds a value so many times, up to 20 million.',
  examples: [["array_repeat('bz', 2)", '["bz","bz"]']],
  parameters: { element: any, count: strict(int) },
  shortCircuit: 'rightToLeft',
  returns: ({ element }) => arrayOf(element.type),
  duckdb: ({ element, count }, call) => sql`repeat([${element}], ${withinSizeLimit(count, call)})`,
});

export const arrayJoin = defineFunction({
  name: 'array_join',
  doc: 'Joins the elements of an array with a delimiter. NULLs are skipped, unless there is a replacement for them.',
  examples: [["array_join(array('egg', NULL, 'pupa'), '>', '?')", 'egg>?>pupa']],
  parameters: {
    array: accepting(arrayOf(STRING)),
    delimiter: strict(string),
    nullReplacement: optional(strict(string)),
  },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ array: list, delimiter, nullReplacement }) {
    const items = nullReplacement
      ? sql`list_transform(${list}, ${lambda((item) => sql`coalesce(${item}, ${nullReplacement})`)})`
      : list;
    return unlessNull(
      [list, delimiter, nullReplacement ?? delimiter],
      sql`coalesce(${joinPresent(items, delimiter)}, '')`,
    );
  },
});

export const slice = defineFunction({
  name: 'slice',
  doc: 'So many elements of an array, from a position counted from 1 or, if negative, from the end.',
  examples: [['slice(array(6, 7, 8, 9), -3, 2)', '[7,8]']],
  parameters: { array, start: int, length: int },
  shortCircuit: 'leftToRight',
  returns: typeOfArray,
  duckdb({ array: list, start, length }, call) {
    const fail = (problem: string): Sql => call.raise(call.type, () => invalidArgument(call.name, problem));
    const after = (skipped: Sql): Sql => sql`list_slice(${list}, ${skipped} + 1, ${skipped} + ${length})`;
    const skippedFromEnd = sql`(len(${list}) + ${start})`;
    return unlessNull(
      [list, start, length],
      sql`CASE
        WHEN ${start} = 0 THEN ${fail('the start counts from 1, and cannot be 0')}
        WHEN ${length} < 0 THEN ${fail('the length cannot be negative')}
        WHEN ${start} > 0 THEN ${after(sql`(CAST(${start} AS BIGINT) - 1)`)}
        WHEN ${skippedFromEnd} >= 0 THEN ${after(skippedFromEnd)}
        ELSE [] END`,
    );
  },
});

export const flatten = defineFunction({
  name: 'flatten',
  doc: 'Joins an array of arrays into one. It is NULL if any of them is.',
  examples: [['flatten(array(array(7), array(8, 9)))', '[7,8,9]']],
  parameters: { arrays: any },
  returns({ arrays }, call) {
    if (elementTypeOf(arrays).kind === 'array') return elementTypeOf(arrays);
    throw unexpectedInput(arrays, 1, 'an ARRAY of arrays', call);
  },
  duckdb: ({ arrays }) => sql`CASE WHEN list_count(${arrays}) = len(${arrays}) THEN flatten(${arrays}) END`,
});

export const reverse = defineFunction({
  name: 'reverse',
  doc: 'A string or an array, back to front.',
  examples: [
    ["reverse('drone')", 'enord'],
    ['reverse(array(7, 8))', '[8,7]'],
  ],
  parameters: { value: accepting<string | readonly Value[]>(STRING, 'array') },
  returns: ({ value }) => value.type,
  duckdb({ value }) {
    if (value.type.kind === 'array') return sql`list_reverse(${value})`;
    // DuckDB's own function keeps an accent with its letter; Spark's reverses code points.
    const byCodePoint = sql`list_aggregate(list_reverse(string_split(${value}, '')), 'string_agg', '')`;
    return sql`CASE WHEN ${isAscii(value)} THEN reverse(${value}) ELSE ${byCodePoint} END`;
  },
});

export const shuffle = defineFunction({
  name: 'shuffle',
  doc: 'The elements of an array in random order.',
  examples: [['sort_array(shuffle(array(9, 7, 8)))', '[7,8,9]']],
  parameters: { array },
  volatile: true,
  returns: typeOfArray,
  duckdb: ({ array: list }) =>
    sql`list_select(${list}, list_grade_up(list_transform(${list}, ${lambda((_) => randomFraction())})))`,
});

export const arraysZip = defineFunction({
  name: 'arrays_zip',
  doc: 'An array of structs, the nth of which holds the nth element of each array. NULLs pad the shorter arrays. A field is named after its column, field or map key, or else its position.',
  examples: [["arrays_zip(array(7, 8), array('a'))", '[{"0":7,"1":"a"},{"0":8,"1":null}]']],
  parameters: { arrays: variadic(array) },
  returns: ({ arrays }) =>
    arrayOf(
      structOf(
        arrays.map((list, position) => ({ name: nameOfPart(list) ?? String(position), type: elementTypeOf(list) })),
      ),
    ),
  duckdb: ({ arrays }) => (arrays.length === 0 ? sql`[]` : unlessNull(arrays, zipped(arrays))),
});
