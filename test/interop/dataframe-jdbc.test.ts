import type { DataFrame, SaveMode, SQLContext } from '../../cli/library/index.main';
import { failureOf, sorted, useContext } from '../dataframe/context';
import { runExample } from '../dataframe/run-example';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { INSTALL_TIMEOUT_MS } from './support/peers';
import type { Postgres } from './support/postgres';
import { POSTGRES_LOGIN, startPostgres } from './support/postgres';

const folder = makeTemporaryFolder();
let context: SQLContext;
let postgres: Postgres;
let url: string;

beforeAll(async () => {
  postgres = await startPostgres(folder);
  url = `jdbc:postgresql://127.0.0.1:${postgres.port}/postgres`;
}, INSTALL_TIMEOUT_MS);
useContext((opened) => void (context = opened));

afterAll(async () => {
  await postgres?.stop();
  removeFolder(folder);
});

test('a table in PostgreSQL follows the four save modes', async () => {
  const write = (frame: DataFrame, mode: SaveMode): Promise<void> =>
    frame.write.mode(mode).jdbc(url, 'jars', POSTGRES_LOGIN);
  const jars = context.read.jdbc(url, 'jars', POSTGRES_LOGIN);
  const clover = context.createDataFrame([{ flower: 'clover', jars: 2 }]);
  await write(clover, 'error');
  expect(await failureOf(() => write(clover, 'error'))).toBe('TABLE_OR_VIEW_ALREADY_EXISTS');
  await write(clover, 'ignore');
  await write(context.createDataFrame([{ jars: 5n, flower: 'linden' }]), 'append');
  expect(await sorted(jars)).toEqual(['flower,jars', 'clover,2', 'linden,5']);
  expect(await failureOf(() => write(context.range(1), 'overwrite'))).toBe('COLUMN_NOT_FOUND');
  await write(jars.filter('jars > 2'), 'overwrite');
  expect((await postgres.client.query('TABLE jars')).rows).toEqual([{ flower: 'linden', jars: 5 }]);
});

test('the JDBC example', async () => {
  await postgres.client.query('CREATE TABLE sites AS SELECT 6 AS hives');
  const printed = await runExample('jdbc.mts', `${url}?${new URLSearchParams(POSTGRES_LOGIN)}`, 'public.sites');
  expect(printed).toBe('+-----+\n|hives|\n+-----+\n|    6|\n+-----+\n\n1\n');
});
