import { SqlError } from '../../base/errors/sql-error';
import { threeValuedExists } from '../../base/settings/definitions/legacy';
import type { DataType } from '../../base/types/data-type';
import { arrayOf, BOOLEAN, INT, mapOf } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isNested, sameStructure } from '../../base/types/type-traits';
import type { CallBinding, LambdaOperand } from '../../plan/call-context';
import type { Coercion } from '../../plan/coercion/coercion';
import type { Expression, Lambda } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { any, array, lambdaOf, map, needingType, optionalLambdaOf } from '../../plan/parameters';
import { constant } from '../../sql/constant';
import { asPhysical, fieldOf, nullOf, structValue } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, letIn, sql } from '../../sql/sql';
import { mismatchOf, requireOrderable, unexpectedInput } from '../argument-checks';
import { unlessNull } from '../null-guard';
import { buildMap } from './build-map';
import { checkedMapType, elementTypeOf, mapTypeOf } from './element-types';
import { zipped } from './zip';

const [typedArray, typedMap] = [needingType(array), needingType(map)];

const ofElement = lambdaOf(([list]) => [elementTypeOf(list)]);
const ofElementAndIndex = lambdaOf(([list], declared) => [elementTypeOf(list), ...(declared === 2 ? [INT] : [])]);
const ofEntry = lambdaOf(([entries]) => [mapTypeOf(entries).key, mapTypeOf(entries).value]);

/** A lambda must give the expected type, or an untyped NULL. */
function giving(type: DataType, func: Lambda, position: number, call: CallBinding): Lambda {
  if (func.type.kind === 'void') return { ...func, type, body: call.cast(func.body, type) };
  if (sameStructure(func.type, type)) return func;
  throw unexpectedInput(func, position, `a lambda that gives ${sqlTypeName(type)}`, call);
}

const coercePredicate = ({ func }: { func: Lambda }, call: CallBinding): { func: Lambda } => ({
  func: giving(BOOLEAN, func, 2, call),
});

/** Spark counts a lambda's index from 0, and DuckDB from 1. */
function overElements(func: LambdaOperand): Sql {
  if (func.arity < 2) return lambda((item) => func.apply(item));
  return lambda((item, position) => func.apply(item, sql`CAST(${position} - 1 AS INTEGER)`));
}

const overEntries = (func: LambdaOperand): Sql =>
  lambda((entry) => func.apply(sql`struct_extract(${entry}, 'key')`, sql`struct_extract(${entry}, 'value')`));

export const transform = defineFunction({
  name: 'transform',
  doc: 'Applies a lambda to each element of an array. A second parameter gets the index, from 0.',
  examples: [['transform(array(7, 8), (n, i) -> n * 10 + i)', '[70,81]']],
  parameters: { list: typedArray, func: ofElementAndIndex },
  returns: ({ func }) => arrayOf(func.type),
  duckdb: ({ list, func }) => sql`list_transform(${list}, ${overElements(func)})`,
});

export const filter = defineFunction({
  name: 'filter',
  doc: 'The elements of an array for which a lambda is true. A second parameter gets the index, from 0.',
  examples: [['filter(array(7, 8, 9), n -> n <> 8)', '[7,9]']],
  parameters: { list: typedArray, func: ofElementAndIndex },
  coerce: coercePredicate,
  returns: ({ list }) => list.type,
  duckdb: ({ list, func }) => sql`list_filter(${list}, ${overElements(func)})`,
});

/** DuckDB's fold needs one type for the state and the elements, so both travel in a pair. */
function foldInPairs(list: Operand, start: Operand, merge: (state: Sql, item: Sql) => Sql): Sql {
  const state = (value: Sql): Sql => structValue([value, nullOf(elementTypeOf(list))]);
  const items = sql`list_transform(${list}, ${lambda((item) => structValue([nullOf(start.type), item]))})`;
  const step = lambda((before, item) => state(merge(fieldOf(before, 0), fieldOf(item, 1))));
  return fieldOf(sql`list_reduce(list_concat([${state(start)}], ${items}), ${step})`, 0);
}

/**
 * `decisive` is the result for one element that decides the whole: true for `exists`, false for `forall`. If no element
 * gives it, any NULL makes the result NULL.
 */
function defineQuantifier(name: string, decisive: boolean): ScalarFunction {
  const [settled, unsettled] = decisive ? [sql`true`, sql`false`] : [sql`false`, sql`true`];
  return defineFunction({
    name,
    doc: `Whether a lambda is true for ${decisive ? 'any' : 'every'} element of an array, with NULL as in ${decisive ? 'OR' : 'AND'}.`,
    examples: [[`${name}(array(7, 8), n -> n > 7)`, String(decisive)]],
    parameters: { list: typedArray, func: ofElement },
    coerce: coercePredicate,
    returns: () => BOOLEAN,
    duckdb({ list, func }, call) {
      const unknown = decisive && !call.settings.get(threeValuedExists) ? unsettled : sql`NULL`;
      const rank = (item: Sql): Sql => sql`coalesce(1 + 2 * CAST(${func.apply(item)} = ${settled} AS INTEGER), 2)`;
      // Spark short-circuits at the deciding element, so a later one cannot fail.
      const step = (best: Sql, item: Sql): Sql =>
        sql`CASE WHEN ${best} = 3 THEN 3 ELSE greatest(${best}, ${rank(item)}) END`;
      const ranking = lambda(rank);
      const highest = call.shortCircuits(ranking)
        ? foldInPairs(list, constant(1, INT), step)
        : sql`coalesce(list_max(list_transform(${list}, ${ranking})), 1)`;
      return unlessNull([list], sql`list_extract([${unsettled}, ${unknown}, ${settled}], ${highest})`);
    },
  });
}

export const exists = defineQuantifier('exists', true);
export const forall = defineQuantifier('forall', false);

const IDENTITY_TEXT = 'lambdafunction(namedlambdavariable(), namedlambdavariable())';

export const aggregate = defineFunction({
  name: 'aggregate',
  aliases: ['reduce'],
  doc: 'Folds an array from the left: `merge` takes the state and an element, and gives the next state, of the same type. `finish` turns the last state into the result.',
  examples: [['aggregate(array(7, 8), 0, (sum, n) -> sum + n, sum -> sum / 2)', '7.5']],
  parameters: {
    list: typedArray,
    start: any,
    merge: lambdaOf(([list, start]) => [start.type, elementTypeOf(list)]),
    finish: optionalLambdaOf(([, start]) => [start.type]),
  },
  display: ({ list, start, merge, finish }, name) =>
    `${name}(${list.text}, ${start.text}, ${merge.text}, ${finish?.text ?? IDENTITY_TEXT})`,
  coerce: ({ start, merge }, call) => ({ merge: giving(start.type, merge, 3, call) }),
  returns: ({ start, finish }) => (finish ?? start).type,
  duckdb({ list, start, merge, finish }) {
    // A decimal's physical width can vary, so only other types are sure to match exactly.
    const needsNoPair =
      !isNested(start.type) && start.type.kind !== 'decimal' && sameStructure(start.type, elementTypeOf(list));
    const plainStep = (): Sql => lambda((before, item) => asPhysical(merge.apply(before, item), start.type));
    const last = needsNoPair
      ? sql`list_reduce(list_concat([${start}], ${list}), ${plainStep()})`
      : foldInPairs(list, start, (before, item) => merge.apply(before, item));
    return unlessNull([list], finish ? letIn(last, (bound) => finish.apply(bound)) : last);
  },
});

export const zipWith = defineFunction({
  name: 'zip_with',
  doc: 'Applies a lambda to the elements at each position of two arrays. NULLs pad the shorter one.',
  examples: [['zip_with(array(7, 8), array(10), (a, b) -> a * b)', '[70,null]']],
  parameters: { left: typedArray, right: typedArray, func: lambdaOf((lists) => lists.map(elementTypeOf)) },
  returns: ({ func }) => arrayOf(func.type),
  duckdb({ left, right, func }) {
    const combine = lambda((pair) => func.apply(sql`struct_extract(${pair}, 1)`, sql`struct_extract(${pair}, 2)`));
    return unlessNull([left, right], sql`list_transform(${zipped([left, right])}, ${combine})`);
  },
});

export const transformKeys = defineFunction({
  name: 'transform_keys',
  doc: 'A map with each key replaced by a lambda of the key and the value.',
  examples: [["transform_keys(map('wax', 3), (k, v) -> upper(k))", '{"WAX":3}']],
  parameters: { entries: typedMap, func: ofEntry },
  returns: ({ entries, func }, call) => checkedMapType(func.type, mapTypeOf(entries).value, call),
  duckdb: ({ entries, func }, call) =>
    letIn(sql`list_transform(map_entries(${entries}), ${overEntries(func)})`, (keys) =>
      buildMap(keys, sql`map_values(${entries})`, call),
    ),
});

export const transformValues = defineFunction({
  name: 'transform_values',
  doc: 'A map with each value replaced by a lambda of the key and the value.',
  examples: [["transform_values(map('wax', 3), (k, v) -> v * 2)", '{"wax":6}']],
  parameters: { entries: typedMap, func: ofEntry },
  returns: ({ entries, func }) => mapOf(mapTypeOf(entries).key, func.type),
  duckdb: ({ entries, func }) =>
    sql`map(map_keys(${entries}), list_transform(map_entries(${entries}), ${overEntries(func)}))`,
});

export const mapFilter = defineFunction({
  name: 'map_filter',
  doc: 'The entries of a map for which a lambda of the key and the value is true.',
  examples: [["map_filter(map('jam', 4, 'wax', 3), (k, v) -> v > 3)", '{"jam":4}']],
  parameters: { entries: typedMap, func: ofEntry },
  coerce: coercePredicate,
  returns: ({ entries }) => entries.type,
  duckdb: ({ entries, func }) => sql`map_from_entries(list_filter(map_entries(${entries}), ${overEntries(func)}))`,
});

/** The type for the keys of both maps. Widening them as maps rules out any cast that could turn a key into NULL. */
function commonKeyType(maps: readonly Expression[], coercion: Coercion): DataType | undefined {
  const common = coercion.widerType(maps.map((entries) => mapOf(mapTypeOf(entries).key, INT)));
  return common && mapTypeOf({ type: common }).key;
}

export const mapZipWith = defineFunction({
  name: 'map_zip_with',
  doc: 'Merges two maps: each key of either gets a lambda of the key and its two values, of which a missing one is NULL.',
  examples: [["map_zip_with(map('jam', 4), map('jam', 1, 'wax', 3), (k, a, b) -> nvl(a, 0) + b)", '{"jam":5,"wax":3}']],
  parameters: {
    left: typedMap,
    right: typedMap,
    func: lambdaOf((maps, _, coercion) => [
      commonKeyType(maps, coercion) ?? mapTypeOf(maps[0]).key,
      ...maps.map((entries) => mapTypeOf(entries).value),
    ]),
  },
  coerce({ left, right }, call) {
    const key = commonKeyType([left, right], call.coercion);
    if (!key) throw new SqlError('DATATYPE_MISMATCH.MAP_ZIP_WITH_DIFF_TYPES', mismatchOf([left, right], call));
    requireOrderable(key, call);
    const rekeyed = (entries: Expression): Expression => call.cast(entries, mapOf(key, mapTypeOf(entries).value));
    return { left: rekeyed(left), right: rekeyed(right) };
  },
  returns: ({ left, func }) => mapOf(mapTypeOf(left).key, func.type),
  duckdb({ left, right, func }) {
    const added = sql`list_filter(map_keys(${right}), ${lambda((key) => sql`NOT map_contains(${left}, ${key})`)})`;
    const combine = lambda((key) =>
      func.apply(key, sql`map_extract_value(${left}, ${key})`, sql`map_extract_value(${right}, ${key})`),
    );
    const keys = sql`list_concat(map_keys(${left}), ${added})`;
    return unlessNull([left, right], sql`map(${keys}, list_transform(${keys}, ${combine}))`);
  },
});
