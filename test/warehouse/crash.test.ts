import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Settings } from '../../engine/base/settings/settings';
import { openStorage } from '../../engine/runtime/open-storage';
import { isMarker } from '../../engine/store/success-markers';
import type { Catalog } from '../../metastore/catalog';
import { removeFolder } from '../support/folders';
import { LocalEngine, useFolder } from './local-engine';
import type { Step } from './steps';
import { watchSteps } from './steps';

const folder = useFolder();
const home = (): string => path.join(folder.path, 'home');

const SETUP = [
  'CREATE TABLE t (n INT) PARTITIONED BY (p STRING)',
  "INSERT INTO t VALUES (1, 'a'), (2, 'b')",
  'CREATE TABLE u USING parquet AS SELECT 5 AS n',
];

async function prepare(): Promise<LocalEngine> {
  mkdirSync(path.join(home(), 'inbox'), { recursive: true });
  for (const n of [7, 8]) writeFileSync(path.join(home(), 'inbox', `${n}.txt`), `${n}\n`);
  const skep = await LocalEngine.open(home());
  await skep.run(...SETUP);
  return skep;
}

/** Each table with its partitions, and every folder and file with its content. */
async function stateOf({ catalog }: { catalog: Catalog }): Promise<unknown> {
  const tables = [];
  for (const table of await catalog.getTables('default')) tables.push([table, await catalog.getPartitions(table)]);
  const entries = (readdirSync(home(), { recursive: true }) as string[]).filter(
    // A marker follows its commit, so a write that was not acknowledged may lack it.
    (entry) => !entry.startsWith('metastore_db') && !isMarker(entry),
  );
  const contentOf = (file: string): string => (statSync(file).isFile() ? readFileSync(file, 'latin1') : 'folder');
  return { tables, files: entries.sort().map((entry) => [entry, contentOf(path.join(home(), entry))]) };
}

let lastImage = 0;

/** What a kill would leave on disk after each step of the work. */
async function crashImages(work: () => Promise<unknown>): Promise<string[]> {
  const images: string[] = [];
  await watchSteps(work, ({ kind }) => {
    if (kind === 'sync') return;
    images.push(path.join(folder.path, `image-${++lastImage}`));
    cpSync(home(), images[images.length - 1], { recursive: true, preserveTimestamps: true });
  });
  return images;
}

function restore(image: string): void {
  removeFolder(home());
  renameSync(image, home());
}

async function restart(): Promise<unknown> {
  const storage = await openStorage(home(), new Settings());
  const state = await stateOf(storage);
  await storage.warehouse.close();
  await storage.catalog.close();
  return state;
}

function stateAfterRestart(image: string): Promise<unknown> {
  restore(image);
  return restart();
}

test.each([
  "INSERT INTO t VALUES (3, 'b'), (4, 'c')",
  "INSERT OVERWRITE t VALUES (3, 'b'), (4, 'c')",
  "FROM range(2) INSERT OVERWRITE u SELECT id INSERT INTO t SELECT id, 'a'",
  'CREATE TABLE v USING json PARTITIONED BY (p) AS SELECT * FROM t',
  "LOAD DATA INPATH 'inbox' OVERWRITE INTO TABLE t PARTITION (p = 'a')",
  'ALTER TABLE t RENAME TO v',
  'DROP TABLE t',
])('a crash at any step leaves the old state and then the new: %s', async (statement) => {
  const skep = await prepare();
  const before = await stateOf(skep.engine);
  const images = await crashImages(() => skep.run(statement));
  const after = await stateOf(skep.engine);
  await skep.close();

  const states: unknown[] = [];
  for (const image of images) states.push(await stateAfterRestart(image));
  const commit = states.findIndex((state) => JSON.stringify(state) !== JSON.stringify(before));
  expect(commit).toBeGreaterThan(0);
  expect(states).toEqual(states.map((_, step) => (step < commit ? before : after)));
});

test.each(['before', 'after'])('recovery survives a crash of its own, %s the commit', async (moment) => {
  const skep = await prepare();
  const image = path.join(folder.path, 'crashed');
  const before = await stateOf(skep.engine);
  let transactions = 0;
  await watchSteps(
    () => skep.run("INSERT OVERWRITE t VALUES (3, 'a'), (4, 'b'), (5, 'c')"),
    ({ kind }) => {
      const isMoment = moment === 'before' ? kind === 'rename' : kind === 'transaction' && ++transactions === 3;
      if (!isMoment) return;
      removeFolder(image);
      cpSync(home(), image, { recursive: true, preserveTimestamps: true });
    },
  );
  const expected = moment === 'before' ? before : await stateOf(skep.engine);
  await skep.close();

  restore(image);
  const images = await crashImages(restart);
  expect(images.length).toBeGreaterThan(3);
  for (const each of images) expect(await stateAfterRestart(each)).toEqual(expected);
});

test('files and folders are synced in the order that a power cut needs', async () => {
  const skep = await prepare();
  const steps: Step[] = [];
  await watchSteps(
    () => skep.run("INSERT OVERWRITE t VALUES (3, 'a'), (4, 'c')"),
    (step) => steps.push(step),
  );
  await skep.close();

  const [, journalled, committed] = steps.flatMap(({ kind }, index) => (kind === 'transaction' ? [index] : []));
  const syncedBetween = (target: string, from: number, to: number): boolean =>
    steps.slice(from, to).some((step) => step.kind === 'sync' && step.path === target);
  expect(steps.filter(({ kind }) => ['mkdir', 'rename', 'unlink'].includes(kind))).toHaveLength(4);
  steps.forEach(({ kind, path: target = '' }, index) => {
    if (kind === 'rename') expect(syncedBetween(target, index, committed)).toBe(true);
    if (kind === 'rename' || kind === 'mkdir') {
      expect(index).toBeGreaterThan(journalled);
      expect(syncedBetween(path.dirname(target), index, committed)).toBe(true);
    }
    if (kind === 'unlink') {
      const forgotten = steps.findIndex((step, later) => later > index && step.kind === 'unsynced');
      expect(index).toBeGreaterThan(committed);
      expect(syncedBetween(path.dirname(target), index, forgotten)).toBe(true);
    }
  });
});
