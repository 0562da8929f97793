import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../../../cli/client/client';
import { Random } from '../../differential/random';
import { POSTGRES_LOGIN, startPostgres } from '../../interop/support/postgres';
import type { Service } from '../../interop/support/services';
import { startHiveMetastore } from '../../interop/support/services';
import { eventually, rowsOf } from '../../support/server-checks';
import { TestServer } from '../../support/test-server';
import { journalRows } from '../support/leftovers';
import type { Proof } from '../support/proof';
import {
  about,
  assertNoInternalError,
  inTemporaryFolder,
  refusalOf,
  sample,
  Tally,
  withServer,
} from '../support/proof';
import { Relay } from './relay';

/** A real service, and statements during which it goes away. They work on the table `t`, and may make `u`. */
interface Outage {
  start(folder: string): Promise<Service & { port: number }>;
  settings(port: number): Record<string, string>;
  /** Brings the tables to their first state. */
  reset(port: number): string[];
  /** Each with the number of rows that `t` has after it. */
  readonly statements: readonly (readonly [statement: string, count: bigint])[];
  /** What an error must say. */
  readonly cause: RegExp;
}

const proofOf = (outage: Outage): Proof => ({
  unit: 'packets of each statement at which the service goes, or all that there are',
  sizes: { quick: 1, full: Infinity },
  run: ({ seed, size }) =>
    inTemporaryFolder(async (folder) => {
      const service = await outage.start(folder);
      const relay = await Relay.open(service.port);
      try {
        return await withServer(TestServer.start({ folder, settings: outage.settings(relay.port) }), async (server) => {
          const client = await server.connect();
          const [figures, random] = [new Tally(), new Random(seed)];
          for (const [statement, count] of outage.statements) {
            const choose = (packets: number[]): number[] => sample(packets, size, random);
            await about(statement, () => interrupt(statement, count, choose, { outage, relay, client, figures }));
          }
          await service.stop();
          assert.match((await refusalOf(client.query('TABLE t')))?.message ?? '', outage.cause);
          assert.deepEqual(await rowsOf(client, 'SELECT 1'), [[1]]);
          await eventually(() => assert.deepEqual(journalRows(folder), []));
          assertNoInternalError(server);
          return figures.counts;
        });
      } finally {
        relay.close();
        await service.stop();
      }
    }),
});

async function interrupt(
  statement: string,
  count: bigint,
  choose: (packets: number[]) => number[],
  { outage, relay, client, figures }: { outage: Outage; relay: Relay; client: Client; figures: Tally },
): Promise<void> {
  const reset = async (): Promise<void> => {
    for (const step of outage.reset(relay.port)) await about(step, () => client.query(step));
  };
  await reset();
  const before = await summaryOf(client);
  relay.failAt(Infinity);
  const answer = await rowsOf(client, statement);
  const packets = Array.from({ length: relay.packets }, (_, index) => index + 1);
  const after = await summaryOf(client);
  assert.deepEqual(await rowsOf(client, 'SELECT count(*) FROM t'), [[count]]);

  let found = after;
  for (const packet of choose(packets)) {
    if (!isDeepStrictEqual(found, before)) await reset();
    relay.failAt(packet);
    const running = rowsOf(client, statement);
    const refusal = await refusalOf(running);
    relay.failAt(Infinity);
    await about(`At packet ${packet} of ${packets.length}`, async () => {
      found = await summaryOf(client);
      if (refusal) assert.match(refusal.message, outage.cause);
      else assert.deepEqual(await running, answer);
      const isOld = refusal !== undefined && isDeepStrictEqual(found, before);
      if (!isOld) assert.deepEqual(found, after);
      figures.add('outages');
      figures.add(!refusal ? 'came too late to matter' : isOld ? 'refused, and wholly old' : 'refused, and wholly new');
    });
  }
}

/** The rows of `t` and of `u`, in brief. */
async function summaryOf(client: Client): Promise<unknown[]> {
  const names = (await rowsOf(client, 'SHOW TABLES')).map(([, name]) => String(name));
  const summaries: unknown[] = [];
  for (const name of names)
    summaries.push(name, await rowsOf(client, `SELECT count(*), sum(n), count(DISTINCT p) FROM ${name}`));
  return summaries;
}

const rows = (first: number, count: number): string =>
  `SELECT int(id) AS n, int(id % 2 + ${first % 2}) AS p FROM range(${first}, ${first + count})`;

export const postgres = proofOf({
  start: startPostgres,
  settings: () => ({}),
  reset: (port) => [
    `CREATE TABLE IF NOT EXISTS t USING jdbc OPTIONS (url 'jdbc:postgresql://127.0.0.1:${port}/postgres', dbtable 't',
      user '${POSTGRES_LOGIN.user}', password '${POSTGRES_LOGIN.password}', fetchsize 1000) AS ${rows(0, 1)}`,
    `INSERT OVERWRITE t ${rows(0, 3000)}`,
    'DROP TABLE IF EXISTS u',
  ],
  statements: [
    ['SELECT count(*), sum(n) FROM t', 3000n],
    ['CREATE TABLE u USING parquet AS TABLE t', 3000n],
    [`INSERT INTO t ${rows(1, 20_000)}`, 23_000n],
    ['INSERT OVERWRITE t SELECT n + 1, p FROM t', 3000n],
  ],
  cause: /FAILED_JDBC.CONNECTION.*127.0.0.1/,
});

export const hiveMetastore = proofOf({
  start: startHiveMetastore,
  settings: (port) => ({ 'hive.metastore.uris': `thrift://127.0.0.1:${port}` }),
  reset: () => [
    'CREATE TABLE IF NOT EXISTS t (n INT, p INT) USING parquet PARTITIONED BY (p)',
    `INSERT OVERWRITE t ${rows(0, 4)}`,
  ],
  statements: [
    ['SELECT count(*), sum(n) FROM t', 4n],
    [`INSERT INTO t ${rows(1, 6)}`, 10n],
    [`INSERT OVERWRITE t ${rows(1, 6)}`, 6n],
    ['TRUNCATE TABLE t', 0n],
  ],
  cause: /METASTORE_UNAVAILABLE.*127.0.0.1/,
});
