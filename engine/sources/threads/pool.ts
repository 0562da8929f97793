import { SqlError } from '../../errors/sql-error';
import { startThread } from '../../start-thread';
import type { Parcel, Reply, Request } from './task';

/** A thread keeps its compiled code between statements, and gives back its memory after this long without work. */
const IDLE_MS = 60_000;

export interface JobListener {
  onParcel(parcel: Parcel<unknown>): void;
  onEnd(): void;
  onFailure(error: unknown): void;
}

export interface Job {
  /** Asks for one more parcel. */
  next(): void;
  /** The listener hears nothing after this. A job that ends or fails stops by itself. */
  stop(): void;
}

const threads = new Set<ReaderThread>();
let lastJob = 0;

/** Starts a task on the least busy of the process's reader threads, of which there are at most `limit`. */
export function startJob(task: string, input: unknown, limit: number, listener: JobListener): Job {
  const idlest = [...threads].sort((left, right) => left.jobCount - right.jobCount).at(0);
  const thread = idlest && (idlest.jobCount === 0 || threads.size >= limit) ? idlest : new ReaderThread();
  return thread.start(task, input, listener);
}

class ReaderThread {
  readonly #worker = startThread('reader-thread');
  readonly #listeners = new Map<number, JobListener>();
  #idleTimer?: NodeJS.Timeout;

  constructor() {
    threads.add(this);
    this.#worker.on('message', (reply: Reply) => this.#receive(reply));
    this.#worker.on('error', (error) => this.#retire(error));
    this.#worker.on('exit', () => this.#retire(new Error('A reader thread has ended')));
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

  #send(request: Request): void {
    this.#worker.postMessage(request);
  }

  #receive(reply: Reply): void {
    const listener = this.#listeners.get(reply.job);
    if (!listener) return;
    if (reply.kind === 'parcel') return listener.onParcel(reply.parcel);
    this.#stop(reply.job);
    if (reply.kind === 'end') return listener.onEnd();
    // An error loses its class and its own fields on the way between threads.
    const { error, condition, sqlState } = reply;
    if (condition) Object.setPrototypeOf(Object.assign(error, { condition, sqlState }), SqlError.prototype);
    listener.onFailure(error);
  }

  #stop(job: number): void {
    if (!this.#listeners.delete(job)) return;
    this.#send({ kind: 'stop', job });
    if (this.jobCount > 0) return;
    this.#worker.unref();
    this.#idleTimer = setTimeout(() => {
      threads.delete(this);
      void this.#worker.terminate();
    }, IDLE_MS).unref();
  }

  #retire(error: unknown): void {
    threads.delete(this);
    const listeners = [...this.#listeners.values()];
    this.#listeners.clear();
    for (const listener of listeners) listener.onFailure(error);
  }
}
