import { SqlError } from '../../base/errors/sql-error';
import { nullComparesAsEqual } from '../../base/settings/definitions/legacy';
import type { DataType } from '../../base/types/data-type';
import { BOOLEAN } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isNested } from '../../base/types/type-traits';
import type { CallBinding, CallLowering, LambdaOperand } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { array, boolean, needingType, optionalLambdaOf, strict, withDefault } from '../../plan/parameters';
import { orderingKey } from '../../sql/ordering-key';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, letIn, quoted, sql } from '../../sql/sql';
import { requireOrderable, unexpectedInput } from '../argument-checks';
import { elementTypeOf } from './element-types';

function sorted(list: Operand, direction: 'ASC' | 'DESC', nulls: 'FIRST' | 'LAST'): Sql {
  const order = [quoted(direction), quoted(`NULLS ${nulls}`)];
  const type = elementTypeOf(list);
  if (!isNested(type)) return sql`list_sort(${list}, ${order})`;
  const keys = sql`list_transform(${list}, ${lambda((item) => orderingKey(item, type))})`;
  return sql`list_select(${list}, list_grade_up(${keys}, ${order}))`;
}

function orderableType(list: Expression, call: CallBinding): DataType {
  requireOrderable(list.type, call);
  return list.type;
}

export const sortArray = defineFunction({
  name: 'sort_array',
  doc: 'Sorts an array. NULLs come first when ascending and last when descending.',
  examples: [
    ['sort_array(array(9, NULL, 4))', '[null,4,9]'],
    ['sort_array(array(9, NULL, 4), false)', '[9,4,null]'],
  ],
  parameters: { array, ascending: withDefault(strict(boolean), literal(true, BOOLEAN)) },
  returns({ array: list, ascending }, call) {
    if (ascending.kind === 'literal' && ascending.value !== null) return orderableType(list, call);
    throw unexpectedInput(ascending, 2, 'the literal true or false', call);
  },
  duckdb: ({ array: list, ascending }) =>
    ascending.constant ? sorted(list, 'ASC', 'FIRST') : sorted(list, 'DESC', 'LAST'),
});

/**
 * SQL cannot hand a lambda to a sort, so each element's place is the number of others that precede it.
 * As in Java's stable sort, the comparator gets the later element first, and only a negative answer swaps the two.
 */
function sortedByComparator(list: Operand, comparator: LambdaOperand, call: CallLowering): Sql {
  const ifNull = call.settings.get(nullComparesAsEqual)
    ? sql`false`
    : call.raise(BOOLEAN, () => new SqlError('COMPARATOR_RETURNS_NULL', {}));
  return letIn(list, (items) => {
    const precedes = (other: Sql, own: Sql): Sql => {
      const order = comparator.apply(sql`${items}[greatest(${other}, ${own})]`, sql`${items}[least(${other}, ${own})]`);
      return sql`CASE WHEN ${other} <> ${own} THEN coalesce(${order} < 0, ${ifNull}) = (${other} > ${own}) END`;
    };
    const positions = sql`generate_series(1, len(${items}))`;
    const place = lambda((own) => sql`len(list_filter(${positions}, ${lambda((other) => precedes(other, own))}))`);
    return sql`list_select(${items}, list_grade_up(list_transform(${positions}, ${place})))`;
  });
}

/** Spark names the column after the comparator that it supplies. */
const DEFAULT_COMPARATOR =
  'lambdafunction((IF(((? IS NULL) AND (? IS NULL)), 0, (IF((? IS NULL), 1, (IF((? IS NULL), -1, (IF((? < ?), -1, (IF((? > ?), 1, 0)))))))))), ?, ?)'.replaceAll(
    '?',
    'namedlambdavariable()',
  );

export const arraySort = defineFunction({
  name: 'array_sort',
  doc: 'Sorts an array in ascending order with NULLs last, or by a comparator that gives a negative number, 0 or a positive number. A comparator is called on every pair of elements, so keep it for short arrays.',
  examples: [
    ['array_sort(array(9, NULL, 4))', '[4,9,null]'],
    ["array_sort(array('larva', 'egg', 'pupa'), (a, b) -> length(a) - length(b))", '["egg","pupa","larva"]'],
  ],
  parameters: {
    array: needingType(array),
    comparator: optionalLambdaOf(([list]) => [elementTypeOf(list), elementTypeOf(list)]),
  },
  display: ({ array: list, comparator }) => `array_sort(${list.text}, ${comparator?.text ?? DEFAULT_COMPARATOR})`,
  returns({ array: list, comparator }, call) {
    if (!comparator) return orderableType(list, call);
    if (comparator.type.kind === 'int') return list.type;
    const details = { call: call.text, expected: 'INT', actual: sqlTypeName(comparator.type) };
    throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE', details);
  },
  duckdb: ({ array: list, comparator }, call) =>
    comparator ? sortedByComparator(list, comparator, call) : sorted(list, 'ASC', 'LAST'),
});

function defineExtreme(name: string, largest: boolean): ScalarFunction {
  return defineFunction({
    name,
    doc: `The ${largest ? 'largest' : 'smallest'} element of an array, NULLs aside. NaN is larger than any number.`,
    examples: [[`${name}(array(9, NULL, 4))`, largest ? '9' : '4']],
    parameters: { array },
    returns: (args, call) => elementTypeOf({ type: orderableType(args.array, call) }),
    duckdb({ array: list }, call) {
      if (isNested(call.type)) return sql`list_extract(${sorted(list, largest ? 'DESC' : 'ASC', 'LAST')}, 1)`;
      return largest ? sql`list_max(${list})` : sql`list_min(${list})`;
    },
  });
}

export const arrayMax = defineExtreme('array_max', true);
export const arrayMin = defineExtreme('array_min', false);
