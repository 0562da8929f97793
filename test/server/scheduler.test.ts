import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Scheduler } from '../../server/scheduler/scheduler';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { ENDLESS, eventually, valueOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

const never = (): AbortSignal => new AbortController().signal;
const loads = ({ pools }: Scheduler): object =>
  Object.fromEntries(pools.map(({ name, running, queued }) => [name, [running, queued]]));

function submit(scheduler: Scheduler, pool: string, count: number): Promise<() => void>[] {
  return Array.from({ length: count }, () => scheduler.admit(pool, never()));
}

test('a pool runs its share of the cores, or its minimum', () => {
  const pools = [
    { name: 'big', weight: 6, minShare: 0 },
    { name: 'small', weight: 1, minShare: 0 },
    { name: 'promised', weight: 1, minShare: 5 },
  ];
  const scheduler = new Scheduler(pools, 24, 16);
  for (const { name } of pools) submit(scheduler, name, 20);
  expect(loads(scheduler)).toEqual({ default: [0, 0], big: [12, 8], small: [2, 18], promised: [5, 15] });
});

test('a full server still starts the first statement of another pool, and then shares its slots by weight', async () => {
  const scheduler = new Scheduler([], 3, 8);
  const [first, second] = submit(scheduler, 'default', 6);
  submit(scheduler, 'late', 2);
  expect(loads(scheduler)).toEqual({ default: [3, 3], late: [1, 1] });
  for (const end of [await first, await second]) end();
  expect(loads(scheduler)).toEqual({ default: [2, 2], late: [1, 1] });
});

test('a statement that is cancelled as it waits leaves nothing behind', async () => {
  const scheduler = new Scheduler([], 24, 2);
  const running = submit(scheduler, 'brief', 2);
  const cancel = new AbortController();
  const waiting = scheduler.admit('brief', cancel.signal);
  cancel.abort(new Error('cancelled'));
  await expect(waiting).rejects.toThrow('cancelled');
  for (const end of await Promise.all(running)) end();
  expect(loads(scheduler)).toEqual({ default: [0, 0] });
});

describe('on a server', () => {
  const folder = makeTemporaryFolder();
  const file = path.join(folder, 'pools.xml');
  writeFileSync(
    file,
    '<allocations><pool name="batch"><schedulingMode>FIFO</schedulingMode></pool><pool name="quick"><weight>3</weight></pool></allocations>',
  );
  const server = useServer({ settings: { 'spark.scheduler.allocation.file': file, 'spark.master': 'local[2]' } });
  afterAll(() => removeFolder(folder));

  test('a saturated pool holds up neither another pool nor its own commands', async () => {
    const [batch, quick] = [await server().connect(), await server().connect()];
    await batch.query('SET spark.sql.thriftserver.scheduler.pool=batch');
    await quick.query('SET spark.sql.thriftserver.scheduler.pool=quick');
    const long = [await batch.execute(ENDLESS), await batch.execute(ENDLESS)];
    const waiting = await batch.execute('SELECT count(*) FROM range(3)');
    await batch.query('CREATE TABLE pieces (n INT) USING parquet');
    const merging = await batch.execute('ALTER TABLE pieces CONCATENATE');
    const metrics = async (): Promise<string> => (await fetch(`${server().webUrl}/metrics`)).text();
    await eventually(async () => expect(await metrics()).toContain('skep_queued_statements{pool="batch"} 2'));

    expect(await valueOf(quick, 'SELECT count(*) FROM range(7)')).toBe(7n);
    expect(await valueOf(batch, 'SELECT 1')).toBe(1);
    for (const operation of long) await operation.cancel();
    expect((await waiting.answer()).rows).toEqual([[3n]]);
    await merging.answer();
  });
});
