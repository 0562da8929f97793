import { valueOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

// As cross products these queries have billions of rows, and never end.
const server = useServer();
const joined = (table: string, least: string): string =>
  `SELECT count(*) FROM ${table} a, ${table} b, ${table} c WHERE a.id = b.id AND b.id = c.id
     AND a.id = (SELECT ${least} FROM ${table} d WHERE d.k = a.k)`;

test.each(['TEXTFILE', 'ORC'])(
  'a correlated subquery over a large %s table leaves the outer joins alone',
  async (format) => {
    const client = await server().connect();
    await client.query(`CREATE TABLE t_${format} STORED AS ${format} AS SELECT id, id % 1000 AS k FROM range(130000)`);
    expect(await valueOf(client, joined(`t_${format}`, 'min(d.id)'))).toBe(1000n);
    const lateral = `SELECT sum(n) FROM t_${format} a, LATERAL (SELECT count(*) AS n FROM t_${format} d WHERE d.k = a.k)`;
    expect(await valueOf(client, lateral)).toBe(130n * 130000n);
  },
);

test('so does one that can raise an error', async () => {
  const client = await server().connect();
  await client.query('CREATE TABLE numbers USING parquet AS SELECT id, id % 20000 AS k FROM range(130000)');
  await client.query('SET spark.sql.ansi.enabled=true');
  expect(await valueOf(client, joined('numbers', 'min(d.id / (d.k - d.k + 1))'))).toBe(20000n);
});

test('so does one over Parquet whose statistics are not used', async () => {
  const client = await server().connect();
  await client.query('CREATE TABLE unchecked USING parquet AS SELECT id, id % 1000 AS k FROM range(130000)');
  await client.query('SET spark.sql.parquet.filterPushdown=false');
  expect(await valueOf(client, joined('unchecked', 'min(d.id)'))).toBe(1000n);
});
