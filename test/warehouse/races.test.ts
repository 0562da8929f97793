import { Warehouse } from '../../engine/store/warehouse';
import { SqliteCatalog } from '../../metastore/sqlite/sqlite-catalog';
import { useFolder } from './local-engine';

const folder = useFolder();

afterEach(() => jest.restoreAllMocks());

const INSERT = "INSERT INTO t VALUES (2, 'a', 'x'), (3, 'a', 'y')";
const BOTH = ['1,a,x', '2,a,x', '3,a,y'];

test.each<[statement: string, rival: string, outcome: string, rows: string[], partitions: string[]]>([
  ['CREATE OR REPLACE TABLE t USING json AS TABLE t', INSERT, 'CONCURRENT_WRITE', BOTH, ['a,x', 'a,y']],
  ["ALTER TABLE t DROP PARTITION (p = 'a')", INSERT, 'CONCURRENT_WRITE', BOTH, ['a,x', 'a,y']],
  ["INSERT OVERWRITE t VALUES (4, 'b', 'x')", INSERT, 'done', ['4,b,x'], ['b,x']],
  ["INSERT OVERWRITE t VALUES (4, 'b', 'x')", "ALTER TABLE t DROP PARTITION (p = 'a')", 'done', ['4,b,x'], ['b,x']],
  [INSERT, "ALTER TABLE t ADD PARTITION (p = 'a', q = 'y')", 'done', BOTH, ['a,x', 'a,y']],
  [
    INSERT,
    "ALTER TABLE t ADD PARTITION (p = 'a', q = 'y') LOCATION 'far'",
    'CONCURRENT_WRITE',
    ['1,a,x'],
    ['a,x', 'a,y'],
  ],
  [
    'ANALYZE TABLE t PARTITION (p, q) COMPUTE STATISTICS',
    "ALTER TABLE t DROP PARTITION (p = 'a')",
    'CONCURRENT_WRITE',
    [],
    [],
  ],
  [
    'ALTER TABLE t RENAME TO u',
    "ALTER TABLE t ADD PARTITION (p = 'a', q = 'y')",
    'CONCURRENT_WRITE',
    ['1,a,x'],
    ['a,x', 'a,y'],
  ],
])('%s, when %s commits just before it', async (statement, rival, outcome, rows, partitions) => {
  const skep = await folder.open();
  await skep.run("CREATE TABLE t USING parquet PARTITIONED BY (p, q) AS SELECT 1 AS n, 'a' AS p, 'x' AS q");
  jest.spyOn(Warehouse.prototype, 'commit').mockImplementationOnce(async function (this: Warehouse, change) {
    await skep.run(rival);
    return this.commit(change);
  });
  expect(
    await skep.run(statement).then(
      () => 'done',
      (error) => error.condition,
    ),
  ).toBe(outcome);
  expect(await skep.rows('TABLE t')).toEqual(rows);
  const found = await skep.engine.catalog.getPartitions({ database: 'default', name: 't' });
  expect(found.map(({ values }) => values.join())).toEqual(partitions);
});

const next = (target: string, source: string): string => `INSERT INTO ${target} SELECT max(n) + 1 FROM ${source}`;

test.each<[statement: string, rivals: string[], outcome: string]>([
  [next('a', 'a'), [next('a', 'a')], 'CONCURRENT_WRITE'],
  [next('a', 'b'), [next('b', 'a')], 'CONCURRENT_WRITE'],
  [next('a', 'b'), ['INSERT INTO b VALUES (5)', 'TRUNCATE TABLE a'], 'CONCURRENT_WRITE'],
  [next('a', 'b'), ['INSERT INTO b VALUES (5)', 'CREATE TABLE c AS TABLE a UNION ALL TABLE b'], 'CONCURRENT_WRITE'],
  ['INSERT OVERWRITE a TABLE b', ['FROM range(1) INSERT INTO a SELECT id INSERT INTO b SELECT id'], 'CONCURRENT_WRITE'],
  // These come out as if the statement had run first.
  [next('a', 'b'), ['INSERT INTO b VALUES (5)', 'INSERT INTO a VALUES (5)'], 'done'],
  ['INSERT OVERWRITE a TABLE b', ['INSERT OVERWRITE b VALUES (5)'], 'done'],
  ['INSERT INTO a VALUES (5)', [next('a', 'a'), 'TRUNCATE TABLE a'], 'done'],
])('%s, when %j change what it read', async (statement, rivals, outcome) => {
  const [skep, other] = [await folder.open(), await folder.open()];
  await skep.run('CREATE TABLE a AS SELECT 1 AS n', 'CREATE TABLE b AS SELECT 1 AS n');
  jest.spyOn(Warehouse.prototype, 'commit').mockImplementationOnce(async function (this: Warehouse, change) {
    await other.run(...rivals);
    return this.commit(change);
  });
  const running = skep.run(statement).then(() => 'done');
  expect(await running.catch((error) => error.condition)).toBe(outcome);
});

/** An engine whose next query has a multi-insert commit between the opening of its two tables. */
async function racedByMultiInsert(): ReturnType<typeof folder.open> {
  const [skep, other] = [await folder.open(), await folder.open()];
  await skep.run('CREATE TABLE a (n INT)', 'CREATE TABLE b (n INT)');
  const pinned = jest.spyOn(Warehouse.prototype, 'snapshot');
  const { getTable } = SqliteCatalog.prototype;
  // The catalog is asked again once the first table is pinned.
  const lookUp = jest.spyOn(SqliteCatalog.prototype, 'getTable');
  lookUp.mockImplementation(async function (this: SqliteCatalog, name) {
    if (pinned.mock.calls.length > 0) {
      lookUp.mockRestore();
      await other.run('FROM range(1) INSERT INTO a SELECT 1 INSERT INTO b SELECT 2');
    }
    return getTable.call(this, name);
  });
  return skep;
}

test('a query sees a multi-insert in both tables or in neither', async () => {
  const skep = await racedByMultiInsert();
  expect(await skep.rows('TABLE a UNION ALL TABLE b')).toEqual(['1', '2']);
});

test('a query with a script fails for such a race, and does not run the script again', async () => {
  const skep = await racedByMultiInsert();
  const text = "(SELECT TRANSFORM(n) USING 'cat' AS (n INT) FROM a) UNION ALL TABLE b";
  await expect(skep.rows(text)).rejects.toThrow('CONCURRENT_WRITE');
});
