import type { Client } from '../../cli/client/client';
import { rowsOf, valueOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

const server = useServer();
let client: Client;
beforeAll(async () => {
  client = await server().connect();
});

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

test('3,000 ORed terms', async () => {
  const terms = numbers(3000).map((n) => `id = ${3 * n}`);
  expect(await valueOf(client, `SELECT count(*) FROM range(30) WHERE ${terms.join(' OR ')}`)).toBe(10n);
});

test('an IN list of 100,000', async () => {
  expect(
    await valueOf(client, `SELECT count(*) FROM range(30) WHERE id IN (${numbers(100_000).map((n) => 2 * n)})`),
  ).toBe(15n);
});

test('a long IN list of rows answers as a short one does', async () => {
  const rows = "(1, 'a', 0D), (1, string(NULL), 0D), (2, 'a', -0D), (3, 'a', double('NaN')), (4, 'a', 1D)";
  const listed = "(1, string(NULL), 0D), (2, 'a', 0D), (3, 'a', double('NaN'))";
  const answers = (more: string[]): Promise<unknown> =>
    rowsOf(
      client,
      `SELECT r IN (${[listed, ...more]}), r IN (${[listed, ...more]}, NULL) FROM (SELECT explode(array(${rows}, NULL)) r)`,
    );
  expect(await answers(numbers(250).map((n) => `(9, '${n}', 0D)`))).toEqual(await answers([]));
});

test('a sum of 300 terms', async () => {
  expect(
    await valueOf(
      client,
      `SELECT ${numbers(300)
        .map(() => 'id')
        .join(' + ')} FROM range(2, 3)`,
    ),
  ).toBe(600n);
});

test('500 unions', async () => {
  expect(
    await valueOf(
      client,
      `SELECT sum(n) FROM (${numbers(500)
        .map((n) => `SELECT ${n} AS n`)
        .join(' UNION ALL ')})`,
    ),
  ).toBe(124750n);
});

test('an INSERT of 20,000 rows', async () => {
  await client.query('CREATE TABLE many (n BIGINT, label STRING) USING parquet');
  await client.query(`INSERT INTO many VALUES ${numbers(20_000).map((n) => `(${n}, 'row ${n}')`)}`);
  expect(await valueOf(client, "SELECT sum(n) FROM many WHERE label = concat('row ', n)")).toBe(199990000n);
});

test('nesting past the limit is refused by name, and the session goes on', async () => {
  await expect(
    client.query(
      `SELECT ${numbers(50_000)
        .map(() => 'id')
        .join(' + ')} FROM range(1)`,
    ),
  ).rejects.toThrow(/\[(STATEMENT|EXPRESSION)_\w*TOO_/);
  expect(await valueOf(client, 'SELECT 1')).toBe(1);
});
