import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get as httpGet } from 'node:http';
import path from 'node:path';
import { hideSecrets } from '../../engine/parser/statement-secrets';
import type { StatementRecord } from '../../server/activity/statement-record';
import { ENDLESS, eventually } from '../support/server-checks';
import { useServer } from '../support/test-server';

const server = useServer({
  settings: {
    'skep.audit.maxSize': '4k',
    'my.api.token': 'tok-123',
    'fs.azure.account.key.farm': 'tok-123',
    'db.pwd': 'tok-123',
    'my.source': 'postgres://me:tok-123@db/farm',
    'my.pin': 'tok-123',
    'spark.redaction.regex': '(?i)PIN$',
  },
});
const get = async (where: string): Promise<string> => (await fetch(server().webUrl + where)).text();
const records = async (): Promise<StatementRecord[]> => JSON.parse(await get('/api/status')).statements;
const audit = (): string => readFileSync(path.join(server().folder, 'logs', 'audit.log'), 'utf8');

test('each statement is one line of the audit log, and counts in the metrics', async () => {
  const client = await server().connect({ user: 'ada' });
  await client.query('SELECT *\nFROM range(3)');
  await expect(client.query('SELECT nothing')).rejects.toThrow();
  expect(
    audit()
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    {
      user: 'ada',
      address: '127.0.0.1',
      database: 'default',
      statement: 'SELECT *\nFROM range(3)',
      state: 'finished',
      rows: 3,
    },
    { state: 'failed', condition: expect.stringContaining('UNRESOLVED_COLUMN') },
  ]);
  const metrics = await get('/metrics');
  for (const line of ['skep_statements_total{state="failed"} 1', 'skep_result_rows_total 3', 'skep_sessions 1']) {
    expect(metrics).toContain(`\n${line}\n`);
  }
});

test('a restart is in the log of its operation, and counts in the metrics', async () => {
  const client = await server().connect();
  const operation = await client.execute('SELECT max(int(id) + 2147483647) FROM range(3)');
  await operation.finish();
  expect((await operation.log()).join()).toContain('Starting again, because a value needs the exact form');
  await operation.close();
  expect(await get('/metrics')).toContain('\nskep_restarts_total{cause="fast_form"} 1\n');
});

test('secrets reach neither the logs nor the page', async () => {
  const client = await server().connect();
  await client.query('SET my.password=hunter2');
  await expect(client.query("CREATE TABLE t USING jdbc OPTIONS (password 'hunter2'")).rejects.toThrow();
  await client.query('SET hivevar:pwd = hunter2');
  await client.query('SET hivevar:source = x://me:hunter2@db');
  for (const name of ['pwd', 'source']) await expect(client.query(`SELECT '\${${name}}' +`)).rejects.toThrow();
  const everything = [
    JSON.stringify((await client.query('SET')).rows),
    audit(),
    server().log,
    await get('/api/status'),
    await get('/api/settings'),
  ].join();
  expect(everything).toContain('SET my.password=***');
  expect(everything).not.toMatch(/hunter2|tok-123/);
});

test("a column whose name is like a secret's hides neither the statement, nor its error, nor its plan", async () => {
  const client = await server().connect();
  const statement = "SELECT input_tokens FROM range(3) AS t(input_tokens) WHERE 'a' = 'a'";
  await client.query(statement);
  const [{ id, statement: shown }] = await records();
  expect(shown).toBe(statement);
  expect(await get(`/api/statements/${id}/plan`)).toContain('input_tokens');
  await expect(client.query('SELECT output_tokens')).rejects.toThrow();
  expect((await records())[0].error).toContain('`output_tokens`');
});

// What stands between « and » is hidden.
test.each([
  "SELECT password_age, token, 'x' FROM users WHERE token_type = 'bearer' AND url = 'http://h:80/a@b' -- no secret",
  `/* {"app": "x"} */ CREATE TABLE t USING jdbc OPTIONS (url «"jdbc:x://h"», dbtable 'input_tokens', pwd «'a' 'b'»)`,
  'CREATE TABLE t USING jdbc OPTIONS (password «1234»',
  "CREATE TABLE t USING jdbc OPTONS (user 'me', password «'it''s, (a)'»)",
  "ALTER TABLE t SET TBLPROPERTIES ('fs.azure.account.key.farm' = «'k'», 'owner' = 'me')",
  "SELECT aes_encrypt(concat(a, 'x'), «unhex('0123')», 'GCM') FROM t",
  "SELECT map('api_key', «'k'») FROM users WHERE password = «'x'»",
  "SELECT * FROM csv.«`ftp://me:p@ss@h/a`» WHERE link = «'https://h/a?sv=1&sig=x'»",
  "SELECT 1 «-- password 'x'»\n+ 2",
  "-- first\nSET fs.azure.sas.box.farm = «it's -- all»",
  'SET source=«Server=h;Pwd=x»',
  'ADD JAR ftp://«me:x»@h/a.jar',
])('secrets are hidden by where they stand: %s', (marked) => {
  expect(hideSecrets(marked.replace(/[«»]/g, ''))).toBe(marked.replace(/«.*?»/g, '***'));
});

test('the audit log rotates, and keeps five older files', async () => {
  const client = await server().connect();
  for (let round = 0; round < 8; round++) await client.query(`SELECT ${round} /* ${'x'.repeat(3000)} */`);
  expect(readdirSync(path.join(server().folder, 'logs')).filter((name) => name.startsWith('audit'))).toHaveLength(6);
  expect(audit()).toContain('SELECT 7');
});

test('a running statement shows its progress and its plan', async () => {
  const client = await server().connect();
  const hasProgress = async (): Promise<void> =>
    expect((await records())[0]).toMatchObject({ state: 'running', progress: expect.any(Number) });
  // Now and then DuckDB gives no progress for a whole run, so a second one may be needed.
  await eventually(async () => {
    const operation = await client.execute(ENDLESS);
    try {
      await eventually(hasProgress, 2000);
      expect(await get(`/api/statements/${(await records())[0].id}/plan`)).toMatch(/Join/);
    } finally {
      await operation.close();
    }
  });
});

test('tables and the cache are listed', async () => {
  const client = await server().connect();
  await client.query('CREATE TABLE hives USING parquet AS SELECT 1 AS frames');
  await client.query('CACHE TABLE hives');
  expect(JSON.parse(await get('/api/tables'))).toMatchObject({
    tables: [{ name: 'default.hives', columns: 1 }],
    cache: [{ name: 'default.hives', bytes: expect.any(Number) }],
  });
});

test.each([{ Origin: 'http://localhost:1' }, { Host: 'rebound.test' }])(
  'a request with %j is refused',
  async (headers) => {
    const [response] = await once(httpGet(`${server().webUrl}/api/status`, { headers }), 'response');
    expect(response.resume().statusCode).toBe(403);
  },
);
