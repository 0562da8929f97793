import { mkdirSync, readdirSync, renameSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import path from 'node:path';
import type { LocalEngine } from './local-engine';
import { treeOf, useFolder, warehouseTree } from './local-engine';

const folder = useFolder();
const at = (name: string): string => path.join(folder.path, name);

const outcomeOf = (skep: LocalEngine, statement: string): Promise<string> =>
  skep.run(statement).then(
    () => 'done',
    (error) => error.condition,
  );

describe('symbolic links', () => {
  /** Moves a folder of the warehouse to `disk`, and leaves a link in its place. */
  async function withLink(linked: string): Promise<LocalEngine> {
    const skep = await folder.open();
    await skep.run('CREATE DATABASE d', 'CREATE TABLE d.t USING json PARTITIONED BY (p) AS SELECT 1 AS n, 1 AS p');
    renameSync(at(`warehouse/${linked}`), at('disk'));
    symlinkSync(at('disk'), at(`warehouse/${linked}`));
    return skep;
  }

  test.each([
    ['DROP TABLE d.t', 'd.db/t', ['d.db']],
    ['DROP TABLE d.t', 'd.db/t/p=1', ['d.db']],
    ['ALTER TABLE d.t DROP PARTITION (p = 1)', 'd.db/t/p=1', ['d.db', 'd.db/t']],
    ['DROP DATABASE d CASCADE', 'd.db', []],
    ['DROP DATABASE d CASCADE', 'd.db/t', []],
  ])('%s removes the link %s, and nothing behind it', async (statement, linked, left) => {
    const skep = await withLink(linked);
    const behind = treeOf(at('disk'));
    await skep.run(statement);
    expect(treeOf(at('disk'))).toEqual(behind);
    expect(warehouseTree(folder.path)).toEqual(left);
  });

  test.each([
    ['ALTER TABLE d.t RENAME TO u', 'd.db/t', 'd.u', '1,1'],
    ['ALTER TABLE d.t RENAME TO u', 'd.db/t/p=1', 'd.u', '1,1'],
    ['ALTER TABLE d.t PARTITION (p = 1) RENAME TO PARTITION (p = 2)', 'd.db/t/p=1', 'd.t', '1,2'],
  ])('%s moves the link %s', async (statement, linked, table, row) => {
    const skep = await withLink(linked);
    const behind = treeOf(at('disk'));
    await skep.run(statement);
    expect(treeOf(at('disk'))).toEqual(behind);
    expect(await skep.rows(`TABLE ${table}`)).toEqual([row]);
  });

  test.each(['d.db/t', 'd.db/t/p=1'])('rows that replace those behind the link %s are kept', async (linked) => {
    const skep = await withLink(linked);
    await skep.run('INSERT OVERWRITE d.t VALUES (2, 1)');
    expect(await skep.rows('TABLE d.t')).toEqual(['2,1']);
    await skep.run('CREATE OR REPLACE TABLE d.t USING csv PARTITIONED BY (p) AS SELECT 3 AS n, 1 AS p');
    expect(await skep.rows('TABLE d.t')).toEqual(['3,1']);
  });

  test('a link is no way around the guards', async () => {
    const skep = await withLink('d.db/t');
    symlinkSync(at('warehouse'), at('shortcut'));
    expect(await outcomeOf(skep, "INSERT OVERWRITE DIRECTORY 'shortcut' SELECT 1")).toBe('PROTECTED_FOLDER');
    expect(await outcomeOf(skep, "INSERT OVERWRITE DIRECTORY 'shortcut/d.db' SELECT 1")).toBe('FOLDER_IS_SHARED');
    expect(await outcomeOf(skep, "INSERT OVERWRITE DIRECTORY 'disk' SELECT 1")).toBe('FOLDER_IS_SHARED');
    expect(await outcomeOf(skep, "INSERT OVERWRITE DIRECTORY 'disk/p=1' SELECT 1")).toBe('FOLDER_IS_SHARED');
  });
});

describe('folders that hold other tables', () => {
  async function withNeighbours(): Promise<LocalEngine> {
    const skep = await folder.open();
    await skep.run(
      'CREATE DATABASE d',
      'CREATE TABLE d.t AS SELECT 1 AS n',
      `CREATE TABLE nested LOCATION '${at('warehouse/d.db/t/in')}' AS SELECT 2 AS n`,
      'CREATE TABLE parts (n INT) PARTITIONED BY (p INT)',
      `ALTER TABLE parts ADD PARTITION (p = 1) LOCATION '${at('lake/far')}' PARTITION (p = 2)`,
      "ALTER TABLE parts ADD PARTITION (p = 3) LOCATION 'p=2/in'",
      'INSERT INTO parts VALUES (3, 1), (4, 3)',
      `CREATE TABLE lake (n INT) USING json LOCATION '${at('lake')}'`,
    );
    return skep;
  }

  test('no statement empties or moves one', async () => {
    const skep = await withNeighbours();
    const before = treeOf(folder.path);
    for (const statement of [
      "INSERT OVERWRITE DIRECTORY 'warehouse/d.db' SELECT 1",
      "INSERT OVERWRITE DIRECTORY 'warehouse/parts' SELECT 1",
      "INSERT OVERWRITE DIRECTORY 'warehouse/parts/p=2/in' SELECT 1",
      "INSERT OVERWRITE DIRECTORY 'lake/far' SELECT 1",
      'INSERT OVERWRITE d.t VALUES (9)',
      'INSERT OVERWRITE lake VALUES (9)',
      'INSERT OVERWRITE parts PARTITION (p = 2) VALUES (9)',
      "LOAD DATA LOCAL INPATH 'lake/far' OVERWRITE INTO TABLE d.t",
      'TRUNCATE TABLE d.t',
      'TRUNCATE TABLE parts PARTITION (p = 2)',
      'CREATE OR REPLACE TABLE d.t AS SELECT 9 AS n',
      'ALTER TABLE d.t RENAME TO u',
      'ALTER TABLE parts PARTITION (p = 2) RENAME TO PARTITION (p = 4)',
    ]) {
      expect([statement, await outcomeOf(skep, statement)]).toEqual([statement, 'FOLDER_IS_SHARED']);
    }
    expect(treeOf(folder.path)).toEqual(before);
    // Neither a name that only starts alike nor the statement's own partitions are in the way.
    await skep.run("INSERT OVERWRITE DIRECTORY 'lak' SELECT 1", 'TRUNCATE TABLE parts');
  });

  test.each(['DROP TABLE d.t', 'DROP DATABASE d CASCADE', 'ALTER TABLE parts DROP PARTITION (p = 2)'])(
    '%s leaves them',
    async (statement) => {
      const skep = await withNeighbours();
      await skep.run(statement);
      expect(await skep.rows('TABLE nested UNION ALL SELECT n FROM parts WHERE p <> 2')).toEqual(['2', '3', '4']);
    },
  );

  test('CREATE TABLE AS replaces the files in its LOCATION only if they are its own, or on request', async () => {
    const skep = await withNeighbours();
    const create = (verb: string, n: string, location = 'rebuilt'): string =>
      `${verb} TABLE w USING parquet LOCATION '${at(location)}' AS SELECT ${n} AS n`;
    await skep.run(create('CREATE', '1'), create('CREATE OR REPLACE', '(SELECT n + 1 FROM w)'));
    expect(await outcomeOf(skep, create('REPLACE', "int(raise_error('no'))"))).toBe('USER_RAISED_EXCEPTION');
    expect(await outcomeOf(skep, create('REPLACE', '3', 'lake/far'))).toBe('LOCATION_ALREADY_EXISTS');
    expect(await skep.rows('TABLE w')).toEqual(['2']);

    await skep.run(`CREATE TABLE twin USING parquet LOCATION '${at('rebuilt')}'`);
    await expect(skep.run(create('REPLACE', '3'))).rejects.toThrow(/FOLDER_IS_SHARED.*Drop that external table/);
    await skep.run('DROP TABLE twin', 'DROP TABLE w');
    expect(await outcomeOf(skep, create('CREATE', '4'))).toBe('LOCATION_ALREADY_EXISTS');
    await skep.run('SET spark.sql.legacy.allowNonEmptyLocationInCTAS=true');
    expect(await outcomeOf(skep, create('CREATE', '4', 'lake/far'))).toBe('FOLDER_IS_SHARED');
    await skep.run(create('CREATE', '4'));
    expect(await skep.rows('TABLE w')).toEqual(['4']);
  });

  test("an external table's own folder is overwritten on request", async () => {
    const skep = await withNeighbours();
    const overwrite = "INSERT OVERWRITE DIRECTORY 'warehouse/d.db/t/in' SELECT 7";
    await expect(skep.run(overwrite)).rejects.toThrow(/table `default`.`nested`.*overwriteSharedFolders/);
    await skep.run('SET skep.files.overwriteSharedFolders=true', overwrite);
    expect(await skep.rows('TABLE nested')).toEqual(['7']);
    expect(await outcomeOf(skep, 'INSERT OVERWRITE d.t VALUES (9)')).toBe('FOLDER_IS_SHARED');
  });
});

describe('what other tools see', () => {
  const visibleIn = (name: string): string[] =>
    (readdirSync(at(name), { recursive: true }) as string[]).filter((entry) => /(^|\/)part-/.test(entry));

  test.each([
    ['parquet', 'INSERT OVERWRITE t VALUES (0, 0)', 1],
    ['csv', 'INSERT OVERWRITE t PARTITION (p = 7) VALUES (0)', 8],
    ['orc', 'TRUNCATE TABLE t', 0],
    ['hive', 'DROP TABLE t', 0],
    ['json', 'ALTER TABLE t RENAME TO u', 0],
  ])('a half-fetched result keeps no %s file in sight after %s', async (format, statement, visible) => {
    const [reader, writer] = [await folder.open(), await folder.open()];
    await writer.run(`CREATE TABLE t USING ${format} PARTITIONED BY (p) AS SELECT id AS n, id AS p FROM range(8)`);
    // DuckDB opens the table's files only when the rows before them have been fetched.
    await reader.run('SET skep.result.firstBufferSize=1k');
    const result = await reader.start("SELECT '' FROM range(1000000) UNION ALL SELECT string(n + 1) FROM t");
    await writer.run(statement);
    expect(visibleIn('warehouse/t')).toHaveLength(visible);
    expect((await reader.rowsOf(result)).filter(Boolean).join('')).toBe('12345678');
    expect(warehouseTree(folder.path).filter((entry) => entry.includes('.skep'))).toEqual([]);
  });

  test('_SUCCESS is where Spark puts it', async () => {
    const skep = await folder.open();
    await skep.run(
      'CREATE TABLE source USING csv PARTITIONED BY (p) AS SELECT 1 AS n, 1 AS p',
      'CREATE TABLE converted STORED AS ORC AS SELECT 1 AS n',
      'CREATE TABLE plain AS SELECT 1 AS n',
      'CREATE TABLE hive (n INT) PARTITIONED BY (p INT)',
      'INSERT INTO hive PARTITION (p = 1) VALUES (1)',
      "INSERT OVERWRITE DIRECTORY 'warehouse/out' SELECT 1",
      "CREATE TABLE dynamic (n INT, p INT) USING csv OPTIONS (partitionOverwriteMode 'dynamic') PARTITIONED BY (p)",
      'INSERT OVERWRITE dynamic VALUES (1, 1)',
      'SET mapreduce.fileoutputcommitter.marksuccessfuljobs=false',
      'CREATE TABLE unmarked USING csv AS SELECT 1 AS n',
    );
    const entries = readdirSync(at('warehouse'), { recursive: true }) as string[];
    const marked = entries.filter((entry) => path.basename(entry) === '_SUCCESS').map((entry) => path.dirname(entry));
    expect(marked.sort()).toEqual(['converted', 'hive/p=1', 'out', 'source']);
  });

  test('each write renews _SUCCESS, and one that fails does not', async () => {
    const skep = await folder.open();
    mkdirSync(at('out'));
    await skep.run("INSERT OVERWRITE DIRECTORY 'out' SELECT 1");
    utimesSync(at('out/_SUCCESS'), 0, 0);
    await expect(skep.run("INSERT OVERWRITE DIRECTORY 'out' SELECT raise_error('no') || ''")).rejects.toThrow();
    expect(statSync(at('out/_SUCCESS')).mtimeMs).toBe(0);
    await skep.run("INSERT OVERWRITE DIRECTORY 'out' SELECT 2");
    expect(statSync(at('out/_SUCCESS')).mtimeMs).toBeGreaterThan(0);
  });

  test('no file has more than maxRecordsPerFile rows', async () => {
    const skep = await folder.open();
    const sizesIn = (table: string): Promise<string[]> =>
      skep.rows(`SELECT count(*) FROM (SELECT input_file_name() AS file FROM ${table}) GROUP BY file`);
    await skep.run('SET spark.sql.files.maxRecordsPerFile=2');
    const layouts = ['parquet', 'orc', 'avro', 'json', 'csv', 'hive', 'csv CLUSTERED BY (n) INTO 1 BUCKETS'];
    for (const [index, layout] of [...layouts, 'parquet PARTITIONED BY (p)'].entries()) {
      await skep.run(`CREATE TABLE t${index} USING ${layout} AS SELECT id AS n, 1 AS p FROM range(5)`);
      expect(await sizesIn(`t${index}`)).toEqual(['1', '2', '2']);
    }
    await skep.run(
      "CREATE TABLE big USING parquet OPTIONS (maxRecordsPerFile '130000') AS FROM range(300000) SELECT id",
    );
    expect(await sizesIn('big')).toEqual(['130000', '130000', '40000']);
    expect(await skep.rows('SELECT count(DISTINCT id) FROM big')).toEqual(['300000']);
    await skep.run("INSERT OVERWRITE DIRECTORY 'none' USING parquet SELECT id FROM range(0)");
    expect(await skep.rows('SELECT count(id) FROM parquet.none')).toEqual(['0']);
  });
});
