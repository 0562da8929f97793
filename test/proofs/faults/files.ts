import assert from 'node:assert/strict';
import { chmodSync, mkdirSync, readdirSync, renameSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { about, refusalOf } from '../support/proof';
import type { Fault, Scene } from './scene';
import { OVERWRITE } from './scene';

const DENIED = /FILE_SYSTEM_FAILURE.*permission denied/;

/** Takes from root its right to ignore permissions. */
const AS_ORDINARY_USER = ['setpriv', '--bounding-set=-dac_override,-dac_read_search', '--inh-caps=-all'];

export const forbiddenFolder: Fault = {
  options: { launcher: process.getuid?.() === 0 ? AS_ORDINARY_USER : [] },
  async act(scene) {
    const withMode = async (relative: string, mode: number, statements: string[], cause = DENIED): Promise<void> => {
      chmodSync(scene.at(relative), mode);
      for (const statement of statements) await scene.expectRefusal(statement, cause);
      chmodSync(scene.at(relative), 0o755);
      await scene.expectIntact();
    };
    mkdirSync(scene.at('inbox'));
    writeFileSync(scene.at('inbox/rows'), '1\n');
    await scene.run('CREATE TABLE h (n INT)');
    const creations = [
      'CREATE TABLE u (n INT)',
      'CREATE TABLE u AS TABLE t',
      'CREATE DATABASE d',
      'ALTER TABLE t RENAME TO u',
    ];
    await withMode('warehouse', 0o555, creations);
    await withMode('warehouse/t', 0o555, [OVERWRITE, "ALTER TABLE t ADD PARTITION (p = 'c')"]);
    await withMode('warehouse/t/p=a', 0o555, [OVERWRITE, "INSERT INTO t VALUES (3, 'c'), (4, 'a')"]);
    await withMode('inbox', 0o555, [
      "LOAD DATA INPATH 'inbox' INTO TABLE h",
      "INSERT OVERWRITE DIRECTORY 'inbox' USING csv TABLE t",
    ]);

    // What cannot be read must not pass for empty.
    const unreadable = /p=b.*permission denied/;
    await withMode('warehouse/t/p=b', 0o000, ['TABLE t', 'DROP TABLE t', 'ALTER TABLE t RENAME TO u'], unreadable);
    await withMode('warehouse/t/p=b', 0o444, ['TABLE t'], unreadable);
    await withMode(`warehouse/t/p=b/${readdirSync(scene.at('warehouse/t/p=b'))[0]}`, 0o000, ['TABLE t'], unreadable);
    await scene.expectRows('SHOW TABLES', [
      ['default', 'h', false],
      ['default', 't', false],
    ]);
  },
};

/** A file goes after a query has listed it, while the query computes something else. Then one is cut short. */
export const vanishingFile: Fault = {
  options: { settings: { 'spark.master': 'local[1]' } },
  async act(scene) {
    for (const format of ['parquet', 'orc', 'json', 'csv', 'hive', 'avro']) {
      await scene.run(
        `CREATE TABLE v USING ${format} PARTITIONED BY (p) AS SELECT id, int(id % 2) AS p FROM range(4000)`,
      );
      const folder = scene.at('warehouse/v/p=1');
      const file = path.join(folder, readdirSync(folder)[0]);
      await about(format, () => loseWhileQueried(scene, file));
      await scene.expectRows('SELECT count(*) FROM v', [[4000n]]);
      // Text that is cut short is still text.
      if (['parquet', 'orc', 'avro'].includes(format)) {
        truncateSync(file, statSync(file).size - 30);
        await scene.expectRefusal('SELECT sum(id) FROM v', /(FAILED|CANNOT)_READ_FILE.*p=1/);
      }
      await scene.run('DROP TABLE v');
    }
  },
};

/**
 * The query must name the file, or have read all of it by then. On a busy machine the file may go before it is listed,
 * which rightly gives fewer rows, so the query gets more and more time.
 */
async function loseWhileQueried(scene: Scene, file: string): Promise<void> {
  for (let delay = 1; delay <= 256; delay *= 4) {
    const detour = `SELECT min(id % 1000003) FROM range(${delay * 10_000_000})`;
    const operation = await scene.client.execute(`SELECT count(id) FROM v WHERE id >= (${detour})`);
    await sleep(delay * 20);
    renameSync(file, scene.at('aside'));
    const answer = operation.answer();
    const refusal = await refusalOf(answer);
    renameSync(scene.at('aside'), file);
    if (refusal) return scene.expectRefusal(answer, /FAILED_READ_FILE.FILE_NOT_EXIST.*p=1/);
    if ((await answer).rows[0][0] === 4000n) return;
  }
  assert.fail('Every query gave fewer rows, and no error');
}
