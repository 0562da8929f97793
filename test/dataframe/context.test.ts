import * as skep from '../../cli/library/index.main';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { TestServer } from '../support/test-server';
import { failureOf, ordered, sorted, staffOf, useContext } from './context';

const { functions, HiveContext, SQLContext } = skep;

let context: skep.SQLContext;
let folder: string;
useContext((opened, where) => void ([context, folder] = [opened, where]));

describe('sql', () => {
  test('takes parameters by position and by name, as values', async () => {
    const text = "'; SELECT ${env:HOME} --";
    expect((await ordered(context.sql('SELECT ?, ? + 1', [text, 2n ** 60n])))[1]).toBe(`${text},${2n ** 60n + 1n}`);
    await context.sql('CREATE TABLE notes (note STRING, day DATE)');
    await context.sql('INSERT INTO notes VALUES (:note, :day)', {
      note: text,
      day: functions.lit('2024-05-06').cast('date'),
    });
    expect(await ordered(context.table('notes'))).toEqual(['note,day', `${text},2024-05-06`]);
    expect(await failureOf(() => context.sql('SELECT :absent'))).toBe('UNBOUND_SQL_PARAMETER');
    expect(await failureOf(() => context.sql('CREATE TEMPORARY VIEW v AS SELECT ? AS n', [1]))).toBe(
      'UNBOUND_SQL_PARAMETER',
    );
  });

  test('runs a command once, and checks a query at once', async () => {
    await context.sql('CREATE TABLE once (n INT)');
    await (await context.sql('INSERT INTO once VALUES (1)')).collect();
    expect(await context.table('once').count()).toBe(1);
    const failing = context.sql('SELECT m FROM once');
    await expect(failing).rejects.toBeInstanceOf(skep.SqlError);
    await expect(failing).rejects.toThrow('line 1 pos 7');
  });

  test('shares its settings with setConf', async () => {
    await context.sql('SET spark.sql.dialect=sql');
    context.setConf('spark.sql.shuffle.partitions', 7);
    expect([context.getConf('spark.sql.dialect'), context.getConf('mine', 'none')]).toEqual(['sql', 'none']);
    expect((await ordered(context.sql('SET spark.sql.shuffle.partitions')))[1]).toBe('spark.sql.shuffle.partitions,7');
    expect(await failureOf(() => context.setConf('spark.sql.ansi.enabled', 'perhaps'))).toMatch('INVALID_CONF_VALUE');
  });
});

describe('a temporary view', () => {
  test('is listed, described, joined with itself and dropped', async () => {
    await staffOf(context).registerTempTable('Staff');
    expect(await sorted(context.tables())).toContain(',staff,true');
    expect(await sorted(context.sql('DESCRIBE EXTENDED staff'))).toContain('pay,int,null');
    const query = 'SELECT b.name FROM staff s JOIN staff b ON s.boss = b.id WHERE s.id = 4';
    expect(await ordered(context.sql(query))).toEqual(['name', 'Wen']);
    expect(await failureOf(() => context.range(1).createTempView('staff'))).toBe('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS');
    expect(await failureOf(() => context.sql('CREATE VIEW kept AS SELECT * FROM staff'))).toBe(
      'INVALID_TEMP_OBJ_REFERENCE',
    );
    await context.dropTempTable('staff');
    expect(await context.tableNames()).not.toContain('staff');
  });

  test('can be replaced by a DataFrame that reads it', async () => {
    await context.range(1, 2).createOrReplaceTempView('steps');
    await context.sql('CREATE TEMPORARY VIEW tenfold AS SELECT id * 10 AS id FROM steps');
    await (await context.sql('SELECT id + 1 AS id FROM steps')).createOrReplaceTempView('steps');
    await context.table('tenfold').createOrReplaceTempView('steps');
    expect(await ordered(context.table('steps'))).toEqual(['id', '20']);
  });
});

test('a DataFrame keeps the database that it was made in', async () => {
  await context.range(3).write.saveAsTable('kept');
  const kept = context.table('kept');
  await context.sql('CREATE DATABASE other');
  await context.sql('USE other');
  expect(await kept.count()).toBe(3);
  await context.sql('USE default');
});

test('a cached DataFrame is computed once, until its table changes', async () => {
  let calls = 0;
  const counted = functions.udf((id: bigint) => (calls++, id), 'bigint');
  await context.range(2).write.saveAsTable('source');
  const cached = context.table('source').select(counted('id').as('id')).cache();
  await cached.collect();
  expect([await cached.filter('id = 1').join(cached, 'id').count(), calls]).toEqual([1, 2]);
  await context.range(2, 3).write.insertInto('source');
  expect([await cached.count(), calls]).toEqual([3, 5]);
  await cached.unpersist();
  await cached.collect();
  expect(calls).toBe(8);

  await context.cacheTable('source');
  expect(await context.isCached('source')).toBe(true);
  await context.uncacheTable('source');
  expect(await context.isCached('source')).toBe(false);
});

test('cancelling and closing stop what is running', async () => {
  const own = makeTemporaryFolder();
  const other = await HiveContext.open({ folder: own, master: 'local[1]' });
  expect(other).toBeInstanceOf(HiveContext);
  const endless = other.range(10n ** 15n);
  const cancelled = failureOf(() => endless.agg(functions.sum('id')).collect());
  other.cancelAll();
  expect(await cancelled).toBe('OPERATION_CANCELED');

  const abandoned = endless[Symbol.asyncIterator]();
  await abandoned.next();
  const stopped = failureOf(() => endless.agg(functions.sum('id')).collect());
  await other.close();
  expect([await stopped, await failureOf(() => endless.first())]).toEqual(['CONTEXT_CLOSED', 'CONTEXT_CLOSED']);
  removeFolder(own);
  expect(await failureOf(() => SQLContext.open({ folder: own, master: 'everywhere' }))).toMatch('INVALID_CONF_VALUE');
});

test("a program and a running server see each other's writes", async () => {
  const server = await TestServer.start({ folder });
  try {
    const client = await server.connect();
    const shared = context.table('shared').cache();
    await context.range(1).write.saveAsTable('shared');
    expect(await shared.count()).toBe(1);
    await Promise.all([client.query('INSERT INTO shared VALUES (1)'), context.range(2, 3).write.insertInto('shared')]);
    expect(await sorted(shared)).toEqual(['id', '0', '1', '2']);
    await shared.selectExpr('int(id * 2) AS twice').write.mode('overwrite').saveAsTable('shared');
    expect((await client.query('SELECT twice FROM shared ORDER BY 1')).rows).toEqual([[0], [2], [4]]);
  } finally {
    await server.stop();
  }
});
