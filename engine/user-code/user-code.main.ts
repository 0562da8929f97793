// The process that holds one user's module for one statement.
import { format } from 'node:util';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { timeZoneOf } from '../base/types/datetime/session-zone';
import type { Message, Request } from './messages';
import { ModuleFailure, ModuleHost } from './module-host';

const PARENT_CHECK_MS = 1000;
const MOST_LOG_LINES = 1000;

const send = (message: Message): void => void process.send?.(message);

function serve(file: string, timeZone: string): void {
  const host = new ModuleHost(file, timeZoneOf(timeZone));
  const fail = (error: unknown): void => {
    const { condition, details } = ModuleFailure.of(error, file);
    send({ kind: 'failure', condition, details });
  };
  // Requests are queued, so that calls of the user's code never interleave.
  let queue = Promise.resolve();
  process.on('message', ({ id, operation, input }: Request) => {
    queue = queue
      .then(async () => send({ kind: 'reply', id, output: await host[operation](input as never) }))
      .catch(fail);
  });
  process.on('uncaughtException', fail);
}

function sendConsoleToLog(): void {
  let count = 0;
  const writer =
    (level: 'INFO' | 'WARN') =>
    (...parts: unknown[]): void => {
      if (++count <= MOST_LOG_LINES) send({ kind: 'log', level, text: format(...parts) });
    };
  Object.assign(console, { log: writer('INFO'), info: writer('INFO'), warn: writer('WARN'), error: writer('WARN') });
}

if (isMainThread) {
  sendConsoleToLog();
  serve(process.argv[2], process.argv[3]);
  new Worker(__filename, { workerData: process.ppid }).unref();
  process.on('disconnect', () => process.kill(-process.pid, 'SIGKILL'));
} else {
  // An endless loop would never notice that the server has died, so another thread watches for that.
  setInterval(() => process.ppid !== workerData && process.kill(-process.pid, 'SIGKILL'), PARENT_CHECK_MS);
}
