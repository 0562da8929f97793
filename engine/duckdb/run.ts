import * as duckdb from '@duckdb/node-bindings';
import type { Span } from '../base/errors/sql-error';
import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import { ReleaseStack } from '../base/release-stack';
import type { Row } from '../base/types/value';
import type { Execution, ScanMode } from '../plan/execution';
import type { Plan } from '../plan/plan';
import type { DataStatement } from '../plan/statement';
import type { Kernel } from '../sql/kernels';
import type { Lowering } from '../sql/lowering';
import { rangeEndError, reachesRangeEnd } from '../sql/range-ends';
import type { Sql } from '../sql/sql';
import { sql, word } from '../sql/sql';
import type { Chunk } from '../sql/vectors/column';
import { chunksOfRows } from '../sql/vectors/column';
import { readRows } from '../sql/vectors/read-values';
import { ChunkStream } from './chunk-stream';
import { Failures } from './failures';
import { Feed } from './feeds';
import type { Instance } from './instance';
import { lowerPlan } from './lower/lower-plan';
import type { LoweringHost } from './run-lowering';
import { createLowering } from './run-lowering';

let lastTable = 0;

/** `sparing` is `exact`, and also skips the arguments that Spark would not compute. */
export type Forms = 'fast' | 'exact' | 'sparing';

/** One run of a statement, with fast forms or without. It owns kernels, feeds and open queries until it ends. */
export class Run implements Execution, LoweringHost {
  readonly failures = new Failures();
  readonly lowering: Lowering;
  usedFastForm = false;
  #queryFailed = false;
  #hasVolatileKernel = false;
  /** A function was lowered to a form that never fails, but is wrong at the ends of the range of dates. */
  #trustsRange = false;
  readonly #sparable: Span[] = [];
  readonly #checks: { readonly select: Sql; readonly check: () => void }[] = [];
  readonly #retryTests: ((error: unknown) => boolean)[] = [];
  readonly #releases = new ReleaseStack();

  constructor(
    private readonly instance: Instance,
    readonly statement: DataStatement,
    private forms: Forms,
  ) {
    this.lowering = createLowering(this);
  }

  /** The forms with which another run may not meet this error, if there are any. */
  formsAfter(error: unknown): Forms | undefined {
    if (this.statement.signal.aborted) return undefined;
    if (this.#retryTests.some((passes) => passes(error))) return this.forms === 'fast' ? 'exact' : this.forms;
    if (!this.#queryFailed) return undefined;
    if (this.usedFastForm) return 'exact';
    const place = error instanceof SqlError ? error.span : undefined;
    const isSparable = place && this.#sparable.some(({ start, end }) => start <= place.start && place.end <= end);
    return isSparable ? 'sparing' : undefined;
  }

  spares(argument: Span | undefined): boolean {
    if (this.forms === 'sparing') return true;
    if (argument) this.#sparable.push(argument);
    return false;
  }

  takeFastForm(): boolean {
    this.usedFastForm ||= this.forms === 'fast';
    return this.forms === 'fast';
  }

  isExact(): boolean {
    this.#trustsRange ||= this.forms === 'fast';
    return this.forms !== 'fast';
  }

  forgoFastForms(): void {
    if (this.forms === 'fast') this.forms = 'exact';
  }

  addKernel(kernel: Kernel): Sql {
    this.#hasVolatileKernel ||= kernel.volatile;
    const { call, remove } = this.instance.kernels.add(kernel);
    this.#releases.push(remove);
    return call;
  }

  reading(paths: readonly string[]): void {
    this.failures.reading(paths);
  }

  checkAfter(select: Sql, check: () => void): void {
    this.#checks.push({ select, check });
  }

  retryIf(isWorthRetrying: (error: unknown) => boolean): void {
    this.#retryTests.push(isWorthRetrying);
  }

  lower(plan: Plan): Promise<Sql> {
    return lowerPlan(plan, this);
  }

  async run(command: Sql): Promise<void> {
    await this.#query(command.toString());
  }

  async materialize(query: Sql): Promise<Sql> {
    const table = word(`materialized_${++lastTable}`);
    this.#releases.push(() => this.instance.tidy(`DROP TABLE IF EXISTS ${table}`));
    await this.run(sql`CREATE TABLE ${table} AS ${query}`);
    return table;
  }

  async rows(query: Sql, types: readonly DataType[]): Promise<Row[]> {
    return (await this.allChunks(query)).flatMap((chunk) => readRows(chunk, types));
  }

  async *batches(query: Sql, types: readonly DataType[]): AsyncIterable<Row[]> {
    for await (const chunk of this.chunks(query)) yield readRows(chunk, types);
  }

  feed(types: readonly DataType[], batches: AsyncIterable<readonly Row[]>): Promise<Sql> {
    async function* chunks(): AsyncGenerator<Chunk> {
      for await (const rows of batches) yield* chunksOfRows(rows, types.length);
    }
    // A source that is its own iterator can be read only once, and the feed must be able to tell.
    return this.feedChunks(types, 'next' in batches ? chunks() : { [Symbol.asyncIterator]: chunks });
  }

  async feedChunks(
    types: readonly DataType[],
    chunks: AsyncIterable<Chunk>,
    scan: ScanMode = 'serial',
    likelyRows?: number,
  ): Promise<Sql> {
    // What a volatile kernel gives, such as a row's id or a seeded random number, depends on the order of the rows.
    const isParallel = (): boolean => scan === 'parallel' && !this.#hasVolatileKernel;
    let hasStarted = false;
    const inspect = ({ columns }: Chunk): void => {
      if (!types.some((type, position) => reachesRangeEnd(columns[position], type))) return;
      // The functions that read these rows are lowered after the feed has started.
      if (hasStarted && (this.usedFastForm ||= this.#trustsRange)) throw rangeEndError();
      this.forgoFastForms();
    };
    const feed = new Feed(types, chunks, this.failures.channel(), isParallel, likelyRows, inspect);
    await feed.start();
    hasStarted = true;
    const { query, remove } = this.instance.feeds.add(feed);
    this.#releases.push(remove);
    return query;
  }

  /** A whole result, for a single call to another thread. */
  async allChunks(query: Sql): Promise<duckdb.DataChunk[]> {
    const result = await this.#query(query.toString());
    return Array.from({ length: duckdb.result_chunk_count(result) }, (_, index) =>
      duckdb.result_get_chunk(result, index),
    );
  }

  /** A result of any size, computed as it is read. */
  async *chunks(query: Sql): AsyncGenerator<duckdb.DataChunk, void> {
    const { signal } = this.statement;
    const text = query.toString();
    const stream = new ChunkStream(this.instance, await this.instance.connect(signal), text, signal);
    this.#releases.push(() => stream.close());
    try {
      for (let chunk = await stream.next(); chunk; chunk = await stream.next()) yield chunk;
    } catch (failure) {
      await stream.close();
      this.#checkScans(text);
      throw this.#translate(failure, text);
    } finally {
      await stream.close();
    }
    this.#checkScans(text);
  }

  async end(): Promise<void> {
    await this.#releases.releaseAll();
  }

  async #query(text: string): Promise<duckdb.Result> {
    const { signal } = this.statement;
    const connection = await this.instance.connect(signal);
    try {
      return await this.instance.call(connection, signal, () => duckdb.query(connection, text));
    } catch (failure) {
      throw this.#translate(failure, text);
    } finally {
      this.instance.release(connection);
      // What this finds is also the likely cause of a failure, and so takes its place.
      this.#checkScans(text);
    }
  }

  #checkScans(query: string): void {
    if (this.statement.signal.aborted) return;
    for (const { select, check } of this.#checks) if (query.includes(select.toString())) check();
  }

  #translate(failure: unknown, query: string): unknown {
    const { signal } = this.statement;
    this.#queryFailed = true;
    return signal.aborted ? signal.reason : this.failures.translate(failure, query);
  }
}
