import { inspect, types } from 'node:util';
import { presentError } from '../base/errors/present';
import { SqlError } from '../base/errors/sql-error';

/** A program's value, briefly, for an error message. */
export const shown = (value: unknown): string =>
  inspect(value, { depth: 1, maxArrayLength: 5, maxStringLength: 60, breakLength: Infinity });

/** What a program threw, which may be anything. */
export const messageOf = (error: unknown): string => (types.isNativeError(error) ? error.message : shown(error));

export function invalidArgument(method: string, expected: string, actual: unknown): SqlError {
  return new SqlError('INVALID_DATAFRAME_ARGUMENT', { method, expected, actual: shown(actual) });
}

export function checkCount(count: number, method: string): number {
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw invalidArgument(method, 'a whole number from 0 up', count);
}

export function checkFraction(fraction: number, method: string): number {
  if (typeof fraction === 'number' && fraction >= 0 && fraction <= 1) return fraction;
  throw invalidArgument(method, 'a fraction from 0 to 1', fraction);
}

/** Parses a program's text, so that an error points into it. */
export function parsed<T>(text: string, parse: (text: string) => T): T {
  if (typeof text !== 'string') throw invalidArgument('A name or an expression in SQL', 'a string', text);
  try {
    return parse(text);
  } catch (error) {
    throw presentError(error, text);
  }
}

export function entriesOf<Key, Item>(
  pairs: ReadonlyMap<Key, Item> | Readonly<Record<string, Item>>,
): [Key | string, Item][] {
  return Symbol.iterator in pairs ? [...(pairs as ReadonlyMap<Key, Item>)] : Object.entries(pairs);
}

/** An empty path would mean the context's own folder. */
export function checkPath(path: unknown, method: string): string {
  if (typeof path !== 'string' || path === '') throw invalidArgument(method, 'a path', path);
  return path;
}
