import type { ColumnBatch } from '../../engine/executors/column-batch';
import { BatchStore } from '../../server/results/batch-store';

const BATCH_ROWS = 6 * 2 ** 20;

/** A store that is past its room in memory, in which each batch repeats one byte. */
async function evicted(...bytes: number[]): Promise<BatchStore> {
  const store = new BatchStore(-1);
  for (const byte of bytes) store.add(batchOf(byte));
  await store.evictBefore(store.rowCount);
  return store;
}

const batchOf = (byte: number): ColumnBatch => ({
  rowCount: BATCH_ROWS,
  columns: [{ kind: 'fixed', width: 1, data: Buffer.alloc(BATCH_ROWS, byte) }],
});

async function holds(store: BatchStore, ...bytes: number[]): Promise<void> {
  for (const [index, byte] of bytes.entries()) {
    const { batch } = await store.find(index * BATCH_ROWS);
    expect(batch.columns[0].data.equals(batchOf(byte).columns[0].data)).toBe(true);
  }
}

test('results that follow a closed one rewind to their own rows, be they shorter or longer', async () => {
  await (await evicted(1, 2, 3, 4)).close();
  const [shorter, other] = [await evicted(5, 6, 7), await evicted(8, 9, 10)];
  await holds(shorter, 5, 6, 7);
  await shorter.close();
  const longer = await evicted(11, 12, 13, 14, 15);
  await holds(longer, 11, 12, 13, 14, 15);
  await holds(other, 8, 9, 10);
  await Promise.all([longer.close(), other.close()]);
});

test('a closed result neither reads nor writes the file that it gave up', async () => {
  const closed = await evicted(1, 2, 3);
  await closed.close();
  closed.add(batchOf(4));
  await closed.evictBefore(closed.rowCount);
  await closed.close();
  const next = await evicted(5, 6, 7);
  for (const index of [0, 3]) await expect(closed.find(index * BATCH_ROWS)).rejects.toThrow('it was closed');
  await holds(next, 5, 6, 7);
  await next.close();
});
