import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { SqliteCatalog } from '../../metastore/sqlite/sqlite-catalog';
import type { LocalEngine } from '../warehouse/local-engine';
import { useFolder } from '../warehouse/local-engine';

const folder = useFolder();

/** A table with a row in each partition, whose values are recorded as they are spelled, as another program may. */
async function tableOf(type: string, spellings: readonly string[]): Promise<LocalEngine> {
  const skep = await folder.open();
  await skep.run(`CREATE TABLE t (n INT) PARTITIONED BY (p ${type})`);
  const table = await skep.engine.catalog.getTable({ database: 'default', name: 't' });
  if (!table) throw new Error('The table is missing');
  const puts = spellings.map((text, n) => {
    const location = path.join(folder.path, 'warehouse', 't', String(n));
    mkdirSync(location);
    writeFileSync(path.join(location, 'rows'), `${n}\n`);
    const partition = { values: [text], storage: { ...table.storage, location }, createdMs: 0, properties: new Map() };
    return { kind: 'putPartition', table, partition } as const;
  });
  await skep.engine.catalog.apply(puts);
  return skep;
}

const NULL = '__HIVE_DEFAULT_PARTITION__';
const INTEGERS = ['7', '07', '+7', ' 7', '7 ', '7\t', '7.9', '70', '8', '0', '-0', '-7', '7x', NULL];
const INTEGER_FILTERS = [
  'p = 7',
  '7L = p',
  'p IN (0, -7, 70, NULL)',
  'p BETWEEN 7 AND 8',
  '8 > p',
  'p > 7',
  "p = '07'",
];

test.each([
  ['INT', INTEGERS, INTEGER_FILTERS],
  ['TINYINT', INTEGERS, ['p = 7', 'p < 1000 AND p IN (7, 8) AND p IN (8, 70)', 'p IS NULL']],
  [
    'DATE',
    ['2020-01-01', '2020-1-1', '2020', '2020-01', '02020-01-01', '+2020-01-01', '2020-01-01T9', '2019-12-31', NULL],
    ["p = '2020-01-01'", "p >= DATE'2020-01-01'", "p > '2019-12-30' AND p < '2020-01-01'", 'year(p) = 2019'],
  ],
  ['CHAR(3)', ['a', 'a  ', 'ab'], ["p = 'a'", "p IN ('a  ', 'ab')"]],
  ['STRING', ['a', 'A', 'ab', 'a"', NULL], ["p = 'a'", `p IN ('a', 'a"')`, "p > 'a'"]],
])('pruning by %s keeps the rows that the filter alone would', async (type, spellings, filters) => {
  const skep = await tableOf(type, spellings);
  for (const filter of filters) {
    const unpruned = await skep.rows(`SELECT n FROM (SELECT * FROM t LIMIT 99) WHERE ${filter}`);
    expect(unpruned).not.toEqual([]);
    expect([filter, await skep.rows(`SELECT n FROM t WHERE ${filter}`)]).toEqual([filter, unpruned]);
  }
});

test('only the records of the partitions that pass are read', async () => {
  const skep = await tableOf(
    'INT',
    Array.from({ length: 120 }, (_, n) => String(n)),
  );
  const [find, get] = (['findPartitions', 'getPartitions'] as const).map((name) =>
    jest.spyOn(SqliteCatalog.prototype, name),
  );
  for (const filter of ['p = 119', 'p > 118', 'p * 2 = 238']) {
    expect(await skep.rows(`SELECT n FROM t WHERE ${filter}`)).toEqual(['119']);
    expect(await find.mock.results.at(-1)?.value).toHaveLength(1);
  }
  expect(get).not.toHaveBeenCalled();
  jest.restoreAllMocks();
});
