import { SqlError } from '../../base/errors/sql-error';
import { sizeOfNull } from '../../base/settings/definitions/collections';
import { BIGINT, BOOLEAN, INT } from '../../base/types/data-type';
import type { CallBinding, CallLowering } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, any, array, integral, strict } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, sql } from '../../sql/sql';
import { requireOrderable, unexpectedInput } from '../argument-checks';
import { unlessNull } from '../null-guard';
import {
  elementCoercion,
  asPosition,
  elementTypeOf,
  mapTypeOf,
  refuseUntypedNull,
  unifyWithElement,
  unifyWithKey,
} from './element-types';

export const size = defineFunction({
  name: 'size',
  aliases: ['cardinality'],
  doc: 'The number of elements in an array or entries in a map. Of NULL it is -1, unless ANSI mode is on or `spark.sql.legacy.sizeOfNull` is off.',
  examples: [['size(array(7, 8, NULL))', '3']],
  parameters: { collection: accepting('array', 'map') },
  returns: () => INT,
  duckdb({ collection }, call) {
    const count = collection.type.kind === 'map' ? sql`cardinality(${collection})` : sql`len(${collection})`;
    return call.mode === 'legacy' && call.settings.get(sizeOfNull)
      ? sql`coalesce(CAST(${count} AS INTEGER), -1)`
      : count;
  },
});

export const arraySize = defineFunction({
  name: 'array_size',
  doc: 'The number of elements in an array. Of NULL it is NULL.',
  examples: [['array_size(array(7, 8, NULL))', '3']],
  parameters: { array },
  returns: () => INT,
  duckdb: (operands) => sql`len(${operands.array})`,
});

export const get = defineFunction({
  name: 'get',
  doc: 'The element of an array at an index from 0. Outside the array it is NULL, also in ANSI mode.',
  examples: [['get(array(7, 8), 1)', '8']],
  parameters: { array, index: strict(integral) },
  shortCircuit: 'leftToRight',
  coerce: ({ index }, call) => ({ index: call.cast(index, INT, 'legacy') }),
  returns: (args) => elementTypeOf(args.array),
  duckdb: ({ array: list, index }) =>
    sql`CASE WHEN ${index} >= 0 THEN list_extract(${list}, CAST(${index} AS BIGINT) + 1) END`,
});

function elementAtPosition(list: Operand, position: Operand, checked: boolean, call: CallLowering): Sql {
  const element = sql`list_extract(${list}, ${position})`;
  if (position.constant && !checked) return element;
  const zero = call.raise(call.type, () => new SqlError('INVALID_INDEX_OF_ZERO', {}));
  const outside = call.raiseIfAnsi(
    (index) => new SqlError('INVALID_ARRAY_INDEX_IN_ELEMENT_AT', { index }),
    sql`CAST(${position} AS VARCHAR)`,
  );
  const bounds = checked ? sql`WHEN abs(CAST(${position} AS BIGINT)) > len(${list}) THEN ${outside}` : sql``;
  return sql`CASE WHEN ${position} = 0 AND ${list} IS NOT NULL THEN ${zero} ${bounds} ELSE ${element} END`;
}

function defineElementAt(name: string, lenient: boolean, outside: string): ScalarFunction {
  return defineFunction({
    name,
    doc: `The value of a map's key, or the element of an array at a position from 1 or, if negative, from the end. A missing key gives NULL, and a position outside the array ${outside}.`,
    examples: [
      [`${name}(array(7, 8, 9), -1)`, '9'],
      [`${name}(map('wax', 3), 'jam')`, 'NULL'],
    ],
    parameters: { collection: any, key: any },
    shortCircuit: 'leftToRight',
    coerce({ collection, key }, call) {
      if (collection.type.kind === 'array') return { key: asPosition(key, call) };
      if (collection.type.kind !== 'map') throw unexpectedInput(collection, 1, 'ARRAY or MAP', call);
      const unified = unifyWithKey(collection, key, elementCoercion.tightestType(collection.type.key, key.type), call);
      return { collection: unified.map, key: unified.key };
    },
    returns: ({ collection }) =>
      collection.type.kind === 'map' ? mapTypeOf(collection).value : elementTypeOf(collection),
    duckdb: ({ collection, key }, call) =>
      collection.type.kind === 'map'
        ? sql`map_extract_value(${collection}, ${key})`
        : elementAtPosition(collection, key, !lenient && call.mode === 'ansi', call),
  });
}

export const elementAt = defineElementAt('element_at', false, 'gives NULL, or an error in ANSI mode');
export const tryElementAt = defineElementAt('try_element_at', true, 'gives NULL in either mode');

interface Search {
  readonly array: Expression;
  readonly element: Expression;
}

function tightestSearch({ array: list, element }: Search, call: CallBinding): Search {
  const unified = unifyWithElement(
    list,
    element,
    elementCoercion.tightestType(elementTypeOf(list), element.type),
    call,
  );
  requireOrderable(unified.element.type, call);
  return unified;
}

export const arrayContains = defineFunction({
  name: 'array_contains',
  doc: 'Whether an array holds a value. If it does not, but holds a NULL, the answer is NULL.',
  examples: [['array_contains(array(7, 8), 8)', 'true']],
  parameters: { array: any, element: any },
  shortCircuit: 'leftToRight',
  coerce({ array: list, element }, call) {
    [list, element].forEach((argument) => refuseUntypedNull(argument, call));
    const common = elementCoercion.widerTypeWithoutStrings([elementTypeOf(list), element.type]);
    requireOrderable(common ?? elementTypeOf(list), call);
    return unifyWithElement(list, element, common, call);
  },
  returns: () => BOOLEAN,
  duckdb: ({ array: list, element }) =>
    sql`list_contains(${list}, ${element}) OR CASE WHEN list_position(${list}, NULL) IS NULL THEN false END`,
});

export const arrayPosition = defineFunction({
  name: 'array_position',
  doc: 'The first position of a value in an array, from 1, or 0 if it is not there.',
  examples: [['array_position(array(7, 8, 8), 8)', '2']],
  parameters: { array: any, element: any },
  shortCircuit: 'leftToRight',
  coerce(args, call) {
    refuseUntypedNull(args.array, call);
    return tightestSearch(args, call);
  },
  returns: () => BIGINT,
  duckdb: ({ array: list, element }) =>
    unlessNull([list, element], sql`coalesce(list_position(${list}, ${element}), 0)`),
});

export const arrayRemove = defineFunction({
  name: 'array_remove',
  doc: 'An array without the elements that equal a value.',
  examples: [['array_remove(array(7, 8, NULL, 8), 8)', '[7,null]']],
  parameters: { array: any, element: any },
  shortCircuit: 'leftToRight',
  coerce: tightestSearch,
  returns: (args) => args.array.type,
  duckdb: ({ array: list, element }) =>
    unlessNull([element], sql`list_filter(${list}, ${lambda((item) => sql`${item} IS DISTINCT FROM ${element}`)})`),
});
