import { setTimeout as sleep } from 'node:timers/promises';
import { SqlError } from '../base/errors/sql-error';
import type { Statement } from '../base/statement';
import type { Instance } from './instance';

/** Waiting is rare and long, so it polls. */
const POLL_MS = 20;

/**
 * If DuckDB stays idle for this many polls, the other work is waiting for something else, perhaps for this statement.
 */
const IDLE_POLLS = 100;

/** One attempt at a piece of a statement's work. */
interface Attempt {
  readonly signal: AbortSignal;
  /** Whether another statement's work began while it ran. */
  wasJoined: boolean;
}

const lacksMemory = (error: unknown): boolean => error instanceof SqlError && error.condition === 'OUT_OF_MEMORY';

/**
 * Statements share DuckDB's memory, and nobody knows beforehand how much one needs. So they all start, and one that
 * runs out beside others waits and runs again alone. It fails only if it does not fit even then.
 */
export class MemoryArbiter {
  /** Frees the memory of the queries behind open results, and says whether there were any. */
  freeOpenResults = async (): Promise<boolean> => false;
  readonly #running = new Set<Attempt>();
  readonly #waiting = new Set<AbortSignal>();
  /** The first of these runs alone, or is about to. */
  readonly #queue = new Set<object>();

  constructor(private readonly instance: Pick<Instance, 'dependent' | 'isIdle'>) {}

  get runningCount(): number {
    return this.#running.size;
  }

  /** Holds a new statement back while others run alone. It has no locks yet, so none of them can be waiting for it. */
  async admit(signal: AbortSignal): Promise<void> {
    while (this.#queue.size > 0) await pause(signal);
  }

  /** The work may run several times, unless `mayRepeat` says no, so it must leave nothing behind when it fails. */
  async run<T>(statement: Statement, work: () => Promise<T>, mayRepeat: () => boolean): Promise<T> {
    const { signal } = statement;
    const queueEntry = {};
    let hasFreedResults = false;
    try {
      for (let isFirst = true; ; isFirst = false) {
        const startsBesideOthers = isFirst && this.#others(signal).length > 0;
        const current = this.#begin(signal);
        try {
          return await work();
        } catch (error) {
          if (!lacksMemory(error) || !mayRepeat()) throw error;
          if (!startsBesideOthers && !current.wasJoined) {
            if (hasFreedResults) throw error;
            hasFreedResults = true;
            if (!(await unlessAborted(this.freeOpenResults(), signal))) throw error;
          }
        } finally {
          this.#running.delete(current);
        }
        if (isFirst) statement.log('INFO', 'Waiting for memory that other statements hold');
        await this.#waitToRunAlone(queueEntry, signal);
        statement.noteRestart('memory');
      }
    } finally {
      this.#queue.delete(queueEntry);
    }
  }

  #begin(signal: AbortSignal): Attempt {
    for (const other of this.#running) other.wasJoined ||= other.signal !== signal;
    const current = { signal, wasJoined: false };
    this.#running.add(current);
    return current;
  }

  /** A dependent statement may be waiting for this one's rows, so it is never waited for. */
  #others(own: AbortSignal): Attempt[] {
    const counts = (signal: AbortSignal): boolean => !this.#waiting.has(signal) && !this.instance.dependent.has(signal);
    return [...this.#running].filter(({ signal }) => signal !== own && counts(signal));
  }

  async #waitToRunAlone(queueEntry: object, signal: AbortSignal): Promise<void> {
    this.#waiting.add(signal);
    try {
      // New statements still start meanwhile, so that one long query cannot block the whole server.
      const earlier = new Set(this.#others(signal));
      await this.#whileBusy(signal, () => this.#others(signal).some((other) => earlier.has(other)));
      this.#queue.add(queueEntry);
      await this.#whileBusy(signal, () => this.#queue.values().next().value !== queueEntry);
      await this.#whileBusy(signal, () => this.#others(signal).length > 0);
    } finally {
      this.#waiting.delete(signal);
    }
  }

  async #whileBusy(signal: AbortSignal, mustWait: () => boolean): Promise<void> {
    for (let idle = 0; idle < IDLE_POLLS && mustWait(); idle = this.instance.isIdle ? idle + 1 : 0) await pause(signal);
  }
}

async function pause(signal: AbortSignal): Promise<void> {
  await sleep(POLL_MS);
  signal.throwIfAborted();
}

async function unlessAborted(work: Promise<boolean>, signal: AbortSignal): Promise<boolean> {
  for (;;) {
    const outcome = await Promise.race([work, pause(signal)]);
    if (outcome !== undefined) return outcome;
  }
}
