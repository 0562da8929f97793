import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { eventually } from '../../support/server-checks';
import type { Fault } from './scene';

/** Past the engine's own limit, and past what the system lets the process have. */
export const outOfMemory: Fault = {
  options: {
    settings: { 'spark.driver.memory': '64m', 'spark.master': 'local[2]' },
    environment: { NODE_OPTIONS: '--max-old-space-size=200' },
    launcher: ['prlimit', `--data=${1500 * 2 ** 20}`],
  },
  async act(scene) {
    const list = "size(collect_list(repeat('x', 200) || id))";
    for (const statement of [
      `SELECT ${list} FROM range(1000000)`,
      `INSERT OVERWRITE t SELECT ${list}, 'a' FROM range(1000000)`,
      `CACHE TABLE c AS SELECT ${list} FROM range(1000000)`,
      'SELECT max(sequence(1, 1000000 + id)) FROM range(2000)',
      'SELECT repeat(string(id), 100000) FROM range(2000)',
    ]) {
      await scene.expectRefusal(statement, /OUT_OF_MEMORY/);
      await scene.expectIntact();
    }
    // These are computed in JavaScript, where running out of heap would end the process.
    for (const statement of [
      "SELECT max(length(format_string('%2000000s', id))) FROM range(2000)",
      "SELECT max(length(format_string('%1$S%1$S%1$S%1$S%1$S%1$S', repeat('x', 25000) || id))) FROM range(2000)",
    ]) {
      await scene.expectRefusal(statement, /LIMIT_EXCEEDED.HEAP/);
      await scene.expectIntact();
    }
  },
};

/** A server that is killed cannot remove what it has spilled, so the next one must. */
export const killWhileSpilling: Fault = {
  options: { settings: { 'spark.driver.memory': '100m', 'spark.master': 'local[1]', 'spark.local.dir': '.' } },
  async act(scene) {
    const spills = (): string[] => readdirSync(scene.folder).filter((name) => name.includes('spill'));
    await scene.client.execute('SELECT id FROM range(1000000000) ORDER BY -id');
    await eventually(() => assert.equal(spills().length, 1));
    await scene.server.stop('SIGKILL');
    await scene.start();
    await eventually(() => assert.deepEqual(spills(), []), 10_000);
  },
};
