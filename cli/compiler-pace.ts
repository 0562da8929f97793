import { setFlagsFromString } from 'node:v8';

/** A function gains a tick for each so many bytes of its code that run. V8's own figure is 67,584. */
const TICK = '--interrupt-budget=16000';
/** V8's own rule: three ticks, or one for a small function. */
const EAGER = '--ticks-before-optimization=3 --max-bytecode-size-for-early-opt=81';
const SPARING = '--ticks-before-optimization=100 --max-bytecode-size-for-early-opt=0';

/** After so many statements in a row that do not compute, the other cores are taken to be free. */
const LIGHT_RUN = 16;

/**
 * A statement passes through thousands of functions, few of them hot. Optimizing them early takes a third off the time
 * of a call, but also a fifth of a busy server's cores in its first minutes. So V8 does that only while clients send
 * statements that leave DuckDB idle. Returns the function to tell of each statement.
 */
export function paceCompiler(): (computes: boolean) => void {
  // The flags are those of Node 20's V8. Later ones have a cheaper compiler for such code.
  if (!process.versions.v8.startsWith('11.3.')) return () => undefined;
  let lightStatements = 0;
  setFlagsFromString(`${TICK} ${SPARING}`);
  return (computes) => {
    if (computes && lightStatements >= LIGHT_RUN) setFlagsFromString(SPARING);
    lightStatements = computes ? 0 : lightStatements + 1;
    if (lightStatements === LIGHT_RUN) setFlagsFromString(EAGER);
  };
}
