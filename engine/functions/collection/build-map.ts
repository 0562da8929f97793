import { SqlError } from '../../base/errors/sql-error';
import { mapKeyDedupPolicy } from '../../base/settings/definitions/collections';
import { arrayOf } from '../../base/types/data-type';
import type { MapValue, Value } from '../../base/types/value';
import type { CallLowering } from '../../plan/call-context';
import { literalText } from '../../plan/literal-text';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, letIn, sql, typed } from '../../sql/sql';
import { invalidArgument } from '../argument-checks';
import { MAX_ENTRIES } from '../size-limit';
import { mapTypeOf } from './element-types';
import { identityOf } from './identity';

/** A repeated key is an error or, by setting, keeps its first place and its last value. */
function entriesOf(keys: readonly Value[], values: readonly Value[], call: CallLowering): MapValue {
  if (keys.length !== values.length) throw invalidArgument(call.name, 'there must be as many values as keys');
  const entries = new Map<unknown, readonly [Value, Value]>();
  keys.forEach((key, index) => {
    if (key === null) throw new SqlError('NULL_MAP_KEY', {});
    const identity = identityOf(key);
    const earlier = entries.get(identity);
    if (earlier && call.settings.get(mapKeyDedupPolicy) === 'EXCEPTION') {
      throw new SqlError('DUPLICATED_MAP_KEY', { key: literalText(key, mapTypeOf(call).key, 'UTC') });
    }
    entries.set(identity, [earlier?.[0] ?? key, values[index]]);
  });
  return [...entries.values()];
}

/** The call's result, from a list of keys and one of values. */
export function buildMap(keys: Sql, values: Sql, call: CallLowering): Sql {
  if (call.settings.get(mapKeyDedupPolicy) === 'LAST_WIN') return checkedMap(keys, values, call);
  // DuckDB rejects the same keys as Spark, but with another error, so the exact form reports it.
  // A key past the limit becomes NULL, so that it is rejected too.
  const limited = lambda((key, position) => sql`CASE WHEN ${position} <= ${MAX_ENTRIES} THEN ${key} END`);
  const fast = sql`map(list_transform(${keys}, ${limited}), ${values})`;
  return call.optimistic(fast, () => checkedMap(keys, values, call));
}

/** Only rows with a bad key leave DuckDB. */
function checkedMap(allKeys: Sql, allValues: Sql, call: CallLowering): Sql {
  const { key, value } = mapTypeOf(call);
  const tooLong = call.raise(call.type, () => new SqlError('VALUE_TOO_LONG', { name: call.name, limit: MAX_ENTRIES }));
  return letIn(sql`{'k': ${allKeys}, 'v': ${allValues}}`, (both) => {
    const [keys, values] = [sql`${both}['k']`, sql`${both}['v']`];
    const lists = [typed<Value[]>(keys, arrayOf(key)), typed<Value[]>(values, arrayOf(value))] as const;
    const exact = call.javascript(lists, call.type, (...pair) => entriesOf(...pair, call));
    const clean = sql`list_unique(${keys}) = len(${keys}) AND len(${keys}) = len(${values})`;
    return sql`CASE WHEN len(${keys}) > ${MAX_ENTRIES} THEN ${tooLong} WHEN ${clean} THEN map(${keys}, ${values}) ELSE ${exact} END`;
  });
}

export function areDistinctConstants(keys: readonly Operand[]): boolean {
  const known = keys.flatMap(({ constant }) =>
    constant === undefined || constant === null ? [] : [identityOf(constant)],
  );
  return new Set(known).size === keys.length;
}
