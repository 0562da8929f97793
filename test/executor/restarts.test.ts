// How often a statement runs: once, unless a fast form has failed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { RestartCause } from '../../engine/base/restarts';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { LocalEngine } from '../warehouse/local-engine';

const folder = makeTemporaryFolder();
const inFolder = (name: string): string => path.join(folder, name);
let skep: LocalEngine;

beforeAll(async () => {
  skep = await LocalEngine.open(folder, {
    'skep.result.firstBufferSize': '1k',
    'skep.files.parallelTextThreshold': '1',
  });
  await skep.run(
    "CREATE TABLE words USING parquet AS SELECT id, if(id < 140000, '12', 'twelve') AS word FROM range(150000)",
  );
});
afterAll(async () => {
  await skep.close();
  removeFolder(folder);
});

interface Outcome {
  readonly restarts: RestartCause[];
  readonly rows?: number;
  readonly error?: string;
}

async function outcomeOf(text: string, settings: Record<string, string> = {}): Promise<Outcome> {
  const restarts: RestartCause[] = [];
  try {
    const result = await skep.start(text, {
      settings: new Map(Object.entries(settings)),
      onRestart: (cause) => restarts.push(cause),
    });
    let rows = 0;
    try {
      for (let batch = await result.next(); batch; batch = await result.next()) rows += batch.rowCount;
    } finally {
      await result.close();
    }
    return { restarts, rows };
  } catch (error) {
    return { restarts, error: (error as { condition: string }).condition };
  }
}

const ANSI = { 'spark.sql.ansi.enabled': 'true' };
/** Overflows from the row with id 140001 on, which is past the first row group. */
const WRAPS = 'id + 9223372036854635807L';

describe('a large result is computed once', () => {
  it.each([
    ['with a sum that fits', 'SELECT id + 1 FROM words', 150_000],
    ['with a sum that overflows late', `SELECT ${WRAPS} FROM words`, 150_000],
    ['with a filter that overflows late', `SELECT id FROM words WHERE ${WRAPS} > 0`, 140_001],
    ['with fast forms beneath a sort', 'SELECT id + 1 FROM words ORDER BY -id', 150_000],
    [
      'with dates that overflow late',
      "SELECT date_add(DATE '2020-01-01', int(id) + 2147325000) FROM range(141000)",
      141_000,
    ],
    ['with an aggregate in a later branch', `SELECT id FROM words UNION ALL SELECT max(${WRAPS}) FROM words`, 150_001],
    ['with a join on a sum', `SELECT a.id FROM words a JOIN words b ON a.id = b.id + 1`, 149_999],
  ])('%s', async (_, text, rows) => {
    expect(await outcomeOf(text)).toEqual({ restarts: [], rows });
  });

  it.each([
    ['a filter', 'SELECT id FROM words WHERE id <> 145000 AND 5 / (id - 145000) < 9', 149_999],
    ['AND', 'SELECT id <> 145000 AND 5 / (id - 145000) < 9 FROM words', 150_000],
    ['a NULL', 'SELECT nullif(id, 145000) + 5 / (id - 145000) FROM words', 150_000],
    ['a filter on other columns', "SELECT to_number(word, '99') FROM words WHERE id % 150000 < 140000", 140_000],
  ])('and skips late rows that %s rules out', async (_, text, rows) => {
    expect(await outcomeOf(text, ANSI)).toEqual({ restarts: [], rows });
  });

  it('and still fails on a late value that a row has', async () => {
    expect(await outcomeOf("SELECT to_number(word, '99') FROM words")).toEqual({
      restarts: [],
      error: expect.stringContaining('INVALID_FORMAT'),
    });
  });
});

describe('a statement starts again once', () => {
  it.each([
    ['an aggregate', `SELECT max(${WRAPS}) FROM words`, 1],
    ['a sort', `SELECT id FROM words ORDER BY ${WRAPS}`, 150_000],
    [
      'a sort under a join',
      `SELECT n FROM (SELECT id, ${WRAPS} AS n FROM words ORDER BY id) JOIN range(150000) USING (id)`,
      150_000,
    ],
    ['a DISTINCT under a large limit', `SELECT DISTINCT ${WRAPS} FROM words LIMIT 149000`, 149_000],
    ['a subquery', `SELECT id FROM words WHERE id < 140000 OR id > (SELECT min(${WRAPS}) FROM words)`, 150_000],
    ['a limit', `SELECT id FROM words WHERE ${WRAPS} < 0 LIMIT 5`, 5],
    ['a write', `CREATE TABLE wrapped USING parquet AS SELECT ${WRAPS} AS n FROM words`, 0],
  ])('for an overflow beneath %s', async (_, text, rows) => {
    expect(await outcomeOf(text)).toEqual({ restarts: ['fast_form'], rows });
  });

  it('for an argument that Spark skips', async () => {
    const text = 'SELECT max(nullif(id, 7) + 5 / (id - 7)) FROM range(10)';
    expect(await outcomeOf(text, ANSI)).toEqual({ restarts: ['short_circuit'], rows: 1 });
  });

  it('and no more where the failure is real', async () => {
    const text = 'SELECT max((id + 1) + 5 / (id - 7)) FROM range(10)';
    expect(await outcomeOf(text, ANSI)).toEqual({ restarts: ['short_circuit'], error: 'DIVIDE_BY_ZERO' });
  });

  it('for too many partitions to write at once', async () => {
    const text = 'CREATE TABLE parts USING parquet PARTITIONED BY (p) AS SELECT id, id AS p FROM range(33)';
    expect(await outcomeOf(text)).toEqual({ restarts: ['partitions'], rows: 0 });
  });
});

describe('a statement does not start again', () => {
  it.each([
    ['raise_error', "SELECT max(id + 1 + if(id = 7, raise_error('no'), 0)) FROM range(10)", 'USER_RAISED_EXCEPTION'],
    ['a zero divisor', 'SELECT max(id + 1), max(5 / id) FROM range(10)', 'DIVIDE_BY_ZERO'],
    ['a subquery', 'SELECT max(id + 1 + (SELECT id FROM range(2))) FROM range(3)', 'SCALAR_SUBQUERY_TOO_MANY_ROWS'],
  ])('for the error of %s', async (_, text, error) => {
    expect(await outcomeOf(text, ANSI)).toEqual({ restarts: [], error });
  });

  it('for a damaged file, unless it is to be skipped', async () => {
    mkdirSync(inFolder('damaged'));
    writeFileSync(inFolder('damaged/part.avro'), 'no Avro at all');
    await skep.run(`CREATE TABLE damaged (id BIGINT) USING avro LOCATION '${inFolder('damaged')}'`);
    expect(await outcomeOf('SELECT max(id + 1) FROM damaged')).toEqual({
      restarts: [],
      error: expect.stringContaining('FAILED_READ_FILE'),
    });
    const skipping = { 'spark.sql.files.ignoreCorruptFiles': 'true' };
    expect(await outcomeOf('SELECT max(id + 1) FROM damaged', skipping)).toEqual({
      restarts: ['skipped_file'],
      rows: 1,
    });
  });

  it('with a script', async () => {
    const script = `SELECT TRANSFORM(id) USING 'echo run >> ${inFolder('script.log')}; cat' AS (id BIGINT) FROM words`;
    const text = `SELECT max(${WRAPS}) FROM (SELECT ${WRAPS} AS id FROM range(3) UNION ALL ${script})`;
    expect(await outcomeOf(text)).toEqual({ restarts: [], rows: 1 });
    expect(readFileSync(inFolder('script.log'), 'utf8')).toBe('run\n');
  });
});

it("a JSON record that DuckDB's reader refuses restarts an aggregate, and is found before a large result", async () => {
  const lines = Array.from({ length: 150_000 }, (_, n) => (n === 145_000 ? '{"n": oops}' : `{"n": ${n}}`));
  writeFileSync(inFolder('late.json'), `${lines.join('\n')}\n`);
  await skep.run(`CREATE TEMPORARY VIEW late (n BIGINT) USING json OPTIONS (path '${inFolder('late.json')}')`);
  expect(await outcomeOf('SELECT n FROM late')).toEqual({ restarts: [], rows: 150_000 });
  expect(await outcomeOf('SELECT max(n) FROM late')).toEqual({ restarts: ['fast_form'], rows: 1 });
});
