import { SqlError } from '../../base/errors/sql-error';
import { BOOLEAN } from '../../base/types/data-type';
import { isFloating } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { CallBinding, CallLowering } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, array } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, reusing, sql, typed } from '../../sql/sql';
import { mismatchOf, requireOrderable } from '../argument-checks';
import { unlessNull } from '../null-guard';
import { elementCoercion, elementTypeOf } from './element-types';
import { identityOf } from './identity';

type List = Operand<readonly Value[]>;

/** DuckDB finds an element by scanning, so past this length a hash set in JavaScript is faster. */
const MAX_SCANNED_LENGTH = 1000;

/** Spark's sets tell -0.0 from 0.0. */
const memberOf = (value: Value): unknown => (Object.is(value, -0) ? '-0' : identityOf(value));

function firstOccurrences(values: readonly Value[], keep: (member: unknown) => boolean): Value[] {
  const seen = new Set<unknown>();
  return values.filter((value) => {
    const member = memberOf(value);
    if (seen.has(member)) return false;
    seen.add(member);
    return keep(member);
  });
}

/** The first occurrence of each element, NULL included, that passes a test. */
function distinctElements(list: List, test: (item: Sql) => Sql, exact: (list: List) => Sql): Sql {
  if (isFloating(elementTypeOf(list))) return exact(list);
  return reusing(list, (bound) => {
    const isFirst = lambda((item, position) => sql`list_position(${bound}, ${item}) = ${position} AND ${test(item)}`);
    return sql`CASE WHEN len(${bound}) > ${MAX_SCANNED_LENGTH} THEN ${exact(typed(bound, list.type))}
      ELSE list_filter(${bound}, ${isFirst}) END`;
  });
}

function distinct(list: List, call: CallLowering): Sql {
  const exact = (bound: List): Sql =>
    call.javascript([bound], call.type, (values) => firstOccurrences(values, () => true));
  return distinctElements(list, () => sql`true`, exact);
}

export const arrayDistinct = defineFunction({
  name: 'array_distinct',
  doc: 'An array without repeated elements, in the order of their first occurrences.',
  examples: [['array_distinct(array(8, NULL, 7, 8, NULL))', '[8,null,7]']],
  parameters: { array },
  returns(args, call) {
    requireOrderable(elementTypeOf(args.array), call);
    return args.array.type;
  },
  duckdb: (operands, call) => distinct(operands.array, call),
});

interface Pair {
  readonly left: Expression;
  readonly right: Expression;
}

const pair = { left: accepting<readonly Value[]>('any'), right: accepting<readonly Value[]>('any') };

function coercePair({ left, right }: Pair, call: CallBinding): Pair {
  const type =
    left.type.kind === 'array' && right.type.kind === 'array' && elementCoercion.tightestType(left.type, right.type);
  if (!type) throw new SqlError('DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES', mismatchOf([left, right], call));
  requireOrderable(type, call);
  return { left: call.cast(left, type), right: call.cast(right, type) };
}

export const arrayUnion = defineFunction({
  name: 'array_union',
  doc: 'The distinct elements of two arrays.',
  examples: [['array_union(array(8, 7), array(7, 9))', '[8,7,9]']],
  parameters: pair,
  shortCircuit: 'leftToRight',
  coerce: coercePair,
  returns: ({ left }) => left.type,
  duckdb: ({ left, right }, call) =>
    unlessNull([left, right], distinct(typed(sql`list_concat(${left}, ${right})`, call.type), call)),
});

function defineSelection(name: string, shared: boolean, result: string): ScalarFunction {
  return defineFunction({
    name,
    doc: `The distinct elements of the first array that are ${shared ? 'also' : 'not'} in the second.`,
    examples: [[`${name}(array(8, 7, 8, 7), array(7, 9))`, result]],
    parameters: pair,
    shortCircuit: 'leftToRight',

    coerce: coercePair,
    returns: ({ left }) => left.type,
    duckdb({ left, right }, call) {
      const select = (others: List): Sql =>
        distinctElements(
          left,
          (item) => sql`list_position(${others}, ${item}) IS ${shared ? sql`NOT NULL` : sql`NULL`}`,
          (bound) =>
            call.javascript([bound, others], call.type, (values, rest) => {
              const members = new Set(rest.map(memberOf));
              return firstOccurrences(values, (member) => members.has(member) === shared);
            }),
        );
      const selection = right.constant ? select(right) : reusing(right, (others) => select(typed(others, right.type)));
      return unlessNull([right], selection);
    },
  });
}

export const arrayIntersect = defineSelection('array_intersect', true, '[7]');
export const arrayExcept = defineSelection('array_except', false, '[8]');

export const arraysOverlap = defineFunction({
  name: 'arrays_overlap',
  doc: 'Whether two arrays share an element. If they do not, but neither is empty and one holds a NULL, the answer is NULL.',
  examples: [['arrays_overlap(array(7, 8), array(8, 9))', 'true']],
  parameters: pair,
  shortCircuit: 'leftToRight',
  coerce: coercePair,
  returns: () => BOOLEAN,
  duckdb: ({ left, right }) => sql`CASE
    WHEN list_has_any(${left}, ${right}) THEN true
    WHEN len(${left}) * len(${right}) IN (0, list_count(${left}) * list_count(${right})) THEN false END`,
});
