import { setImmediate } from 'node:timers/promises';
import type { DataChunk } from '@duckdb/node-bindings';
import type { ColumnBatch, ReadyBatches } from '../sql/column-batch';
import { batchBytes } from '../sql/column-batch';

/** More than DuckDB computes in one go, but small enough that chunks are freed without a full garbage collection. */
const GROUP_BYTES = 8 * 2 ** 20;
const MOST_GROUP_CHUNKS = 32;

/**
 * Converts a stream's chunks. DuckDB computes only once its buffer is empty, and then fills all of it. So chunks are
 * taken in groups, and it computes for the next group while this one is converted.
 */
export class BatchReader implements ReadyBatches {
  #group: DataChunk[] = [];
  readonly #nextGroup: DataChunk[] = [];
  #taking?: Promise<void>;
  /** How many chunks the next group is to have. */
  #count = 1;
  /** The size of the largest batch of the latest group. */
  #largest = 0;
  #ended = false;
  #failure?: { readonly error: unknown };

  constructor(
    private readonly stream: AsyncIterator<DataChunk, void>,
    private readonly convert: (chunk: DataChunk) => ColumnBatch,
  ) {}

  /** The next batch, or `undefined` after the last. After a failure every call fails, so the result never looks complete. */
  async next(): Promise<ColumnBatch | undefined> {
    // Each chunk of the next group needs a turn of the event loop.
    await (this.#group.length > 0 ? setImmediate() : this.#changeGroups());
    const batch = this.#convertOne();
    if (!batch && this.#failure) throw this.#failure.error;
    return batch;
  }

  bytes(): number {
    return this.#largest * (this.#group.length + (this.#ended ? this.#nextGroup.length : this.#count));
  }

  take(): ColumnBatch[] {
    this.#count = 0;
    this.#group.push(...this.#nextGroup.splice(0));
    const batches: ColumnBatch[] = [];
    for (let batch = this.#convertOne(); batch; batch = this.#convertOne()) batches.push(batch);
    return batches;
  }

  async #changeGroups(): Promise<void> {
    await this.#taking;
    this.#count ||= 1;
    await this.#fillNextGroup();
    this.#group = this.#nextGroup.splice(0);
    const fitting = this.#largest > 0 ? Math.floor(GROUP_BYTES / this.#largest) : 0;
    this.#count = Math.min(2 * this.#count, MOST_GROUP_CHUNKS, fitting || 1);
    this.#largest = 0;
    this.#taking = this.#fillNextGroup();
  }

  async #fillNextGroup(): Promise<void> {
    try {
      while (!this.#ended && this.#nextGroup.length < this.#count) {
        const { done, value } = await this.stream.next();
        if (done) this.#ended = true;
        else if (!this.#ended) this.#nextGroup.push(value);
      }
    } catch (error) {
      this.#failure ??= { error };
      this.#ended = true;
    }
  }

  #convertOne(): ColumnBatch | undefined {
    const chunk = this.#group.shift();
    if (!chunk) return undefined;
    try {
      const batch = this.convert(chunk);
      this.#largest = Math.max(this.#largest, batchBytes(batch));
      return batch;
    } catch (error) {
      [this.#failure, this.#ended] = [{ error }, true];
      this.#group.length = this.#nextGroup.length = 0;
      return undefined;
    }
  }
}
