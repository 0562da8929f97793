import { setTimeout as sleep } from 'node:timers/promises';
import { SqlError } from '../../engine/base/errors/sql-error';
import { engineMemoryBytes, resultMemoryBytes } from '../../engine/base/memory-sizes';
import { resultSpillLimit } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';

/** A smaller result is not worth a file. */
const LEAST_SPILLED_BYTES = 64 * 1024;

/** The memory allowed for each paused query. One holds about a third of this, in the buffers of its scans. */
const MEMORY_FOR_EACH_QUERY = 128 * 2 ** 20;
const LEAST_OPEN_QUERIES = 2;

/** A result is never abandoned within this time of its last fetch. */
const IDLE_MS = 60_000;

/** A statement that lacks memory waits no longer than this for the queries of open results to end. */
const FINISHING_MS = 60_000;

/** What the budget needs of a `Cursor`. */
export interface OpenResult {
  readonly memoryBytes: number;
  /** Whether its query has yet to end. */
  readonly isComputing: boolean;
  /** Moves its rows to disk, and says whether it could. */
  spill(): Promise<boolean>;
  /** Computes the rest of its rows to disk, unless more than so many bytes would wait there. Says whether it could. */
  finish(maxBytes: number): Promise<boolean>;
  /** Frees all that it holds. Fetches then fail with this error. */
  abandon(error: SqlError): Promise<void>;
}

interface Account {
  readonly bytes: number;
  readonly usedMs: number;
}

/**
 * The memory budget that all open results share. Over it, the least recently fetched results spill to disk. Queries
 * behind half-fetched results hold memory too, so when there are too many the oldest are run to their end.
 */
export class ResultBudget {
  /** Both are in the order of their last use. */
  readonly #accounts = new Map<OpenResult, Account>();
  readonly #computing = new Map<OpenResult, number>();
  readonly #finishing = new Map<OpenResult, Promise<boolean>>();
  readonly #maxBytes: number;
  readonly #maxComputing: number;
  #bytes = 0;

  constructor(private readonly settings: Settings) {
    this.#maxBytes = resultMemoryBytes(settings);
    this.#maxComputing = Math.max(LEAST_OPEN_QUERIES, Math.floor(engineMemoryBytes(settings) / MEMORY_FOR_EACH_QUERY));
  }

  /** Notes what a result holds now, and makes room for that at the cost of the others. It never fails. */
  async use(result: OpenResult): Promise<void> {
    this.forget(result);
    const [bytes, usedMs] = [result.memoryBytes, Date.now()];
    if (bytes >= LEAST_SPILLED_BYTES) {
      this.#accounts.set(result, { bytes, usedMs });
      this.#bytes += bytes;
    }
    if (result.isComputing) this.#computing.set(result, usedMs);
    if (this.#computing.size > this.#maxComputing) this.#finishOldest();
    if (this.#bytes > this.#maxBytes) await this.#spillAllBut(result);
  }

  forget(result: OpenResult): void {
    this.#closeAccount(result);
    this.#computing.delete(result);
  }

  /** Ends the queries behind open results where it can, one at a time, and says whether there were any. */
  async finishAll(): Promise<boolean> {
    const results = [...this.#computing.keys()];
    const finishEach = async (): Promise<void> => {
      for (const result of results) await this.#finish(result);
    };
    await Promise.race([finishEach(), sleep(FINISHING_MS, undefined, { ref: false })]);
    return results.length > 0;
  }

  async #spillAllBut(exempt: OpenResult): Promise<void> {
    const spills: Promise<void>[] = [];
    for (const [result, account] of this.#accounts) {
      if (this.#bytes <= this.#maxBytes || result === exempt) break;
      this.#closeAccount(result);
      spills.push(this.#spill(result, account));
    }
    await Promise.all(spills);
  }

  async #spill(result: OpenResult, account: Account): Promise<void> {
    if ((await result.spill()) || this.#accounts.has(result)) return;
    if (isIdle(account.usedMs)) return void this.#abandon(result);
    this.#accounts.set(result, account);
    this.#bytes += account.bytes;
  }

  #finishOldest(): void {
    for (const result of [...this.#computing.keys()].slice(0, -this.#maxComputing)) {
      if (this.#finishing.has(result)) continue;
      void this.#finish(result).then(async (hasEnded) => {
        const isInTheWay = !hasEnded && this.#computing.size > this.#maxComputing;
        if (isInTheWay && isIdle(this.#computing.get(result) ?? Infinity)) await this.#abandon(result);
      });
    }
  }

  async #finish(result: OpenResult): Promise<boolean> {
    const finishing = this.#finishing.get(result) ?? result.finish(this.settings.get(resultSpillLimit));
    this.#finishing.set(result, finishing);
    const hasEnded = await finishing;
    this.#finishing.delete(result);
    if (hasEnded) this.#computing.delete(result);
    return hasEnded;
  }

  #abandon(result: OpenResult): Promise<void> {
    this.forget(result);
    const { key } = resultSpillLimit;
    return result.abandon(new SqlError('RESULT_DISCARDED', { key, limit: this.settings.get(resultSpillLimit) }));
  }

  #closeAccount(result: OpenResult): void {
    this.#bytes -= this.#accounts.get(result)?.bytes ?? 0;
    this.#accounts.delete(result);
  }
}

const isIdle = (usedMs: number): boolean => Date.now() - usedMs > IDLE_MS;
