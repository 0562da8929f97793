import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Client } from '../../cli/client/client';
import { useServer } from '../support/test-server';

const server = useServer({
  settings: {
    'vault.password': 'propolis',
    'vault.url': 'x://h/propolis',
    'vault.source': 'x://me:propolis@h',
    'skep.variables.environment': 'APIARY',
    'skep.show.hiveLayoutUsers': 'redash, superset',
  },
  environment: { APIARY: 'north', APIARY_TOKEN: 'propolis', HIVE_TOOL: 'propolis' },
});

let client: Client;

beforeEach(async () => {
  client = await server().connect();
});

/** Runs the statements in order, and gives the rows of the last. */
async function run(...statements: string[]): Promise<unknown[][]> {
  let rows: unknown[][] = [];
  for (const text of statements) ({ rows } = await client.query(text));
  return rows;
}

const inServer = (...parts: string[]): string => path.join(server().folder, ...parts);

function writeRows(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

describe('DROP', () => {
  test("deletes a managed table's folder", async () => {
    await run('CREATE TABLE brood (n INT)', 'INSERT INTO brood VALUES (1)');
    expect(readdirSync(inServer('warehouse', 'brood'))).not.toEqual([]);
    await run('DROP TABLE brood');
    expect(existsSync(inServer('warehouse', 'brood'))).toBe(false);
  });

  test("keeps an external table inside a database's folder", async () => {
    const file = inServer('warehouse', 'yard.db', 'guest', 'rows.txt');
    await run('CREATE DATABASE yard', 'CREATE TABLE yard.own (n INT)');
    writeRows(file, '4\n');
    expect(await run("CREATE TABLE yard.guest (n INT) LOCATION 'guest'", 'SELECT * FROM yard.guest')).toEqual([[4]]);
    await run('DROP DATABASE yard CASCADE');
    expect(readdirSync(inServer('warehouse', 'yard.db'))).toEqual(['guest']);
    expect(existsSync(file)).toBe(true);
  });

  test("keeps what else lies in a database's LOCATION", async () => {
    writeRows(inServer('home', 'letter.txt'), 'Dear bees');
    await run(
      `CREATE DATABASE home LOCATION '${inServer('home')}'`,
      'CREATE TABLE home.own (n INT)',
      'DROP DATABASE home CASCADE',
    );
    expect(readdirSync(inServer('home'))).toEqual(['letter.txt']);
  });

  test('keeps a partition that lies outside its managed table', async () => {
    writeRows(inServer('loan', 'rows.txt'), '5\n');
    await run(
      'CREATE TABLE borrower (n INT) PARTITIONED BY (p INT)',
      `ALTER TABLE borrower ADD PARTITION (p = 1) LOCATION '${inServer('loan')}'`,
      'ALTER TABLE borrower DROP PARTITION (p = 1)',
    );
    expect(readdirSync(inServer('loan'))).toEqual(['rows.txt']);
  });
});

test('IF EXISTS and IF NOT EXISTS hold when sessions race', async () => {
  const clients = await Promise.all([1, 2, 3, 4].map(() => server().connect()));
  const race = (text: string): Promise<unknown> => Promise.all(clients.map((each) => each.query(text)));
  await race('CREATE DATABASE IF NOT EXISTS swarm');
  await race('CREATE TABLE IF NOT EXISTS swarm.queen (n INT)');
  expect(await run('INSERT INTO swarm.queen VALUES (1)', 'SELECT * FROM swarm.queen')).toEqual([[1]]);
  await race('DROP TABLE IF EXISTS swarm.queen');
  expect(await run('SHOW TABLES IN swarm')).toEqual([]);
});

describe('CREATE TABLE', () => {
  test("keeps an added column's default when its files are merged", async () => {
    await run(
      'CREATE TABLE cells (n INT) USING parquet',
      'INSERT INTO cells VALUES (1)',
      "ALTER TABLE cells ADD COLUMN cap STRING DEFAULT 'wax'",
      'INSERT INTO cells VALUES (2, NULL)',
      'ALTER TABLE cells CONCATENATE',
    );
    expect(await run('SELECT * FROM cells ORDER BY n')).toEqual([
      [1, 'wax'],
      [2, null],
    ]);
  });

  test('does not take over files that lie in its folder', async () => {
    writeRows(inServer('warehouse', 'squatter', 'rows.txt'), '1\n');
    await expect(run('CREATE TABLE squatter (n INT)')).rejects.toThrow('LOCATION_ALREADY_EXISTS');
  });

  test('refuses a name that leads out of the warehouse', async () => {
    await expect(run('CREATE TABLE `../out` (n INT)')).rejects.toThrow('INVALID_SCHEMA_OR_RELATION_NAME');
  });

  test('OR REPLACE can read the table that it replaces, and keeps it on failure', async () => {
    await run(
      'CREATE TABLE comb AS SELECT 6 AS sides',
      'CREATE OR REPLACE TABLE comb AS SELECT sides * 2 AS edges FROM comb',
    );
    await expect(run("REPLACE TABLE comb AS SELECT CAST(raise_error('no') AS INT) AS n FROM comb")).rejects.toThrow(
      'no',
    );
    expect(await run('SELECT edges FROM comb')).toEqual([[12]]);
  });
});

describe('SHOW CREATE TABLE gives a statement that makes the same again', () => {
  test.each([
    String.raw`TABLE again (\`a b\` INT COMMENT 'it\'s \\', s STRUCT<x: CHAR(2) COMMENT 'in'>) COMMENT 'c'
      PARTITIONED BY (p DATE COMMENT 'day') CLUSTERED BY (\`a b\`) SORTED BY (s) INTO 3 BUCKETS
      ROW FORMAT DELIMITED FIELDS TERMINATED BY '\t' ESCAPED BY '\\' TBLPROPERTIES (k = '\'')`.replaceAll('\\`', '`'),
    "TABLE again (n INT DEFAULT 1 + 2, p STRING) USING csv OPTIONS (sep ';') PARTITIONED BY (p) LOCATION 'else where'",
    'TABLE again (n INT) STORED AS RCFILE',
    "VIEW again (n COMMENT 'one') COMMENT 'v' TBLPROPERTIES (k = 'v') AS SELECT 1 AS one",
  ])('%#', async (definition) => {
    const drop = `DROP ${definition.split(' ')[0]} again`;
    const facts = async (): Promise<unknown[][]> =>
      (await run('DESCRIBE EXTENDED again')).filter(([label]) => label !== 'Created Time');
    const [[shown]] = await run(`CREATE ${definition}`, 'SHOW CREATE TABLE again');
    const before = await facts();
    await run(drop, shown as string);
    expect(await facts()).toEqual(before);
    await run(drop);
  });
});

describe('secrets', () => {
  test('show nowhere', async () => {
    await run(
      "CREATE TABLE safe (n INT) USING json OPTIONS (password 'propolis', url 'x://me:propolis@h') TBLPROPERTIES (token 'propolis')",
    );
    const commands = [
      'SET',
      'SET vault.password',
      'DESCRIBE EXTENDED safe',
      'SHOW CREATE TABLE safe',
      'SHOW TBLPROPERTIES safe',
    ];
    for (const command of [...commands, "SHOW TBLPROPERTIES safe ('token')", "SHOW TABLE EXTENDED LIKE 'safe'"]) {
      const shown = JSON.stringify(await run(command));
      expect(shown).toContain('(redacted)');
      expect(shown).not.toContain('propolis');
    }
  });

  test.each([
    'vault.password',
    'hiveconf:vault.url',
    'spark:vault.source',
    'env:APIARY_TOKEN',
    'env:HIVE_TOOL',
    'env:UNSET',
  ])("of the server's are not substituted: %s", async (name) => {
    await expect(run(`SELECT '\${${name}}'`)).rejects.toThrow('INVALID_VARIABLE_REFERENCE');
  });

  test('in the environment are reached neither by SET nor through another variable', async () => {
    expect(await run('SET env:HIVE_TOOL')).toEqual([['env:HIVE_TOOL', '<undefined>']]);
    await run('SET spark.sql.variable.substitute = false', 'SET tool = ${env:HIVE_TOOL}');
    await expect(run('RESET spark.sql.variable.substitute', "SELECT '${tool}'")).rejects.toThrow(
      'skep.variables.environment does not list it',
    );
  });

  test("of the session's own, and listed environment variables, are substituted", async () => {
    expect(await run('SET hivevar:token = wax', "SELECT '${token} ${env:APIARY}'")).toEqual([['wax north']]);
  });
});

test('a variable that refers to itself is an error', async () => {
  await run('SET spark.sql.variable.substitute = false', 'SET loop = a${loop}', 'RESET spark.sql.variable.substitute');
  await expect(run("SELECT '${loop}'")).rejects.toThrow('refers to itself');
});

test("a listed user gets Hive's layouts, and can go back to Spark's", async () => {
  await run('CREATE DATABASE tools', 'CREATE TABLE tools.smokers (fuel STRING) PARTITIONED BY (year INT)');
  client = await server().connect({ user: 'superset' });
  expect(await client.query('SHOW TABLES IN tools')).toMatchObject({
    columns: [{ name: 'tab_name' }],
    rows: [['smokers']],
  });
  expect((await run('DESCRIBE tools.smokers')).map(([name]) => name)).toEqual(['fuel', 'year']);
  expect(await run('SET skep.show.layout = spark', 'SHOW TABLES IN tools')).toEqual([['tools', 'smokers', false]]);
});

test('information_schema describes tables, views and columns', async () => {
  await run(
    'CREATE DATABASE market',
    'CREATE TABLE market.jars (price DECIMAL(5,2), label VARCHAR(7)) PARTITIONED BY (year INT)',
    'CREATE VIEW market.labels AS SELECT label FROM market.jars',
  );
  const of = (table: string, columns: string, order: string): Promise<unknown[][]> =>
    run(`SELECT ${columns} FROM information_schema.${table} WHERE table_schema = 'market' ORDER BY ${order}`);
  expect(await of('tables', 'table_name, table_type', '1')).toEqual([
    ['jars', 'BASE TABLE'],
    ['labels', 'VIEW'],
  ]);
  expect(await of('views', 'view_definition', '1')).toEqual([['SELECT label FROM market.jars']]);
  expect(
    await of(
      'columns',
      'data_type, numeric_scale, character_maximum_length, partition_index',
      'table_name, ordinal_position',
    ),
  ).toEqual([
    ['decimal', 2, null, null],
    ['varchar', null, 7, null],
    ['int', null, null, 1],
    ['varchar', null, 7, null],
  ]);
  expect(await run("SELECT schema_owner FROM information_schema.schemata WHERE schema_name = 'market'")).toEqual([
    ['tester'],
  ]);
});

test('EXPLAIN COST estimates rows from the statistics that there are', async () => {
  const estimate = async (query: string) => {
    const [[plan]] = await run(`EXPLAIN COST ${query}`);
    return /rowCount=(\d+)/.exec(String(plan).split('\n')[1])?.[1];
  };
  await run(`CREATE TABLE visits USING parquet PARTITIONED BY (hive) AS
    SELECT id, nullif(id % 4, 0) AS pollen, date_add(DATE '2031-01-01', int(id % 101)) AS day, id % 2 AS hive FROM range(1000)`);
  expect(await estimate('SELECT * FROM visits')).toBeUndefined();

  await run('ANALYZE TABLE visits PARTITION (hive) COMPUTE STATISTICS');
  expect(await estimate('SELECT * FROM visits WHERE hive = 1')).toBe('500');

  await run('ANALYZE TABLE visits COMPUTE STATISTICS FOR ALL COLUMNS');
  expect(await estimate('SELECT * FROM visits WHERE pollen IS NULL')).toBe('250');
  expect(await estimate("SELECT * FROM visits WHERE day BETWEEN '2031-01-11' AND '2031-01-31'")).toBe('200');
  expect(await estimate('SELECT pollen, hive, count(*) FROM visits GROUP BY ALL')).toBe('8');
  expect(await estimate('WITH v AS (SELECT * FROM visits WHERE id < 100) SELECT * FROM v JOIN visits USING (id)')).toBe(
    '100',
  );
  expect(await estimate('SELECT id FROM visits UNION ALL SELECT id FROM range(5) LIMIT 10 OFFSET 1001')).toBe('4');
});
