import { setImmediate as nextTurn } from 'node:timers/promises';
import { SqlError } from './errors/sql-error';

/** Shares of the JavaScript heap. Garbage is collected above the first, and what is left must be below the second. */
const COLLECT_ABOVE = 0.8;
const REFUSE_ABOVE = 0.75;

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
  const v8 = await import('node:v8');
  const limit = v8.getHeapStatistics().heap_size_limit;
  const isAbove = (share: number): boolean => v8.getHeapStatistics().used_heap_size > share * limit;
  if (!isAbove(COLLECT_ABOVE)) return;
  v8.setFlagsFromString('--expose-gc');
  (await import('node:vm')).runInNewContext('gc()');
  if (isAbove(REFUSE_ABOVE)) throw new SqlError('LIMIT_EXCEEDED.HEAP', { megabytes: Math.round(limit / 2 ** 20) });
}
