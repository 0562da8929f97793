import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SqlError } from '../../engine/base/errors/sql-error';
import { BIGINT, INT, STRING } from '../../engine/base/types/data-type';
import type { Row } from '../../engine/base/types/value';
import { Admission } from '../../engine/duckdb/admission';
import type { Execution } from '../../engine/plan/execution';
import { constant } from '../../engine/sql/constant';
import type { Sql } from '../../engine/sql/sql';
import { quoted, sql, typed } from '../../engine/sql/sql';
import { useFolder } from '../warehouse/local-engine';
import { useExecutor } from './harness';

const attempt = useExecutor();
const folder = useFolder();
const refusal = (feature: string): SqlError => new SqlError('UNSUPPORTED_FEATURE', { feature });
const ROW_NUMBER = typed<bigint>(sql`range`, BIGINT);

async function drain(execution: Execution, query: Sql): Promise<number> {
  let count = 0;
  for await (const rows of execution.batches(query, [])) count += rows.length;
  return count;
}

describe('failures', () => {
  it('carry the offending text, even where it looks like a tag', async () => {
    const text = "it's\n<skep:0:x:skep>";
    await expect(
      attempt((execution) => execution.run(sql`SELECT ${execution.lowering.raise(INT, refusal, quoted(text))}`)),
    ).rejects.toThrow(refusal(text).message);
  });

  it('in mid-stream are not taken for the end of the rows', async () => {
    const late = attempt((execution) => {
      const failure = execution.lowering.raise(BIGINT, refusal, sql`'late'`);
      return drain(execution, sql`SELECT CASE WHEN range = 2900000 THEN ${failure} ELSE range END FROM range(3000000)`);
    });
    await expect(late).rejects.toThrow(refusal('late').message);
  });

  it("keep DuckDB's text and the SQL out of the message", async () => {
    const error: SqlError = await attempt((execution) => execution.run(sql`SELECT secret_function()`)).catch(
      (thrown) => thrown,
    );
    expect(error.condition).toBe('INTERNAL_ERROR');
    expect(error.message).not.toContain('secret_function');
    expect(String(error.cause)).toContain('SELECT secret_function()');
  });

  it.each([
    ['SCALAR_SUBQUERY_TOO_MANY_ROWS', sql`SELECT (SELECT range FROM range(2))`],
    ['FAILED_READ_FILE.FILE_NOT_EXIST', sql`FROM read_parquet(${quoted(path.join(__dirname, 'absent.parquet'))})`],
    ['FAILED_READ_FILE.NO_HINT', sql`FROM read_parquet(${quoted(__filename)})`],
  ])('become %s', async (condition, query) => {
    await expect(attempt((execution) => execution.run(query))).rejects.toMatchObject({ condition });
  });
});

describe('fast forms', () => {
  it('fall back to exact ones when they fail', async () => {
    const rows = await attempt((execution) => {
      const value = execution.lowering.optimistic(sql`2147483647 + CAST(range AS INTEGER)`, () => sql`-1`);
      return execution.rows(sql`SELECT ${value} FROM range(1, 2)`, [INT]);
    });
    expect(rows).toEqual([[-1]]);
  });

  it('are not run again for a failure outside DuckDB', async () => {
    const work = jest.fn(async ({ lowering }: Execution) => {
      lowering.optimistic(sql`1`, () => sql`1`);
      throw refusal('outside');
    });
    await expect(attempt(work)).rejects.toThrow('outside');
    expect(work).toHaveBeenCalledTimes(1);
  });
});

describe('results past the first buffer', () => {
  it('fail every fetch after an error', async () => {
    const engine = await folder.open({ 'skep.result.firstBufferSize': '1k', 'spark.sql.ansi.enabled': 'true' });
    const result = await engine.start('SELECT 1 DIV (2900000 - id) FROM range(3000000)');
    const fetchAll = async (): Promise<void> => {
      while (await result.next());
    };
    await expect(fetchAll()).rejects.toMatchObject({ condition: 'DIVIDE_BY_ZERO' });
    await expect(result.next()).rejects.toMatchObject({ condition: 'DIVIDE_BY_ZERO' });
    await result.close();
  });

  it('wait unfetched, more of them than there are threads, and can be abandoned', async () => {
    const engine = await folder.open({ 'skep.result.firstBufferSize': '1k' });
    const open = await Promise.all(Array.from({ length: 8 }, () => engine.start('SELECT id FROM range(1e12)')));
    expect(await engine.rows('SELECT 1')).toEqual(['1']);
    await Promise.all(open.map((result) => result.close()));
    expect(await engine.rows('SELECT 2')).toEqual(['2']);
  });
});

describe('kernels', () => {
  it('fold constants, but leave a throw to the rows that reach it', async () => {
    const rows = await attempt((execution) => {
      const half = (value: number): number => {
        if (value % 2) throw refusal('odd');
        return value / 2;
      };
      const [even, odd] = [4, 5].map((value) =>
        execution.lowering.javascript([constant<number>(value, INT)], INT, half),
      );
      expect([even.constant, odd.constant]).toEqual([2, undefined]);
      return execution.rows(sql`SELECT CASE WHEN range > 0 THEN ${odd} ELSE ${even} END FROM range(1)`, [INT]);
    });
    expect(rows).toEqual([[2]]);
  });

  it('run once for each row where they are volatile', async () => {
    let calls = 0;
    const rows = await attempt((execution) => {
      const next = execution.lowering.javascript([], INT, () => ++calls, { volatile: true });
      return execution.rows(sql`SELECT count(DISTINCT ${next}) FROM range(5000)`, [BIGINT]);
    });
    expect([rows, calls]).toEqual([[[5000n]], 5000]);
  });

  it('pass on the error that they throw', async () => {
    const error = refusal('this row');
    const failing = attempt((execution) => {
      const value = execution.lowering.javascript([ROW_NUMBER], INT, () => {
        throw error;
      });
      return execution.run(sql`SELECT ${value} FROM range(3)`);
    });
    await expect(failing).rejects.toBe(error);
  });

  it('do not fail on dictionary values that a filter ruled out', async () => {
    const file = quoted(path.join(folder.path, 'words.parquet'));
    await attempt((execution) =>
      execution.run(sql`COPY (SELECT range AS n, ['good', 'bad'][range % 2 + 1] AS word FROM range(50000)) TO ${file}`),
    );
    const rows = await attempt((execution) => {
      const checked = execution.lowering.javascript([typed<string>(sql`word`, STRING)], STRING, (word) => {
        if (word === 'bad') throw refusal(word);
        return word;
      });
      return execution.rows(sql`SELECT min(${checked}) FROM read_parquet(${file}) WHERE n % 2 = 0`, [STRING]);
    });
    expect(rows).toEqual([['good']]);
  });
});

describe('feeds', () => {
  const thousand: Row[] = Array.from({ length: 1000 }, (_, index) => [index]);

  it('wait for a slow source, and can be scanned twice', async () => {
    const source = {
      async *[Symbol.asyncIterator]() {
        for (let batch = 0; batch < 40; batch++) yield await sleep(1, thousand);
      },
    };
    const rows = await attempt(async (execution) => {
      const fed = await execution.feed([INT], source);
      return execution.rows(sql`SELECT count(*), count(f0) FROM (${fed} UNION ALL ${fed})`, [BIGINT, BIGINT]);
    });
    expect(rows).toEqual([[80_000n, 80_000n]]);
  });

  it('read no further than the query needs, and then close their source', async () => {
    let isClosed = false;
    async function* endless(): AsyncGenerator<Row[]> {
      try {
        for (;;) yield thousand;
      } finally {
        isClosed = true;
      }
    }
    const count = await attempt(async (execution) =>
      drain(execution, sql`${await execution.feed([INT], endless())} LIMIT 5`),
    );
    expect([count, isClosed]).toEqual([5, true]);
  });

  it('fail the query when their source fails late', async () => {
    async function* failing(): AsyncGenerator<Row[]> {
      for (let batch = 0; batch < 50; batch++) yield thousand;
      throw refusal('the source');
    }
    const reading = attempt(async (execution) => drain(execution, await execution.feed([INT], failing())));
    await expect(reading).rejects.toThrow('the source');
  });
});

describe('cancelling', () => {
  it('stops running queries and waiting ones alike', async () => {
    const controller = new AbortController();
    const endless = sql`SELECT max(xor(a.range, b.range)) FROM range(100000000) a, range(100000000) b`;
    const outcomes = Promise.allSettled(
      Array.from({ length: 6 }, () => attempt((execution) => execution.run(endless), controller.signal)),
    );
    await sleep(50);
    const reason = new SqlError('OPERATION_CANCELED', {});
    controller.abort(reason);
    expect(await outcomes).toEqual(new Array(6).fill({ status: 'rejected', reason }));
  });
});

it('admits fewer calls than the pool has threads', async () => {
  const admission = new Admission(3);
  let [running, most] = [0, 0];
  const call = async (): Promise<void> => {
    most = Math.max(most, ++running);
    await sleep(1);
    running--;
  };
  await Promise.all(Array.from({ length: 20 }, () => admission.run(call)));
  expect(most).toBe(3);
});
