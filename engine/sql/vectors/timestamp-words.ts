/** Arithmetic on a vector of timestamps in 32-bit halves, as making a BigInt costs more than all the rest. */
import { wholeSeconds } from '../../base/types/datetime/time-zone';

const WORD_RANGE = 2 ** 32;
/** A DOUBLE of up to this many microseconds can be divided into whole seconds without error. */
const EXACT_MICROS = 2 ** 52;
const DISTANT_HIGH_WORD = 2 ** 30;

/** Whether a time is so far out that moving it might overflow. */
export const isDistant = (words: Int32Array, row: number): boolean => Math.abs(words[2 * row + 1]) >= DISTANT_HIGH_WORD;

/** `longs` and `words` show the same memory. */
export function secondsAt(longs: BigInt64Array, words: Int32Array, row: number): number {
  const micros = words[2 * row + 1] * WORD_RANGE + (words[2 * row] >>> 0);
  return Math.abs(micros) < EXACT_MICROS ? Math.floor(micros / 1e6) : wholeSeconds(longs[row]);
}

export function addSeconds(words: Int32Array, row: number, seconds: number): void {
  const low = (words[2 * row] >>> 0) + seconds * 1e6;
  words[2 * row] = low;
  words[2 * row + 1] += Math.floor(low / WORD_RANGE);
}
