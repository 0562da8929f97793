import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { Client } from '../../../cli/client/client';
import { Random } from '../../differential/random';
import { ROOT } from '../../support/folders';
import { eventually, rowsOf } from '../../support/server-checks';
import { TestServer } from '../../support/test-server';
import { journalRows } from '../support/leftovers';
import type { Proof } from '../support/proof';
import { assertNoInternalError, inTemporaryFolder, Tally, withServer } from '../support/proof';
import { KINDS, TABLES, Visitor } from './visitor';

const CONNECTIONS = 500;

const SETTINGS = {
  'hive.server2.transport.mode': 'all',
  'hive.server2.session.check.interval': '100ms',
  'skep.server.disconnected.statementTimeout': '1ms',
  'skep.server.disconnected.sessionTimeout': '100ms',
  'skep.result.firstBufferSize': '64k',
};

/** How much more than before the load the server may hold after it. Compiled code grows, and allocators keep pages. */
const SLACK = {
  timers: 0,
  promises: 10,
  handles: 0,
  descriptors: 0,
  threads: 0,
  heapMB: 10,
  buffersMB: 1,
  residentMB: 300,
};

/** By halfway the code is compiled. In the full form this is 30 bytes a statement, so nothing may be kept for each. */
const LATE_HEAP_SLACK_MB = 1.5;

type Holdings = typeof SLACK;

export const load: Proof = {
  unit: `statements, from ${CONNECTIONS} connections`,
  sizes: { quick: 1000, full: 100_000 },
  run: ({ seed, size }) =>
    inTemporaryFolder((folder) => {
      const probe = JSON.stringify(path.join(ROOT, 'test', 'proofs', 'load', 'probe.cjs'));
      const environment = { NODE_OPTIONS: `--require ${probe}` };
      const starting = TestServer.start({ folder, settings: SETTINGS, environment });
      return withServer(starting, (server) => prove(server, seed, size));
    }),
};

async function prove(server: TestServer, seed: number, size: number): Promise<object> {
  const client = await Client.open({ port: server.port });
  for (const statement of TABLES) await client.query(statement);
  const visitors = Array.from(
    { length: CONNECTIONS },
    (_, id) => new Visitor(id, new Random(seed * CONNECTIONS + id), server),
  );

  // What is loaded or started on first use is no leak.
  await visit(visitors.slice(0, KINDS.length), (visitor) => visitor.act(KINDS[visitor.id]));
  const before = await holdingsAtRest(server);

  const statements = new Tally();
  const runHalf = async (): Promise<void> => {
    let left = size / 2;
    await visit(visitors, async (visitor) => {
      while (left-- > 0) statements.add(await visitor.act());
    });
  };
  await runHalf();
  const halfway = await holdingsAtRest(server);
  await runHalf();

  const inserted = visitors.flatMap((visitor) => visitor.inserted).sort((a, b) => a - b);
  assert.deepEqual((await rowsOf(client, 'SELECT n FROM visits ORDER BY n')).flat(), inserted);
  let after = before;
  await eventually(async () => {
    after = await holdingsAtRest(server);
    const grown = (Object.keys(SLACK) as (keyof Holdings)[]).filter((name) => after[name] > before[name] + SLACK[name]);
    if (after.heapMB > halfway.heapMB + LATE_HEAP_SLACK_MB) grown.push('heapMB');
    assert.deepEqual(grown, [], `The server held ${JSON.stringify({ before, halfway, after })}`);
  });
  assert.deepEqual(journalRows(server.folder), []);
  assertNoInternalError(server);
  return { statements: statements.counts, before, halfway, after };
}

/** All are connected before the first begins, and until the last has ended. */
async function visit(visitors: readonly Visitor[], work: (visitor: Visitor) => Promise<unknown>): Promise<void> {
  await Promise.all(visitors.map((visitor) => visitor.connect()));
  await Promise.all(visitors.map(work));
  await Promise.all(visitors.map((visitor) => visitor.client.close()));
}

/** What the server holds once the proof's own connection is the only one, and nothing runs. */
async function holdingsAtRest(server: TestServer): Promise<Holdings> {
  await eventually(async () => {
    const response = await fetch(new URL('/metrics', server.webUrl), { headers: { connection: 'close' } });
    const levels = (await response.text()).match(/^skep_(sessions|connections|operations|\w+_statements)\b.* [^0].*/gm);
    assert.deepEqual(levels, ['skep_sessions 1', 'skep_connections 1']);
  });
  const file = path.join(server.folder, 'holdings.json');
  rmSync(file, { force: true });
  server.process.kill('SIGUSR2');
  await eventually(() => assert.ok(existsSync(file)));
  return JSON.parse(readFileSync(file, 'utf8')) as Holdings;
}
