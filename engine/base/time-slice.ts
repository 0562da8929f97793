import { setImmediate } from 'node:timers/promises';
import { checkHeap } from './heap-budget';

/** The work in one time slice, counted in expressions to resolve: about ten milliseconds. */
const SLICE_LENGTH = 2000;
let workDone = 0;

/** Counts work, and returns true when the time slice is used up and the caller should yield. */
export function shouldYield(work = 1): boolean {
  if ((workDone += work) < SLICE_LENGTH) return false;
  workDone = 0;
  return true;
}

/**
 * Lets other sessions run and a cancel take effect during long work on the main thread. It also fails the work if the
 * heap is nearly full, since a full heap would end the process.
 */
export async function yieldToEventLoop(signal: AbortSignal): Promise<void> {
  await setImmediate();
  signal.throwIfAborted();
  checkHeap();
}
