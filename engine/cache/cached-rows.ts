import type { DuckDbExecutor } from '../executors/duckdb/executor';
import type { Sql } from '../executors/duckdb/sql';
import { sql, word } from '../executors/duckdb/sql';
import type { Plan } from '../plan/plan';
import { cacheCompression } from '../settings/definitions/storage';
import type { Statement } from '../statement';
import { BIGINT } from '../types/data-type';

const TABLE_MEMORY = sql`SELECT CAST(sum(memory_usage_bytes) AS BIGINT) FROM duckdb_memory() WHERE tag = 'IN_MEMORY_TABLE'`;

let lastDatabase = 0;

/** A plan's rows in memory. Each copy is a database of its own, so that compressing it waits for no other's readers. */
export class CachedRows {
  /** An estimate, as DuckDB counts the memory of all tables together. */
  bytes = 0;
  readonly #database = word(`cache_${++lastDatabase}`);
  #holders = 1;

  private constructor(private readonly executor: DuckDbExecutor) {}

  /** The caller is its first holder. */
  static async fill(plan: Plan, statement: Statement): Promise<CachedRows> {
    const { executor } = statement.engine;
    const rows = new CachedRows(executor);
    const database = rows.#database;
    const compress = statement.settings.get(cacheCompression) ? sql`true` : sql`false`;
    try {
      rows.bytes = await executor.attempt(statement, async (execution) => {
        const memory = async (): Promise<number> => Number((await execution.rows(TABLE_MEMORY, [BIGINT]))[0][0]);
        const query = await execution.lower(plan);
        const before = await memory();
        await execution.run(sql`ATTACH IF NOT EXISTS ':memory:' AS ${database} (COMPRESS ${compress})`);
        await execution.run(sql`CREATE OR REPLACE TABLE ${database}.rows AS ${query}`);
        await execution.run(sql`CHECKPOINT ${database}`);
        return Math.max(0, (await memory()) - before);
      });
      return rows;
    } catch (error) {
      await rows.release();
      throw error;
    }
  }

  /** A SELECT of the rows, which stay until the statement ends even if the cache lets go of them. */
  selectFor(statement: Statement): Sql {
    this.#holders++;
    statement.onEnd(() => this.release());
    return sql`SELECT * FROM ${this.#database}.rows`;
  }

  async release(): Promise<void> {
    if (--this.#holders === 0) await this.executor.tidy(sql`DETACH DATABASE IF EXISTS ${this.#database}`);
  }
}
