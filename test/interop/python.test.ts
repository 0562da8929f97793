import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { rowsOf } from '../support/server-checks';
import { useServer } from '../support/test-server';
import { INSTALL_TIMEOUT_MS, pythonPackages, run } from './support/peers';

const server = useServer({ settings: { 'hive.server2.transport.mode': 'all' } });
let bin: string;

beforeAll(async () => {
  bin = await pythonPackages(
    'pyhive[hive_pure_sasl]==0.7.0',
    'impyla==0.22.0',
    'sqlalchemy==2.0.36',
    'dbt-core>=1.10,<1.11',
    'dbt-spark>=1.9,<1.10',
  );
  await (
    await server().connect()
  ).query(
    `CREATE TABLE hives USING parquet PARTITIONED BY (field) AS SELECT * FROM VALUES
       (1, 2.50, TIMESTAMP '2030-01-02 03:04:05', X'6869', 'north'), (2, NULL, NULL, NULL, 'south') AS t(id, kilos, seen, tag, field)`,
  );
}, INSTALL_TIMEOUT_MS);

async function tour(client: string, transport: string): Promise<unknown> {
  const port = transport === 'http' ? server().httpPort : server().port;
  const program = path.join(__dirname, 'programs', 'python_tour.py');
  return JSON.parse(
    await run(path.join(bin, 'python'), [program, client, transport, String(port)], { env: { no_proxy: '*' } }),
  );
}

describe.each(['pyhive', 'impyla'])('%s', (client) => {
  test.each(['sasl', 'nosasl', 'http'])('works over %s', async (transport) => {
    expect(await tour(client, transport)).toEqual({
      names: ['id', 'kilos', 'seen', 'tag', 'field', 'quoted'],
      rows: [
        ['1', "Decimal('2.50')", 'datetime.datetime(2030, 1, 2, 3, 4, 5)', "b'hi'", "'north'", `"it's"`],
        ['2', 'None', 'None', 'None', "'south'", `"it's"`],
      ],
      count: 25_000,
      error: expect.stringContaining('TABLE_OR_VIEW_NOT_FOUND'),
    });
  });
});

test("PyHive's SQLAlchemy dialect reflects tables, in Hive's layout", async () => {
  expect(await tour('sqlalchemy', 'sasl')).toEqual({
    tables: ['hives'],
    columns: ['id', 'kilos', 'seen', 'tag', 'field'],
    exists: [true, false],
    total: 3,
  });
});

test('dbt builds a project twice, and documents it', async () => {
  const cwd = path.join(server().folder, 'dbt');
  cpSync(path.join(__dirname, 'dbt-project'), cwd, { recursive: true });
  const env = { SKEP_PORT: String(server().port), DBT_SEND_ANONYMOUS_USAGE_STATS: 'false' };
  for (const args of [['build'], ['build'], ['docs', 'generate']]) await run(path.join(bin, 'dbt'), args, { cwd, env });

  const client = await server().connect();
  expect(await rowsOf(client, 'SELECT * FROM apiary.totals ORDER BY hive')).toEqual([
    [1n, 7],
    [2n, 3],
  ]);
  expect(await rowsOf(client, 'SELECT * FROM apiary.builds ORDER BY build')).toEqual([
    [1, 2n],
    [2, 2n],
  ]);
  expect(await rowsOf(client, 'SELECT * FROM apiary.daily ORDER BY day')).toEqual([
    [7.5, '2030-06-01'],
    [2.5, '2030-06-02'],
  ]);
  const { nodes } = JSON.parse(readFileSync(path.join(cwd, 'target', 'catalog.json'), 'utf8'));
  expect(Object.keys(nodes['model.apiary.totals'].columns)).toEqual(['hive', 'kilos']);
}, 300_000);
