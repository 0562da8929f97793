import type { Value } from '../../base/types/value';

/** A key for a `Map` or `Set`. Two values of one type have equal keys exactly when they are equal in SQL. */
export function identityOf(value: Value): unknown {
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('latin1');
  return JSON.stringify(value.map((part) => (part === null ? null : String(identityOf(part)))));
}
