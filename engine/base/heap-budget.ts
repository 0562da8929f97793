/** Running out of JavaScript's heap ends the process, and so does a list that is too long. Work is refused before that. */
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SqlError } from './errors/sql-error';
import type { Row, Value } from './types/value';

const MEGABYTE = 2 ** 20;

/** V8's limit includes the young generation, which cannot hold long-lived objects. It grew after Node 22. */
const YOUNG_BYTES = (parseInt(process.versions.node) > 22 ? 192 : 48) * MEGABYTE;

export function usableHeapBytes(): number {
  const { heap_size_limit: limit } = getHeapStatistics();
  return Math.max(limit - YOUNG_BYTES, limit / 4);
}

const HEAP_BYTES = usableHeapBytes();

/** Fractions of the heap. Above the first, garbage is collected. If use is then above the second, work is refused. */
const COLLECT_ABOVE = 0.8;
const REFUSE_ABOVE = 0.75;

/** The memory limit for one vector's values. V8 cannot make an array of much over 100 million elements on any heap. */
const VECTOR_BYTES = Math.min(HEAP_BYTES / 4, 2048 * MEGABYTE);

/** The limits for one call of a JavaScript function: its working memory, and the length of its text arguments. */
const CALL_BYTES = HEAP_BYTES / 2;
const CALL_CHARACTERS = Math.min(HEAP_BYTES / 64, 64 * MEGABYTE);

/** Working memory per character, since `split` may make a value of each. Binary values usually need less. */
const WORK_FOR_CHARACTER = CALL_BYTES / CALL_CHARACTERS;
const WORK_FOR_BYTE = WORK_FOR_CHARACTER / 4;

/** The size of an array element: a pointer, and the number or string header that it points to. */
export const ELEMENT_BYTES = 32;

const NODE_BYTES = 1000;

/** Checking the heap is slow, so it is done only once per this many reserved bytes. */
const UNCHECKED_BYTES = HEAP_BYTES / 64;
let unchecked = 0;

export const heapIsFull = (): SqlError =>
  new SqlError('LIMIT_EXCEEDED.HEAP', { megabytes: Math.round(HEAP_BYTES / MEGABYTE) });

/** Fails unless the heap has room for so many more bytes. */
export function checkHeap(bytes = 0): void {
  const isAbove = (share: number): boolean => getHeapStatistics().used_heap_size + bytes > share * HEAP_BYTES;
  if (!isAbove(COLLECT_ABOVE)) return;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  if (isAbove(REFUSE_ABOVE)) throw heapIsFull();
}

/** Like `checkHeap`, but cheap enough for each row. */
export function reserveHeap(bytes: number): void {
  if ((unchecked += bytes) < UNCHECKED_BYTES) return;
  unchecked = 0;
  checkHeap(bytes);
}

export function checkVectorSize(bytes: number): void {
  if (bytes > VECTOR_BYTES) throw heapIsFull();
}

/** Call before decoding a vector of this size. JavaScript strings may take twice the bytes of their UTF-8. */
export function reserveForVector(bytes: number): void {
  checkVectorSize(bytes);
  reserveHeap(2 * bytes);
}

/** Call before parsing a pattern or a document into a tree of up to `count` nodes, each far larger than its text. */
export function reserveForNodes(count: number): void {
  reserveForWork(NODE_BYTES * count);
}

function reserveForWork(bytes: number): void {
  if (bytes > CALL_BYTES)
    throw new SqlError('LIMIT_EXCEEDED.ARGUMENT_SIZE', { megabytes: Math.floor(CALL_CHARACTERS / MEGABYTE) });
  reserveHeap(bytes);
}

/** Call before each call of a function that is computed in JavaScript. */
export function reserveForCall(values: Row): void {
  let bytes = 0;
  for (const value of values) bytes += workFor(value);
  reserveForWork(bytes);
}

function workFor(value: Value): number {
  if (typeof value === 'string') return value.length * WORK_FOR_CHARACTER;
  if (typeof value !== 'object' || value === null) return 0;
  if (!Array.isArray(value)) return value.length * WORK_FOR_BYTE;
  let bytes = value.length * ELEMENT_BYTES;
  // A list's strings are processed one at a time, so only their copies add up, not their working memory.
  let largest = 0;
  for (const element of value as Value[]) {
    const work = workFor(element);
    if (work > largest) largest = work;
    bytes += work / 8;
  }
  return Math.max(bytes, largest);
}

/** Roughly the heap that a value takes, not counting its slot in an array. */
export function heapBytesOf(value: Value): number {
  if (typeof value === 'string') return value.length;
  if (!Array.isArray(value)) return 0;
  let bytes = value.length * ELEMENT_BYTES;
  for (const element of value as Value[]) bytes += heapBytesOf(element);
  return bytes;
}
