import assert from 'node:assert/strict';
import path from 'node:path';
import type { Client } from '../../../cli/client/client';
import { eventually, rowsOf } from '../../support/server-checks';
import type { TestServerOptions } from '../../support/test-server';
import { TestServer } from '../../support/test-server';
import { assertNoLeftovers } from '../support/leftovers';
import { about, assertNoInternalError, refusalOf } from '../support/proof';

export const OVERWRITE = "INSERT OVERWRITE t VALUES (3, 'a'), (4, 'c')";

/** Its result is never complete, so it holds a query and the files of `t` until it is closed. */
export const STREAM = 'SELECT int(id), repeat("x", 100) FROM range(2000000000) WHERE id >= (SELECT min(n) - 1 FROM t)';

const FIRST_ROWS = [
  [1, 'a'],
  [2, 'b'],
];

export interface Fault {
  readonly options?: TestServerOptions;
  readonly act: (scene: Scene) => Promise<void>;
}

/** A real server with a table `t`, which no fault may harm. */
export class Scene {
  /** How many statements have failed with the right cause. */
  refusals = 0;
  server!: TestServer;
  client!: Client;

  private constructor(
    readonly folder: string,
    private readonly options: TestServerOptions,
  ) {}

  /** Afterwards the table must be as it was and take a write, and nothing may be left over. */
  static async play(folder: string, options: TestServerOptions, act: (scene: Scene) => Promise<void>): Promise<number> {
    const scene = new Scene(folder, options);
    await scene.start();
    try {
      await scene.run('CREATE TABLE t (n INT, p STRING) USING parquet PARTITIONED BY (p)');
      await scene.reset();
      await act(scene);
      await scene.expectIntact();
      await scene.reset();
      await eventually(() => assertNoLeftovers(folder, options.settings), 10_000);
      assertNoInternalError(scene.server);
      return scene.refusals;
    } finally {
      await scene.server.stop('SIGKILL');
    }
  }

  async start(): Promise<void> {
    this.server = await TestServer.start({ ...this.options, folder: this.folder });
    this.client = await this.server.connect();
  }

  at(relative: string): string {
    return path.join(this.folder, relative);
  }

  async run(...statements: string[]): Promise<void> {
    for (const statement of statements) await about(statement, () => this.client.query(statement));
  }

  /** Writes the table's first rows anew. */
  reset(): Promise<void> {
    return this.run("INSERT OVERWRITE t VALUES (1, 'a'), (2, 'b')");
  }

  async expectRows(query: string, rows: unknown[][]): Promise<void> {
    assert.deepEqual(await about(query, () => rowsOf(this.client, query)), rows, query);
  }

  expectIntact(): Promise<void> {
    return this.expectRows('SELECT * FROM t ORDER BY n', FIRST_ROWS);
  }

  /** The server must still answer afterwards. */
  async expectRefusal(work: string | Promise<unknown>, cause: RegExp): Promise<void> {
    const subject = typeof work === 'string' ? work : 'The work';
    const refusal = await about(subject, () => refusalOf(typeof work === 'string' ? this.client.query(work) : work));
    assert.match(`${subject} → ${refusal?.message ?? 'no error'}`, cause);
    this.refusals++;
    await this.expectRows('SELECT 1', [[1]]);
  }
}
