import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import SQLite from 'better-sqlite3';
import { maintenanceCommands } from '../../cli/maintenance-commands';
import { Settings } from '../../engine/base/settings/settings';
import { removeFolder, ROOT } from '../support/folders';
import { LocalEngine, useFolder } from './local-engine';

const folder = useFolder();
const at = (relative: string): string => path.join(folder.path, relative);

async function skepCommand(name: string, file = ''): Promise<string[] | undefined> {
  const outcome = await maintenanceCommands.get(name)?.run(folder.path, new Settings(), file);
  return outcome?.lines.map((line) => line.replaceAll(`${folder.path}/`, ''));
}

async function prepare(): Promise<LocalEngine> {
  const skep = await LocalEngine.open(folder.path);
  await skep.run('CREATE TABLE t (n INT) PARTITIONED BY (p STRING)', "INSERT INTO t VALUES (1, 'a')");
  return skep;
}

test('a backup of a running metastore replaces a damaged one, and later files stay', async () => {
  const skep = await prepare();
  await skepCommand('backup', 'saved');
  await expect(skepCommand('backup', 'saved')).rejects.toThrow('exists already');
  await expect(skepCommand('restore', 'saved')).rejects.toThrow(`process ${process.pid} has it open`);
  await skep.run("INSERT INTO t VALUES (2, 'a'), (3, 'b')", 'CREATE TABLE later AS SELECT 4 AS n');
  await skep.close();

  writeFileSync(at('metastore_db/metastore.sqlite'), 'scribble'.repeat(1000));
  await expect(skepCommand('check')).rejects.toThrow('damaged');
  expect(await skepCommand('restore', 'saved')).toContainEqual(expect.stringContaining('metastore.sqlite.replaced-'));
  expect(await skepCommand('check')).toEqual([
    'warehouse/later belongs to no table.',
    'warehouse/t/p=b is in no partition of default.t; MSCK REPAIR TABLE adds partition folders.',
  ]);
  const restored = await folder.open();
  await restored.run('MSCK REPAIR TABLE t');
  expect(await restored.rows('SELECT * FROM t')).toEqual(['1,a', '2,a', '3,b']);
});

test("the backup's journal deletes nothing, and the replaced one's is finished", async () => {
  const skep = await prepare();
  await skepCommand('backup', 'saved');
  await skep.close();
  const markPending = (metastore: string, file: string): void => {
    const sqlite = new SQLite(at(metastore));
    sqlite
      .prepare("INSERT INTO journal_files VALUES (?, ?, NULL, 'dead', NULL)")
      .run(at(file), BigInt(Number.MAX_SAFE_INTEGER));
    sqlite.close();
  };
  markPending('saved', `warehouse/t/p=a/${readdirSync(at('warehouse/t/p=a'))[0]}`);
  writeFileSync(at('warehouse/t/p=a/uncommitted'), '8\n');
  markPending('metastore_db/metastore.sqlite', 'warehouse/t/p=a/uncommitted');
  await skepCommand('restore', 'saved');
  expect(await (await folder.open()).rows('SELECT * FROM t')).toEqual(['1,a']);
});

test('what is no backup is refused, and the metastore stays', async () => {
  await (await prepare()).close();
  writeFileSync(at('empty'), '');
  copyFileSync(__filename, at('text'));
  await expect(skepCommand('restore', 'empty')).rejects.toThrow('the file is empty');
  await expect(skepCommand('restore', 'text')).rejects.toThrow(/text.*damaged/);
  await expect(skepCommand('restore', 'absent')).rejects.toThrow(/absent: no such file/);
  expect(readdirSync(at('metastore_db'))).toEqual([
    'metastore.sqlite',
    'metastore.sqlite-spare',
    'processes',
    'readers',
  ]);
  expect(await skepCommand('check')).toEqual([expect.stringContaining('agrees')]);
});

test('the check command names what is missing or left over, and exits with 1', async () => {
  await (await prepare()).close();
  removeFolder(at('warehouse/t/p=a'));
  mkdirSync(at('warehouse/t/.skep-staging-1'));
  const { status, stdout } = spawnSync(process.execPath, [path.join(ROOT, 'dist', 'maintenance.js'), 'check'], {
    cwd: folder.path,
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(/p=a is missing, and p=a of default.t reads as empty.\n.*staging-1 is left from/);
});

test('no command makes a metastore where there is none', async () => {
  await expect(skepCommand('check')).rejects.toThrow('no such file');
  await expect(skepCommand('backup', 'saved')).rejects.toThrow('no such file');
  expect(readdirSync(folder.path)).toEqual([]);
});

test('a catalog that Hive keeps is not backed up', async () => {
  const settings = new Settings();
  settings.set('hive.metastore.uris', 'thrift://localhost:9083');
  await expect(maintenanceCommands.get('backup')?.run(folder.path, settings, 'saved')).rejects.toThrow("is Hive's");
});
