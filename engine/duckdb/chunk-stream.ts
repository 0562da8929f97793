import * as duckdb from '@duckdb/node-bindings';
import type { Instance } from './instance';

/** The chunks of one query, computed as they are asked for, on a connection of its own. */
export class ChunkStream {
  readonly #stop = new AbortController();
  readonly #forwardAbort = (): void => this.#stop.abort(this.signal.reason);
  #prepared?: duckdb.PreparedStatement;
  #result?: duckdb.Result;
  #ahead: Promise<duckdb.DataChunk | undefined>;
  #complete = false;
  #closing?: Promise<void>;

  constructor(
    private readonly instance: Instance,
    private readonly connection: duckdb.Connection,
    private readonly query: string,
    private readonly signal: AbortSignal,
  ) {
    if (signal.aborted) this.#forwardAbort();
    signal.addEventListener('abort', this.#forwardAbort);
    this.#ahead = this.#fetch();
    this.#ahead.catch(() => undefined);
  }

  /** The next chunk, which is never empty. The one after it is fetched while the caller works on this one. */
  async next(): Promise<duckdb.DataChunk | undefined> {
    const chunk = await this.#ahead;
    if (chunk) {
      // A stream that is being closed must not use its connection again.
      this.#stop.signal.throwIfAborted();
      this.#ahead = this.#fetch();
      this.#ahead.catch(() => undefined);
    }
    return chunk;
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #fetch(): Promise<duckdb.DataChunk | undefined> {
    const chunk = await this.instance.call(this.connection, this.#stop.signal, async () => {
      this.#result ??= await this.#start();
      return duckdb.fetch_chunk(this.#result);
    });
    if (chunk && duckdb.data_chunk_get_size(chunk) > 0) return chunk;
    this.#complete = true;
    return undefined;
  }

  /**
   * Only a prepared statement streams, and DuckDB plans one that reads files again when it runs. As a parameter, the
   * query is planned once.
   */
  async #start(): Promise<duckdb.Result> {
    this.#prepared = await duckdb.prepare(this.connection, 'FROM query($1)');
    duckdb.bind_varchar(this.#prepared, 1, this.query);
    return duckdb.execute_prepared_streaming(this.#prepared);
  }

  async #close(): Promise<void> {
    this.signal.removeEventListener('abort', this.#forwardAbort);
    if (!this.#complete) {
      this.#stop.abort();
      await this.#ahead.catch(() => undefined);
      await this.instance.call(this.connection, undefined, () => this.#end()).catch(() => undefined);
    }
    if (this.#result) duckdb.destroy_result_sync(this.#result);
    if (this.#prepared) duckdb.destroy_prepare_sync(this.#prepared);
    this.instance.release(this.connection);
  }

  /**
   * Stops an unfinished query on a thread of the pool. Destroying its result would do so on the main thread, and wait
   * there for DuckDB's threads, which may themselves be waiting for a JavaScript function.
   */
  async #end(): Promise<void> {
    if (!this.#result) return;
    duckdb.interrupt(this.connection);
    await duckdb.fetch_chunk(this.#result);
  }
}
