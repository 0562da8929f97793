import { Worker } from 'node:worker_threads';
import { builtFile } from '../built-file';
import { withoutAliases } from '../errors/path-aliases';
import { SqlError } from '../errors/sql-error';
import type { TaskOutput, Reply, Request, Task } from './task';

/** A thread keeps its compiled code between statements, and gives back its memory after this long without work. */
const IDLE_MS = 60_000;

export interface JobListener {
  onOutput(output: TaskOutput<unknown>): void;
  onEnd(): void;
  onFailure(error: unknown): void;
}

export interface Job {
  /** Asks for the next output. */
  next(): void;
  /** The listener hears nothing after this. A job that ends or fails stops by itself. */
  stop(): void;
}

/** The threads that can take a job. */
const threads = new Set<WorkerThread>();
let lastJob = 0;

/** Starts a task on the least busy of the process's worker threads. It adds a thread only while there are under `limit`. */
export function startJob(task: string, input: unknown, limit: number, listener: JobListener): Job {
  const idlest = [...threads].sort((left, right) => left.jobCount - right.jobCount).at(0);
  const thread = idlest && (idlest.jobCount === 0 || threads.size >= limit) ? idlest : new WorkerThread();
  return thread.start(task, input, listener);
}

/**
 * Runs a task that may block for a long time, and returns its first output. It gets its own thread, so it delays no
 * other job, and a cancel can terminate the thread.
 */
export async function runAlone<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  signal: AbortSignal,
): Promise<Output> {
  signal.throwIfAborted();
  const thread = [...threads].find(({ jobCount }) => jobCount === 0) ?? new WorkerThread();
  threads.delete(thread);
  const cancel = (): void => thread.end(signal.reason);
  signal.addEventListener('abort', cancel);
  try {
    return await new Promise<Output>((resolve, reject) => {
      const job = thread.start(task.name, input, {
        onOutput({ value }) {
          job.stop();
          resolve(value as Output);
        },
        onEnd: () => reject(new Error(`The task ${task.name} gave no output`)),
        onFailure: reject,
      });
      job.next();
    });
  } finally {
    signal.removeEventListener('abort', cancel);
    if (!thread.hasEnded) threads.add(thread);
  }
}

class WorkerThread {
  hasEnded = false;
  // The program's own flags, such as `--eval` or a loader, are not meant for the thread.
  readonly #worker = new Worker(builtFile('worker-thread.js'), { execArgv: [] });
  readonly #listeners = new Map<number, JobListener>();
  #idleTimer?: NodeJS.Timeout;

  constructor() {
    threads.add(this);
    this.#worker.on('message', (reply: Reply) => this.#receive(reply));
    this.#worker.on('error', (error) => this.end(error));
    this.#worker.on('exit', () => this.end(new Error('A worker thread has ended')));
  }

  get jobCount(): number {
    return this.#listeners.size;
  }

  start(task: string, input: unknown, listener: JobListener): Job {
    const job = ++lastJob;
    this.#send({ kind: 'start', job, task, input });
    this.#listeners.set(job, listener);
    clearTimeout(this.#idleTimer);
    this.#worker.ref();
    return { next: () => this.#send({ kind: 'next', job }), stop: () => this.#stop(job) };
  }

  /** Ends the thread, and fails its jobs with the error. */
  end(error?: unknown): void {
    this.hasEnded = true;
    threads.delete(this);
    void this.#worker.terminate();
    const listeners = [...this.#listeners.values()];
    this.#listeners.clear();
    for (const listener of listeners) listener.onFailure(error);
  }

  #send(request: Request): void {
    this.#worker.postMessage(request);
  }

  #receive(reply: Reply): void {
    const listener = this.#listeners.get(reply.job);
    if (!listener) return;
    if (reply.kind === 'output') return listener.onOutput(reply.output);
    this.#stop(reply.job);
    if (reply.kind === 'end') return listener.onEnd();
    // An error loses its class and its own fields on the way between threads.
    const { error, condition, sqlState } = reply;
    // Only the main thread can map readers' temporary links back to the paths that users know.
    const fields = { condition, sqlState, message: withoutAliases(error.message) };
    if (condition) Object.setPrototypeOf(Object.assign(error, fields), SqlError.prototype);
    listener.onFailure(error);
  }

  #stop(job: number): void {
    if (!this.#listeners.delete(job)) return;
    this.#send({ kind: 'stop', job });
    if (this.jobCount > 0) return;
    this.#worker.unref();
    this.#idleTimer = setTimeout(() => this.end(), IDLE_MS).unref();
  }
}
