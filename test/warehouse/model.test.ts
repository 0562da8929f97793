import fc from 'fast-check';
import type { Snapshot } from '../../engine/store/snapshot';
import { isDataName } from '../../engine/tables/files/listing';
import { useFolder, warehouseTree } from './local-engine';

const folder = useFolder();

type Rows = readonly (readonly [n: number, partition: number])[];

/** Statements on the partitioned table `t`, and what they do to its rows. `n` is new at each step. */
const OPERATIONS: readonly ((rows: Rows, n: number, p: number) => [statements: string[], rows: Rows])[] = [
  (rows, n, p) => [[`INSERT INTO t VALUES (${n}, ${p}), (${n}, 0)`], [...rows, [n, p], [n, 0]]],
  (rows, n, p) => [[`INSERT OVERWRITE t PARTITION (p = ${p}) VALUES (${n})`], [...without(rows, p), [n, p]]],
  (rows) => [['INSERT OVERWRITE t SELECT -n, 2 - p FROM t'], rows.map(([n, p]) => [-n, 2 - p])],
  (rows, _, p) => [[`ALTER TABLE t DROP IF EXISTS PARTITION (p = ${p})`], without(rows, p)],
  (rows) => [['ALTER TABLE t RENAME TO u', 'ALTER TABLE u RENAME TO t'], rows],
  (rows) => [['CREATE OR REPLACE TABLE t USING json PARTITIONED BY (p) AS TABLE t'], rows],
  (rows) => [['ALTER TABLE t CONCATENATE', 'MSCK REPAIR TABLE t'], rows],
  (rows) => [['CACHE TABLE t'], rows],
  () => [['TRUNCATE TABLE t'], []],
];

const without = (rows: Rows, partition: number): Rows => rows.filter(([, p]) => p !== partition);

const filesOf = async (snapshot: Snapshot, target: string): Promise<string[]> => {
  const { files, folders } = await snapshot.list(target, isDataName);
  const nested = await Promise.all(folders.map((inner) => filesOf(snapshot, inner)));
  return [...files.map((file) => file.path), ...nested.flat()];
};

test('two engines agree with a simple model, and old readers keep their files', async () => {
  const engines = [await folder.open(), await folder.open()];
  const step = fc.record({
    operation: fc.oneof(fc.constant(0), fc.nat(OPERATIONS.length - 1)),
    p: fc.nat(2),
    engine: fc.nat(1),
    reader: fc.nat(3),
  });
  const { root } = engines[0].engine.warehouse;
  const readers = new Map<number, { snapshot: Snapshot; files: string[] }>();
  let rows: Rows = [];
  await engines[0].run('CREATE TABLE t (n INT, p INT) USING parquet PARTITIONED BY (p)');

  for (const [index, { operation, p, engine, reader }] of fc.sample(step, { seed: 7, numRuns: 50 }).entries()) {
    const [writing, reading] = [engines[engine], engines[1 - engine]];
    await readers.get(reader)?.snapshot.release();
    const snapshot = reading.engine.warehouse.snapshot([root]);
    readers.set(reader, { snapshot, files: await filesOf(snapshot, root) });

    const [statements, expected] = OPERATIONS[operation](rows, index + 1, p);
    await writing.run(...statements);
    rows = expected;
    expect(await reading.rows('TABLE t')).toEqual(rows.map(String).sort());
    for (const each of readers.values()) expect(await filesOf(each.snapshot, root)).toEqual(each.files);
  }

  await engines[0].run('DROP TABLE t');
  for (const { snapshot } of readers.values()) await snapshot.release();
  expect(warehouseTree(folder.path)).toEqual([]);
});
