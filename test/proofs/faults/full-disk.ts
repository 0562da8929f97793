import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { Stats } from 'node:fs';
import { appendFileSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { hasCode } from '../../../engine/store/disk';
import { Random } from '../../differential/random';
import { rowsOf } from '../../support/server-checks';
import type { Proof } from '../support/proof';
import { about, inTemporaryFolder, refusalOf, sample, Tally } from '../support/proof';
import { OVERWRITE, Scene } from './scene';

const BLOCK = 4096;
const NO_ROOM = /no space left|disk is full/i;
const ROWS = 'SELECT id, md5(string(id)) AS hash, id % 2 AS half FROM range(5000)';

const FORMATS = [
  ...['parquet', 'orc', 'avro', 'json', 'csv', 'hive'].map((format) => `USING ${format}`),
  "USING json OPTIONS (compression 'gzip')",
  'USING parquet PARTITIONED BY (half)',
  'STORED AS SEQUENCEFILE',
];

export const fullDisk: Proof = {
  unit: 'amounts of free space that are tried for each format',
  sizes: { quick: 2, full: 30 },
  needsOwnMounts: true,
  run: ({ seed, size }) =>
    inTemporaryFolder(async (folder) => {
      execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=24m', 'small', folder]);
      const figures = new Tally();
      const settings = { 'spark.local.dir': folder, 'spark.driver.memory': '100m', 'spark.master': 'local[1]' };
      const refusals = await Scene.play(folder, { settings }, async (scene) => {
        await workWithNoRoom(scene);
        for (const format of FORMATS)
          await about(format, () => runOutWhileWriting(scene, format, size, new Random(seed), figures));
        await scene.expectRefusal(
          'SELECT max(r) FROM (SELECT rank() OVER (ORDER BY md5(string(id))) AS r FROM range(20000000))',
          NO_ROOM,
        );
      });
      execFileSync('umount', [folder]);
      figures.add('statements refused', refusals);
      return figures.counts;
    }),
};

/** Fills the disk but for so many blocks. */
function leaveFree(scene: Scene, blocks: number): void {
  const filler = scene.at('filler');
  try {
    for (;;) appendFileSync(filler, Buffer.alloc(256 * BLOCK));
  } catch (error) {
    if (!hasCode(error, 'ENOSPC')) throw error;
  }
  truncateSync(filler, statSync(filler).size - blocks * BLOCK);
}

const makeRoom = (scene: Scene): void => rmSync(scene.at('filler'), { force: true });

/** With not one block free, tables are still read, the server restarts, and a DROP makes room. */
async function workWithNoRoom(scene: Scene): Promise<void> {
  await scene.run(`CREATE TABLE big USING csv AS ${ROWS}`);
  const readMuch = async (): Promise<void> => {
    for (let read = 0; read < 20; read++) {
      leaveFree(scene, 0);
      await scene.expectIntact();
    }
  };
  await readMuch();
  await scene.expectRefusal(OVERWRITE, NO_ROOM);
  await scene.server.stop('SIGKILL');
  await scene.start();
  await readMuch();
  leaveFree(scene, 0);
  await scene.run('DROP TABLE big');
  await scene.reset();
  makeRoom(scene);
}

/** The last block matters most, since a writer meets it only as it closes its file. */
async function runOutWhileWriting(
  scene: Scene,
  format: string,
  count: number,
  random: Random,
  figures: Tally,
): Promise<void> {
  await scene.run(`CREATE TABLE w ${format} AS ${ROWS}`);
  const folder = scene.at('warehouse/w');
  const files = (): Stats[] =>
    (readdirSync(folder, { recursive: true }) as string[])
      .filter((name) => name !== '_SUCCESS')
      .map((name) => statSync(path.join(folder, name)))
      .filter((each) => each.isFile());
  const first = files();
  const needed = first.reduce((sum, { size }) => sum + Math.ceil(size / BLOCK), 0);
  const summary = 'SELECT count(*), count(DISTINCT id), count_if(hash = md5(string(id))) FROM w';
  const amounts = Array.from({ length: needed + 20 }, (_, blocks) => blocks);
  let copies = 1n;
  for (const blocks of [needed - 1, ...sample(amounts, count - 1, random)]) {
    leaveFree(scene, blocks);
    const refusal = await refusalOf(scene.client.query(`INSERT INTO w ${ROWS}`));
    if (refusal) assert.match(refusal.message, NO_ROOM);
    else copies++;
    figures.add(refusal ? 'statements refused' : 'writes that just fitted');
    assert.deepEqual(await rowsOf(scene.client, summary), [[5000n * copies, 5000n, 5000n * copies]]);
    assert.equal(files().length, first.length * Number(copies));
    makeRoom(scene);
  }
  await scene.run('DROP TABLE w');
}
