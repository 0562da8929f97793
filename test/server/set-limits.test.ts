import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Client } from '../../cli/client/client';
import { FailedSignIns } from '../../server/auth/failed-sign-ins';
import { settingsOf } from '../parser/parsing';
import { listOf, nestedIn } from '../support/large-sql';
import { eventually, rowsOf, valueOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

const server = useServer({
  settings: {
    'skep.limits.statementLength': '8k',
    'skep.limits.statementTokens': '1000',
    'skep.limits.nesting': '30',
    'skep.limits.expansion': '1000',
    'skep.limits.columns': '40',
    'skep.limits.decompressedSize': '20k',
    'skep.limits.openOperations': '3',
    'hive.exec.max.dynamic.partitions': '5',
  },
});
let client: Client;
beforeAll(async () => {
  client = await server().connect();
  await client.query('CREATE TABLE parts (n INT, p BIGINT) USING parquet PARTITIONED BY (p)');
  await client.query(`SET long=${'x'.repeat(1000)}`);
});

const columns = (count: number): string => listOf(count, (n) => `${n} AS c${n}`);

test.each<[key: string, form: string, most: number, statement: (size: number) => string]>([
  ['skep.limits.statementLength', 'text', 8192, (size) => 'SELECT 1'.padEnd(size)],
  ['skep.limits.statementLength', 'variables', 8, (size) => `SELECT '${'${long}'.repeat(size)}'`],
  ['skep.limits.statementTokens', 'strings', 999, (size) => `SELECT ${"'' ".repeat(size)}`],
  ['skep.limits.nesting', 'calls', 29, (size) => `SELECT ${nestedIn(size, '1', (inner) => `abs(${inner})`)}`],
  ['skep.limits.expansion', 'nullif', 8, (size) => `SELECT ${nestedIn(size, '1', (inner) => `nullif(${inner}, 2)`)}`],
  [
    'skep.limits.expansion',
    'BETWEEN',
    7,
    (size) => `SELECT ${nestedIn(size, 'true', (inner) => `(${inner} BETWEEN false AND true)`)}`,
  ],
  ['skep.limits.columns', 'a select list', 40, (size) => `SELECT ${columns(size)}`],
  ['skep.limits.columns', 'stars', 20, (size) => `SELECT *, * FROM (SELECT ${columns(size)})`],
  ['skep.limits.columns', 'a join', 39, (size) => `SELECT 1 FROM range(1), (SELECT ${columns(size)})`],
  ['skep.limits.columns', 'a table', 40, (size) => `CREATE TABLE t${size} (${listOf(size, (n) => `c${n} INT`)})`],
  [
    'skep.limits.columns',
    'structs',
    5,
    (size) => nestedIn(size, 'SELECT 1 a', (inner) => `SELECT struct(a, a b) a FROM (${inner})`),
  ],
  ['hive.exec.max.dynamic.partitions', 'an insert', 5, (size) => `INSERT INTO parts SELECT 1, id FROM range(${size})`],
])('%s holds for %s', async (key, _form, most, statement) => {
  await client.query(statement(most));
  await expect(client.query(statement(most + 1))).rejects.toThrow(key);
});

test.each([
  ['USING avro', 'Snappy'],
  ['STORED AS SEQUENCEFILE', 'Default'],
  ['STORED AS RCFILE', 'Gzip'],
  ['STORED AS TEXTFILE', 'Lz4'],
  ["USING text OPTIONS (compression 'deflate')", 'Default'],
])('skep.limits.decompressedSize holds for a table %s', async (storage, codec) => {
  const own = await server().connect({
    configuration: { 'hive.exec.compress.output': 'true', 'mapred.output.compression.codec': `${codec}Codec` },
  });
  await own.query('DROP TABLE IF EXISTS packed');
  await own.query(`CREATE TABLE packed ${storage} AS SELECT repeat('a', 20000) AS text`);
  expect(await valueOf(own, 'SELECT length(text) FROM packed')).toBe(20_000);
  await own.query("INSERT OVERWRITE packed SELECT repeat('a', 21000)");
  await expect(own.query('SELECT length(text) FROM packed')).rejects.toThrow(/part-.*skep.limits.decompressedSize/);
});

test('at the limit of open statements, one that has been read is closed and an unread one is not', async () => {
  const own = await server().connect();
  const [read, ...unread] = [
    await own.execute('SELECT 1'),
    await own.execute('SELECT 2'),
    await own.execute('SELECT 3'),
  ];
  await unread[1].finish();
  await expect(own.execute('SELECT 4')).rejects.toThrow('skep.limits.openOperations');
  expect(await valueOf(client, 'SELECT 5')).toBe(5);
  await read.fetch();
  expect(await valueOf(own, 'SELECT 4')).toBe(4);
  await expect(read.status()).rejects.toThrow('Invalid OperationHandle');
  expect([await unread[0].fetch(), await unread[1].fetch()]).toEqual([[[2]], [[3]]]);
});

describe('a slow regular expression', () => {
  const PATTERN = `'(a+)+(?=b)'`;
  const text = (length: number): string => `concat(repeat('a', ${length}), id)`;

  test('gives its answer, from another thread', async () => {
    const slow = `concat(repeat('a', 21), '-ab', id)`;
    const query = `SELECT regexp_replace(${slow}, ${PATTERN}, '!'), IF(id = 0, NULL, 'ab') RLIKE ${PATTERN} FROM range(1)`;
    expect(await rowsOf(client, query)).toEqual([[`${'a'.repeat(21)}-!b0`, null]]);
  });

  test('is refused past its steps', async () => {
    const own = await server().connect({ configuration: { 'set:hiveconf:skep.limits.regexSteps': '5000' } });
    expect(await valueOf(own, `SELECT count_if(${text(8)} RLIKE ${PATTERN}) FROM range(100)`)).toBe(0n);
    await expect(own.query(`SELECT ${text(14)} RLIKE ${PATTERN} FROM range(1)`)).rejects.toThrow(
      /REGEX_TOO_COMPLEX.* 5000 steps \(skep.limits.regexSteps\)/,
    );
  });

  test.each([
    ['a column', `SELECT count_if(${text(60)} RLIKE ${PATTERN}) FROM range(5000)`],
    ['a constant', `SELECT split('${'a'.repeat(60)}', ${PATTERN})`],
    ['a RegexSerDe', 'SELECT * FROM lines'],
  ])('over %s holds up nobody, and can be cancelled', async (_name, statement) => {
    const own = await server().connect({ configuration: { 'set:hiveconf:skep.limits.regexSteps': '0' } });
    const location = path.join(server().folder, 'lines');
    mkdirSync(location, { recursive: true });
    writeFileSync(path.join(location, 'data'), 'a'.repeat(60));
    await own.query(`CREATE TABLE IF NOT EXISTS lines (a STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.RegexSerDe'
      WITH SERDEPROPERTIES ('input.regex' = ${PATTERN}) LOCATION '${location}'`);
    const operation = await own.execute(statement);
    for (let round = 0; round < 20; round++) expect(await valueOf(client, 'SELECT sum(id) FROM range(4)')).toBe(6n);
    await operation.cancel();
    await expect(operation.finish()).rejects.toThrow(/cancel/i);
  });

  test('is refused in SHOW, and LIKE never becomes one', async () => {
    await expect(client.query("SHOW FUNCTIONS LIKE '((.+)+)+!'")).rejects.toThrow('REGEX_TOO_COMPLEX');
    const pattern = `${'%a'.repeat(20)}_`;
    const tests = [`'${pattern}b'`, `'${pattern}'`, `concat('${pattern}', id)`].map(
      (each) => `${text(300)} LIKE ${each}`,
    );
    expect(await rowsOf(client, `SELECT ${tests.join(', ')} FROM range(1)`)).toEqual([[false, true, true]]);
  });
});

test('wrong passwords hold back that user at that address, for a while', async () => {
  const failures = new FailedSignIns(
    settingsOf({ 'skep.limits.failedSignIns': '2', 'skep.limits.failedSignInPeriod': '500ms' }),
  );
  const attempt = (user: string, address: string, isRight: boolean): Promise<boolean | string> =>
    failures.guard(user, address, async () => isRight).catch(String);
  const refusal = expect.stringContaining('skep.limits.failedSignIns');
  const together = [false, true, false, true].map((isRight) => attempt('ada', 'here', isRight));
  expect(await Promise.all(together)).toEqual([false, true, false, refusal]);
  const others = [attempt('ADA', 'here', true), attempt('ada', 'there', true), attempt('bob', 'here', true)];
  expect(await Promise.all(others)).toEqual([refusal, true, true]);
  await eventually(async () => expect(await attempt('ada', 'here', true)).toBe(true));
});
