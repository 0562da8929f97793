import path from 'node:path';
import { Worker } from 'node:worker_threads';

/** Runs the bundle of `NAME.main.ts`. The program's own flags, such as `--eval` or a loader, are not meant for it. */
export function startThread(name: string): Worker {
  const root = path.dirname(require.resolve('skep/package.json'));
  return new Worker(path.join(root, 'dist', `${name}.js`), { execArgv: [] });
}
