import { SqlError } from '../../engine/base/errors/sql-error';
import type { RestartCause } from '../../engine/base/restarts';
import { spillFolder } from '../../engine/base/settings/definitions/execution';
import { rewindLimit } from '../../engine/base/settings/definitions/server';
import type { Field } from '../../engine/base/types/data-type';
import { STRING } from '../../engine/base/types/data-type';
import type { Result } from '../../engine/plan/result';
import type { EngineChoice } from '../../engine/spark/statement';
import type { BatchStream } from '../../engine/sql/column-batch';
import type { Log } from '../logging/log';
import { reportError } from '../logging/report-error';
import type { Page, PageRequest } from '../results/cursor';
import { Cursor } from '../results/cursor';
import type { ResultBudget } from '../results/result-budget';
import type { ClientSession } from './client-session';
import { Handle } from './handle';
import { OperationLog } from './operation-log';

export type OperationState = 'queued' | 'running' | 'finished' | 'failed' | 'canceled' | 'timedOut';

/** Spark's schema for a command that returns no rows. JDBC's `executeQuery` relies on it. */
const COMMAND_FIELDS: readonly Field[] = [{ name: 'Result', type: STRING }];

const MAX_TIMER_MS = 2 ** 31 - 1;

export interface OperationPlan {
  /** The statement, or the name of the catalog call. */
  readonly text: string;
  readonly isCatalogCall?: boolean;
  readonly timeoutMs?: number;
  readonly run: (operation: Operation) => Promise<Result>;
}

/**
 * One statement or catalog call, and then its result. Cancelling only asks the work to stop, and the state follows
 * what the work did: a write that was committed all the same is never reported as cancelled.
 */
export class Operation {
  readonly handle = new Handle();
  readonly log = new OperationLog();
  readonly text: string;
  readonly startedMs = Date.now();
  /** Resolves once its first rows are ready, or it has failed. A fetch can still fail later. */
  readonly ended: Promise<void>;
  /** Resolves once nothing more can happen: it has failed, or its result has ended or was closed. */
  readonly settled: Promise<void>;
  /** The session's current database when it started. */
  readonly database: string;
  state: OperationState = 'running';
  /** Set where it went through the scheduler. */
  pool?: string;
  /** Set where there was a choice of engines. */
  engine?: EngineChoice;
  /** The cause of each time that it started again. */
  readonly restarts: RestartCause[] = [];
  /** How many rows its result has given so far. */
  rowCount = 0;
  endedMs?: number;
  usedMs = this.startedMs;
  error?: SqlError;

  #fetchedRows = 0;
  #hasAllRows = false;
  readonly #abort = new AbortController();
  #settle = (): void => undefined;
  #result?: { readonly fields: readonly Field[]; readonly cursor: Cursor };

  constructor(
    readonly session: ClientSession,
    plan: OperationPlan,
    private readonly serverLog: Log,
    private readonly budget: ResultBudget,
  ) {
    this.text = plan.text;
    this.database = session.sql.currentDatabase;
    this.ended = this.#run(plan);
    this.settled = new Promise<void>((resolve) => (this.#settle = resolve)).then(() => this.ended);
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  get isActive(): boolean {
    return this.endedMs === undefined;
  }

  /** It has failed, or all its rows have been fetched. */
  get isExhausted(): boolean {
    return !this.isActive && (this.error !== undefined || (this.#hasAllRows && this.#fetchedRows >= this.rowCount));
  }

  /** From 0 to 1, while the engine can tell. */
  get progress(): number | undefined {
    return this.state === 'running' ? this.session.sql.engine.executor.progress(this.signal) : undefined;
  }

  logProgress(): void {
    const { progress } = this;
    if (progress !== undefined) this.log.add('INFO', `Running: ${Math.floor(progress * 100)}% done`);
  }

  /** Waits until it has ended, or for so long. */
  async wait(milliseconds: number): Promise<void> {
    if (!this.isActive) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, Math.min(milliseconds, MAX_TIMER_MS));
      void this.ended.then(() => clearTimeout(timer)).then(resolve);
    });
  }

  async fields(): Promise<readonly Field[]> {
    return (await this.#outcome()).fields;
  }

  async fetch(request: PageRequest): Promise<Page> {
    const page = await (await this.#outcome()).cursor.fetch(request);
    this.#fetchedRows = page.firstRow + page.rowCount;
    return page;
  }

  cancel(): void {
    if (!this.signal.aborted) this.#abort.abort(new SqlError('OPERATION_CANCELED', {}));
  }

  async close(): Promise<void> {
    if (this.isActive) this.cancel();
    await this.ended;
    await this.#result?.cursor.close();
  }

  async #outcome(): Promise<{ fields: readonly Field[]; cursor: Cursor }> {
    await this.ended;
    if (!this.#result) throw this.error;
    return this.#result;
  }

  async #run({ run, timeoutMs }: OperationPlan): Promise<void> {
    const timeOut = (after: number): NodeJS.Timeout =>
      setTimeout(() => this.#abort.abort(new SqlError('STATEMENT_TIMED_OUT', { seconds: after / 1000 })), after);
    const timer = timeoutMs && timeoutMs <= MAX_TIMER_MS ? timeOut(timeoutMs) : undefined;
    try {
      // The client gets its handle before the work takes the thread.
      await new Promise(setImmediate);
      this.signal.throwIfAborted();
      const result = await run(this);
      const { settings } = this.session;
      const storage = { folder: settings.get(spillFolder), maxRewindBytes: settings.get(rewindLimit) };
      const cursor = new Cursor(this.#watch(result), storage, this.budget);
      // Nothing is fetched from most commands, and their statements must end all the same.
      if (result.fields.length === 0) await cursor.fetch({ direction: 'next', maxRows: 1, cellOverhead: 0 });
      else await this.budget.use(cursor);
      this.#result = { fields: result.fields.length > 0 ? result.fields : COMMAND_FIELDS, cursor };
      this.state = 'finished';
    } catch (error) {
      this.#fail(error);
      this.#settle();
    }
    clearTimeout(timer);
    this.endedMs = this.usedMs = Date.now();
    const seconds = (this.endedMs - this.startedMs) / 1000;
    this.log.add(this.error ? 'WARN' : 'INFO', `${this.error ? 'Stopped' : 'Finished'} after ${seconds} s`);
  }

  #watch(result: Result): BatchStream {
    let isClosed = false;
    return {
      isComputed: result.isComputed,
      ready: {
        bytes: () => result.ready?.bytes() ?? 0,
        take: () => {
          const batches = result.ready?.take() ?? [];
          for (const { rowCount } of batches) this.rowCount += rowCount;
          return batches;
        },
      },
      next: async () => {
        try {
          const batch = await result.next();
          this.rowCount += batch?.rowCount ?? 0;
          this.#hasAllRows = batch === undefined;
          return batch;
        } catch (error) {
          // Closing interrupts a read ahead, and that is no failure.
          if (isClosed) return undefined;
          throw this.#fail(error);
        }
      },
      close: () => {
        isClosed = true;
        return result.close().finally(this.#settle);
      },
    };
  }

  #fail(error: unknown): SqlError {
    const { aborted, reason } = this.signal;
    this.error = aborted ? (reason as SqlError) : reportError(error, this.serverLog, `statement ${this.handle.id}`);
    this.state = stateAfter(this.error);
    return this.error;
  }
}

function stateAfter({ condition }: SqlError): OperationState {
  if (condition === 'OPERATION_CANCELED') return 'canceled';
  return condition === 'STATEMENT_TIMED_OUT' ? 'timedOut' : 'failed';
}
