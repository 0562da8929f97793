import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, watch } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../../cli/client/client';
import { Random } from '../differential/random';
import { ROOT } from '../support/folders';
import { rowsOf } from '../support/server-checks';
import { serverEnvironment, TestServer } from '../support/test-server';
import { assertNoLeftovers, journalRows } from './support/leftovers';
import type { Proof } from './support/proof';
import { about, assertNoInternalError, inTemporaryFolder, Tally, withServer } from './support/proof';
import type { Call } from './tables/history';
import { call, linearize } from './tables/history';
import type { Kind, Operation, Tables } from './tables/model';
import { Operations, WRITE_KINDS } from './tables/model';

const WRITERS = 4;
const KINDS: Kind[] = [...WRITE_KINDS, 'insert', 'overwrite', 'rename', 'load', 'cache', 'rows'];

export const kills: Proof = {
  unit: 'kills of a server under load',
  sizes: { quick: 3, full: 200 },
  run: ({ seed, size }) => inTemporaryFolder((folder) => prove(folder, seed, size)),
};

async function prove(folder: string, seed: number, size: number): Promise<object> {
  const random = new Random(seed);
  const figures = new Tally();
  const writers = Array.from(
    { length: WRITERS },
    (_, id) => new Writer(id, new Random(seed * WRITERS + id), folder, figures),
  );
  const ledger = new Ledger();
  for (let kill = 0; kill <= size; kill++) {
    const lifetime = async (server: TestServer): Promise<void> => {
      const clients = await Promise.all([...writers, 1, 2].map(() => server.connect()));
      await assertNoLeftovers(folder);
      await Promise.all([ledger.verify(clients[WRITERS]), ...writers.map((writer, id) => writer.verify(clients[id]))]);
      assertNoInternalError(server);
      if (kill === size) return;

      // Counting statements, and not time, gives a slow machine the same load.
      let left = random.between(1, 12);
      const killSoon = (): void => {
        if (--left === 0) void sleep(random.between(0, 30)).then(() => server.process.kill('SIGKILL'));
      };
      await Promise.all(clients.map((client, id) => (writers[id] ?? ledger).work(client, killSoon)));
    };
    await about(`After ${kill} kills`, () => withServer(TestServer.start({ folder }), lifetime));
    if (kill === size) break;
    figures.add('kills');
    if (journalRows(folder).length === 0) continue;
    figures.add('kills that left work to recover');
    if (random.chance(0.2)) figures.add('further kills in a start that recovers', await killRecovery(folder, random));
  }
  return { ...figures.counts, 'acknowledged inserts into a shared table': ledger.acknowledged };
}

/** Kills a process just after it has joined the metastore, which is when it recovers. */
async function killRecovery(folder: string, random: Random): Promise<number> {
  const program = [path.join(ROOT, 'dist', 'spark-sql.js'), '-e', 'SELECT 1'];
  const child = spawn(process.execPath, program, { cwd: folder, env: serverEnvironment(folder), stdio: 'ignore' });
  const delay = random.between(0, 10);
  const watcher = watch(path.join(folder, 'metastore_db', 'processes'), () =>
    setTimeout(() => child.kill('SIGKILL'), delay),
  );
  const [, signal] = await once(child, 'exit');
  watcher.close();
  return Number(signal === 'SIGKILL');
}

/** Runs every kind of write on tables of its own, so at most one of them is in doubt. */
class Writer {
  readonly #operations: Operations;
  #tables: Tables = {};
  #inDoubt?: Call;

  constructor(
    id: number,
    random: Random,
    private readonly folder: string,
    private readonly figures: Tally,
  ) {
    this.#operations = new Operations([`a${id}`, `b${id}`], random);
  }

  async work(client: Client, onAcknowledged: () => void): Promise<void> {
    for (;;) {
      const latest = await call(this.#operations.possible(KINDS, this.#tables), client, this.folder);
      if (latest.outcome === 'unknown') return void (this.#inDoubt = latest);
      this.#tables = linearize([latest], this.#tables);
      this.figures.add('acknowledged statements');
      onAcknowledged();
    }
  }

  async verify(client: Client): Promise<void> {
    if (!this.#inDoubt) return;
    const calls = [this.#inDoubt];
    for (const query of this.#operations.inspection()) calls.push(await call(query, client, this.folder));
    assert.ok(calls.slice(1).every(({ outcome }) => outcome !== 'unknown'));
    const before = this.#tables;
    this.#tables = linearize(calls, before);
    const tookEffect = !isDeepStrictEqual(this.#tables, before);
    this.figures.add(tookEffect ? 'interrupted statements found whole' : 'interrupted statements that left no trace');
    this.#verifyInput(this.#inDoubt.operation, tookEffect);
  }

  /** A file that is being moved into a table is in exactly one of the two places. */
  #verifyInput({ kind, input }: Operation, tookEffect: boolean): void {
    if (!input) return;
    const file = path.join(this.folder, input.name);
    assert.equal(existsSync(file), !(kind === 'load' && tookEffect), `Whether ${file} exists`);
    rmSync(file, { force: true });
  }
}

/** A table to which several connections add at once. Each insert has a row in each of two partitions. */
class Ledger {
  acknowledged = 0;
  readonly #kept = new Set<number>();
  #inDoubt = new Set<number>();
  #last = 0;

  async work(client: Client, onAcknowledged: () => void): Promise<void> {
    for (;;) {
      const n = ++this.#last;
      const statement = `INSERT INTO ledger VALUES (${n}, 0), (${n}, 1)`;
      const { outcome } = await call({ kind: 'insert', statement, apply: (tables) => tables }, client, '');
      if (outcome === 'unknown') return void this.#inDoubt.add(n);
      assert.deepEqual(outcome, { rows: [] });
      this.#kept.add(n);
      this.acknowledged++;
      onAcknowledged();
    }
  }

  async verify(client: Client): Promise<void> {
    await client.query('CREATE TABLE IF NOT EXISTS ledger (n INT, p INT) USING parquet PARTITIONED BY (p)');
    const found = await rowsOf(client, 'SELECT n, int(count(*)), int(sum(p)) FROM ledger GROUP BY n ORDER BY n');
    for (const [n] of found) if (this.#inDoubt.has(n as number)) this.#kept.add(n as number);
    this.#inDoubt = new Set();
    const expected = [...this.#kept].sort((a, b) => a - b).map((n) => [n, 2, 1]);
    assert.deepEqual(found, expected);
  }
}
