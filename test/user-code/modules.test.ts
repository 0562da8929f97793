import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Client } from '../../cli/client/client';
import type { RemoteOperation } from '../../cli/client/remote-operation';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';
import { eventually, rowsOf, valueOf } from '../support/server-checks';
import { TestServer, useServer } from '../support/test-server';

const FIXTURES = path.join(ROOT, 'test', 'fixtures', 'modules');
const MODULE = path.join(FIXTURES, 'functions.mjs');

const server = useServer({ settings: { 'skep.userCode.memory': '48m' } });

const create = (name: string, file = MODULE): string =>
  `CREATE TEMPORARY FUNCTION ${name} AS '${name}' USING FILE '${file}'`;

async function sessionWith(...names: string[]): Promise<Client> {
  const client = await server().connect();
  for (const name of names) await client.query(create(name));
  return client;
}

function writeModule(name: string, text: string): string {
  const file = path.join(server().folder, name);
  writeFileSync(file, text);
  return file;
}

/** The rows as text, so that a test need not say which numbers are `bigint`s. */
const linesOf = async (client: Client, statement: string): Promise<string[]> =>
  (await rowsOf(client, statement)).map((row) => row.map(String).join(' '));

describe('functions', () => {
  test('a function sees each row once, whatever overflows and however many partitions are written', async () => {
    const calls = path.join(server().folder, 'calls.txt');
    const file = writeModule(
      'noted.mjs',
      `import { appendFileSync } from 'node:fs';
      export const noted = { parameterTypes: ['bigint'], returnType: 'bigint',
        evaluate: (n) => (appendFileSync('${calls}', '.'), n) };`,
    );
    const client = await server().connect();
    await client.query(create('noted', file));
    await client.query(`CREATE TABLE noted USING parquet PARTITIONED BY (p) AS
      SELECT noted(id) + noted(9223372036854775807L - id % 2) AS n, id AS p FROM range(34)`);
    expect(readFileSync(calls, 'utf8')).toHaveLength(2 * 34);
  });

  test('a scalar function works wherever an expression does', async () => {
    const client = await sessionWith('next', 'share', 'later', 'counter');
    const statement = `
      SELECT next('4'), next(NULL), transform(array(1, 2), x -> next(x)), later(1, 'a'),
        (SELECT sum(CASE WHEN id > 0 THEN share(id) END) FROM range(4)),
        (SELECT count(*) FROM range(5) a JOIN range(5) b ON next(a.id) = b.id),
        (SELECT count(*) FROM range(5) a WHERE EXISTS (SELECT 1 FROM range(3) b WHERE next(a.id) = b.id)),
        (SELECT count(*) FROM (SELECT next(id % 3) FROM range(9) GROUP BY next(id % 3))),
        (SELECT count(DISTINCT n) FROM (SELECT counter() n FROM range(50))),
        (SELECT count(*) FROM range(20000) WHERE next(next(id)) = id + 2)`;
    expect(await linesOf(client, statement)).toEqual(['5 null [2,3] 1+a 110 4 2 3 50 20000']);
  });

  test('values lose nothing on their way there and back', async () => {
    const value = `named_struct('d', 12345678901234567890123456.0001BD, 't', timestamp'1969-12-31 23:59:59.999999',
      'day', date'1500-03-01', 'b', X'00FF', 'm', map('é', array(9007199254740993L, NULL)))`;
    const statement = `SELECT to_json(same(v)) = to_json(v), same(v).t = v.t FROM (SELECT ${value} v)`;
    expect(await rowsOf(await sessionWith('same'), statement)).toEqual([[true, true]]);
  });

  test('an aggregate takes large groups, no rows, DISTINCT, FILTER and OVER', async () => {
    const client = await sessionWith('total');
    const grouped = `
      SELECT total(id) = sum(id), total(DISTINCT id % 5), total(id) FILTER (WHERE id < 0)
      FROM range(9000) GROUP BY id < 7 ORDER BY 2`;
    expect(await linesOf(client, grouped)).toEqual(['true 10 0', 'true 10 0']);
    const running = 'SELECT total(id) OVER (ORDER BY id) FROM range(4) ORDER BY id';
    expect(await linesOf(client, running)).toEqual(['0', '1', '3', '6']);
  });

  test('a table function works in FROM, LATERAL VIEW and the select list', async () => {
    const client = await sessionWith('upTo');
    expect(await linesOf(client, 'SELECT square FROM upTo(2)')).toEqual(['1', '4']);
    expect(await linesOf(client, 'SELECT upTo(1)')).toEqual(['1 1']);
    const lateral = 'SELECT id, n FROM range(3) LATERAL VIEW OUTER upTo(id) t ORDER BY id, n';
    expect(await linesOf(client, lateral)).toEqual(['0 null', '1 1', '2 1', '2 2']);
  });

  test('a module may be TypeScript or CommonJS', async () => {
    const client = await sessionWith();
    await client.query(create('dozens', path.join(FIXTURES, 'typed.mts')));
    await client.query(
      create('one', writeModule('a.cjs', "module.exports = { one: { returnType: 'int', evaluate: () => 1 } };")),
    );
    expect(await rowsOf(client, 'SELECT dozens(2), one()')).toEqual([[24, 1]]);
  });

  test('GetFunctions lists temporary and stored functions', async () => {
    const client = await sessionWith('next');
    await client.query(`CREATE FUNCTION next_one AS 'next' USING FILE '${MODULE}'`);
    const { rows } = await (await client.start('GetFunctions', { functionName: 'next%' })).answer();
    expect(rows.map(([, , name]) => name)).toEqual(['next', 'next_day', 'next_one']);
  });

  test('an edit shows in the next statement, even through a cache', async () => {
    const client = await sessionWith();
    const giving = (n: number): string => `export const edited = { returnType: 'int', evaluate: () => ${n} };`;
    await client.query(create('edited', writeModule('edited.mjs', giving(1))));
    await client.query('CACHE TABLE kept AS SELECT edited()');
    writeModule('edited.mjs', giving(22));
    expect(await valueOf(client, 'SELECT * FROM kept')).toBe(22);
  });
});

describe('SerDes and sources', () => {
  test('a SerDe writes and reads lines', async () => {
    const client = await sessionWith();
    await client.query(`CREATE TABLE tallies (name STRING, count INT) PARTITIONED BY (year INT)
      ROW FORMAT SERDE 'pairs' WITH SERDEPROPERTIES ('module' = '${MODULE}', 'separator' = ' = ')`);
    await client.query("INSERT INTO tallies PARTITION (year = 2024) VALUES ('wax', 3)");
    const folder = path.join(server().folder, 'warehouse', 'tallies', 'year=2024');
    const [written] = readdirSync(folder).filter((name) => name.startsWith('part'));
    expect(readFileSync(path.join(folder, written), 'utf8')).toBe('wax = 3\n');

    writeFileSync(path.join(folder, 'more'), 'honey = 5\nnonsense\n');
    const broken = client.query("INSERT INTO tallies PARTITION (year = 2024) VALUES ('two\\nlines', 1)");
    await expect(broken).rejects.toThrow(/one line of text/);
    const all = await linesOf(client, 'SELECT * FROM tallies ORDER BY count');
    expect(all).toEqual(['null null 2024', 'wax 3 2024', 'honey 5 2024']);
    expect(await linesOf(client, 'SELECT count(*) FROM tallies')).toEqual(['3']);
  });

  test('a SerDe sees each line once, however many partitions are written', async () => {
    const calls = path.join(server().folder, 'lines.txt');
    const file = writeModule(
      'lines.mjs',
      `import { appendFileSync } from 'node:fs';
      let written = 0;
      export const lines = { serialize: () => String(written++),
        deserialize: (line) => (appendFileSync('${calls}', '.'), [line]) };`,
    );
    const client = await sessionWith();
    await client.query(
      `CREATE TABLE lines (s STRING) ROW FORMAT SERDE 'lines' WITH SERDEPROPERTIES ('module' = '${file}')`,
    );
    await client.query("INSERT INTO lines SELECT 'a' FROM range(34)");
    await client.query('CREATE TABLE parts USING parquet PARTITIONED BY (p) AS SELECT 1 AS n, s AS p FROM lines');
    expect(readFileSync(calls, 'utf8')).toHaveLength(34);
    expect(await linesOf(client, 'SELECT count(DISTINCT p) FROM parts')).toEqual(['34']);
  });

  test('a source streams its rows, and cannot be written', async () => {
    const client = await sessionWith();
    await client.query(`CREATE TABLE counted USING numbers OPTIONS (module '${MODULE}', name 'k', count 20000)`);
    expect(await linesOf(client, 'SELECT count(*), max(k) FROM counted')).toEqual(['20000 19999']);
    await expect(client.query('INSERT INTO counted VALUES (1)')).rejects.toThrow(/UNSUPPORTED_FEATURE/);
  });

  test('a source that fails part way fails the statement', async () => {
    const client = await sessionWith();
    await client.query(
      `CREATE TEMPORARY VIEW dry USING numbers OPTIONS (module '${MODULE}', count 30000, failAt 25000)`,
    );
    await expect(client.query('SELECT count(*) FROM dry')).rejects.toThrow(/FAILED_EXECUTE_UDF.*The well ran dry/);
  });
});

describe('faults', () => {
  test.each([
    ['absent', /INVALID_MODULE_EXPORT.*does not exist.*counter, later/],
    ['untyped', /INVALID_MODULE_EXPORT.*needs a SQL type/],
    ['mistyped', /INVALID_MODULE_EXPORT.*not 'whole number'/],
    ['pairs', /INVALID_MODULE_EXPORT.*evaluate, update or generate/],
  ])('CREATE FUNCTION refuses the export %s', (name, message) => expect(sessionWith(name)).rejects.toThrow(message));

  test('CREATE FUNCTION refuses a module that is missing or does not load', async () => {
    const client = await sessionWith();
    await expect(client.query(create('f', 'nowhere.mjs'))).rejects.toThrow(/PATH_NOT_FOUND/);
    await expect(client.query(create('f', writeModule('bad.mjs', 'export {')))).rejects.toThrow(/CANNOT_LOAD_MODULE/);
  });

  test('an error, a wrong result or a crash fails one statement', async () => {
    const client = await sessionWith('share', 'misfit', 'trouble');
    const failures = {
      'share(0L)': /FAILED_EXECUTE_UDF.*Division by zero \(line \d+\)/,
      'misfit()': /FAILED_EXECUTE_UDF.*seven.*INT/,
      "trouble('throwLater')": /FAILED_EXECUTE_UDF.*Out of turn/,
      "trouble('exit')": /MODULE_CRASHED.*status 3/,
      "trouble('kill')": /MODULE_CRASHED.*SIGKILL/,
      "trouble('hoard')": /MODULE_CRASHED.*skep.userCode.memory/,
    };
    for (const [call, message] of Object.entries(failures)) {
      await expect(client.query(`SELECT ${call}`)).rejects.toThrow(message);
    }
    expect(await linesOf(client, 'SELECT share(4L)')).toEqual(['15']);
  });

  test.each(['loop', 'block'])('endless code (%s) holds up no other session, and can be cancelled', async (kind) => {
    const { operation, pid } = await startTrouble(await sessionWith('trouble'), kind);
    expect(await valueOf(await server().connect(), 'SELECT 1')).toBe(1);
    await operation.cancel();
    await eventually(() => expect(isRunning(pid)).toBe(false));
  });
});

/** Starts a statement that does not end, and finds its process from what that logs. */
async function startTrouble(client: Client, kind: string): Promise<{ operation: RemoteOperation; pid: number }> {
  const operation = await client.execute(`SELECT trouble('${kind}')`);
  let log = '';
  await eventually(async () => expect((log += await operation.log())).toMatch(/running in \d+/));
  return { operation, pid: Number(/running in (\d+)/.exec(log)?.[1]) };
}

function isRunning(pid: number): boolean {
  const state = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim();
  return state !== '' && !state.startsWith('Z');
}

test('a permanent function outlives the server, its process does not, and the trust rule covers it', async () => {
  const folder = makeTemporaryFolder();
  let current = await TestServer.start({ folder });
  const restart = async (settings: Record<string, string>): Promise<Client> => {
    await current.stop('SIGKILL');
    current = await TestServer.start({ folder, settings });
    return current.connect();
  };
  try {
    let client = await current.connect();
    await client.query(`CREATE FUNCTION trouble AS 'trouble' USING FILE '${MODULE}'`);
    await client.query(`CREATE FUNCTION successor AS 'next' USING FILE '${MODULE}'`);
    const { pid } = await startTrouble(client, 'loop');

    client = await restart({ 'skep.files.allowedFolders': FIXTURES, 'skep.clientCode.enabled': 'true' });
    await eventually(() => expect(isRunning(pid)).toBe(false));
    expect(await linesOf(client, 'SELECT successor(1)')).toEqual(['2']);
    expect(await linesOf(client, 'DESCRIBE FUNCTION successor')).toContain(`Module: ${MODULE}`);
    const outside = path.join(ROOT, 'examples', 'user-code.mjs');
    await expect(client.query(create('words', outside))).rejects.toThrow(/PATH_NOT_ALLOWED/);

    client = await restart({ 'skep.clientCode.enabled': 'false' });
    const source = `CREATE TEMPORARY VIEW v USING numbers OPTIONS (module '${MODULE}')`;
    for (const statement of ['SELECT successor(1)', create('next'), source]) {
      await expect(client.query(statement)).rejects.toThrow(/CLIENT_CODE_DISABLED/);
    }
  } finally {
    await current.stop();
    removeFolder(folder);
  }
});

test('the example runs', async () => {
  symlinkSync(path.join(ROOT, 'examples'), path.join(server().folder, 'examples'));
  const client = await sessionWith();
  const lines: string[] = [];
  for (const statement of readFileSync(path.join(ROOT, 'examples', 'user-code.sql'), 'utf8').split(';\n')) {
    if (statement.trim()) lines.push(...(await linesOf(client, statement)));
  }
  expect(lines).toEqual(['A.K.L.', '4', 'wax 1', 'honey 6', 'north calm & busy', '366 104']);
});
