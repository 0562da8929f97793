import type { IntegralKind } from '../data-type';

export const INTEGER_BITS: Readonly<Record<IntegralKind, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

export const largestInteger = (kind: IntegralKind): bigint => (1n << BigInt(INTEGER_BITS[kind] - 1)) - 1n;
export const smallestInteger = (kind: IntegralKind): bigint => -largestInteger(kind) - 1n;

export const fitsInteger = (value: bigint, kind: IntegralKind): boolean =>
  BigInt.asIntN(INTEGER_BITS[kind], value) === value;

/** The low bits of a number as a value of an integral type, which is how Java overflows. */
export function wrapInteger(value: bigint, kind: IntegralKind): number | bigint {
  const wrapped = BigInt.asIntN(INTEGER_BITS[kind], value);
  return kind === 'bigint' ? wrapped : Number(wrapped);
}

/** Java's cast of a DOUBLE to `long` or `int`: towards zero, held within range, and 0 for NaN. */
export function saturate(value: number, kind: 'int' | 'bigint'): bigint {
  if (Number.isNaN(value)) return 0n;
  if (value >= largestInteger(kind)) return largestInteger(kind);
  return value <= smallestInteger(kind) ? smallestInteger(kind) : BigInt(Math.trunc(value));
}
