import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Settings } from '../../../engine/base/settings/settings';
import { openStorage } from '../../../engine/runtime/open-storage';
import { isMarker } from '../../../engine/store/success-markers';
import { Random } from '../../differential/random';
import { attempt, debianPackages } from '../../interop/support/peers';
import { journalRows } from '../support/leftovers';
import type { Proof } from '../support/proof';
import { about, inTemporaryFolder, sample, Tally, Unavailable } from '../support/proof';
import type { Effect } from './disk-model';
import { DiskModel } from './disk-model';
import type { SystemCall } from './trace';
import { trace } from './trace';

const INPUTS = { 'moved.txt': '7\n', 'copied.txt': '8\n' };

const STATEMENTS = [
  'CREATE TABLE t (n INT) PARTITIONED BY (p STRING)',
  "INSERT INTO t VALUES (1, 'a'), (2, 'b')",
  "INSERT INTO t VALUES (3, 'b'), (4, 'c')",
  "INSERT OVERWRITE t VALUES (5, 'a'), (6, 'd')",
  'CREATE TABLE u USING parquet PARTITIONED BY (p) AS TABLE t',
  "FROM range(2) INSERT OVERWRITE u SELECT id, 'e' INSERT INTO t SELECT id, 'a'",
  "LOAD DATA INPATH 'moved.txt' OVERWRITE INTO TABLE t PARTITION (p = 'c')",
  "LOAD DATA LOCAL INPATH 'copied.txt' INTO TABLE t PARTITION (p = 'f')",
  'ALTER TABLE t CONCATENATE',
  'ALTER TABLE t RENAME TO v',
  "ALTER TABLE v PARTITION (p = 'a') RENAME TO PARTITION (p = 'g')",
  "ALTER TABLE v DROP PARTITION (p = 'b')",
  'CREATE OR REPLACE TABLE u USING orc AS TABLE v',
  'TRUNCATE TABLE u',
  "INSERT OVERWRITE DIRECTORY 'export' USING csv TABLE v",
  'CREATE DATABASE d',
  'CREATE TABLE d.w USING json AS TABLE v',
  'DROP DATABASE d CASCADE',
  'DROP TABLE v',
];

/** Its answer tells that all before it has been acknowledged. */
const MARK = "SELECT 'acknowledged'";

const isOfMetastore = (effect: Effect): boolean => effect.path.includes('/metastore_db');

/** Which of the changes that were not yet synced reach the disk. */
const SURVIVORS: Record<string, (effect: Effect, random: Random) => boolean> = {
  'all, as after a kill': () => true,
  none: () => false,
  "the metastore's": isOfMetastore,
  "the tables'": (effect) => !isOfMetastore(effect),
  'some at random': (_, random) => random.chance(0.5),
};

export const powerCuts: Proof = {
  unit: 'moments at which the power fails, or all that there are',
  sizes: { quick: 15, full: Infinity },
  async run({ seed, size }) {
    await debianPackages('strace');
    const { succeeded, stderr } = await attempt('strace', ['-o', '/dev/null', 'true']);
    if (!succeeded) throw new Unavailable(stderr);
    return inTemporaryFolder((folder) => new PowerCuts(path.join(folder, 'start'), new Random(seed)).prove(size));
  },
};

class PowerCuts {
  readonly #figures = new Tally();

  constructor(
    private readonly folder: string,
    private readonly random: Random,
  ) {}

  async prove(size: number): Promise<object> {
    const { folder, random } = this;
    mkdirSync(folder);
    for (const [name, text] of Object.entries(INPUTS)) writeFileSync(path.join(folder, name), text);
    const calls = await trace(folder, [MARK, ...STATEMENTS.flatMap((statement) => [statement, MARK])]);
    const real = filesIn(folder);
    const disk = new DiskModel(folder, INPUTS, calls);
    disk.materialize(disk.effects);
    assert.deepEqual(filesIn(folder), real, 'The model has missed a change to the disk');

    const marks = calls.flatMap((call, at) => (isMark(call) ? [at] : []));
    assert.equal(marks.length, STATEMENTS.length + 1);
    const states: unknown[] = [];
    for (const mark of marks) states.push(await this.#restart(disk, until(disk, mark)));
    STATEMENTS.forEach((statement, index) => assert.notDeepEqual(states[index + 1], states[index], statement));

    const at = (moment: number, work: (allowed: unknown[]) => Promise<void>): Promise<void> => {
      const last = Math.max(0, marks.filter((mark) => mark <= moment).length - 1);
      const during = moment < marks[0] ? 'the first start' : (STATEMENTS[last] ?? 'the stop');
      return about(`At call ${moment}, in ${during}`, () =>
        work(states.slice(last, last + (moment <= marks[last] ? 1 : 2))),
      );
    };
    for (const moment of sample([...momentsOf(disk, calls), ...marks], size, random)) {
      await at(moment, (allowed) => this.#cut(disk, moment, allowed));
      this.#figures.add('moments in statements');
    }
    // Recovery has most to do, and least to rely on, when a commit has been written and not yet synced.
    const commits = marks.slice(1).map((mark) => lastCommitBefore(disk, mark) - 1);
    for (const moment of sample(commits, Math.ceil(size / 15), random)) {
      await at(moment, (allowed) => this.#cutRecovery(disk, calls.slice(0, moment + 1), allowed, size));
    }
    return { statements: STATEMENTS.length, ...this.#figures.counts };
  }

  /** A kill, a start, and a power cut that may still undo what the killed process had not synced. */
  async #cutRecovery(first: DiskModel, before: readonly SystemCall[], allowed: unknown[], size: number): Promise<void> {
    first.materialize(until(first, before.length - 1));
    const calls = [...before, ...(await trace(this.folder, [MARK]))];
    const disk = new DiskModel(this.folder, INPUTS, calls);
    const moments = momentsOf(disk, calls).filter((moment) => moment >= before.length);
    for (const moment of sample(moments, size / 5, this.random)) {
      await about(`At call ${moment}, in recovery`, () => this.#cut(disk, moment, allowed));
      this.#figures.add('moments in recovery');
    }
  }

  async #cut(disk: DiskModel, moment: number, allowed: readonly unknown[]): Promise<void> {
    const tried: Effect[][] = [];
    for (const [name, survives] of Object.entries(SURVIVORS)) {
      const kept = until(disk, moment).filter((effect) => effect.syncedAt <= moment || survives(effect, this.random));
      if (tried.some((other) => other.length === kept.length && other.every((each, at) => each === kept[at]))) continue;
      tried.push(kept);
      await about(`With these of the unsynced changes: ${name}`, async () => {
        const state = await this.#restart(disk, kept);
        if (!allowed.some((each) => isDeepStrictEqual(each, state))) assert.deepEqual(state, allowed[0]);
      });
      this.#figures.add('disks restarted from');
    }
  }

  /** The catalog, and every other file and folder, once a start has recovered. */
  async #restart(disk: DiskModel, effects: readonly Effect[]): Promise<unknown> {
    disk.materialize(effects);
    const { catalog, warehouse } = await openStorage(this.folder, new Settings());
    try {
      assert.deepEqual(journalRows(this.folder), []);
      const records: unknown[] = await catalog.listDatabases();
      for (const database of await catalog.listDatabases()) {
        for (const table of await catalog.getTables(database)) records.push(table, await catalog.getPartitions(table));
      }
      // A marker follows its commit, so a write that was not acknowledged may lack it.
      const isKept = (name: string): boolean => !name.startsWith('metastore_db') && !isMarker(name);
      return { records, files: filesIn(this.folder, isKept) };
    } finally {
      await warehouse.close();
    }
  }
}

const isMark = ({ text, strings }: SystemCall): boolean =>
  text.startsWith('1<') && strings.join('').includes('acknowledged');

const until = (disk: DiskModel, moment: number): Effect[] => disk.effects.filter(({ at }) => at <= moment);

/** The last sync of SQLite's log. */
function lastCommitBefore({ effects }: DiskModel, moment: number): number {
  const synced = effects.filter((effect) => effect.path.endsWith('-wal') && effect.syncedAt < moment);
  return synced[synced.length - 1].syncedAt;
}

/** After each sync and each change, but for the middle of a run of writes to one file, which chance covers. */
function momentsOf({ effects }: DiskModel, calls: readonly SystemCall[]): number[] {
  const syncs = new Set(effects.map(({ syncedAt }) => syncedAt));
  const changes = effects.filter(({ inode, path: target, syncedAt }, index) => {
    const next = effects.at(index + 1);
    return !target.endsWith('-shm') && (inode.isFolder || next?.inode !== inode || next.syncedAt !== syncedAt);
  });
  const changed = new Set(changes.map(({ at }) => at));
  return [...calls.keys()].filter((at) => syncs.has(at) || changed.has(at));
}

function filesIn(folder: string, accept = (_name: string): boolean => true): Record<string, string> {
  const names = (readdirSync(folder, { recursive: true }) as string[]).filter(accept).sort();
  const contentOf = (file: string): string => (statSync(file).isFile() ? readFileSync(file, 'latin1') : 'a folder');
  return Object.fromEntries(names.map((name) => [name, contentOf(path.join(folder, name))]));
}
