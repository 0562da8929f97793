import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Client } from '../../../cli/client/client';
import type { Random } from '../../differential/random';
import { awkwardTexts } from '../../support/awkward-text';
import { rowsOf, valueOf } from '../../support/server-checks';
import { sqlName, sqlString } from '../../support/sql-text';
import type { TestServer } from '../../support/test-server';

export interface Round {
  readonly server: TestServer;
  readonly client: Client;
  readonly random: Random;
  /** A table name of its own. */
  readonly table: string;
  /** What follows USING. */
  readonly format: string;
}

const numbered = (texts: readonly string[]): string => `VALUES ${texts.map((text, n) => `(${n}, ${sqlString(text)})`)}`;
const firstColumn = async (client: Client, query: string): Promise<unknown[]> =>
  (await rowsOf(client, query)).map(([value]) => value);

/** As values, and as the names of columns and fields, in a table and in its files alone. */
export async function namesAndValues({ server, client, random, table, format }: Round): Promise<void> {
  const texts = awkwardTexts(random, 12);
  const items = texts.map((text) => `${sqlString(text)} AS ${sqlName(text)}`);
  await client.query(`CREATE TABLE ${table} USING ${format} AS SELECT ${items}, struct(${items}) AS nested`);
  const [top, inner] = [texts.map(sqlName), texts.map((text) => `nested.${sqlName(text)}`)];
  const conditions = texts.map((text) => `${sqlName(text)} = ${sqlString(text)}`).join(' AND ');
  for (const source of [table, `${format}.${sqlName(path.join(server.folder, 'warehouse', table))}`]) {
    const { columns, rows } = await client.query(`SELECT ${top}, ${inner} FROM ${source} WHERE ${conditions}`);
    assert.deepEqual(
      [columns.map(({ name }) => name), ...rows],
      [
        [...texts, ...texts],
        [...texts, ...texts],
      ],
    );
  }
}

/** As the values of partitions and the name of their column, which become folders. */
export async function partitions({ server, client, random, table, format }: Round): Promise<void> {
  // A folder whose name starts with a dot is hidden, to Spark's MSCK too.
  const [name] = awkwardTexts(random, 1, (text) => !text.startsWith('.'));
  const [fixed, ...texts] = awkwardTexts(random, 13);
  const column = sqlName(name);
  await client.query(`CREATE TABLE ${table} (n INT, ${column} STRING) USING ${format} PARTITIONED BY (${column})`);
  await client.query(`INSERT INTO ${table} ${numbered(texts)}`);
  await client.query(`INSERT INTO ${table} PARTITION (${column} = ${sqlString(fixed)}) VALUES (99)`);
  const location = path.join(server.folder, 'warehouse', table);
  const entries = (readdirSync(location, { recursive: true }) as string[]).filter((entry) => entry !== '_SUCCESS');
  const depths = entries.map((entry) => entry.split('/').length);
  assert.deepEqual(
    [1, 2, 3].map((depth) => depths.filter((each) => each === depth).length),
    [13, 13, 0],
  );

  for (const [n, text] of texts.entries()) {
    assert.deepEqual(await rowsOf(client, `SELECT * FROM ${table} WHERE ${column} = ${sqlString(text)}`), [[n, text]]);
  }
  await client.query(`ALTER TABLE ${table} DROP PARTITION (${column} = ${sqlString(texts[0])})`);
  await client.query(
    `CREATE TABLE ${table}_found (n INT, ${column} STRING) USING ${format} PARTITIONED BY (${column}) LOCATION ${sqlString(location)}`,
  );
  await client.query(`MSCK REPAIR TABLE ${table}_found`);
  for (const source of [table, `${table}_found`]) {
    assert.deepEqual(await firstColumn(client, `SELECT ${column} FROM ${source} ORDER BY n`), [
      ...texts.slice(1),
      fixed,
    ]);
  }
}

/** As the folders of tables. A folder is no glob, so no table may see another's rows. */
export async function locations({ server, client, random, table, format }: Round): Promise<void> {
  const folders = [
    'a',
    '*',
    '?',
    '[a]',
    '{a,b}',
    '\\a',
    '\\*',
    ']*',
    ...awkwardTexts(random, 3, (text) => !/[/\0]/.test(text)).map((text) => `x${text}`),
  ];
  for (const [n, folder] of folders.entries()) {
    const location = sqlString(path.join(server.folder, table, folder));
    await client.query(`CREATE TABLE ${table}_${n} USING ${format} LOCATION ${location} AS SELECT ${n} AS n`);
  }
  for (const n of folders.keys())
    assert.deepEqual(await rowsOf(client, `SELECT * FROM ${table}_${n}`), [[n]], folders[n]);
  assert.deepEqual([...readdirSync(path.join(server.folder, table))].sort(), folders.sort());
}

/** As comments, properties, defaults and the text of a view, and again through SHOW CREATE TABLE. */
export async function definitions({ client, random, table, format }: Round): Promise<void> {
  const [name, comment, note, fallback, key, value, constant] = awkwardTexts(random, 7);
  const about = `COMMENT ${sqlString(comment)} TBLPROPERTIES (${sqlString(key)} = ${sqlString(value)})`;
  const column = `${sqlName(name)} STRING DEFAULT ${sqlString(fallback)} COMMENT ${sqlString(note)}`;
  await client.query(`CREATE TABLE ${table} (${column}) USING ${format} ${about}`);
  await client.query(
    `CREATE VIEW ${table}_view (${sqlName(name)} COMMENT ${sqlString(note)}) ${about} AS SELECT ${sqlString(constant)}`,
  );
  for (const [kind, relation, expected] of [
    ['TABLE', table, fallback],
    ['VIEW', `${table}_view`, constant],
  ]) {
    const statement = String(await valueOf(client, `SHOW CREATE TABLE ${relation}`));
    await client.query(`DROP ${kind} ${relation}`);
    await client.query(statement);
    if (kind === 'TABLE') await client.query(`INSERT INTO ${table} VALUES (DEFAULT)`);
    assert.deepEqual(await rowsOf(client, `SELECT ${sqlName(name)} FROM ${relation}`), [[expected]]);
    const described = await rowsOf(client, `DESCRIBE EXTENDED ${relation}`);
    assert.deepEqual(
      [described[0], described.find(([label]) => label === 'Comment')?.[1]],
      [[name, 'string', note], comment],
    );
    assert.deepEqual(await rowsOf(client, `SHOW TBLPROPERTIES ${relation} (${sqlString(key)})`), [[key, value]]);
  }
}
