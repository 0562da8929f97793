import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { rowsOf } from '../support/server-checks';
import { useServer } from '../support/test-server';
import { INSTALL_TIMEOUT_MS, run } from './support/peers';
import { sparkEnvironment } from './support/spark-cluster';

const ROWS = ['north', 'a/b: 100% é', 'north', null, 'north'].map((hive, n) => [n, hive]);

const server = useServer();
const at = (...names: string[]): string => path.join(server().folder, ...names);

beforeAll(async () => {
  mkdirSync(at('source'));
  for (const [n, hive] of ROWS) writeFileSync(at('source', `${n}.json`), JSON.stringify({ n, hive }));
  const env = await sparkEnvironment();
  const options = ['--master', 'local[1]', '--conf', 'spark.ui.enabled=false'];
  const program = [path.join(__dirname, 'programs', 'streaming_sink.py'), at('source'), at('the sink'), at('state')];
  await run(path.join(env.SPARK_HOME, 'bin', 'spark-submit'), [...options, ...program], { cwd: at(), env });
}, INSTALL_TIMEOUT_MS);

test("a streaming query's output is the rows that it committed", async () => {
  expect(readdirSync(at('the sink', '_spark_metadata'))).toEqual(expect.arrayContaining(['2.compact', '4']));
  // A task that is tried again leaves such a file behind.
  const north = at('the sink', 'hive=north');
  const [file] = readdirSync(north).filter((name) => name.startsWith('part-'));
  copyFileSync(path.join(north, file), path.join(north, 'part-00000-retried.parquet'));

  const client = await server().connect();
  await client.query(`CREATE TABLE streamed USING parquet LOCATION '${at('the sink')}'`);
  await client.query('MSCK REPAIR TABLE streamed');
  for (const source of [`parquet.\`${at('the sink')}\``, 'streamed'])
    expect(await rowsOf(client, `SELECT n, hive FROM ${source} ORDER BY n`)).toEqual(ROWS);
  await client.query('SET spark.sql.streaming.fileStreamSink.ignoreMetadata=true');
  expect(await rowsOf(client, 'TABLE streamed')).toHaveLength(ROWS.length + 1);
});
