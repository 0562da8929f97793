import { getHeapStatistics } from 'node:v8';
import { SqlError } from '../../../errors/sql-error';
import type { Value } from '../../../types/value';

/** Running out of JavaScript's heap ends the process, so the values of one vector may take only a share of it. */
const VECTOR_BYTES = getHeapStatistics().heap_size_limit / 4;

/** A pointer, and a number or the head of a string behind it. */
export const ELEMENT_BYTES = 32;

export function checkFitsHeap(bytes: number): void {
  if (bytes > VECTOR_BYTES) throw new SqlError('OUT_OF_MEMORY', {});
}

/** Roughly what a value takes beyond its own place in a list. */
export function heapBytesOf(value: Value): number {
  if (typeof value === 'string') return value.length;
  if (!Array.isArray(value)) return 0;
  let bytes = value.length * ELEMENT_BYTES;
  for (const element of value as Value[]) bytes += heapBytesOf(element);
  return bytes;
}
