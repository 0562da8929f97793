import { Warehouse } from '../../engine/warehouse/warehouse';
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
