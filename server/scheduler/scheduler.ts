import { schedulerPool } from '../../engine/base/settings/definitions/server';
import type { PoolDefinition } from './pools-file';

const DEFAULT_POOL = schedulerPool.default;

/** Statements that may start past the server's limit, for pools that have less than their minimum running. */
const RESERVE = 4;

/** One long statement should not hold up its whole pool, however small the pool's share. */
const MIN_POOL_LIMIT = 2;

export interface PoolState extends PoolDefinition {
  readonly limit: number;
  readonly running: number;
  readonly queued: number;
}

interface Pool extends PoolDefinition {
  readonly limit: number;
  running: number;
  readonly queue: Set<() => void>;
}

/**
 * Decides when statements start. Running ones cannot be paused and share the cores evenly, so a pool is kept to its
 * share by limiting how many it runs at once. Where nobody uses pools, only the server's own limit holds.
 */
export class Scheduler {
  readonly #pools = new Map<string, Pool>();
  #running = 0;

  constructor(
    private readonly declared: readonly PoolDefinition[],
    private readonly maxRunning: number,
    private readonly cores: number,
  ) {
    for (const { name } of [{ name: DEFAULT_POOL }, ...declared]) this.#pool(name);
  }

  get pools(): PoolState[] {
    return [...this.#pools.values()].map(({ queue, ...pool }) => ({ ...pool, queued: queue.size }));
  }

  /** Waits until a statement may start, and returns the function that frees its slot. */
  admit(poolName: string, signal: AbortSignal): Promise<() => void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const pool = this.#pool(poolName);
      const start = (): void => {
        signal.removeEventListener('abort', giveUp);
        resolve(() => {
          pool.running--;
          this.#running--;
          this.#dispatch();
        });
      };
      const giveUp = (): void => {
        pool.queue.delete(start);
        this.#dispatch();
        reject(signal.reason as Error);
      };
      signal.addEventListener('abort', giveUp, { once: true });
      pool.queue.add(start);
      this.#dispatch();
    });
  }

  /** As in Spark, a pool that was not declared has weight 1. */
  #pool(name: string): Pool {
    const existing = this.#pools.get(name);
    if (existing) return existing;
    const definition = this.#declaration(name) ?? { name, weight: 1, minShare: 0 };
    const others = this.declared.filter((other) => other.name !== name);
    const share = definition.weight / others.reduce((sum, { weight }) => sum + weight, definition.weight);
    const isAlone = name === DEFAULT_POOL && others.length === 0;
    const limit = isAlone
      ? this.maxRunning
      : Math.max(MIN_POOL_LIMIT, definition.minShare, Math.ceil(this.cores * share));
    const pool = { ...definition, limit, running: 0, queue: new Set<() => void>() };
    this.#pools.set(name, pool);
    return pool;
  }

  #declaration(name: string): PoolDefinition | undefined {
    return this.declared.find((pool) => pool.name === name);
  }

  #dispatch(): void {
    for (let pool = this.#nextPool(); pool; pool = this.#nextPool()) {
      const [start] = pool.queue;
      pool.queue.delete(start);
      pool.running++;
      this.#running++;
      start();
    }
    for (const { name, running, queue } of this.#pools.values()) {
      if (running + queue.size === 0 && name !== DEFAULT_POOL && !this.#declaration(name)) this.#pools.delete(name);
    }
  }

  /** Spark's order: pools below their minimum share first, then by running statements divided by weight. */
  #nextPool(): Pool | undefined {
    const isNeedy = (pool: Pool): boolean => pool.running < Math.max(1, pool.minShare);
    const hasRoom = (pool: Pool): boolean => this.#running < this.maxRunning + (isNeedy(pool) ? RESERVE : 0);
    return [...this.#pools.values()]
      .filter((pool) => pool.queue.size > 0 && pool.running < pool.limit && hasRoom(pool))
      .sort((a, b) => Number(isNeedy(b)) - Number(isNeedy(a)) || a.running / a.weight - b.running / b.weight)
      .at(0);
  }
}
