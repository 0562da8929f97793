import { setImmediate as nextTurn } from 'node:timers/promises';
import { checkHeap } from './heap-budget';

/** In expressions to resolve: about ten milliseconds' worth. */
const STRETCH_LENGTH = 2000;
let workDone = 0;

/** Counts work, and says when it is time for `giveWay`. */
export function endsStretch(work = 1): boolean {
  if ((workDone += work) < STRETCH_LENGTH) return false;
  workDone = 0;
  return true;
}

/**
 * Ends a stretch of long work on the main thread: other sessions get a turn, and a cancel takes effect.
 * A full heap would end the process, so the work fails well before that.
 */
export async function giveWay(signal: AbortSignal): Promise<void> {
  await nextTurn();
  signal.throwIfAborted();
  checkHeap();
}
