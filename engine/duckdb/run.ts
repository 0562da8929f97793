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
import { Failures } from './failures';
import { Feed } from './feeds';
import type { Forms } from './forms';
import type { Instance } from './instance';
import type { LoweringHost } from './kernel-calls';
import { lowerPlan } from './lower/lower-plan';
import { Queries } from './queries';
import { createLowering } from './run-lowering';

let lastTable = 0;

/** One run of a statement. It owns kernels, feeds, tables and open queries until it ends. */
export class Run implements Execution, LoweringHost {
  readonly failures = new Failures();
  readonly lowering: Lowering;
  readonly queries: Queries;
  #hasVolatileKernel = false;
  readonly #releases = new ReleaseStack();

  constructor(
    private readonly instance: Instance,
    readonly statement: DataStatement,
    readonly forms: Forms,
  ) {
    this.lowering = createLowering(this);
    this.queries = new Queries(instance, statement.signal, this.failures, this.#releases);
  }

  get isRestart(): boolean {
    return this.forms.restartedFor !== undefined;
  }

  get hasSideEffects(): boolean {
    return this.forms.hasSideEffects;
  }

  takeFastForm(isItsFailure?: (error: unknown) => boolean): boolean {
    const isFast = this.forms.takeFast();
    if (isFast && isItsFailure) this.forms.restartIf('fast_form', isItsFailure);
    return isFast;
  }

  beforeSideEffects(): void {
    this.forms.beforeSideEffects();
    this.statement.noteSideEffects();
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
    this.queries.checkAfter(select, check);
  }

  retryIf(isWorthRetrying: (error: unknown) => boolean): void {
    this.forms.restartIf('skipped_file', isWorthRetrying);
  }

  lower(plan: Plan): Promise<Sql> {
    return lowerPlan(plan, this, this.forms);
  }

  async run(command: Sql): Promise<void> {
    await this.queries.run(command);
  }

  async materialize(query: Sql): Promise<Sql> {
    const table = word(`materialized_${++lastTable}`);
    this.#releases.push(() => this.instance.cleanUp(`DROP TABLE IF EXISTS ${table}`));
    await this.run(sql`CREATE TABLE ${table} AS ${query}`);
    return table;
  }

  async rows(query: Sql, types: readonly DataType[]): Promise<Row[]> {
    return (await this.queries.allChunks(query)).flatMap((chunk) => readRows(chunk, types));
  }

  async *batches(query: Sql, types: readonly DataType[]): AsyncIterable<Row[]> {
    for await (const chunk of this.queries.chunks(query)) yield readRows(chunk, types);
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
    const { forms } = this;
    let hasStarted = false;
    const inspect = ({ columns }: Chunk): void => {
      if (!types.some((type, position) => reachesRangeEnd(columns[position], type))) return;
      // The functions that read these rows are lowered after the feed has started.
      if (hasStarted && forms.dependsOnRange) throw rangeEndError();
      forms.forgoFast();
    };
    // If a feed is lowered with exact forms, so is everything that reads its rows.
    const inspector = forms.isFast ? inspect : undefined;
    const feed = new Feed(types, chunks, this.failures.channel(), isParallel, likelyRows, inspector);
    await feed.start();
    hasStarted = true;
    const { query, remove } = this.instance.feeds.add(feed);
    this.#releases.push(remove);
    return query;
  }

  end(): Promise<void> {
    return this.#releases.releaseAll();
  }
}
