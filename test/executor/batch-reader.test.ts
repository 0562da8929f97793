import { BatchReader } from '../../engine/duckdb/batch-reader';

/** Reads chunks that are just their numbers, and notes how far ahead of the reader the stream ever was. */
async function read(count: number, bytesEach: number, failure?: Error, takesEvery = Infinity) {
  const outcome = { seen: [] as number[], lead: 0, error: undefined as unknown };
  async function* chunks() {
    for (let number = 0; number < count; number++) {
      outcome.lead = Math.max(outcome.lead, number - outcome.seen.length);
      yield { rowCount: number } as never;
    }
    if (failure) throw failure;
  }
  const columns = [{ data: { length: bytesEach } }] as never;
  try {
    const reader = new BatchReader(chunks(), (chunk) => ({ ...chunk, columns }) as never);
    for (let batch = await reader.next(); batch; batch = await reader.next()) {
      outcome.seen.push(batch.rowCount);
      if (outcome.seen.length % takesEvery === 0) outcome.seen.push(...reader.take().map(({ rowCount }) => rowCount));
    }
  } catch (error) {
    outcome.error = error;
  }
  return outcome;
}

test.each([0, 1, 2, 3, 64, 200])('%i chunks come in order, and all of them before a failure', async (count) => {
  const seen = [...Array(count).keys()];
  expect(await read(count, 100)).toMatchObject({ seen, error: undefined });
  const error = new Error('late');
  expect(await read(count, 100, error)).toMatchObject({ seen, error });
  expect(await read(count, 100, error, 7)).toMatchObject({ seen, error });
});

test('small chunks are read far ahead, and large ones are not', async () => {
  expect((await read(500, 1000)).lead).toBeGreaterThan(15);
  expect((await read(500, 20e6)).lead).toBeLessThan(3);
});
