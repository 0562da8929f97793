import assert from 'node:assert/strict';
import { closeSync, openSync, readdirSync, rmSync, statSync, writeSync } from 'node:fs';
import path from 'node:path';
import SQLite from 'better-sqlite3';
import { STAGING_PREFIX } from '../../../engine/store/disk';
import { run } from '../../interop/support/peers';
import { ROOT } from '../../support/folders';
import { ENDLESS, eventually } from '../../support/server-checks';
import { serverEnvironment } from '../../support/test-server';
import type { Fault, Scene } from './scene';
import { OVERWRITE, STREAM } from './scene';

const FILE = 'metastore_db/metastore.sqlite';

/** Another program takes the write lock while a result is being fetched and a write is under way. */
export const lockedMetastore: Fault = {
  async act(scene) {
    const reading = await scene.client.execute(STREAM);
    await reading.finish();
    const writing = await scene.client.execute(`INSERT INTO t PARTITION (p = 'a') ${ENDLESS}`);
    await eventually(() => assert.ok(readdirSync(scene.at('warehouse/t')).join().includes(STAGING_PREFIX)));

    const holder = new SQLite(scene.at(FILE)).exec('BEGIN IMMEDIATE');
    const newRead = `SELECT * FROM parquet.\`${scene.at('warehouse/t/p=b')}\``;
    for (const statement of [OVERWRITE, 'DROP TABLE t', 'CREATE TABLE u (n INT)', newRead]) {
      await scene.expectRefusal(statement, /METASTORE_UNAVAILABLE.*keeps it locked/);
    }
    // This shares the open result's hold on the table's files, and so needs no lock.
    await scene.expectIntact();
    await scene.expectRows('SHOW TABLES', [['default', 't', false]]);
    assert.equal((await reading.fetch(5)).length, 5);
    await reading.close();
    await writing.close();
    holder.close();
  },
};

const skep = (scene: Scene, ...words: string[]): Promise<string> =>
  run(path.join(ROOT, 'bin', 'skep'), words, { cwd: scene.folder, env: serverEnvironment(scene.folder) });

/** A backup is taken while inserts go on. The metastore is then overwritten under the server, and restored. */
export const damagedMetastore: Fault = {
  async act(scene) {
    await scene.run('CREATE TABLE log (n INT)');
    let inserts = 0;
    let isSaved = false;
    const saving = skep(scene, 'backup', 'saved').finally(() => (isSaved = true));
    while (!isSaved) await scene.run(`INSERT INTO log VALUES (${++inserts})`);
    await saving;
    await scene.run(`INSERT INTO log VALUES (${++inserts})`);

    // This empties the log, and the next write makes the server read the file again.
    new SQLite(scene.at(FILE)).exec('PRAGMA wal_checkpoint(TRUNCATE); PRAGMA application_id = 0').close();
    const descriptor = openSync(scene.at(FILE), 'r+');
    writeSync(descriptor, Buffer.alloc(statSync(scene.at(FILE)).size - 4096, 'scribble'), 0, undefined, 4096);
    closeSync(descriptor);
    for (const statement of [OVERWRITE, 'DROP TABLE t', 'TABLE t']) {
      await scene.expectRefusal(statement, /METASTORE_UNAVAILABLE.*damaged/);
    }
    await assert.rejects(skep(scene, 'check'), /damaged/);
    await scene.server.stop();
    await assert.rejects(scene.start(), /metastore.sqlite.*damaged/);
    rmSync(scene.at('logs/skep.log'));

    await skep(scene, 'restore', 'saved');
    await scene.start();
    await scene.expectRows('SELECT int(count(*)), max(n) FROM log', [[inserts, inserts]]);
  },
};
