import { literalRows } from '../../plan/literal-rows';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { resultBufferSize } from '../../settings/definitions/execution';
import type { Settings } from '../../settings/settings';
import type { Statement } from '../../statement';
import type { DataType } from '../../types/data-type';
import type { Row } from '../../types/value';
import type { BatchStream, ColumnBatch } from '../column-batch';
import { batchBytes } from '../column-batch';
import type { Executor } from '../executor';
import { needsNoPrinting, streamOfBatches, streamOfRows } from '../rows-stream';
import { readBatches } from './batch-reader';
import { clientForm } from './client-form';
import type { Execution } from './execution';
import { Instance } from './instance';
import { lowerPlan } from './lower/lower-plan';
import { NegativeZeroFound } from './negative-zeros';
import { rowBound } from './row-bound';
import type { Forms } from './run';
import { Run } from './run';
import type { Sql } from './sql';
import { readBatch } from './vectors/read-batch';

/** A result that cannot have more rows than this is fetched whole, which saves three trips to another thread. */
const SMALL_RESULT_ROWS = 10_000;

export class DuckDbExecutor implements Executor {
  private constructor(private readonly instance: Instance) {}

  static async open(folder: string, settings: Settings): Promise<DuckDbExecutor> {
    return new DuckDbExecutor(await Instance.open(folder, settings));
  }

  /** Does work on DuckDB. Where a fast form fails it runs again with exact forms, so it must leave nothing behind. */
  async attempt<T>(statement: Statement, work: (execution: Execution) => Promise<T>): Promise<T> {
    const { run, outcome } = await this.#fastThenExact(statement, work);
    await run.end();
    return outcome;
  }

  async stream(plan: Plan, statement: Statement): Promise<BatchStream> {
    const types = typesOf(plan);
    const rows = types.every(needsNoPrinting) ? literalRows(plan) : undefined;
    if (rows) return streamOfRows(outputOf(plan), rows);
    const { run, outcome } = await this.#fastThenExact(
      statement,
      (each) => fillFirstBuffer(plan, types, each),
      // Once a row has left, the statement cannot start again, so a fast form must not be left to fail later.
      ({ rest }) => rest === undefined,
    );
    const { batches, rest } = outcome;
    if (!rest) {
      await run.end();
      return streamOfBatches(batches);
    }
    return streamOfBatches(batches, remainder(rest, run));
  }

  collect(plan: Plan, statement: Statement): Promise<Row[]> {
    return this.attempt(statement, async (execution) => execution.rows(await execution.lower(plan), typesOf(plan)));
  }

  /** The rows of a result of any size, as values, some thousands at a time. */
  async *batches(plan: Plan, statement: Statement): AsyncGenerator<Row[], void> {
    const { run, outcome } = await this.#fastThenExact(
      statement,
      (each) => readFirstRows(plan, each),
      ({ rest }) => rest === undefined,
    );
    statement.onEnd(() => run.end());
    yield* outcome.batches.splice(0);
    if (outcome.rest) yield* outcome.rest;
  }

  /** Notes that the rows which a statement is fed may come from another statement, for which a thread must be left. */
  markDependent({ signal }: Statement): void {
    this.instance.dependent.add(signal);
  }

  /** Frees something that outlived the statement which made it. */
  tidy(command: Sql): Promise<void> {
    return this.instance.tidy(command.toString());
  }

  /** How far the query of the statement with this signal has come, from 0 to 1, where DuckDB can tell. */
  progress(signal: AbortSignal): number | undefined {
    return this.instance.progress(signal);
  }

  close(): Promise<void> {
    return this.instance.close();
  }

  /** The outcome of the run that counts, which the caller must end. */
  async #fastThenExact<T>(
    statement: Statement,
    work: (run: Run) => Promise<T>,
    isFinal: (outcome: T) => boolean = () => true,
  ): Promise<{ run: Run; outcome: T }> {
    let hasNegativeZeros = false;
    for (let forms: Forms | undefined = 'fast'; ;) {
      const run: Run = new Run(this.instance, statement, forms, hasNegativeZeros);
      try {
        const outcome = await work(run);
        if (!run.usedFastForm || isFinal(outcome)) return { run, outcome };
        forms = 'exact';
      } catch (error) {
        hasNegativeZeros ||= error instanceof NegativeZeroFound;
        forms = run.formsAfter(error);
        if (!forms) {
          await run.end();
          throw error;
        }
      }
      await run.end();
    }
  }
}

const typesOf = (plan: Plan): DataType[] => outputOf(plan).map((column) => column.type);

interface FirstBuffer {
  readonly batches: ColumnBatch[];
  /** Absent where the result has ended. */
  readonly rest?: AsyncIterator<ColumnBatch, void>;
}

async function fillFirstBuffer(plan: Plan, types: readonly DataType[], run: Run): Promise<FirstBuffer> {
  const { settings } = run.statement;
  const query = await lowerPlan(plan, run, (column) => clientForm(column, run.lowering));
  if (rowBound(plan) <= SMALL_RESULT_ROWS) {
    const batches = (await run.allChunks(query)).map((chunk) => readBatch(chunk, types, settings));
    return { batches: batches.filter((batch) => batch.rowCount > 0) };
  }
  const rest = readBatches(run.chunks(query), (chunk) => readBatch(chunk, types, settings));
  const batches: ColumnBatch[] = [];
  let room = settings.get(resultBufferSize);
  do {
    const { done, value } = await rest.next();
    if (done) return { batches };
    batches.push(value);
    room -= batchBytes(value);
  } while (room > 0);
  return { batches, rest };
}

async function readFirstRows(plan: Plan, run: Run): Promise<{ batches: Row[][]; rest?: AsyncIterable<Row[]> }> {
  const iterator = run.batches(await run.lower(plan), typesOf(plan))[Symbol.asyncIterator]();
  const batches: Row[][] = [];
  for (let count = 0; count <= SMALL_RESULT_ROWS;) {
    const next = await iterator.next();
    if (next.done) return { batches };
    batches.push(next.value);
    count += next.value.length;
  }
  return { batches, rest: { [Symbol.asyncIterator]: () => iterator } };
}

/** What follows the first buffer. After a failure every call fails, so the result never looks complete. */
function remainder(batches: AsyncIterator<ColumnBatch, void>, run: Run): BatchStream {
  let failure: { error: unknown } | undefined;
  return {
    async next() {
      if (failure) throw failure.error;
      try {
        const { done, value } = await batches.next();
        if (!done) return value;
      } catch (error) {
        failure = { error };
      }
      await run.end();
      if (failure) throw failure.error;
      return undefined;
    },
    close: () => run.end(),
  };
}
