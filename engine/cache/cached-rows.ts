import { cacheCompression } from '../base/settings/definitions/storage';
import { BIGINT } from '../base/types/data-type';
import { containsType } from '../base/types/type-traits';
import type { Execution } from '../plan/execution';
import type { Executor } from '../plan/executor';
import type { Plan } from '../plan/plan';
import { asStored, outputOf } from '../plan/plan';
import type { DataStatement } from '../plan/statement';
import { hasRangeEnds } from '../sql/range-ends';
import type { Sql } from '../sql/sql';
import { sql, word } from '../sql/sql';

const TABLE_MEMORY = sql`SELECT CAST(sum(memory_usage_bytes) AS BIGINT) FROM duckdb_memory() WHERE tag = 'IN_MEMORY_TABLE'`;

let lastDatabase = 0;

/** A plan's rows in memory. Each copy is a separate database, so compressing it never waits for another's readers. */
export class CachedRows {
  /** An estimate, as DuckDB counts the memory of all tables together. */
  bytes = 0;
  /** They were computed with the exact forms, so they may hold dates that the fast ones get wrong. */
  #needExactForms = false;
  readonly #database = word(`cache_${++lastDatabase}`);
  #holders = 1;

  private constructor(private readonly executor: Executor) {}

  /** The caller holds the first reference to the result. */
  static async fill(plan: Plan, statement: DataStatement): Promise<CachedRows> {
    const { executor } = statement;
    const rows = new CachedRows(executor);
    const database = rows.#database;
    const types = outputOf(plan).map(({ type }) => type);
    const compresses = statement.settings.get(cacheCompression);
    try {
      rows.bytes = await executor.attempt(statement, async (execution) => {
        const memory = async (): Promise<number> => Number((await execution.rows(TABLE_MEMORY, [BIGINT]))[0][0]);
        const query = await execution.lower(asStored(plan));
        const compress = compresses ? sql`true` : sql`false`;
        await execution.run(sql`DETACH DATABASE IF EXISTS ${database}`);
        const before = await memory();
        await execution.run(sql`ATTACH ':memory:' AS ${database} (COMPRESS ${compress})`);
        await execution.run(sql`CREATE TABLE ${database}.rows AS ${query}`);
        // A checkpoint always compresses, whatever the database's options.
        if (compresses) await execution.run(sql`CHECKPOINT ${database}`);
        rows.#needExactForms = types.some((type) => containsType(type, hasRangeEnds)) && execution.lowering.isExact();
        return Math.max(0, (await memory()) - before);
      });
      return rows;
    } catch (error) {
      await rows.release();
      throw error;
    }
  }

  /** A SELECT of the rows, which stay until the statement ends even if the cache lets go of them. */
  selectFor({ statement, lowering }: Execution): Sql {
    if (this.#needExactForms) lowering.forgoFastForms();
    this.#holders++;
    statement.onEnd(() => this.release());
    return sql`SELECT * FROM ${this.#database}.rows`;
  }

  async release(): Promise<void> {
    if (--this.#holders === 0) await this.executor.cleanUp(sql`DETACH DATABASE IF EXISTS ${this.#database}`);
  }
}
