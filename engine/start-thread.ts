import { Worker } from 'node:worker_threads';
import { builtFile } from './built-file';

/** Runs the bundle of `NAME.main.ts`. The program's own flags, such as `--eval` or a loader, are not meant for it. */
export function startThread(name: string): Worker {
  return new Worker(builtFile(`${name}.js`), { execArgv: [] });
}
