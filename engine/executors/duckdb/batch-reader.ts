import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DataChunk } from '@duckdb/node-bindings';
import type { ColumnBatch } from '../column-batch';
import { batchBytes } from '../column-batch';

/** More than DuckDB computes in one go, yet so little that chunks die young, and need no full garbage collection. */
const HAUL_BYTES = 8 * 2 ** 20;
const MOST_HAUL_CHUNKS = 32;

interface Haul {
  readonly chunks: DataChunk[];
  readonly isLast: boolean;
  readonly failure?: { readonly error: unknown };
}

/**
 * Converts a stream's chunks. DuckDB computes only once its buffer is empty, and then fills all of it. So chunks are
 * taken in hauls, and it computes for the next haul while this one is converted.
 */
export async function* readBatches(
  stream: AsyncIterator<DataChunk, void>,
  convert: (chunk: DataChunk) => ColumnBatch,
): AsyncGenerator<ColumnBatch, void> {
  let haul = await take(stream, 1);
  for (let count = 1; ;) {
    const next = haul.isLast ? undefined : take(stream, count);
    let largest = 1;
    for (let chunk = haul.chunks.shift(); chunk; chunk = haul.chunks.shift()) {
      const batch = convert(chunk);
      largest = Math.max(largest, batchBytes(batch));
      yield batch;
      // Each chunk of the next haul needs a turn of the event loop.
      if (haul.chunks.length > 0) await nextTurn();
    }
    if (haul.failure) throw haul.failure.error;
    if (!next) return;
    haul = await next;
    count = Math.min(2 * count, MOST_HAUL_CHUNKS, Math.floor(HAUL_BYTES / largest) || 1);
  }
}

async function take(stream: AsyncIterator<DataChunk, void>, count: number): Promise<Haul> {
  const chunks: DataChunk[] = [];
  try {
    while (chunks.length < count) {
      const { done, value } = await stream.next();
      if (done) return { chunks, isLast: true };
      chunks.push(value);
    }
    return { chunks, isLast: false };
  } catch (error) {
    return { chunks, isLast: true, failure: { error } };
  }
}
