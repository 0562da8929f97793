import { SqlError } from '../base/errors/sql-error';
import type { Value } from '../base/types/value';
import type { CallLowering } from '../plan/call-context';
import type { Operand, Sql } from '../sql/sql';
import { sql, typed } from '../sql/sql';

// DuckDB builds a value whole and outside its memory limit, so one large count could exhaust the server's memory.
export const MAX_ELEMENTS = 20_000_000;
/** It takes some hundred bytes for each key of a map to check that they differ, and cannot be cancelled meanwhile. */
export const MAX_ENTRIES = 1_000_000;
const MAX_CHARACTERS = 250_000_000;

/**
 * An argument that decides the length of the call's result, made to fail where that length would pass the limit.
 * A check around the result would come too late: DuckDB computes a constant branch even if no row takes it.
 */
export function withinSizeLimit<V extends Value>(
  argument: Operand<V>,
  call: CallLowering,
  length: Sql = argument,
): Operand<V> {
  const limit = call.type.kind === 'array' ? MAX_ELEMENTS : MAX_CHARACTERS;
  if (length === argument && Number(argument.constant) <= limit) return argument;
  const failure = call.raise(argument.type, () => new SqlError('VALUE_TOO_LONG', { name: call.name, limit }));
  return typed(sql`CASE WHEN ${length} > ${limit} THEN ${failure} ELSE ${argument} END`, argument.type);
}
