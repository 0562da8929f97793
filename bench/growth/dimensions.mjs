// What is run at each size. A `linear` step has ten times the work at ten times the size, and a `constant` one the same.
// A step's last argument is the first value of its answer.
import { copyFileSync, readdirSync } from 'node:fs';
import path from 'node:path';

const list = (count, item, separator = ', ') =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
const sumBelow = (count) => (count * (count - 1)) / 2;

const FORMATS = { parquet: 'USING parquet', json: 'USING json', orc: 'USING orc', text: 'STORED AS TEXTFILE' };

async function rows(size, { client, linear }) {
  const source = `SELECT id, id % 1000 AS shop, concat('item ', id) AS label FROM range(${size})`;
  await linear('write', `CREATE TABLE t USING parquet AS ${source}`);
  await linear('group', 'SELECT count(*) FROM (SELECT label FROM t GROUP BY label)', size);
  await linear('join', 'SELECT count(*) FROM t a JOIN t b ON a.id = b.id', size);
  await linear(
    'window',
    'SELECT max(n) FROM (SELECT rank() OVER (PARTITION BY shop ORDER BY id) n FROM t)',
    size / 1000,
  );
  await linear('fetch', async () => {
    const operation = await client.execute('SELECT id FROM t');
    while ((await operation.fetch()).length > 0);
  });
}

async function files(size, { folder, query, linear, constant }) {
  for (const [name, format] of Object.entries(FORMATS)) {
    await query(`CREATE TABLE ${name} ${format} AS SELECT 1 AS n`);
    const home = path.join(folder, 'warehouse', name);
    const first = readdirSync(home).find((file) => file.startsWith('part-'));
    for (let copy = 1; copy < size; copy++) copyFileSync(path.join(home, first), path.join(home, `${copy}-${first}`));
    await linear(`read ${name}`, `SELECT sum(n) FROM ${name}`, size);
  }
  await linear('infer a schema', `SELECT sum(n) FROM parquet.\`${folder}/warehouse/parquet\``, size);
  await linear('name each file', 'SELECT count(DISTINCT f) FROM (SELECT input_file_name() f FROM parquet)', size);
  await constant('insert a row', 'INSERT INTO parquet VALUES (1)');
  await linear('overwrite', 'INSERT OVERWRITE json VALUES (1)');
  await linear('rename', 'ALTER TABLE orc RENAME TO renamed');
  await linear('drop', 'DROP TABLE text');
}

async function partitions(size, { query, linear, constant }) {
  await linear(
    'write',
    `CREATE TABLE t USING parquet PARTITIONED BY (p) AS SELECT id, int(id) AS p FROM range(${size})`,
  );
  await linear('read all', 'SELECT sum(p) FROM t', sumBelow(size));
  await constant('read one', 'SELECT id FROM t WHERE p = 7', 7);
  await constant('read a range', 'SELECT sum(id) FROM t WHERE p BETWEEN 7 AND 9', 24);
  await linear('prune by an expression', 'SELECT id FROM t WHERE p * 2 = 14', 7);
  await constant('insert into a named one', 'INSERT INTO t PARTITION (p = 1) VALUES (1)');
  await constant('insert a row', 'INSERT INTO t VALUES (1, 1)');
  await linear('show', 'SHOW PARTITIONS t', 'p=0');
  await linear('repair', 'MSCK REPAIR TABLE t');
  await linear('overwrite', `INSERT OVERWRITE t SELECT id, p FROM t`);
  await linear('drop', 'DROP TABLE t');
  await query('CREATE TABLE days (n INT) PARTITIONED BY (day DATE)');
  const day = (index) => new Date(Date.UTC(2000, 0, 1 + index)).toISOString().slice(0, 10);
  await linear('add', `ALTER TABLE days ADD ${list(size, (index) => `PARTITION (day = '${day(index)}')`, ' ')}`);
  await constant('read one day', "SELECT count(*) FROM days WHERE day = '2000-02-03'", 0);
}

async function columns(size, { linear }) {
  const source = `SELECT ${list(size, (index) => `id + ${index} AS c${index}`)} FROM range(10)`;
  for (const [name, format] of Object.entries(FORMATS)) {
    await linear(`write ${name}`, `CREATE TABLE ${name} ${format} AS ${source}`);
    await linear(`read ${name}`, `SELECT * FROM ${name} WHERE c0 = 3`, 3);
  }
  const names = list(size, (index) => `c${index}`);
  await linear('read one', 'SELECT max(c1) FROM parquet', 10);
  await linear('insert by name', `INSERT INTO json (${names}) SELECT ${names} FROM parquet`);
  await linear('aggregate each', `SELECT ${list(size, (index) => `max(c${index})`)} FROM parquet`, 9);
  await linear('group by all', `SELECT ${names} FROM parquet GROUP BY ${names} ORDER BY c0`, 0);
  await linear('join', 'SELECT * FROM parquet a JOIN parquet b USING (c0) ORDER BY c0', 0);
  await linear('union', 'SELECT * FROM parquet UNION SELECT * FROM parquet ORDER BY c0', 0);
  await linear('describe', 'DESCRIBE parquet', 'c0');
}

async function tables(size, { query, linear, constant }) {
  await query('CREATE DATABASE many');
  await linear('create each', async () => {
    for (let index = 0; index < size; index++) await query(`CREATE TABLE many.t${index} (n INT) USING parquet`);
  });
  await constant('write one', 'INSERT OVERWRITE many.t7 VALUES (7)');
  await constant('read one', 'SELECT n FROM many.t7', 7);
  await linear('show', 'SHOW TABLES IN many', 'many');
  await linear('list columns', "SELECT count(*) FROM information_schema.columns WHERE table_schema = 'many'", size);
  await linear('drop all', 'DROP DATABASE many CASCADE');
}

async function length(size, { linear }) {
  const countWhere = (condition) => `SELECT count(*) FROM range(10) WHERE ${condition}`;
  const tenth = size / 10;
  await linear('text', `SELECT length('${'x'.repeat(size * 1000)}')`, size * 1000);
  await linear('IN', countWhere(`id IN (${list(size * 10, (index) => index * 2)})`), 5);
  await linear('VALUES', `SELECT count(*) FROM VALUES ${list(size * 10, (index) => `(${index}, 'a')`)}`, size * 10);
  await linear('OR', countWhere(list(size, (index) => `id = ${index * 2}`, ' OR ')), 5);
  await linear('AND', countWhere(list(size, (index) => `id <> ${index * 2}`, ' AND ')), 5);
  await linear('CASE', countWhere(`CASE ${list(size, (index) => `WHEN id = ${index} THEN id`, ' ')} END > 4`), 5);
  await linear('+', `SELECT ${list(tenth, () => 'id', ' + ')} FROM range(1, 2)`, tenth);
  const branches = list(tenth, (index) => `SELECT id + ${index} AS n FROM range(1)`, ' UNION ALL ');
  await linear('UNION ALL', `SELECT sum(n) FROM (${branches})`, sumBelow(tenth));
  const steps = list(tenth, (index) => `t${index + 1} AS (SELECT id + 1 AS id FROM t${index})`);
  await linear('WITH', `WITH t0 AS (SELECT * FROM range(1)), ${steps} SELECT id FROM t${tenth}`, tenth);
}

export const dimensions = {
  rows: { size: 500_000, run: rows },
  files: { size: 300, run: files },
  partitions: { size: 300, run: partitions },
  columns: { size: 200, run: columns },
  tables: { size: 200, run: tables },
  length: { size: 200, run: length },
};
