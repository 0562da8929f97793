import path from 'node:path';
import fc from 'fast-check';
import { partitionLocation } from '../../engine/store/partition-names';
import type { Catalog, CatalogChange, Table } from '../../metastore/catalog';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

export function tableIn(folder: string, name: string): Table {
  return {
    database: 'farm',
    name,
    kind: 'managed',
    columns: [
      { name: 'Weight', type: 'DOUBLE', comment: 'kg', default: '1.5', backfill: { value: '1.5', files: ['f'] } },
      { name: 'queen bee', type: "STRUCT<Age: INTERVAL DAY COMMENT 'roughly', marks: MAP<CHAR(2), ARRAY<BIGINT>>>" },
    ],
    partitionColumns: [
      { name: 'field', type: 'STRING' },
      { name: 'row', type: 'STRING' },
    ],
    provider: 'parquet',
    storage: { location: path.join(folder, name), properties: new Map([['compression', 'gzip']]) },
    buckets: { count: 4, columns: ['Weight'], sortColumns: ['Weight'] },
    comment: 'By the hedge',
    owner: 'ada',
    createdMs: 7,
    properties: new Map([['properties', 'kept']]),
  };
}

export function putPartition(table: Table, ...values: string[]): CatalogChange {
  const location = partitionLocation(table.storage.location ?? '', table.partitionColumns, values);
  const partition = { values, storage: { ...table.storage, location }, createdMs: 8, properties: new Map() };
  return { kind: 'putPartition', table, partition };
}

/** What every catalog must do. `open` gives another connection to the same one each time. */
export function catalogContract(open: () => Promise<Catalog>): void {
  let folder: string;
  let catalog: Catalog;
  let hives: Table;

  async function valuesIn(table: Table, filter?: (string | undefined)[]): Promise<(readonly string[])[]> {
    return (await catalog.getPartitions(table, filter)).map(({ values }) => values);
  }

  beforeEach(async () => {
    folder = makeTemporaryFolder();
    hives = tableIn(folder, 'hives');
    catalog = await open();
    await catalog.createDatabase({ name: 'farm', location: folder, owner: 'ada', properties: new Map() });
    await catalog.apply([{ kind: 'createTable', table: hives }]);
  });

  afterEach(async () => {
    if (await catalog.getDatabase('farm')) {
      const drops = (await catalog.getTables('farm')).map((name): CatalogChange => ({ kind: 'dropTable', name }));
      await catalog.apply([...drops, { kind: 'dropDatabase', name: 'farm' }]);
    }
    await catalog.close();
    removeFolder(folder);
  });

  test('another connection at once finds tables and views whole, however wide', async () => {
    const columns = Array.from({ length: 120 }, (_, index) => ({ name: `Cell🐝${index}`, type: 'DECIMAL(9,2)' }));
    const settings = new Map([['spark.sql.ansi.enabled', 'true']]);
    const view: Table = {
      ...tableIn(folder, 'combs'),
      kind: 'view',
      columns,
      partitionColumns: [],
      provider: undefined,
      buckets: undefined,
      storage: { properties: new Map() },
      view: { text: 'SELECT * FROM cells', database: 'other', queryColumns: ['a', 'B'], settings },
    };
    await catalog.apply([{ kind: 'createTable', table: view }]);
    const other = await open();
    expect(await other.getTables('farm')).toEqual([view, hives]);
    await other.close();
  });

  test('what exists or is missing is told apart', async () => {
    const wasps = tableIn(folder, 'wasps');
    const failureOf = (change: CatalogChange): Promise<unknown> =>
      catalog.apply([change]).catch((error: Error) => error.message);
    expect(await catalog.getTable(wasps)).toBeUndefined();
    expect(await failureOf({ kind: 'createTable', table: hives })).toBe('table farm.hives: exists');
    expect(await failureOf({ kind: 'dropTable', name: wasps })).toBe('table farm.wasps: missing');
    expect(await failureOf({ kind: 'createTable', table: { ...wasps, database: 'wild' } })).toBe(
      'database wild: missing',
    );
    expect(await failureOf({ kind: 'dropPartition', table: hives, values: ['a', 'b'] })).toBe(
      'partition farm.hives.a.b: missing',
    );
  });

  test('partitions follow a renamed table, and go with a dropped one', async () => {
    const skeps = tableIn(folder, 'skeps');
    await catalog.apply([putPartition(hives, 'north', '1'), { kind: 'alterTable', name: hives, table: skeps }]);
    expect(await valuesIn(skeps)).toEqual([['north', '1']]);
    await catalog.apply([
      { kind: 'dropTable', name: skeps },
      { kind: 'createTable', table: skeps },
    ]);
    expect(await valuesIn(skeps)).toEqual([]);
  });

  test('of two alterations of one record, the second is refused', async () => {
    const basedOn = await catalog.getTable(hives);
    const alter = (comment: string): Promise<void> =>
      catalog.apply([{ kind: 'alterTable', name: hives, table: { ...hives, comment }, basedOn }]);
    await alter('first');
    await expect(alter('second')).rejects.toMatchObject({ reason: 'changed' });
    expect((await catalog.getTable(hives))?.comment).toBe('first');
  });

  test('statistics are kept until they are removed', async () => {
    const weight = { name: 'Weight', min: '0.5', max: '9.0', nulls: 1, distinct: 2, averageLength: 8, maxLength: 8 };
    const statistics = { bytes: 900, rows: 3, columns: [weight] };
    await catalog.apply([{ kind: 'setStatistics', table: hives, statistics }]);
    expect(await catalog.getTable(hives)).toEqual({ ...hives, statistics });
    await catalog.apply([{ kind: 'setStatistics', table: hives }]);
    expect(await catalog.getTable(hives)).toEqual(hives);
  });

  test('a database is dropped only when it has no table, and takes its functions along', async () => {
    const drop: CatalogChange = { kind: 'dropDatabase', name: 'farm' };
    for (const className of ['Hum', 'Buzz']) {
      await catalog.apply([
        { kind: 'putFunction', database: 'farm', name: 'buzz', className, module: `/${className}.js` },
      ]);
    }
    await expect(catalog.apply([drop])).rejects.toMatchObject({ reason: 'notEmpty' });
    expect([...(await catalog.getFunctions('farm'))]).toEqual([['buzz', { className: 'Buzz', module: '/Buzz.js' }]]);
    await catalog.apply([{ kind: 'dropTable', name: hives }, drop]);
    expect(await catalog.listDatabases()).not.toContain('farm');
    expect((await catalog.getFunctions('farm')).size).toBe(0);
  });

  test('a search is offered every partition within its bounds, however it is spelled', async () => {
    const partitionColumns = [
      { name: 'field', type: 'STRING' },
      { name: 'n', type: 'INT' },
    ];
    const table = { ...tableIn(folder, 'counts'), partitionColumns };
    const numbers = ['7', '07', '+7', '7.9', '70', '8', '0', '-0', '-7', '-7.9', '__HIVE_DEFAULT_PARTITION__'];
    const all = ['a', 'A', 'a b', '2020-01-01'].flatMap((field) => numbers.map((n) => [field, n]));
    await catalog.apply([{ kind: 'createTable', table }, ...all.map((values) => putPartition(table, ...values))]);
    const texts = fc.option(fc.subarray(['a', 'a b', '2020-01-01', 'b']), { nil: undefined });
    const limit = fc.constantFrom(-(2n ** 63n), -7n, 0n, 7n, 7n, 8n, 70n, 2n ** 63n - 1n);
    await fc.assert(
      fc.asyncProperty(texts, fc.array(fc.tuple(limit, limit), { maxLength: 2 }), async (texts, spans) => {
        const isWanted = ([field, n]: readonly string[]): boolean =>
          (texts?.includes(field) ?? true) && spans.some(([min, max]) => min <= parseInt(n) && parseInt(n) <= max);
        const found = await catalog.findPartitions(table, {
          bounds: [texts && { texts }, { spans }],
          choose: async (candidates) => candidates.filter(({ values }) => isWanted(values)),
        });
        expect(found.map(({ values }) => values).sort()).toEqual(all.filter(isWanted).sort());
      }),
      {
        seed: 12,
        numRuns: 30,
        examples: [-7n, 0n, 7n].map((n): [string[], [bigint, bigint][]] => [['a'], [[n, n]]]),
      },
    );
  });

  test('a search for one number is offered few of many partitions', async () => {
    const table = { ...tableIn(folder, 'days'), partitionColumns: [{ name: 'n', type: 'INT' }] };
    const puts = Array.from({ length: 40 }, (_, index) => putPartition(table, String(index + 1)));
    await catalog.apply([{ kind: 'createTable', table }, ...puts]);
    const offered = await catalog.findPartitions(table, {
      bounds: [{ spans: [[3n, 3n]] }],
      choose: async (all) => all,
    });
    expect(offered.map(({ values }) => values)).toContainEqual(['3']);
    expect(offered.length).toBeLessThan(3);
  });

  test('a filter finds exactly the partitions with its values', async () => {
    const texts = ['ab', 'a_', 'ab","a', 'a\\/=%41', '~.*🐝]'];
    const all = texts.flatMap((field) => texts.map((row) => [field, row]));
    await catalog.apply(all.map((values) => putPartition(hives, ...values)));
    const filters = fc.array(fc.option(fc.constantFrom(...texts), { nil: undefined, freq: 3 }), { maxLength: 2 });
    await fc.assert(
      fc.asyncProperty(filters, async (filter) => {
        const expected = all.filter((values) =>
          filter.every((value, index) => value === undefined || value === values[index]),
        );
        expect((await valuesIn(hives, filter)).sort()).toEqual(expected.sort());
      }),
      { seed: 11, numRuns: 20 },
    );
  });
}
