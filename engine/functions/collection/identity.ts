import type { Value } from '../../base/types/value';

/** Something that a `Map` or `Set` finds equal exactly where two values of one type are equal. */
export function identityOf(value: Value): unknown {
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('latin1');
  return JSON.stringify(value.map((part) => (part === null ? null : String(identityOf(part)))));
}
