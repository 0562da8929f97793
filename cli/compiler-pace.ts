import { setFlagsFromString } from 'node:v8';

/** How many bytes of a function's code run between V8's looks at whether to optimize it. Its own figure is 67,584. */
const EAGER_BUDGET = 16_000;
const SPARING_BUDGET = 1_000_000;
const PAUSE_MS = 1000;

/**
 * A statement passes through thousands of functions, few of them hot. Optimizing them early nearly halves the time of
 * a call, but takes a fifth of a busy server's cores in its first minutes. So V8 does that in the pauses between
 * statements that compute. Returns the function to call as each of those starts and ends.
 */
export function paceCompiler(): () => void {
  // The flag is that of Node 20's V8. Later ones have a cheaper compiler for such code.
  if (!process.versions.v8.startsWith('11.3.')) return () => undefined;
  const setBudget = (bytes: number): void => setFlagsFromString(`--interrupt-budget=${bytes}`);
  let untilPause: NodeJS.Timeout | undefined;
  const pause = (): void => {
    untilPause = undefined;
    setBudget(EAGER_BUDGET);
  };
  pause();
  return () => {
    if (untilPause) return void untilPause.refresh();
    setBudget(SPARING_BUDGET);
    untilPause = setTimeout(pause, PAUSE_MS).unref();
  };
}
