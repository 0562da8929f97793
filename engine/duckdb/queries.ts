import * as duckdb from '@duckdb/node-bindings';
import type { ReleaseStack } from '../base/release-stack';
import type { Sql } from '../sql/sql';
import { ChunkStream } from './chunk-stream';
import type { Failures } from './failures';
import type { Instance } from './instance';

/** Sends the queries of one run to DuckDB, and turns their failures into Skep's errors. */
export class Queries {
  readonly #checks: { readonly select: Sql; readonly check: () => void }[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly signal: AbortSignal,
    private readonly failures: Failures,
    private readonly releases: ReleaseStack,
  ) {}

  /** See `Execution.checkAfter`. */
  checkAfter(select: Sql, check: () => void): void {
    this.#checks.push({ select, check });
  }

  async run(query: Sql): Promise<duckdb.Result> {
    const { instance, signal } = this;
    const text = query.toString();
    const connection = await instance.connect(signal);
    try {
      return await instance.call(connection, signal, () => duckdb.query(connection, text));
    } catch (failure) {
      throw this.#translate(failure, text);
    } finally {
      instance.release(connection);
      // If this check throws, it has found the likely cause of the failure, and its error is reported instead.
      this.#checkScans(text);
    }
  }

  /** A whole result, for a single call to another thread. */
  async allChunks(query: Sql): Promise<duckdb.DataChunk[]> {
    const result = await this.run(query);
    return Array.from({ length: duckdb.result_chunk_count(result) }, (_, index) =>
      duckdb.result_get_chunk(result, index),
    );
  }

  /** A result of any size, computed as it is read. */
  async *chunks(query: Sql): AsyncGenerator<duckdb.DataChunk, void> {
    const { instance, signal } = this;
    const text = query.toString();
    const stream = new ChunkStream(instance, await instance.connect(signal), text, signal);
    this.releases.push(() => stream.close());
    try {
      for (let chunk = await stream.next(); chunk; chunk = await stream.next()) yield chunk;
    } catch (failure) {
      await stream.close();
      this.#checkScans(text);
      throw this.#translate(failure, text);
    } finally {
      await stream.close();
    }
    this.#checkScans(text);
  }

  #checkScans(query: string): void {
    if (this.signal.aborted) return;
    for (const { select, check } of this.#checks) if (query.includes(select.toString())) check();
  }

  #translate(failure: unknown, query: string): unknown {
    return this.signal.aborted ? this.signal.reason : this.failures.translate(failure, query);
  }
}
