import type { RemoteOperation } from '../../cli/client/remote-operation';
import type { SqlError } from '../../engine/base/errors/sql-error';
import { Settings } from '../../engine/base/settings/settings';
import type { OpenResult } from '../../server/results/result-budget';
import { ResultBudget } from '../../server/results/result-budget';
import { TFetchOrientation } from '../../thrift-idl/generated/TCLIService_types';
import { valueOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

const server = useServer({
  settings: { 'spark.driver.memory': '64m', 'spark.master': 'local[2]', 'skep.server.result.spillLimit': '24m' },
  environment: { NODE_OPTIONS: '--max-old-space-size=200' },
});

/** One list does not spill. */
const listSize = (rows: number): string => `SELECT size(collect_list(repeat('x', 200) || id)) FROM range(${rows})`;

async function expectIds(operation: RemoteOperation, first: number, end: number): Promise<void> {
  let next = first;
  for (let page = await operation.fetch(); page.length > 0; page = await operation.fetch()) {
    expect(page.every(([id]) => id === next++)).toBe(true);
  }
  expect(next).toBe(end);
}

test('statements that fit alone wait their turn, and one that does not fit fails', async () => {
  const run = async (rows: number): Promise<unknown> => valueOf(await server().connect(), listSize(rows));
  const tooLarge = expect(run(1_000_000)).rejects.toThrow('OUT_OF_MEMORY');
  expect(await Promise.all(Array.from({ length: 6 }, () => run(60_000)))).toEqual(Array(6).fill(60_000));
  await tooLarge;
});

test('half-fetched results spill for each other and for a new statement, and lose no row', async () => {
  const client = await server().connect();
  const operations: RemoteOperation[] = [];
  for (let count = 0; count < 4; count++) {
    const operation = await client.execute(`SELECT int(id), repeat('x', 300) || id FROM range(60000) ORDER BY 1`);
    expect(await operation.fetch(10)).toHaveLength(10);
    operations.push(operation);
  }
  expect(await valueOf(client, listSize(60_000))).toBe(60_000);
  for (const operation of operations) await expectIds(operation, 10, 60_000);
  expect((await operations[0].fetch(1, TFetchOrientation.FETCH_FIRST))[0][0]).toBe(0);
});

test('endless results are computed only as far as the spill limit, and read on past it', async () => {
  const client = await server().connect();
  const operations: RemoteOperation[] = [];
  for (let count = 0; count < 3; count++) {
    operations.push(await client.execute("SELECT int(id), repeat('x', 1000) FROM range(2000000000)"));
    await operations[count].finish();
  }
  for (let next = 0; next < 40_000;) {
    expect((await operations[0].fetch(5000)).every(([id]) => id === next++)).toBe(true);
  }
  for (const operation of operations) await operation.close();
});

test.each([
  ["split(repeat('ab', 10000000 + int(id)), '')", 'ARGUMENT_SIZE'],
  ["xpath(concat('<r>', repeat('<a/>', 900000 + int(id)), '</r>'), 'r')", 'ARGUMENT_SIZE'],
  ["array('a' RLIKE repeat('(a)', 1000000 + int(id)))", 'ARGUMENT_SIZE'],
  ["array(date_format(now(), repeat('y-', 1500000 + int(id))))", 'ARGUMENT_SIZE'],
  ["array(format_string(repeat('%%', 1500000 + int(id))))", 'ARGUMENT_SIZE'],
  ["array(json_array_length(concat('[', repeat('[[[1]]],', 390000 + int(id)), '1]')))", 'HEAP'],
  ["array(regexp_replace(repeat('a', 100000 + int(id)), '(?=a)', repeat('ā', 4000)))", 'HEAP'],
])('%s is refused before it fills the heap', async (list, limit) => {
  const client = await server().connect();
  await expect(client.query(`SELECT size(${list}) FROM range(1)`)).rejects.toThrow(`LIMIT_EXCEEDED.${limit}`);
});

describe('the budget of results', () => {
  class FakeResult implements OpenResult {
    memoryBytes = 3 * 2 ** 20;
    error?: SqlError;

    constructor(
      public isComputing: boolean,
      private readonly fitsOnDisk = true,
    ) {}

    async spill(): Promise<boolean> {
      this.memoryBytes = 0;
      return true;
    }

    async finish(): Promise<boolean> {
      this.isComputing = !this.fitsOnDisk;
      return this.fitsOnDisk;
    }

    async abandon(error: SqlError): Promise<void> {
      this.error = error;
    }
  }

  async function use(budget: ResultBudget, ...results: FakeResult[]): Promise<void> {
    for (const result of results) await budget.use(result).then(() => new Promise(setImmediate));
  }

  function smallBudget(): ResultBudget {
    const settings = new Settings();
    settings.set('spark.driver.memory', '64m');
    return new ResultBudget(settings);
  }

  afterEach(() => jest.restoreAllMocks());

  test('spills those that were used longest ago', async () => {
    const [first, second, third] = [1, 2, 3].map(() => new FakeResult(false));
    await use(smallBudget(), first, second, first, third);
    expect([first, second, third].map(({ memoryBytes }) => memoryBytes > 0)).toEqual([true, false, true]);
  });

  test('ends the oldest queries, and discards one that is too long only once it is idle', async () => {
    const [short, long, ...others] = [true, false, true, true].map((fits) => new FakeResult(true, fits));
    const budget = smallBudget();
    await use(budget, short, long, ...others);
    expect([short.isComputing, long.error]).toEqual([false, undefined]);
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
    await use(budget, ...others);
    expect(long.error?.condition).toBe('RESULT_DISCARDED');
    expect(others).toMatchObject(Array(2).fill({ isComputing: true, error: undefined }));
  });
});
