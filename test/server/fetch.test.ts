import Int64 from 'node-int64';
import type { Client } from '../../cli/client/client';
import type { RemoteOperation } from '../../cli/client/remote-operation';
import { TFetchOrientation, TOperationState } from '../../thrift-idl/generated/TCLIService_types';
import { useServer } from '../support/test-server';

const { FETCH_NEXT, FETCH_FIRST, FETCH_PRIOR, FETCH_LAST } = TFetchOrientation;
const server = useServer({
  settings: { 'skep.server.result.rewindLimit': '40m', 'skep.result.firstBufferSize': '1m' },
});
let client: Client;

beforeAll(async () => {
  client = await server().connect();
});

/** Rows of 2 KB each, which differ from run to run. */
const wideRows = (count: number): Promise<RemoteOperation> =>
  client.execute(`SELECT id, IF(id % 3 = 0, NULL, rand()), repeat('x', 2000) FROM range(${count})`);

async function skipToEnd(operation: RemoteOperation): Promise<number> {
  let count = 0;
  for (let page = await operation.fetch(); page.length > 0; page = await operation.fetch()) count += page.length;
  return count;
}

test('pages move forwards and back as in Spark, and say where they start', async () => {
  const operation = await client.execute('SELECT int(id) FROM range(10)');
  const page = async (orientation: TFetchOrientation, rows: number): Promise<unknown> => {
    const request = { ...operation, orientation, maxRows: new Int64(rows) };
    const { results, hasMoreRows } = await client.connection.call('FetchResults', request);
    expect([hasMoreRows, results?.rows]).toEqual([false, []]);
    return [results?.startRowOffset.toNumber(true), results?.columns?.[0].i32Val?.values];
  };
  expect(await page(FETCH_FIRST, 4)).toEqual([0, [0, 1, 2, 3]]);
  expect(await page(FETCH_NEXT, 4)).toEqual([4, [4, 5, 6, 7]]);
  expect(await page(FETCH_PRIOR, 3)).toEqual([1, [1, 2, 3]]);
  expect(await page(FETCH_PRIOR, 3)).toEqual([0, [0, 1, 2]]);
  expect(await page(FETCH_NEXT, -1)).toEqual([3, [3, 4, 5, 6, 7, 8, 9]]);
  expect(await page(FETCH_NEXT, 4)).toEqual([10, []]);
  expect(await page(FETCH_NEXT, 4)).toEqual([10, []]);
  expect(await page(FETCH_PRIOR, 2)).toEqual([8, [8, 9]]);
  await expect(page(FETCH_LAST, 1)).rejects.toThrow('FETCH_LAST');
});

test('a result that has left memory rewinds to the same rows, in frames that gohive takes', async () => {
  const operation = await wideRows(20_000);
  const first = await operation.fetch(100_000);
  expect(first.length * 2020).toBeLessThan(16_384_000);
  expect(first.length + (await skipToEnd(operation))).toBe(20_000);
  expect(await operation.fetch(50, FETCH_FIRST)).toEqual(first.slice(0, 50));
  await operation.close();
});

test('past the rewind limit a result still reads to its end, but does not go back', async () => {
  const operation = await wideRows(50_000);
  expect(await skipToEnd(operation)).toBe(50_000);
  await expect(operation.fetch(1, FETCH_FIRST)).rejects.toThrow('CANNOT_REWIND_RESULT');
  await operation.close();
});

test('an error in mid-stream fails the fetch, and every fetch after it', async () => {
  const operation = await client.start('ExecuteStatement', {
    statement: "SELECT repeat('x', 200), 1 / (id - 400000) FROM range(500000)",
    confOverlay: { 'spark.sql.ansi.enabled': 'true' },
  });
  await operation.finish();
  await expect(skipToEnd(operation)).rejects.toThrow('DIVIDE_BY_ZERO');
  await expect(operation.fetch()).rejects.toThrow('DIVIDE_BY_ZERO');
  expect((await operation.status()).operationState).toBe(TOperationState.ERROR_STATE);
});

test('a result that never ends can be read in part, and cancelled', async () => {
  const operation = await client.execute('SELECT * FROM range(1000000000000)');
  expect(await operation.fetch(2)).toEqual([[0n], [1n]]);
  await operation.cancel();
  await expect(skipToEnd(operation)).rejects.toThrow('OPERATION_CANCELED');
  await operation.close();
});
