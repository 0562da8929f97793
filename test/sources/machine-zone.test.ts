import path from 'node:path';
import type { TestServer } from '../support/test-server';
import { useServer } from '../support/test-server';

const london = useServer({ environment: { TZ: 'Europe/London' } });
const denver = useServer({ environment: { TZ: 'America/Denver' } });

/** In the Julian calendar, in local mean time, and in winter and summer. */
const TIMES = ['1410-07-15 11:00:00.25', '1850-01-01 00:00:00', '1955-12-24 18:00:00.5', '2030-07-01 12:00:00'];
const ROWS = `SELECT timestamp(col) AS at FROM (SELECT explode(array('${TIMES.join("', '")}')))`;

async function lastColumn(server: TestServer, ...statements: string[]): Promise<unknown[]> {
  const client = await server.connect();
  let column: unknown[] = [];
  for (const statement of statements) column = (await client.query(statement)).rows.map(([value]) => value);
  return column;
}

test.each(['ORC', 'RCFILE', 'AVRO'])('%s gives back its times on a machine that is not in UTC', async (format) => {
  const create = `CREATE TABLE times_${format} STORED AS ${format} AS ${ROWS}`;
  expect(await lastColumn(denver(), create, `SELECT string(at) FROM times_${format} ORDER BY at`)).toEqual(TIMES);
});

test("ORC shows the writer's wall times in another zone", async () => {
  const folder = path.join(denver().folder, 'sent');
  await lastColumn(denver(), `INSERT OVERWRITE DIRECTORY '${folder}' USING orc ${ROWS}`);
  expect(await lastColumn(london(), `SELECT string(at) FROM orc.\`${folder}\` ORDER BY at`)).toEqual(TIMES);
});
