import * as duckdb from '@duckdb/node-bindings';
import type { DataType } from '../base/types/data-type';
import { BOOLEAN } from '../base/types/data-type';
import { fieldName } from '../sql/physical-type';
import type { Sql } from '../sql/sql';
import { asVolatile, sql } from '../sql/sql';
import type { Chunk } from '../sql/vectors/column';
import { approximateBytes, nullColumn } from '../sql/vectors/column';
import { logicalTypeOf } from '../sql/vectors/logical-type';
import { writeColumn } from '../sql/vectors/write-column';

/** A source with no more rows than this is read once and kept; a larger one is read about this far ahead. */
const READ_AHEAD_ROWS = 16_384;

/** A large row counts as several, one for each this many bytes, so that fewer are read ahead. */
const USUAL_ROW_BYTES = 4096;

/** The size that is assumed for a source that has not been read to its end. */
const ASSUMED_ROWS = 1_000_000;

function weightOf({ rowCount, columns }: Chunk): number {
  return Math.max(rowCount, Math.ceil(approximateBytes(columns) / USUAL_ROW_BYTES));
}

/** One pass over a source, read a little ahead of DuckDB. */
class Pass {
  readonly chunks: Chunk[] = [];
  ended = false;
  failure?: { readonly error: unknown };
  #queued = 0;
  #reading?: Promise<void>;

  constructor(
    private readonly source?: AsyncIterator<Chunk>,
    private readonly inspect?: (chunk: Chunk) => void,
  ) {}

  static over(chunks: readonly Chunk[]): Pass {
    const pass = new Pass();
    for (const chunk of chunks) pass.chunks.push(chunk);
    pass.ended = true;
    return pass;
  }

  readAhead(): Promise<void> {
    return (this.#reading ??= this.#read().finally(() => (this.#reading = undefined)));
  }

  /** The next chunk, if one is at hand. */
  take(): Chunk | undefined {
    const chunk = this.chunks.shift();
    if (chunk) this.#queued -= weightOf(chunk);
    if (!this.ended) void this.readAhead();
    return chunk;
  }

  async close(): Promise<void> {
    this.ended = true;
    await this.#reading;
    await this.source?.return?.();
  }

  async #read(): Promise<void> {
    try {
      while (this.source && !this.ended && this.#queued <= READ_AHEAD_ROWS) {
        const { done, value } = await this.source.next();
        if (done) this.ended = true;
        else if (value.rowCount > 0) {
          this.inspect?.(value);
          this.chunks.push(value);
          this.#queued += weightOf(value);
        }
      }
    } catch (error) {
      this.failure = { error };
      this.ended = true;
    }
  }
}

/** Rows that JavaScript makes for one query, which may scan them more than once. */
export class Feed {
  readonly #passes: Pass[];
  readonly #iterator: AsyncIterator<Chunk>;
  #scans = 0;
  #whole?: readonly Chunk[];

  constructor(
    readonly types: readonly DataType[],
    private readonly source: AsyncIterable<Chunk>,
    /** Turns what the source threw into the message that fails the query. */
    readonly report: (error: unknown) => string,
    /** Whether several threads may scan it. Asked when a scan starts. */
    readonly isParallel: () => boolean,
    /** DuckDB orders joins by this estimate. */
    readonly likelyRows = ASSUMED_ROWS,
    /** Sees each chunk as it is read, and may fail the scan. */
    private readonly inspect?: (chunk: Chunk) => void,
  ) {
    this.#iterator = source[Symbol.asyncIterator]();
    this.#passes = [new Pass(this.#iterator, inspect)];
  }

  /** The number of rows, where all of them are at hand. */
  get rowCount(): number | undefined {
    return this.#whole?.reduce((sum, chunk) => sum + chunk.rowCount, 0);
  }

  async start(): Promise<void> {
    const [first] = this.#passes;
    await first.readAhead();
    if (first.failure) throw first.failure.error;
    if (first.ended) this.#whole = first.chunks;
  }

  scan(): Pass {
    if (this.#whole) return Pass.over(this.#whole);
    if (this.#scans++ === 0) return this.#passes[0];
    const failed = this.#passes.find((pass) => pass.failure);
    if (failed) return failed;
    const iterator = this.source[Symbol.asyncIterator]();
    if (iterator === this.#iterator) throw new Error('A large feed that is scanned twice must be iterable twice');
    this.#passes.push(new Pass(iterator, this.inspect));
    return this.#passes[this.#passes.length - 1];
  }

  async close(): Promise<void> {
    await Promise.all(this.#passes.map((pass) => pass.close()));
  }
}

/** DuckDB caps this at its own thread count. A thread with no share of the scan may spin until the scan ends. */
const MAX_SCAN_THREADS = 1024;

/**
 * The table function through which JavaScript streams rows into DuckDB. Its callback can neither wait nor come back
 * empty-handed, which would end the scan. So while the source has nothing ready it gives one row marked `waiting`,
 * and the query drops that row after a short sleep on DuckDB's own thread.
 */
export class Feeds {
  readonly #feeds = new Map<number, Feed>();
  #lastId = 0;

  constructor(registrar: duckdb.Connection) {
    const definition = duckdb.create_table_function();
    duckdb.table_function_set_name(definition, 'skep_feed');
    duckdb.table_function_add_parameter(definition, duckdb.create_logical_type(duckdb.Type.DOUBLE));
    duckdb.table_function_set_bind(definition, (info) => this.#bind(info));
    duckdb.table_function_set_init(definition, startScan);
    duckdb.table_function_set_function(definition, produce);
    duckdb.register_table_function(registrar, definition);
    duckdb.destroy_table_function_sync(definition);
  }

  /** A SELECT of the feed's rows, and a function that ends the feed. */
  add(feed: Feed): { query: Sql; remove: () => Promise<void> } {
    const id = ++this.#lastId;
    this.#feeds.set(id, feed);
    const names = feed.types.length > 0 ? feed.types.map((_, position) => fieldName(position)) : [sql`waiting`];
    return {
      query: feed.rowCount === undefined ? pollingScan(id, names) : sql`SELECT ${names} FROM skep_feed(${id})`,
      remove: () => {
        this.#feeds.delete(id);
        return feed.close();
      },
    };
  }

  #bind(info: duckdb.TableFunctionBindInfo): void {
    const feed = this.#feeds.get(duckdb.get_double(duckdb.bind_get_parameter(info, 0)));
    if (!feed) return duckdb.bind_set_error(info, 'The statement of this feed has ended');
    duckdb.bind_add_result_column(info, 'waiting', logicalTypeOf(BOOLEAN));
    feed.types.forEach((type, position) => {
      duckdb.bind_add_result_column(info, fieldName(position).toString(), logicalTypeOf(type));
    });
    duckdb.bind_set_cardinality(info, feed.rowCount ?? feed.likelyRows, false);
    duckdb.bind_set_bind_data(info, feed);
  }
}

/**
 * All columns come out of the expression that sleeps. Otherwise DuckDB would run the query's own filters first, they
 * would drop the `waiting` row, and the scan would spin.
 */
function pollingScan(id: number, names: readonly Sql[]): Sql {
  const sleep = asVolatile(sql`sleep_ms(1)`);
  return sql`
    SELECT ${names.map((name) => sql`fed.${name} AS ${name}`)}
    FROM (SELECT CASE WHEN waiting THEN ${sleep} ELSE struct_pack(${names}) END AS fed FROM skep_feed(${id}))
    WHERE fed IS NOT NULL`;
}

function startScan(info: duckdb.TableFunctionInitInfo): void {
  const feed = duckdb.init_get_bind_data(info) as Feed;
  try {
    duckdb.init_set_init_data(info, feed.scan());
    duckdb.init_set_max_threads(info, feed.isParallel() ? MAX_SCAN_THREADS : 1);
  } catch (error) {
    duckdb.init_set_error(info, feed.report(error));
  }
}

function produce(info: duckdb.TableFunctionInfo, output: duckdb.DataChunk): void {
  const feed = duckdb.function_get_bind_data(info) as Feed;
  const pass = duckdb.function_get_init_data(info) as Pass;
  try {
    if (pass.failure) throw pass.failure.error;
    const chunk = pass.take();
    if (!chunk && pass.ended) return duckdb.data_chunk_set_size(output, 0);
    const rowCount = chunk?.rowCount ?? 1;
    const waiting = new Uint8Array(rowCount).fill(chunk ? 0 : 1);
    writeColumn(duckdb.data_chunk_get_vector(output, 0), { kind: 'numbers', numbers: waiting }, BOOLEAN);
    feed.types.forEach((type, position) => {
      writeColumn(duckdb.data_chunk_get_vector(output, position + 1), chunk?.columns[position] ?? nullColumn(1), type);
    });
    duckdb.data_chunk_set_size(output, rowCount);
  } catch (error) {
    duckdb.function_set_error(info, feed.report(error));
  }
}
