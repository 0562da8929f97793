// A running statement holds a thread of libuv's pool, which has only four by default. The launchers ask for more, and
// loading this file does the same for a program. It must be loaded before the engine, which reads the size.
import { access, existsSync, readdirSync } from 'node:fs';

/** As in `bin/load-skep-env.sh`. */
const POOL_SIZE = 64;
const THREADS_FOLDER = '/proc/self/task';

const countThreads = (): number => readdirSync(THREADS_FOLDER).length;

/**
 * libuv reads the size once, when the pool gets its first job, which may have happened already. So the threads are
 * counted: if the engine assumed more than there are, it would leave none for reading files.
 */
function sizeThreadPool(): void {
  if (process.env.UV_THREADPOOL_SIZE || !existsSync(THREADS_FOLDER)) return;
  const before = countThreads();
  process.env.UV_THREADPOOL_SIZE = String(POOL_SIZE);
  access(THREADS_FOLDER, () => undefined);
  // Other threads may start or end meanwhile, so the count is not exact.
  const hasGrown = countThreads() - before > POOL_SIZE / 2;
  if (!hasGrown) delete process.env.UV_THREADPOOL_SIZE;
}

sizeThreadPool();
