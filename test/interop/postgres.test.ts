import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { Client as PgClient } from 'pg';
import type { Client } from '../../cli/client/client';
import { Random } from '../differential/random';
import { awkwardTexts } from '../support/awkward-text';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { eventually, rowsOf, valueOf } from '../support/server-checks';
import { sqlName, sqlString } from '../support/sql-text';
import { TestServer, useServer } from '../support/test-server';
import { INSTALL_TIMEOUT_MS } from './support/peers';
import type { Postgres } from './support/postgres';
import { POSTGRES_LOGIN, startPgBouncer, startPostgres } from './support/postgres';

const { user, password } = POSTGRES_LOGIN;
const folder = makeTemporaryFolder();
// A zone whose clocks change, and a password that no statement may borrow.
const server = useServer({ environment: { TZ: 'Europe/Rome', PGPASSWORD: password } });
let postgres: Postgres;
let skep: Client;

beforeAll(async () => {
  postgres = await startPostgres(folder);
  skep = await server().connect();
}, INSTALL_TIMEOUT_MS);

afterAll(async () => {
  await postgres?.stop();
  removeFolder(folder);
});

const url = (parameters = ''): string => `jdbc:postgresql://127.0.0.1:${postgres.port}/postgres${parameters}`;
const using = (options: string, parameters?: string): string =>
  `USING jdbc OPTIONS (url '${url(parameters)}', user '${user}', password '${password}', ${options})`;
const view = (name: string, options = `dbtable '${name}'`, parameters?: string): Promise<unknown> =>
  skep.query(`CREATE OR REPLACE TEMPORARY VIEW ${name} ${using(options, parameters)}`);
const there = async (text: string): Promise<unknown[][]> =>
  (await postgres.client.query({ text, rowMode: 'array' })).rows;
const backends = (state = '%'): Promise<unknown[][]> =>
  there(`SELECT query FROM pg_stat_activity WHERE application_name = 'Skep' AND state LIKE '${state}'`);
const fails = (work: Promise<unknown>, condition: string, text = ''): Promise<void> =>
  expect(work).rejects.toMatchObject({ condition, message: expect.stringContaining(text) });

afterEach(() => eventually(async () => expect(await backends()).toEqual([])));

describe('reading', () => {
  test('each type has the type and the value that Spark gives it', async () => {
    const cases = [
      ['true', 'boolean', 'true'],
      ['(-7)::int2', 'smallint', '-7'],
      ['9223372036854775807', 'bigint', '9223372036854775807'],
      ['7::oid', 'decimal(20,0)', '7'],
      ['1.1::float4', 'float', '1.1'],
      ["'-Infinity'::float8", 'double', '-Infinity'],
      ['(-12.5)::numeric(7,2)', 'decimal(7,2)', '-12.50'],
      ['0.1234567890123456785', 'decimal(38,18)', '0.123456789012345679'],
      ["'ab'::char(4)", 'string', 'ab  '],
      ["'\\x6869'::bytea", 'binary', 'hi'],
      ["B'1'::bit(1)", 'boolean', 'true'],
      ["B'101'::bit(3)", 'binary', '101'],
      ["'0044-03-15 BC'::date", 'date', '-0043-03-15'],
      ["'2021-07-01 10:00:00.000001'::timestamp", 'timestamp', '2021-07-01 10:00:00.000001'],
      ["'2021-07-01 10:00:00+00'::timestamptz", 'timestamp', '2021-07-01 12:00:00'],
      ["'08:30'::time", 'timestamp', '1970-01-01 08:30:00'],
      [`'{"k":1}'::jsonb`, 'string', '{"k": 1}'],
      ["'26 hours'::interval", 'string', '26:00:00'],
      ['ARRAY[1, NULL]', 'array<int>', '[1, null]'],
      [`ARRAY['a,"b', 'NULL', NULL, '']`, 'array<string>', '[a,"b, NULL, null, ]'],
      ["'[0:1]={1.5,2}'::numeric(3,1)[]", 'array<decimal(3,1)>', '[1.5, 2.0]'],
      ["'{}'::date[]", 'array<date>', '[]'],
    ];
    await there(`CREATE TABLE kinds AS SELECT ${cases.map(([value], index) => `${value} AS c${index}`).join()}`);
    await skep.query(`CREATE TEMPORARY TABLE kinds USING org.apache.spark.sql.jdbc OPTIONS (
      url '${url(`?user=${user}&password=${encodeURIComponent(password)}`)}', dbtable 'public.kinds')`);
    const items = cases.map((_, index) => `typeof(c${index}), string(c${index})`);
    expect(await rowsOf(skep, `SELECT ${items.join()} FROM kinds`)).toEqual([cases.flatMap(([, ...answer]) => answer)]);
  });

  test.each([["'infinity'::date"], ["'NaN'::numeric"], ['1e30'], ['ARRAY[[1],[2]]']])(
    '%s fails, and can be read as text',
    async (value) => {
      await view('odd', `query "SELECT ${value} AS v"`);
      await fails(skep.query('SELECT v FROM odd'), 'FAILED_JDBC.READ_VALUE', '`v`');
      await view('odd', `query "SELECT ${value} AS v", customSchema 'v STRING'`);
      expect(await rowsOf(skep, 'SELECT v FROM odd')).toEqual(await there(`SELECT (${value})::text`));
    },
  );

  test('a filter gives the same rows whether or not it is pushed down', async () => {
    await postgres.client.query(`
      CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
      CREATE TYPE pair AS (a int, b int);
      CREATE TABLE sifted (id int, "we""ird" text COLLATE caseless, d float8, f float4, n numeric, c char(3), t timestamp, p pair, b bool);
      INSERT INTO sifted VALUES
        (1, 'a', 'NaN', 1.1, 0.9999999999999999999, 'a', '2021-03-28 02:30', ROW(NULL, NULL), true),
        (2, 'A', '-0', 'NaN', 1, 'a b', '2021-03-28 03:15', NULL, false),
        (3, 'B%', 1.5, -2, 2.5, E'a\\t', '2021-06-01 00:00', ROW(1, 2), NULL),
        (4, E'it''s \\\\', 'Infinity', NULL, NULL, NULL, NULL, NULL, true),
        (NULL, NULL, NULL, 0, -1, '', '1500-01-01', NULL, false)`);
    await view('sifted');
    await view('whole', "dbtable 'sifted', pushDownPredicate 'false'");
    const text = '`we"ird`';
    const pushed = [
      ...['id > 2', '2L >= id', 'id NOT IN (1, NULL)', 'NOT (id <=> 2)', 'id < 2.5', 'id = 1 OR NOT b', 'n = 1'],
      ...[
        "d = double('NaN')",
        'd > 1e308',
        'd = 0',
        'f = 1.1',
        'f = 1.1F',
        'p IS NOT NULL',
        "t >= timestamp'2021-06-01'",
      ],
      ...["!= 'a'", "< 'a'", "NOT IN ('a', 'b%')", "= 'it\\'s \\\\'", "NOT LIKE 'a%'"].map((test) => `${text} ${test}`),
      `NOT endswith(${text}, '%')`,
    ];
    const kept = [
      "c = 'a'",
      "c < 'a '",
      "t > timestamp'2021-03-28 03:20'",
      `${text} != '\\0'`,
      'int(n) = 2',
      'id = 1 OR d / 2 > 0',
    ];
    for (const filter of [...pushed, ...kept]) {
      const ids = (name: string): Promise<unknown> =>
        rowsOf(skep, `SELECT id FROM ${name} WHERE ${filter} ORDER BY id`);
      const isPushed = /Query: .* WHERE /.test(
        String(await valueOf(skep, `EXPLAIN SELECT id FROM sifted WHERE ${filter}`)),
      );
      expect([filter, isPushed, await ids('sifted')]).toEqual([filter, pushed.includes(filter), await ids('whole')]);
    }
    expect(await valueOf(skep, 'EXPLAIN SELECT d FROM sifted')).toContain('SELECT "d" FROM sifted');
  });

  test.each([
    ['k', '100', '5000'],
    ['d', '-5', '5'],
    ['day', '2021-01-01', '2021-12-31'],
    ['at', '2021-03-28 00:00:00', '2021-03-28 05:00:00'],
  ])('a read partitioned by %s has every row once', async (column, lower, upper) => {
    await there(`CREATE TABLE IF NOT EXISTS many AS
      SELECT i, nullif(i % 7000, 5) AS k, CASE WHEN i % 9 = 0 THEN 'NaN' ELSE i / 999.0 - 9 END::float8 AS d,
        date '2020-06-01' + i % 900 AS day, timestamptz '2021-03-27 22:00+00' + i * interval '2 s' AS at
      FROM generate_series(1, 20000) i`);
    await view(
      'many',
      `dbtable 'many', partitionColumn '${column}', lowerBound '${lower}', upperBound '${upper}', numPartitions 11, fetchsize 700`,
    );
    expect(await rowsOf(skep, 'SELECT count(*), count(DISTINCT i) FROM many')).toEqual([[20000n, 20000n]]);
  });

  test('partitions that start after a change do not see it', async () => {
    await there('CREATE TABLE moving AS SELECT generate_series(1, 20) AS k');
    await there('SELECT pg_advisory_lock(1)');
    const gated = '(SELECT k FROM moving, pg_advisory_xact_lock_shared(1)) AS gated';
    await view('moving', `dbtable '${gated}', partitionColumn 'k', lowerBound 1, upperBound 21, numPartitions 20`);
    const sum = valueOf(skep, 'SELECT sum(k) FROM moving');
    await eventually(async () => expect(await there('SELECT 1 FROM pg_locks WHERE NOT granted')).toHaveLength(8));
    await there('UPDATE moving SET k = -k');
    await there('SELECT pg_advisory_unlock(1)');
    expect(await sum).toBe(210n);
  });

  test('rows stream, so the start of an endless result can be read', async () => {
    await view('endless', "query 'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT n FROM r'");
    expect(await rowsOf(skep, 'SELECT n FROM endless LIMIT 2')).toEqual([[1], [2]]);
  });

  test('large rows are fetched a few at a time, and a value that no string can hold is refused', async () => {
    await view('wide', `query "SELECT repeat('x', 150000) AS v FROM generate_series(1, 4000)"`);
    expect(await valueOf(skep, 'SELECT sum(length(v)) FROM wide')).toBe(600_000_000n);
    await view('wide', `query "SELECT repeat(repeat('x', 1000), 540000) AS v"`);
    await fails(skep.query('SELECT length(v) FROM wide'), 'LIMIT_EXCEEDED.HEAP');
  });

  test('an error after many rows fails the statement', async () => {
    await view('late', "query 'SELECT 1 / (30000 - i) AS v FROM generate_series(1, 30000) i'");
    await fails(skep.query('SELECT sum(v) FROM late'), 'FAILED_JDBC.STATEMENT', 'division by zero');
  });

  test('cancelling stops the query in the database', async () => {
    await view('slow', "query 'SELECT pg_sleep(600)::text AS v'");
    const operation = await skep.execute('SELECT v FROM slow');
    await eventually(async () => expect(await backends('active')).toEqual([[expect.stringContaining('FETCH')]]));
    await operation.cancel();
    await expect(operation.answer()).rejects.toThrow(/cancel/i);
    await eventually(async () => expect(await backends()).toEqual([]));
  });

  test('a table whose columns have changed is an error', async () => {
    await there('CREATE TABLE shifting (a int)');
    await fails(skep.query(`CREATE TABLE shifting (a STRING) ${using("dbtable 'shifting'")}`), 'JDBC_SCHEMA_MISMATCH');
    await skep.query(`CREATE TABLE shifting (a INT) ${using("dbtable 'shifting'")}`);
    await there('ALTER TABLE shifting ALTER a TYPE text');
    await fails(skep.query('SELECT * FROM shifting'), 'JDBC_SCHEMA_MISMATCH');
  });
});

describe('writing', () => {
  test('CREATE TABLE AS keeps every value, and DROP TABLE keeps the data', async () => {
    const query = `SELECT 1Y AS tiny, 1.1F AS f, double('NaN') AS d, -0.05 AS \`Exact "one"\`, 'a\\tb\\\\N\\n🐝' AS s, X'005C' AS bytes,
      date'-0100-02-03' AS day, timestamp'2021-07-01 10:00:00.25' AS at, array('', NULL, 'NULL', '{"\\\\') AS texts,
      array(X'00') AS blobs, CAST(NULL AS BOOLEAN) AS unknown`;
    await skep.query(`CREATE TABLE made ${using("dbtable 'made'")} AS ${query}`);
    expect(await rowsOf(skep, 'SELECT * FROM made')).toEqual(await rowsOf(skep, query));
    await skep.query('DROP TABLE made');
    await fails(
      skep.query(`CREATE TABLE made ${using("dbtable 'made'")} AS SELECT 1 AS a`),
      'FAILED_JDBC.STATEMENT',
      'exists',
    );
    expect(await there('SELECT at::text FROM made')).toEqual([['2021-07-01 10:00:00.25']]);
  });

  test('awkward names and values stay text, and NUL, which PostgreSQL cannot hold, is refused', async () => {
    // PostgreSQL cuts a name at 63 bytes.
    const texts = awkwardTexts(new Random(1), 36, (text) => !text.includes('\0') && Buffer.byteLength(text) < 64);
    const items = texts.map((text) => `${sqlString(text)} AS ${sqlName(text)}`);
    await skep.query(
      `CREATE TABLE awkward ${using("dbtable 'awkward'")} AS SELECT ${items}, array(${texts.map(sqlString)}) AS list`,
    );
    const { fields, rows } = await postgres.client.query({ text: 'SELECT * FROM awkward', rowMode: 'array' });
    expect([fields.map(({ name }) => name), ...rows]).toEqual([
      [...texts, 'list'],
      [...texts, texts],
    ]);

    const tests = texts.flatMap((text) => [
      `${sqlName(text)} IN (${sqlString(text)}, 'a\\0')`,
      `startswith(${sqlName(text)}, ${sqlString(text)})`,
    ]);
    const query = `SELECT ${texts.map(sqlName)}, ${texts.map((_, n) => `list[${n}]`)} FROM awkward WHERE ${tests.join(' AND ')}`;
    expect(await rowsOf(skep, query)).toEqual([[...texts, ...texts]]);
    const first = sqlName(texts[0]);
    await fails(skep.query(`INSERT INTO awkward (${first}) VALUES ('a\\0b')`), 'FAILED_JDBC.STATEMENT');
    await expect(skep.query(`CREATE TABLE nul ${using("dbtable 'nul'")} AS SELECT 1 AS \`a\0b\``)).rejects.toThrow(
      'FAILED_JDBC',
    );
    expect(await there("SELECT count(*)::int, to_regclass('nul') FROM awkward")).toEqual([[1, null]]);
  });

  test('a write that fails leaves nothing', async () => {
    await there('CREATE TABLE guarded AS SELECT 1 AS k');
    await there('ALTER TABLE guarded ADD CHECK (k < 9000)');
    await view('guarded');
    const failing = "SELECT int(if(id < 8000, id, raise_error('stop'))) AS k FROM range(8001)";
    await fails(skep.query('INSERT OVERWRITE guarded SELECT id FROM range(9001)'), 'FAILED_JDBC.STATEMENT', '23514');
    await expect(skep.query(`INSERT OVERWRITE guarded ${failing}`)).rejects.toThrow('stop');
    await fails(
      skep.query('FROM range(3) INSERT INTO guarded SELECT id INSERT INTO guarded SELECT 9000'),
      'FAILED_JDBC.STATEMENT',
    );
    await expect(skep.query(`CREATE TABLE never ${using("dbtable 'never'")} AS ${failing}`)).rejects.toThrow('stop');
    expect(await there("SELECT k, to_regclass('never') FROM guarded")).toEqual([[1, null]]);
    await fails(skep.query('DESCRIBE never'), 'TABLE_OR_VIEW_NOT_FOUND');
  });

  test('a table can be overwritten from itself, but not where that would delete from another', async () => {
    await there('CREATE TABLE parents (k int PRIMARY KEY, note text)');
    await view('parents');
    await skep.query('INSERT INTO parents (k) SELECT id FROM range(20000)');
    // The product overflows, so the statement runs a second time in Spark's wrapping arithmetic.
    await skep.query('INSERT OVERWRITE parents SELECT k + 1, string(k * 110000) FROM parents');
    expect(await there('SELECT count(*)::int, min(k), count(note)::int FROM parents')).toEqual([[20000, 1, 20000]]);
    await there('CREATE TABLE children (k int REFERENCES parents ON DELETE CASCADE)');
    await fails(skep.query("INSERT OVERWRITE parents VALUES (1, '')"), 'FAILED_JDBC.CASCADING_OVERWRITE', 'children');
  });

  test('a write goes through rules, each row seeing those before it', async () => {
    await postgres.client.query(`
      CREATE TABLE ruled (k int PRIMARY KEY, n int);
      CREATE RULE once AS ON INSERT TO ruled WHERE EXISTS (SELECT FROM ruled WHERE k = NEW.k) DO INSTEAD NOTHING;
      CREATE RULE keep AS ON DELETE TO ruled DO INSTEAD NOTHING`);
    await view('ruled');
    await skep.query('INSERT INTO ruled SELECT id % 2500, 1 FROM range(5000)');
    await fails(skep.query('INSERT OVERWRITE ruled VALUES (-1, 1)'), 'FAILED_JDBC.PARTIAL_OVERWRITE', 'rule');
    expect(await there('SELECT count(*)::int FROM ruled')).toEqual([[2500]]);
  });

  test('a column that is GENERATED ALWAYS is not overridden', async () => {
    await there('CREATE TABLE numbered (k int GENERATED ALWAYS AS IDENTITY, note text)');
    await view('numbered');
    await fails(skep.query("INSERT INTO numbered VALUES (7, 'a')"), 'FAILED_JDBC.STATEMENT', '428C9');
    await skep.query(`CREATE TABLE notes (note STRING) ${using("dbtable 'numbered'")}`);
    await skep.query("INSERT INTO notes VALUES ('b')");
    expect(await there('TABLE numbered')).toEqual([[1, 'b']]);
  });

  test('a view takes rows, whose values stay text, but is not overwritten', async () => {
    await postgres.client.query(`
      CREATE TABLE behind (s text, b bytea, list text[], at timestamptz); CREATE VIEW front AS TABLE behind`);
    await view('front');
    const texts = awkwardTexts(new Random(2), 40, (text) => !text.includes('\0')).map(sqlString);
    const query = `SELECT s, binary(s), array(s, NULL), timestamp'2021-07-01 10:00' FROM VALUES (NULL), ${texts.map((text) => `(${text})`)} t(s)`;
    await skep.query(`INSERT INTO front ${query}`);
    await fails(skep.query("INSERT INTO front (s) VALUES ('a\\0b')"), 'FAILED_JDBC.STATEMENT');
    await fails(skep.query(`INSERT OVERWRITE front ${query}`), 'FAILED_JDBC.PARTIAL_OVERWRITE', 'view');
    expect(await rowsOf(skep, 'SELECT * FROM front ORDER BY 1')).toEqual(await rowsOf(skep, `${query} ORDER BY 1`));
  });

  test('row security decides which rows are taken', async () => {
    await postgres.client.query(`
      CREATE ROLE tenant; CREATE TABLE shared (k int); GRANT ALL ON shared TO tenant;
      ALTER TABLE shared ENABLE ROW LEVEL SECURITY; CREATE POLICY small ON shared USING (k < 10)`);
    await view('shared', "dbtable 'shared', sessionInitStatement 'SET ROLE tenant'");
    await skep.query('INSERT INTO shared VALUES (1), (2)');
    await fails(skep.query('INSERT INTO shared VALUES (3), (10)'), 'FAILED_JDBC.STATEMENT', '42501');
    await fails(skep.query('INSERT OVERWRITE shared VALUES (4)'), 'FAILED_JDBC.PARTIAL_OVERWRITE', 'row security');
    expect(await there('TABLE shared')).toEqual([[1], [2]]);
  });

  test('a cached table follows our own writes, and REFRESH', async () => {
    await there('CREATE TABLE tally (k int)');
    await view('other_name', "dbtable 'public.tally'");
    await skep.query(`CREATE TABLE tally ${using("dbtable 'tally'")}`);
    await skep.query('CACHE TABLE tally');
    const count = (): Promise<unknown> => valueOf(skep, 'SELECT count(*) FROM tally');
    await skep.query('INSERT INTO other_name VALUES (1)');
    expect(await count()).toBe(1n);
    await there('INSERT INTO tally VALUES (2)');
    expect(await count()).toBe(1n);
    await skep.query('REFRESH TABLE tally');
    expect(await count()).toBe(2n);
  });
});

describe('connecting', () => {
  const ENCRYPTED = "query 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()'";

  test('TLS is used unless it is switched off, and verified on request', async () => {
    const isEncrypted = (parameters: string): Promise<unknown> =>
      view('link', ENCRYPTED, parameters).then(() => valueOf(skep, 'SELECT * FROM link'));
    expect(await isEncrypted('')).toBe(true);
    expect(await isEncrypted('?sslmode=disable')).toBe(false);
    expect(await isEncrypted(`?ssl=true&sslrootcert=${postgres.certificate}`)).toBe(true);
    await fails(isEncrypted('?ssl=true'), 'FAILED_JDBC.CONNECTION', 'certificate');
  });

  test('a server without TLS is reached without it, unless TLS is required', async () => {
    const SSL_REQUEST = 80877103;
    const withoutTls = createServer((socket) =>
      socket.once('data', (first) => {
        if (first.readInt32BE(4) === SSL_REQUEST) return void socket.on('error', () => undefined).end('N');
        const upstream = connect(postgres.port, '127.0.0.1');
        upstream.write(first);
        pipeline(socket, upstream, socket, () => undefined);
      }),
    );
    await once(withoutTls.listen(0, '127.0.0.1'), 'listening');
    const link = (parameters: string): Promise<unknown> => {
      const source = using(ENCRYPTED, parameters).replace(
        `:${postgres.port}/`,
        `:${(withoutTls.address() as AddressInfo).port}/`,
      );
      return skep.query(`CREATE OR REPLACE TEMPORARY VIEW link ${source}`);
    };
    try {
      await link('');
      expect(await valueOf(skep, 'SELECT * FROM link')).toBe(false);
      await fails(link('?sslmode=require'), 'FAILED_JDBC.CONNECTION', 'does not support SSL');
    } finally {
      withoutTls.close();
    }
  });

  test("a login that fails says why, and the server's own password is not lent", async () => {
    await fails(view('link', ENCRYPTED, '?password=wrong'), 'FAILED_JDBC.CONNECTION', 'authentication failed');
    await fails(view('link', ENCRYPTED, '?password='), 'FAILED_JDBC.CONNECTION', 'none is given');
  });

  test("the machine's zone goes by its present name", async () => {
    const indian = await TestServer.start({ environment: { TZ: 'Asia/Calcutta' } });
    try {
      const client = await indian.connect();
      await client.query(`CREATE TEMPORARY VIEW zone ${using(`query "SELECT current_setting('TimeZone')"`)}`);
      expect(await valueOf(client, 'TABLE zone')).toBe('Asia/Kolkata');
    } finally {
      await indian.stop();
    }
  });

  test('the password is never shown', async () => {
    await skep.query(`CREATE TABLE hidden ${using(ENCRYPTED, `?password=${encodeURIComponent(password)}`)}`);
    const statements = [
      'DESCRIBE EXTENDED hidden',
      'SHOW CREATE TABLE hidden',
      "SHOW TABLE EXTENDED LIKE 'hidden'",
      'EXPLAIN EXTENDED TABLE hidden',
    ];
    const shown = await Promise.all(statements.map((statement) => rowsOf(skep, statement)));
    expect(JSON.stringify(shown) + server().log).not.toContain('h0ney');
  });
});

describe('behind PgBouncer in transaction mode', () => {
  let bouncer: Awaited<ReturnType<typeof startPgBouncer>>;

  beforeAll(async () => void (bouncer = await startPgBouncer(folder, postgres)), INSTALL_TIMEOUT_MS);
  afterAll(() => bouncer?.stop());

  const pooled = (options: string, size = 1): string =>
    using(`ApplicationName 'pooled', ${options}`).replace(
      url(),
      `jdbc:postgresql://127.0.0.1:${bouncer.port}/pool${size}`,
    );
  const pooledView = (name: string, options: string, size?: number): Promise<unknown> =>
    skep.query(`CREATE OR REPLACE TEMPORARY VIEW ${name} ${pooled(options, size)}`);

  /** What the next program finds on the pool's one connection. */
  async function leftBehind(): Promise<{ backend: number; settings: string[] }> {
    const client = new PgClient({ ...POSTGRES_LOGIN, host: '127.0.0.1', port: bouncer.port, database: 'pool1' });
    await client.connect();
    const { rows } = await client.query(`SELECT pg_backend_pid() AS backend, ARRAY(
      SELECT name FROM pg_settings WHERE source = 'session' AND name <> 'application_name'
      UNION ALL SELECT current_setting('app.tenant', true) WHERE current_setting('app.tenant', true) <> '') AS settings`);
    await client.end();
    return rows[0] as { backend: number; settings: string[] };
  }

  test.each([
    ["currentSchema 'east', queryTimeout 60", true],
    [`sessionInitStatement "SET search_path = east; SET app.tenant = 'e'; CREATE TEMP TABLE scrap ()"`, false],
  ])('nothing of %s reaches the next statement', async (options, isReused) => {
    await postgres.client.query(`
      DROP SCHEMA IF EXISTS east CASCADE; DROP TABLE IF EXISTS twin;
      CREATE SCHEMA east; CREATE TABLE east.twin (k int); CREATE TABLE public.twin (k int)`);
    const { backend } = await leftBehind();
    await pooledView('plain', "dbtable 'twin'");
    await pooledView('eastern', `dbtable 'twin', ${options}`);
    await skep.query('INSERT INTO eastern VALUES (1)');
    await skep.query('INSERT OVERWRITE plain VALUES (2)');
    expect([await valueOf(skep, 'TABLE eastern'), await valueOf(skep, 'TABLE plain')]).toEqual([1, 2]);
    expect(await there('SELECT * FROM east.twin, public.twin')).toEqual([[1, 2]]);
    const left = await leftBehind();
    expect([left.settings, left.backend === backend]).toEqual([[], isReused]);
  });

  test('a write needs one connection, and a partitioned read makes do with what there is', async () => {
    await there('CREATE TABLE spread (k int)');
    const options = "dbtable 'spread', partitionColumn 'k', lowerBound 0, upperBound 9000, numPartitions 12";
    await skep.query(`CREATE TABLE spread ${pooled(options)}`);
    await skep.query('INSERT INTO spread SELECT id FROM range(9000)');
    await pooledView('wider', options, 2);
    for (const table of ['spread', 'wider'])
      expect(await rowsOf(skep, `SELECT count(*), count(DISTINCT k) FROM ${table}`)).toEqual([[9000n, 9000n]]);
  });

  test('cancelling stops the query in the database', async () => {
    const sleepers = (): Promise<unknown[][]> => there("SELECT pid FROM pg_stat_activity WHERE wait_event = 'PgSleep'");
    await pooledView('slow', "query 'SELECT pg_sleep(600)::text AS v'");
    const operation = await skep.execute('SELECT v FROM slow');
    await eventually(async () => expect(await sleepers()).toHaveLength(1));
    await operation.cancel();
    await eventually(async () => expect(await sleepers()).toEqual([]));
  });
});
