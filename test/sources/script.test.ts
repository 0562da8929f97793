import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { SqlError } from '../../engine/base/errors/sql-error';
import { useFolder } from '../warehouse/local-engine';

const folder = useFolder();

const through = (command: string, input = 'range(3)'): string =>
  `SELECT TRANSFORM(id) USING '${command}' AS line FROM ${input}`;

async function until(holds: () => boolean): Promise<void> {
  while (!holds()) await setTimeout(10);
}

/** A killed process stays a zombie where nothing reaps orphans. */
function isRunning(pid: number): boolean {
  return !/^(Z|$)/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim());
}

test('a failure reports the status and the end of the error output, even after many rows', async () => {
  const engine = await folder.open();
  await expect(engine.rows(through('cat; echo out of wax >&2; exit 3', 'range(50000)'))).rejects.toThrow(
    /SCRIPT_FAILED.*status 3.*\nout of wax/,
  );
});

test.each(['\\n', '\\t'])('a value with %s does not reach a script as other rows or columns', async (separator) => {
  const engine = await folder.open();
  const statement = `SELECT TRANSFORM('a${separator}b', 7) USING 'cat' AS (text, n)`;
  await expect(engine.rows(statement)).rejects.toThrow('LOSSY_TEXT_WRITE');
});

test.each(["DELIMITED FIELDS TERMINATED BY ','", "SERDE 'LazySimpleSerDe' WITH SERDEPROPERTIES ('field.delim' = ',')"])(
  'nor does one with the delimiter of ROW FORMAT %s',
  async (format) => {
    const engine = await folder.open();
    const transform = (values: string): Promise<string[]> =>
      engine.rows(`SELECT TRANSFORM(${values}) ROW FORMAT ${format} USING 'cat' AS (a, b) ROW FORMAT ${format}`);
    await expect(transform("'a,b', 7")).rejects.toThrow(/LOSSY_TEXT_WRITE.*delimiter/);
    expect(await transform("'a;b', 7")).toEqual(['a;b,7']);
  },
);

test('a failure of the input fails the statement', async () => {
  const engine = await folder.open();
  const input = "(SELECT if(id < 300000, id, raise_error('late')) AS id FROM range(300001))";
  await expect(engine.rows(through('tail -n 1', input))).rejects.toThrow('late');
});

test('a script may stop reading, and a query may stop before the script does', async () => {
  const engine = await folder.open();
  expect(await engine.rows(through('head -n 2', 'range(1000000000)'))).toEqual(['0', '1']);
  expect(await engine.rows(`${through('yes')} LIMIT 2`)).toEqual(['y', 'y']);
});

test('cancelling kills the script and what it started', async () => {
  const { engine } = await folder.open();
  const pidFile = path.join(folder.path, 'pid');
  const controller = new AbortController();
  const running = engine
    .openSession('tester')
    .execute(through(`sleep 60 & echo $! > ${pidFile}; wait`), { signal: controller.signal });
  await until(() => existsSync(pidFile) && readFileSync(pidFile, 'utf8').endsWith('\n'));
  const pid = Number(readFileSync(pidFile, 'utf8'));
  expect(isRunning(pid)).toBe(true);
  const reason = new SqlError('UNSUPPORTED_FEATURE', { feature: 'waiting' });
  controller.abort(reason);
  await expect(running).rejects.toBe(reason);
  await until(() => !isRunning(pid));
});

test('an added file runs by its name, and a cached view follows it and its input', async () => {
  const engine = await folder.open();
  const script = path.join(folder.path, 'label.sh');
  writeFileSync(script, '#!/bin/sh\nsed s/^/jar/\n');
  await engine.run(
    `ADD FILE '${script}'`,
    'CREATE TABLE ids AS SELECT 1 AS id',
    `CACHE TABLE labels AS ${through('label.sh', 'ids')}`,
  );
  expect(await engine.rows('SELECT * FROM labels')).toEqual(['jar1']);
  await engine.run('INSERT INTO ids VALUES (2)');
  expect(await engine.rows('SELECT * FROM labels')).toEqual(['jar1', 'jar2']);
  writeFileSync(script, '#!/bin/sh\nsed s/^/crate/\n');
  expect(await engine.rows('SELECT * FROM labels')).toEqual(['crate1', 'crate2']);
});

test.each<[Record<string, string>, boolean, boolean]>([
  [{}, false, true],
  [{}, true, false],
  [{ 'skep.files.allowedFolders': '' }, false, false],
  [{ 'skep.clientCode.enabled': 'false' }, false, false],
  [{ 'skep.clientCode.enabled': 'true' }, true, true],
])('with %j, where being exposed is %s, running a script is %s', async (settings, isExposed, runs) => {
  const engine = await folder.open(settings);
  engine.engine.isExposed = isExposed;
  const outcome = await engine.rows(through('tail -n 1')).catch((error: SqlError) => error.condition);
  expect(outcome).toEqual(runs ? ['2'] : 'CLIENT_CODE_DISABLED');
});
