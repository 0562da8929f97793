import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { SQLContext } from '../../cli/library/sql-context';
import { Settings } from '../../engine/base/settings/settings';
import { Runner } from '../../engine/dataframe/runner';
import { parseStatement } from '../../engine/parser/parse';
import type { StatementSyntax } from '../../engine/parser/syntax/statement';
import type { AccessPolicy, AccessRequest, Securable } from '../../engine/plan/access-policy';
import { Engine } from '../../engine/runtime/engine';
import type { Session } from '../../engine/runtime/session';
import { listColumns } from '../../server/service/listings/columns';
import { listFunctions } from '../../server/service/listings/functions';
import { listSchemas, listTables } from '../../server/service/listings/tables';
import type { Site } from '../../server/web/views';
import { tablesView } from '../../server/web/views';
import type { Request } from '../../thrift-idl/messages';
import { MockSpark } from '../cluster/mock-spark';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

const ABS = 'org.apache.hadoop.hive.ql.udf.generic.GenericUDFAbs';
const folder = makeTemporaryFolder();

function nameOf(object: Securable): string {
  if (object.kind === 'location') return `/${path.relative(folder, object.path)}`;
  if (object.kind === 'source') return object.provider;
  return object.kind === 'database' ? object.name : `${object.database}.${object.name}`;
}

/** Keeps each request as a phrase, and refuses one phrase. */
class RecordingPolicy implements AccessPolicy {
  readonly asked = new Set<string>();
  readonly users = new Set<string>();
  refused?: string;

  async allows({ user, action, object, views }: AccessRequest): Promise<boolean> {
    const phrase = [`${action} ${object.kind} ${nameOf(object)}`, ...views.map(({ name }) => name)].join(' via ');
    this.asked.add(phrase);
    this.users.add(user);
    return phrase !== this.refused;
  }

  async during<T>(refused: string | undefined, work: () => Promise<T>): Promise<T> {
    this.asked.clear();
    this.users.clear();
    this.refused = refused;
    return work().finally(() => (this.refused = undefined));
  }
}

const policy = new RecordingPolicy();
const spark = new MockSpark();
let engine: Engine;
let session: Session;
let context: SQLContext;

async function run(text: string): Promise<void> {
  const result = await session.execute(text.replaceAll('@', folder));
  await result.next().finally(() => result.close());
}

/** Refusing any one of the requests stops the work, and the work makes no others but those of its listing. */
async function expectNeeds(work: () => Promise<unknown>, requests: readonly string[]): Promise<void> {
  for (const request of requests.filter((each) => !each.startsWith('?'))) {
    await expect(policy.during(request, work)).rejects.toMatchObject({ condition: 'PERMISSION_DENIED' });
  }
  await policy.during(undefined, work);
  expect([...policy.asked].sort()).toEqual(requests.map((each) => each.replace('?', '')).sort());
  expect([...policy.users]).toEqual(requests.length > 0 ? ['ada'] : []);
}

beforeAll(async () => {
  await spark.start();
  const settings = new Settings();
  settings.set('spark.master', `sc://127.0.0.1:${spark.port}`);
  engine = await Engine.open(folder, settings, policy);
  session = engine.openSession('ada');
  context = new SQLContext(new Runner(session));
  for (const name of ['rows.txt', 'moved.txt']) writeFileSync(path.join(folder, name), '1\n');
  for (const text of [
    'CREATE DATABASE d',
    'CREATE TABLE d.t (n INT) USING parquet',
    'INSERT INTO d.t VALUES (1)',
    'CREATE VIEW d.v AS SELECT n FROM d.t',
    `CREATE FUNCTION d.f AS '${ABS}'`,
    'CREATE GLOBAL TEMPORARY VIEW ours AS SELECT 1 AS n',
    'CREATE DATABASE w',
    'CREATE TABLE w.h (n INT) PARTITIONED BY (p INT) STORED AS TEXTFILE',
    'CREATE VIEW w.outer_view AS SELECT n FROM d.v',
    "INSERT OVERWRITE DIRECTORY '@/files' USING parquet SELECT 1 AS n",
    'CREATE VIEW w.on_files AS SELECT n FROM parquet.`@/files`',
    "CREATE TEMPORARY VIEW files USING parquet OPTIONS (path '@/files')",
    'CREATE TEMPORARY VIEW mine AS SELECT n FROM d.t',
  ]) {
    await run(text);
  }
});

afterAll(async () => {
  await context.close();
  await spark.stop();
  removeFolder(folder);
});

const SELECT = 'select table d.t';
const DESCRIBE = 'describe table d.t';
const LISTED = ['?describe table d.t', '?describe table d.v'];

/** A statement and all that it asks. A request that starts with `?` only decides what is listed. */
type Case = readonly [statement: string, ...requests: string[]];

const QUERIES: readonly Case[] = [
  ['SELECT * FROM d.t', SELECT],
  ['SELECT (SELECT max(n) FROM d.t)', SELECT],
  [
    'SELECT * FROM w.outer_view',
    'select table w.outer_view',
    'select table d.v via outer_view',
    `${SELECT} via outer_view via v`,
  ],
  ['SELECT * FROM mine', SELECT],
  ['SELECT * FROM global_temp.ours', 'select table global_temp.ours'],
  ['SELECT * FROM parquet.`@/files`', 'read location /files'],
  ['SELECT * FROM w.on_files', 'select table w.on_files', 'read location /files via on_files'],
  ['SELECT * FROM files', 'read location /files'],
  ['SELECT d.f(-1)', 'execute function d.f'],
];

/** They run in this order. A new kind of statement does not compile until it says here what it asks. */
const CASES: Record<StatementSyntax['kind'], readonly [Case, ...Case[]]> = {
  query: [['SELECT 1'], ...QUERIES],
  createDatabase: [["CREATE DATABASE e LOCATION '@/e'", 'create database e', 'create location /e']],
  alterDatabase: [["ALTER DATABASE e SET LOCATION '@/e2'", 'alter database e', 'create location /e2']],
  use: [['USE default', 'describe database default']],
  setCatalog: [['SET CATALOG spark_catalog']],
  createTable: [
    ['CREATE TABLE e.a USING parquet AS SELECT * FROM d.t', 'create table e.a', SELECT],
    ['CREATE OR REPLACE TABLE e.a (n INT) USING parquet', 'create table e.a', 'drop table e.a'],
    [
      "CREATE TABLE e.x USING parquet LOCATION '@/files'",
      'create table e.x',
      'create location /files',
      'read location /files',
    ],
  ],
  createTableLike: [['CREATE TABLE w.copy LIKE d.t', 'create table w.copy', DESCRIBE]],
  alterTable: [
    ['ALTER TABLE w.copy ADD COLUMNS (m INT)', 'alter table w.copy'],
    ['ALTER TABLE w.copy RENAME TO w.renamed', 'alter table w.copy', 'create table w.renamed'],
    ["ALTER TABLE e.x SET LOCATION '@/other'", 'alter table e.x', 'create location /other'],
    ["ALTER TABLE w.h ADD PARTITION (p = 9) LOCATION '@/nine'", 'alter table w.h', 'create location /nine'],
  ],
  createView: [
    ['CREATE VIEW w.v AS SELECT * FROM d.t', 'create table w.v', SELECT],
    ['CREATE OR REPLACE VIEW w.v AS SELECT 1 AS n', 'create table w.v', 'drop table w.v'],
    [
      'CREATE OR REPLACE GLOBAL TEMPORARY VIEW ours AS SELECT 1 AS n',
      'create table global_temp.ours',
      'drop table global_temp.ours',
    ],
  ],
  createViewUsing: [["CREATE TEMPORARY VIEW again USING parquet OPTIONS (path '@/files')", 'read location /files']],
  alterViewQuery: [['ALTER VIEW w.v AS SELECT n FROM d.t', 'alter table w.v', SELECT]],
  insert: [
    ['INSERT INTO e.a SELECT * FROM d.t', 'insert table e.a', SELECT],
    ['INSERT OVERWRITE e.a VALUES (2)', 'overwrite table e.a'],
    ['INSERT INTO files VALUES (2)', 'write location /files'],
  ],
  insertDirectory: [["INSERT OVERWRITE DIRECTORY '@/out' USING csv SELECT * FROM d.t", 'write location /out', SELECT]],
  multiInsert: [
    [
      'FROM d.t INSERT INTO e.a SELECT n INSERT OVERWRITE w.h PARTITION (p = 1) SELECT n',
      SELECT,
      'insert table e.a',
      'overwrite table w.h',
    ],
  ],
  loadData: [
    [
      "LOAD DATA LOCAL INPATH '@/rows.txt' INTO TABLE w.h PARTITION (p = 1)",
      'insert table w.h',
      'read location /rows.txt',
    ],
    [
      "LOAD DATA INPATH '@/moved.txt' OVERWRITE INTO TABLE w.h PARTITION (p = 1)",
      'overwrite table w.h',
      'read location /moved.txt',
      'write location /moved.txt',
    ],
  ],
  concatenate: [['ALTER TABLE e.a CONCATENATE', 'alter table e.a']],
  truncateTable: [['TRUNCATE TABLE e.a', 'overwrite table e.a']],
  repairTable: [['MSCK REPAIR TABLE w.h', 'alter table w.h']],
  analyzeTable: [['ANALYZE TABLE d.t COMPUTE STATISTICS FOR ALL COLUMNS', 'alter table d.t', SELECT]],
  analyzeTables: [['ANALYZE TABLES IN d COMPUTE STATISTICS', ...LISTED, '?alter table d.t', `?${SELECT}`]],
  cacheTable: [
    ['CACHE TABLE d.v', 'select table d.v', `${SELECT} via v`],
    ['CACHE TABLE kept AS SELECT * FROM d.t', SELECT],
  ],
  refreshTable: [['REFRESH TABLE d.t', SELECT]],
  uncacheTable: [['UNCACHE TABLE d.v', 'select table d.v']],
  refreshPath: [["REFRESH '@/files'"]],
  clearCache: [['CLEAR CACHE']],
  showCatalogs: [['SHOW CATALOGS']],
  showCurrentDatabase: [['SHOW CURRENT DATABASE']],
  showDatabases: [['SHOW DATABASES', ...['d', 'default', 'e', 'w'].map((name) => `?describe database ${name}`)]],
  showTables: [['SHOW TABLES IN d', ...LISTED]],
  showViews: [['SHOW VIEWS IN d', ...LISTED]],
  showTableExtended: [
    ["SHOW TABLE EXTENDED IN d LIKE '*'", ...LISTED],
    ["SHOW TABLE EXTENDED IN w LIKE 'h' PARTITION (p = 1)", 'describe table w.h'],
  ],
  showTableProperties: [['SHOW TBLPROPERTIES d.t', DESCRIBE]],
  showColumns: [['SHOW COLUMNS IN d.t', DESCRIBE]],
  showPartitions: [['SHOW PARTITIONS w.h', 'describe table w.h']],
  showCreateTable: [['SHOW CREATE TABLE d.t', DESCRIBE]],
  showFunctions: [['SHOW USER FUNCTIONS IN d', 'describe database d', '?describe function d.f']],
  describeDatabase: [['DESCRIBE DATABASE d', 'describe database d']],
  describeTable: [['DESCRIBE EXTENDED d.t', DESCRIBE]],
  describeColumn: [
    ['DESCRIBE d.t n', DESCRIBE],
    ['DESCRIBE EXTENDED d.t n', SELECT],
  ],
  describeQuery: [['DESCRIBE QUERY SELECT * FROM d.t', SELECT]],
  describeFunction: [['DESCRIBE FUNCTION d.f', 'describe function d.f']],
  explain: [['EXPLAIN SELECT * FROM d.t', `?${SELECT}`]],
  set: [['SET a=b']],
  setTimeZone: [["SET TIME ZONE 'UTC'"]],
  listSettings: [['SET']],
  reset: [['RESET']],
  createFunction: [
    [`CREATE FUNCTION e.g AS '${ABS}'`, 'create function e.g'],
    [`CREATE FUNCTION w.g AS '${ABS}'`, 'create function w.g'],
    [`CREATE OR REPLACE FUNCTION e.g AS '${ABS}'`, 'create function e.g', 'drop function e.g'],
  ],
  refreshFunction: [['REFRESH FUNCTION d.f', 'describe function d.f']],
  dropFunction: [['DROP FUNCTION w.g', 'drop function w.g']],
  addResource: [["ADD FILE '@/rows.txt'", 'read location /rows.txt']],
  listResources: [["LIST FILE '@/rows.txt'", 'read location /rows.txt']],
  dropView: [['DROP VIEW w.v', 'drop table w.v']],
  dropTable: [
    ['DROP TABLE w.renamed', 'drop table w.renamed'],
    ['DROP TABLE IF EXISTS w.missing', 'drop table w.missing'],
  ],
  dropDatabase: [
    ['DROP DATABASE e CASCADE', 'drop database e', 'drop table e.a', 'drop table e.x', 'drop function e.g'],
  ],
};

describe.each(Object.entries(CASES))('%s', (kind, cases) => {
  test.each(cases.map(([text, ...requests]) => [text, requests] as const))('%s', async (text, requests) => {
    expect(parseStatement(text, session.settings).kind).toBe(kind);
    await expectNeeds(() => run(text), requests);
  });
});

describe('on Spark', () => {
  beforeAll(() => run('SET skep.engine=spark'));
  afterAll(() => run('RESET'));

  // Skep's own analysis stops at the unknown function, so only the binding for Spark meets the names.
  test.each(QUERIES.map(([text, ...requests]) => [text, requests] as const))('%s', async (text, requests) => {
    const before = spark.queries.length;
    const query = `WITH first AS (SELECT only_in_spark()) ${text}`;
    await expectNeeds(() => run(query), [...requests, 'execute function default.only_in_spark']);
    expect(spark.queries).toHaveLength(before + 1);
  });
});

// Each would fail with another error if it went on to load the code or to connect.
test.each([
  ["CREATE TABLE w.m USING ones OPTIONS (module '@/code.mjs')", 'create source ones'],
  ["CREATE TEMPORARY VIEW m USING ones OPTIONS (module '@/code.mjs')", 'read source ones'],
  ["CREATE TEMPORARY VIEW m USING ones OPTIONS (module '@/code.mjs')", 'execute location /code.mjs'],
  ["CREATE TEMPORARY FUNCTION m AS 'm' USING FILE '@/code.mjs'", 'execute location /code.mjs'],
  ["CREATE FUNCTION w.j AS 'org.example.J' USING JAR '@/code.jar'", 'execute location /code.jar'],
  ["ADD JAR '@/code.jar'", 'execute location /code.jar'],
  ["CREATE TEMPORARY VIEW j USING jdbc OPTIONS (dbtable 'j')", 'read source jdbc'],
  ["CREATE TABLE w.j USING jdbc OPTIONS (dbtable 'j') AS SELECT 1 AS n", 'create source jdbc'],
])('%s first needs %s', async (text, request) => {
  await expect(policy.during(request, () => run(text))).rejects.toMatchObject({ condition: 'PERMISSION_DENIED' });
});

test('a refusal names the user, the action and the object, whether or not that exists', async () => {
  await expect(policy.during('select table d.missing', () => run('SELECT * FROM d.missing'))).rejects.toThrow(
    "[PERMISSION_DENIED] The user `ada` lacks the right 'select' on the table `d`.`missing`. SQLSTATE: 42501",
  );
});

test('a cached table is asked for at each use', async () => {
  await run('CACHE TABLE d.t');
  await expectNeeds(() => run('SELECT * FROM d.t'), [SELECT]);
});

test.each<[string, () => Promise<unknown>, string[]]>([
  ['table', () => context.table('d.t').collect(), [SELECT]],
  ['read', () => context.read.parquet(`${folder}/files`).collect(), ['read location /files']],
  ['save', () => context.range(1).write.parquet(`${folder}/saved`), ['write location /saved']],
  ['saveAsTable', () => context.range(1).write.saveAsTable('w.saved'), ['create table w.saved']],
  ['append', () => context.range(1).write.mode('append').saveAsTable('w.saved'), ['insert table w.saved']],
  ['insertInto', () => context.range(1).write.mode('overwrite').insertInto('w.saved'), ['overwrite table w.saved']],
  ['isCached', () => context.isCached('d.t'), [DESCRIBE]],
])('a DataFrame asks: %s', (_, work, requests) => expectNeeds(work, requests));

describe('a listing leaves out what may not be seen', () => {
  const rowsOf = (text: string) => async () => (await context.sql(text)).collect();
  const information = (table: string, column: string) => rowsOf(`SELECT ${column} FROM information_schema.${table}`);
  const page = (part: 'tables' | 'cache') => async () =>
    ((await tablesView({ engine } as Site, { user: 'ada', sees: () => true })) as Record<string, unknown>)[part];
  const [DATABASE, VIEW, GLOBAL] = ['describe database d', 'describe table d.v', 'describe table global_temp.ours'];

  test.each<[string, string, string, () => Promise<unknown>]>([
    ['SHOW DATABASES', DATABASE, '"d"', rowsOf('SHOW DATABASES')],
    ['SHOW TABLES', DESCRIBE, '"t"', rowsOf('SHOW TABLES IN d')],
    ['SHOW TABLES', GLOBAL, '"ours"', rowsOf('SHOW TABLES IN global_temp')],
    ['SHOW VIEWS', VIEW, '"v"', rowsOf('SHOW VIEWS IN d')],
    ['SHOW TABLE EXTENDED', DESCRIBE, '"t"', rowsOf("SHOW TABLE EXTENDED IN d LIKE '*'")],
    ['SHOW FUNCTIONS', 'describe function d.f', 'd.f', rowsOf('SHOW USER FUNCTIONS IN d')],
    ['EXPLAIN', SELECT, 'Physical Plan', rowsOf('EXPLAIN SELECT * FROM d.t')],
    ['schemata', DATABASE, '"d"', information('schemata', 'schema_name')],
    ['tables', DESCRIBE, '"t"', information('tables', 'table_name')],
    ['views', VIEW, '"v"', information('views', 'table_name')],
    ['columns', DESCRIBE, '"t"', information('columns', 'table_name')],
    ['GetSchemas', DATABASE, '"d"', () => listSchemas({} as Request<'GetSchemas'>, session)],
    ['GetTables', DESCRIBE, '"t"', () => listTables({} as Request<'GetTables'>, session)],
    ['GetTables by name', DESCRIBE, '"t"', () => listTables({ tableName: 't' } as Request<'GetTables'>, session)],
    ['GetTables', GLOBAL, '"ours"', () => listTables({} as Request<'GetTables'>, session)],
    ['GetColumns', DESCRIBE, '"t"', () => listColumns({} as Request<'GetColumns'>, session)],
    ['GetFunctions', 'describe function d.f', '"f"', () => listFunctions({} as Request<'GetFunctions'>, session)],
    ["the page's tables", DESCRIBE, '"d.t"', page('tables')],
    ["the page's cache", DESCRIBE, '"d.t"', page('cache')],
  ])('%s, without %s', async (_, request, sign, list) => {
    expect(JSON.stringify(await policy.during(undefined, list))).toContain(sign);
    expect(JSON.stringify(await policy.during(request, list))).not.toContain(sign);
    expect([...policy.users]).toEqual(['ada']);
  });
});
