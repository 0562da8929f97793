import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../differential/random';
import { TestServer } from '../support/test-server';
import { assertNoLeftovers } from './support/leftovers';
import type { Proof } from './support/proof';
import { about, assertNoInternalError, inTemporaryFolder, sample, Tally, withServer } from './support/proof';
import type { Call } from './tables/history';
import { call, conditionOf, linearize } from './tables/history';
import type { Kind, Tables } from './tables/model';
import { CACHE_KINDS, Operations, WRITE_KINDS } from './tables/model';

const CONNECTIONS_TO_EACH = 8;
const MOST_AT_ONCE = 7;

const often = (kind: Kind): Kind[] => [kind, kind, kind];
const KINDS = [
  ...WRITE_KINDS,
  ...CACHE_KINDS,
  ...(['insert', 'insert', 'insertNext', 'rows', 'twoScans', 'cache'] as const).flatMap(often),
];

/** A write may count as having run before it could be seen, so these race in rounds of their own, with no query. */
const KINDS_FOR_TWO: Kind[] = [
  ...often('insertFromOther'),
  'multiInsert',
  'insert',
  'insertNext',
  'overwrite',
  'update',
];

export const concurrency: Proof = {
  unit: 'rounds of statements that race in two servers',
  sizes: { quick: 25, full: 400 },
  run: ({ seed, size }) =>
    inTemporaryFolder((folder) => {
      const start = (name: string): Promise<TestServer> =>
        TestServer.start({ folder, environment: { SPARK_PID_DIR: `${folder}/${name}` } });
      return withServer(start('one'), (one) =>
        withServer(start('two'), (two) => prove([one, two], new Random(seed), size)),
      );
    }),
};

async function prove(servers: readonly TestServer[], random: Random, rounds: number): Promise<object> {
  const [{ folder }] = servers;
  const connect = (server: TestServer) => Array.from({ length: CONNECTIONS_TO_EACH }, () => server.connect());
  const clients = await Promise.all(servers.flatMap(connect));
  const operations = new Operations(['a', 'b'], random);
  const figures = new Tally();
  const creations: Call[] = [];
  for (const name of operations.names) creations.push(await call(operations.make('create', name), clients[0], folder));
  let tables: Tables = linearize(creations, {});

  for (let round = 1; round <= rounds; round++) {
    const kinds = tables.a && tables.b && random.chance(0.7) ? KINDS_FOR_TWO : KINDS;
    const racing = sample(clients, random.between(2, MOST_AT_ONCE), random).map(async (client) => {
      const operation = operations.possible(kinds, tables);
      await sleep(random.pick([0, 0, random.between(0, 30)]));
      return call(operation, client, folder);
    });
    const calls = await Promise.all(racing);
    figures.add('racing statements', calls.length);
    for (const condition of calls.map(conditionOf)) if (condition) figures.add(`refused with ${condition}`);

    // Each server has a cache of its own, so each is asked.
    for (const query of operations.inspection()) {
      const asked = query.kind === 'rows' ? [clients[0], clients[CONNECTIONS_TO_EACH]] : [random.pick(clients)];
      for (const client of asked) calls.push(await call(query, client, folder));
    }
    await about(`In round ${round}`, async () => {
      assert.ok(
        calls.every(({ outcome }) => outcome !== 'unknown'),
        'A server has gone',
      );
      assertNoInternalError(servers[0]);
      tables = linearize(calls, tables);
    });
  }
  await assertNoLeftovers(folder);
  return { rounds, ...figures.counts };
}
