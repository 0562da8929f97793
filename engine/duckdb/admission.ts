const POOL_SIZE = Number(process.env.UV_THREADPOOL_SIZE) || 4;
const SLOTS = Math.max(1, Math.floor(POOL_SIZE * 0.75));

/**
 * A call into DuckDB holds a thread of libuv's pool until it returns, and file I/O needs that pool too. This lets fewer
 * calls run than the pool has threads. A slot is held for one call, never for a whole statement, so a statement that
 * nests queries, or whose result waits to be fetched, holds none and cannot block another.
 */
export class Admission {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(readonly slots = SLOTS) {
    this.#free = slots;
  }

  async run<T>(call: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (this.#free > 0) this.#free--;
    else await this.#wait(signal);
    try {
      return await call();
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#free++;
    }
  }

  #wait(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const enter = (): void => {
        this.#waiting.delete(enter);
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const leave = (): void => {
        this.#waiting.delete(enter);
        reject(signal?.reason);
      };
      this.#waiting.add(enter);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }
}
