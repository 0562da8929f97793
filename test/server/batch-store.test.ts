import { tmpdir } from 'node:os';
import path from 'node:path';
import type { ColumnBatch } from '../../engine/sql/column-batch';
import type { StoreOptions } from '../../server/results/batch-store';
import { BatchStore } from '../../server/results/batch-store';

const BATCH_ROWS = 6 * 2 ** 20;

/** A store in which each batch repeats one byte. */
function storeOf(options: Partial<StoreOptions>, ...bytes: number[]): BatchStore {
  const store = new BatchStore({ folder: tmpdir(), maxRewindBytes: -1, ...options });
  for (const byte of bytes) store.add(batchOf(byte));
  return store;
}

const batchOf = (byte: number): ColumnBatch => ({
  rowCount: BATCH_ROWS,
  columns: [{ kind: 'fixed', width: 1, data: Buffer.alloc(BATCH_ROWS, byte) }],
});

async function holds(store: BatchStore, first: number, ...bytes: number[]): Promise<void> {
  for (const [index, byte] of bytes.entries()) {
    const { batch } = await store.find((first + index) * BATCH_ROWS);
    expect(batch.columns[0].data.equals(batchOf(byte).columns[0].data)).toBe(true);
  }
}

test('batches that have left memory come back, until the store is closed', async () => {
  const store = storeOf({}, 1, 2, 3, 4);
  await store.evictBefore(2 * BATCH_ROWS);
  expect(await store.spill(2 * BATCH_ROWS)).toBe(true);
  expect(store.memoryBytes).toBe(0);
  await holds(store, 0, 1, 2, 3, 4);
  await store.close();
  await expect(store.find(3 * BATCH_ROWS)).rejects.toThrow('it was closed');
});

test('the rewind limit never costs rows that have yet to be fetched', async () => {
  const store = storeOf({ maxRewindBytes: 0 }, 1, 2, 3, 4);
  expect(await store.spill(BATCH_ROWS + 1)).toBe(true);
  await store.evictBefore(2 * BATCH_ROWS);
  await expect(store.find(0)).rejects.toThrow('rewind limit');
  await holds(store, 1, 2, 3, 4);
  await store.close();
});

test('rows that have yet to be fetched stay in memory where the disk fails', async () => {
  const store = storeOf({ folder: path.join(__filename, 'no folder') }, 1, 2, 3);
  expect(await store.spill(BATCH_ROWS)).toBe(false);
  await holds(store, 1, 2, 3);
  await store.close();
});
