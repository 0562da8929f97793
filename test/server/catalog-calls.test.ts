import path from 'node:path';
import type { Client } from '../../cli/client/client';
import type { Cell } from '../../cli/client/decode';
import type { RemoteOperation } from '../../cli/client/remote-operation';
import { namePattern } from '../../server/service/listings/name-pattern';
import { removeFolder } from '../support/folders';
import { useServer } from '../support/test-server';

const server = useServer();
let client: Client;

beforeAll(async () => {
  client = await server().connect();
  for (const statement of [
    'CREATE DATABASE sales',
    `CREATE TABLE sales.order_line (id BIGINT COMMENT 'the key', price DECIMAL(9,2), code CHAR(3), tags ARRAY<STRING>)
       PARTITIONED BY (day DATE) COMMENT 'what was sold'`,
    'CREATE TABLE sales.orderXline (n INT)',
    'CREATE VIEW sales.cheap AS SELECT id FROM sales.order_line',
    'CREATE TEMPORARY VIEW mine AS SELECT 1 AS one',
    'CREATE GLOBAL TEMPORARY VIEW ours AS SELECT 2 AS two',
  ]) {
    await client.query(statement);
  }
});

async function pick(started: Promise<RemoteOperation>, ...names: string[]): Promise<Cell[][]> {
  const { columns, rows } = await (await started).answer();
  return rows.map((row) => names.map((name) => row[columns.findIndex((column) => column.name === name)]));
}

test('GetSchemas lists the databases that match', async () => {
  expect((await pick(client.start('GetSchemas', {}), 'TABLE_SCHEM')).flat()).toEqual([
    'default',
    'sales',
    'global_temp',
  ]);
  expect(await pick(client.start('GetSchemas', { schemaName: 'SA%' }), 'TABLE_SCHEM')).toEqual([['sales']]);
});

test('GetTables lists tables, views and temporary views', async () => {
  expect(await pick(client.start('GetTables', {}), 'TABLE_SCHEM', 'TABLE_NAME', 'TABLE_TYPE', 'REMARKS')).toEqual([
    ['sales', 'cheap', 'VIEW', ''],
    ['sales', 'order_line', 'TABLE', 'what was sold'],
    ['sales', 'orderxline', 'TABLE', ''],
    ['global_temp', 'ours', 'VIEW', ''],
    [null, 'mine', 'VIEW', ''],
  ]);
  const tables = client.start('GetTables', { tableName: 'order\\_line', tableTypes: ['TABLE', 'EXTERNAL_TABLE'] });
  expect(await pick(tables, 'TABLE_NAME')).toEqual([['order_line']]);
});

test("GetColumns gives Spark's values, and counts positions from 1", async () => {
  const columns = client.start('GetColumns', { schemaName: 'sales', tableName: 'order\\_line' });
  const names = [
    'COLUMN_NAME',
    'DATA_TYPE',
    'TYPE_NAME',
    'COLUMN_SIZE',
    'DECIMAL_DIGITS',
    'REMARKS',
    'ORDINAL_POSITION',
  ];
  expect(await pick(columns, ...names)).toEqual([
    ['id', -5, 'BIGINT', 8, null, 'the key', 1],
    ['price', 3, 'DECIMAL(9,2)', 8, 2, '', 2],
    ['code', 1, 'CHAR(3)', 3, null, '', 3],
    ['tags', 2003, 'ARRAY<STRING>', null, null, '', 4],
    ['day', 91, 'DATE', 4, null, '', 5],
  ]);
  expect(await pick(client.start('GetColumns', { columnName: 'pr%' }), 'ORDINAL_POSITION')).toEqual([[2]]);
});

test('a listing survives a broken view, a lost folder, and databases that come and go', async () => {
  await client.query('CREATE TABLE base (a INT)');
  await client.query('CREATE VIEW broken AS SELECT a FROM base');
  await client.query('DROP TABLE base');
  removeFolder(path.join(server().folder, 'warehouse', 'sales.db'));
  const other = await server().connect();
  const churn = (async () => {
    for (let round = 0; round < 10; round++) {
      for (const statement of ['CREATE DATABASE brief', 'DROP DATABASE brief']) await other.query(statement);
    }
  })();
  for (let round = 0; round < 10; round++) {
    expect((await pick(client.start('GetColumns', {}), 'TABLE_NAME')).flat()).toEqual(
      expect.arrayContaining(['broken', 'orderxline']),
    );
  }
  await churn;
});

test('the other calls answer with the columns that JDBC names', async () => {
  expect(await pick(client.start('GetCatalogs', {}), 'TABLE_CAT')).toEqual([]);
  expect(await pick(client.start('GetTableTypes', {}), 'TABLE_TYPE')).toEqual([['TABLE'], ['VIEW']]);
  expect(await pick(client.start('GetTypeInfo', {}), 'TYPE_NAME', 'DATA_TYPE', 'PRECISION')).toContainEqual([
    'DECIMAL',
    3,
    38,
  ]);
  const functions = client.start('GetFunctions', { schemaName: 'default', functionName: 'uppe.*' });
  expect(await pick(functions, 'FUNCTION_NAME')).toEqual([['upper']]);
  for (const method of ['GetPrimaryKeys', 'GetCrossReference'] as const) {
    const { columns, rows } = await (await client.start(method, {})).answer();
    expect([columns.map(({ name }) => name), rows]).toEqual([expect.arrayContaining(['KEY_SEQ', 'KEQ_SEQ']), []]);
  }
});

test.each([
  ['', 'any', true],
  ['*', 'any', true],
  ['.*', 'any', true],
  ['a_c', 'ABC', true],
  ['a\\_c', 'abc', false],
  ['a|b%', 'box', true],
  ['a.c', 'abc', false],
  ['(', '(', true],
  ['%b', 'bab', true],
  [`${'%a'.repeat(40)}b`, 'a'.repeat(100), false],
])('the pattern %j against %j is %s', (pattern, name, matches) => {
  expect(namePattern(pattern).matches(name)).toBe(matches);
});
