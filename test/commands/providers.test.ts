// What each kind of table does with the operations that its provider lacks, and with those that need only its record.
import path from 'node:path';
import type { Client } from '../../cli/client/client';
import { ROOT } from '../support/folders';
import { rowsOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

const MODULE = path.join(ROOT, 'test', 'fixtures', 'modules', 'functions.mjs');
const NUMBERS = `USING numbers OPTIONS (module '${MODULE}', count 3)`;

const server = useServer();
let client: Client;

beforeEach(async () => {
  client = await server().connect();
  await client.query('CREATE TABLE IF NOT EXISTS of_files (n INT) USING parquet');
  await client.query(`CREATE TABLE IF NOT EXISTS of_module (n INT) ${NUMBERS}`);
  // Unlike a list of columns, LIKE is not checked against the database, so no test here needs one.
  await client.query('CREATE TABLE IF NOT EXISTS of_jdbc LIKE of_files USING jdbc');
});

describe.each(['of_module', 'of_jdbc'])('%s', (table) => {
  test.each([
    ['TRUNCATE TABLE @', 'does not support TRUNCATE, as it is external'],
    ['ALTER TABLE @ CONCATENATE', 'does not support CONCATENATE, as it is external'],
    ['MSCK REPAIR TABLE @', '[NOT_A_PARTITIONED_TABLE]'],
    ['ANALYZE TABLE @ COMPUTE STATISTICS', 'does not support this, as it keeps no files'],
    ["ALTER TABLE @ SET LOCATION 'elsewhere'", 'does not support SET LOCATION'],
    ['ALTER TABLE @ ADD COLUMNS (n INT)', 'does not support ADD COLUMNS'],
    ['ALTER TABLE @ ADD PARTITION (n = 1)', 'PARTITION_SCHEMA_IS_EMPTY'],
    ['ALTER TABLE @ DROP PARTITION (n = 1)', 'PARTITION_SCHEMA_IS_EMPTY'],
    ["CREATE TABLE placed LIKE @ LOCATION 'elsewhere'", 'has no partitions, buckets or location'],
  ])('refuses %s', async (statement, message) => {
    await expect(client.query(statement.replace('@', table))).rejects.toThrow(message);
  });
});

describe.each(['of_module', 'of_jdbc', 'of_files'])('%s', (table) => {
  test.each([
    ["LOAD DATA INPATH 'rows' INTO TABLE @", 'does not support LOAD DATA, as it is not a Hive table'],
    ["ALTER TABLE @ SET SERDE 'a.B'", 'does not support SerDes, as it is not a Hive table'],
    ['SHOW CREATE TABLE @ AS SERDE', 'AS SERDE, as it is not a Hive table'],
    ['ALTER TABLE @ DROP COLUMN n', 'does not support DROP COLUMN'],
    ['ALTER TABLE @ RENAME COLUMN n TO m', 'does not support RENAME COLUMN'],
    ['ALTER TABLE @ REPLACE COLUMNS (m INT)', 'does not support REPLACE COLUMNS'],
  ])('refuses %s', async (statement, message) => {
    await expect(client.query(statement.replace('@', table))).rejects.toThrow(message);
  });

  test('can have its name, comments, options and properties changed', async () => {
    await client.query(`ALTER TABLE ${table} RENAME TO renamed`);
    await client.query("ALTER TABLE renamed ALTER COLUMN n COMMENT 'counted'");
    await client.query("ALTER TABLE renamed SET SERDEPROPERTIES ('shade' = 'amber')");
    await client.query("ALTER TABLE renamed SET TBLPROPERTIES ('season' = 'spring')");
    const [[shown]] = await rowsOf(client, 'SHOW CREATE TABLE renamed');
    await client.query('DROP TABLE renamed');
    expect(shown).toMatch(/n INT COMMENT 'counted'.*OPTIONS.*'shade' = 'amber'.*TBLPROPERTIES.*'season' = 'spring'/s);
  });
});

test.each([
  ['INSERT INTO of_module VALUES (1)', 'does not support this, as it keeps no files'],
  ['INSERT INTO of_module PARTITION (n = 1) VALUES (1)', 'PARTITION_SCHEMA_IS_EMPTY'],
  [`CREATE TABLE filled ${NUMBERS} AS SELECT 1 AS n`, "a module's data source cannot be written"],
  ['CREATE TABLE bare STORED AS ORC', 'a Hive table needs a list of columns'],
  ['CREATE TEMPORARY VIEW serde USING hive', '[DATA_SOURCE_NOT_FOUND]'],
  ['CREATE EXTERNAL TABLE strange (n INT) USING strange', '[DATA_SOURCE_NOT_FOUND]'],
  ['SELECT * FROM jdbc.`rows`', '[TABLE_OR_VIEW_NOT_FOUND]'],
  ['SELECT * FROM hive.`rows`', '[TABLE_OR_VIEW_NOT_FOUND]'],
  ['SELECT _metadata FROM of_module', 'UNRESOLVED_COLUMN'],
])('%s is refused', async (statement, message) => {
  await expect(client.query(statement)).rejects.toThrow(message);
});
