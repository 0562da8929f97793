const FIRST_DRAWN_MS = 700;
const REDRAWN_MS = 200;
const WIDTH = 30;

/** Shows on the terminal how far some work has come, once it has taken a moment, and erases that when it ends. */
export async function withProgressBar<T>(work: Promise<T>, progress: () => number | undefined): Promise<T> {
  if (!process.stderr.isTTY) return work;
  const start = performance.now();
  let isDrawn = false;
  const timer = setInterval(() => {
    const elapsed = performance.now() - start;
    if (elapsed < FIRST_DRAWN_MS) return;
    isDrawn = true;
    process.stderr.write(`\r${bar(progress())} ${(elapsed / 1000).toFixed(1)} s\x1b[K`);
  }, REDRAWN_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    if (isDrawn) process.stderr.write('\r\x1b[K');
  }
}

function bar(fraction: number | undefined): string {
  if (!fraction) return 'Running';
  const done = Math.min(fraction, 1);
  return `[${'='.repeat(Math.floor(done * WIDTH)).padEnd(WIDTH)}] ${String(Math.floor(done * 100)).padStart(3)}%`;
}
