import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../../../cli/client/client';
import type { RemoteOperation } from '../../../cli/client/remote-operation';
import { TOperationState } from '../../../thrift-idl/generated/TCLIService_types';
import { int64 } from '../../../thrift-idl/int64';
import type { Random } from '../../differential/random';
import { ENDLESS, rowsOf } from '../../support/server-checks';
import type { TestServer } from '../../support/test-server';
import { refusalOf } from '../support/proof';

export const TABLES = [
  'CREATE TABLE squares USING parquet AS SELECT CAST(id AS INT) AS n, CAST(id * id AS INT) AS square FROM range(1000)',
  'CREATE TABLE cached STORED AS TEXTFILE AS TABLE squares',
  'CACHE TABLE cached',
  'CREATE TABLE visits (n INT) USING parquet',
];

/** Its result is never complete, so it holds a query and a table's files until it is closed. */
const STREAM = 'SELECT CAST(id AS INT) FROM range(1000000000000) WHERE id >= (SELECT min(n) FROM squares)';

type Action = (visitor: Visitor, n: number) => Promise<void>;

/** One connection of the load. Every answer is checked, and most depend on the statement and on the session. */
export class Visitor {
  /** The values of its inserts that were acknowledged. */
  readonly inserted: number[] = [];
  client!: Client;

  constructor(
    readonly id: number,
    readonly random: Random,
    private readonly server: TestServer,
  ) {}

  async connect(): Promise<void> {
    const transport = this.random.pick(['sasl', 'sasl', 'nosasl', 'http'] as const);
    const port = transport === 'http' ? this.server.httpPort : this.server.port;
    this.client = await Client.open({ port, transport, configuration: { 'set:hivevar:me': String(this.id) } });
  }

  /** Runs one statement, and returns its kind. */
  async act(kind = this.random.pick(MIX)): Promise<string> {
    await ACTIONS[kind][1](this, this.random.between(0, 999));
    return kind;
  }

  async expect(statement: string, rows: unknown[][]): Promise<void> {
    assert.deepEqual(await rowsOf(this.client, statement), rows, statement);
  }

  /** A statement that never ends: just sent, or certainly computing. */
  async startEndless(client = this.client): Promise<RemoteOperation> {
    const operation = await client.execute(ENDLESS);
    if (this.random.chance(0.5)) return operation;
    while (!(await operation.log()).some((line) => line.includes('Started in pool'))) await sleep(200);
    return operation;
  }

  /** Does some work on a socket of its own, which then closes without a word. */
  async vanishAfter(work: (client: Client) => Promise<unknown>): Promise<void> {
    const client = await Client.open({ port: this.server.port });
    await work(client);
    client.connection.close();
  }
}

async function startStream(client: Client, rows: number): Promise<RemoteOperation> {
  const operation = await client.execute(STREAM);
  await operation.finish();
  assert.deepEqual(await operation.fetch(rows), numbers(rows));
  return operation;
}

async function expectEnd(operation: RemoteOperation, state: TOperationState): Promise<void> {
  await refusalOf(operation.finish());
  assert.equal((await operation.status()).operationState, state);
  await operation.close();
}

const numbers = (count: number): number[][] => Array.from({ length: count }, (_, n) => [n]);

/** Each kind of statement, with its share in a thousand. */
const ACTIONS: Record<string, readonly [share: number, action: Action]> = {
  constant: [740, (visitor, n) => visitor.expect(`SELECT ${n} * 3, \${me}`, [[n * 3, visitor.id]])],
  table: [
    70,
    (visitor, n) => visitor.expect(`SELECT square, \${me} FROM squares WHERE n = ${n}`, [[n * n, visitor.id]]),
  ],
  cache: [40, (visitor, n) => visitor.expect(`SELECT max(square) FROM cached WHERE n <= ${n}`, [[n * n]])],
  javaScript: [
    50,
    (visitor, n) =>
      visitor.expect(`SELECT format_string('%05d', n) FROM VALUES (${n}) AS t(n)`, [[String(n).padStart(5, '0')]]),
  ],
  rows: [30, (visitor, n) => visitor.expect(`SELECT CAST(id AS INT) FROM range(${n})`, numbers(n))],
  error: [
    42,
    async ({ client }, n) => {
      const refusal = await refusalOf(client.query(`SELECT raise_error('no ' || n) FROM VALUES (${n}) AS t(n)`));
      assert.match(refusal?.message ?? '', new RegExp(`no ${n}\\b`));
    },
  ],
  insert: [
    5,
    async ({ client, inserted }, n) => {
      await client.query(`INSERT INTO visits VALUES (${n})`);
      inserted.push(n);
    },
  ],
  reconnect: [
    10,
    async (visitor) => {
      await visitor.client.close();
      await visitor.connect();
      await visitor.expect('SELECT ${me}', [[visitor.id]]);
    },
  ],
  cancel: [
    3,
    async (visitor) => {
      const operation = await visitor.startEndless();
      await operation.cancel();
      await expectEnd(operation, TOperationState.CANCELED_STATE);
    },
  ],
  timeout: [
    1,
    async ({ client }) => {
      const operation = await client.start('ExecuteStatement', {
        statement: ENDLESS,
        runAsync: true,
        queryTimeout: int64(1),
      });
      await expectEnd(operation, TOperationState.TIMEDOUT_STATE);
    },
  ],
  closeInMidFetch: [4, async ({ client }, n) => (await startStream(client, n + 1)).close()],
  dropInMidFetch: [4, (visitor, n) => visitor.vanishAfter((client) => startStream(client, n + 1))],
  dropWhileRunning: [1, (visitor) => visitor.vanishAfter((client) => visitor.startEndless(client))],
};

export const KINDS = Object.keys(ACTIONS);

const MIX = KINDS.flatMap((kind) => Array<string>(ACTIONS[kind][0]).fill(kind));
