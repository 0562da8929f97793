import { resultMemoryBytes } from '../base/memory-sizes';
import { resultBufferSize } from '../base/settings/definitions/execution';
import type { Settings } from '../base/settings/settings';
import type { DataType } from '../base/types/data-type';
import type { Row } from '../base/types/value';
import type { Execution } from '../plan/execution';
import type { Executor } from '../plan/executor';
import { literalRows } from '../plan/literal-rows';
import type { Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import { needsNoPrinting, streamOfBatches, streamOfRows } from '../plan/rows-stream';
import type { DataStatement } from '../plan/statement';
import { clientForm } from '../sql/client-form';
import type { BatchStream, ColumnBatch } from '../sql/column-batch';
import { batchBytes } from '../sql/column-batch';
import type { Sql } from '../sql/sql';
import { readBatch } from '../sql/vectors/read-batch';
import { BatchReader } from './batch-reader';
import { Forms } from './forms';
import { Instance } from './instance';
import { lowerPlan } from './lower/lower-plan';
import { MemoryArbiter } from './memory-arbiter';
import { rowBound } from './row-bound';
import { Run } from './run';

/** A result that cannot have more rows than this is fetched whole, which saves three trips to another thread. */
const SMALL_RESULT_ROWS = 10_000;

export class DuckDbExecutor implements Executor {
  readonly memoryArbiter: MemoryArbiter;

  private constructor(
    private readonly instance: Instance,
    private readonly resultBytes: number,
  ) {
    this.memoryArbiter = new MemoryArbiter(instance);
  }

  static async open(folder: string, settings: Settings): Promise<DuckDbExecutor> {
    return new DuckDbExecutor(await Instance.open(folder, settings), resultMemoryBytes(settings));
  }

  async attempt<T>(statement: DataStatement, work: (execution: Execution) => Promise<T>): Promise<T> {
    const { run, outcome } = await this.#run(statement, work);
    await run.end();
    return outcome;
  }

  async stream(plan: Plan, statement: DataStatement): Promise<BatchStream> {
    const types = typesOf(plan);
    const rows = types.every(needsNoPrinting) ? literalRows(plan) : undefined;
    if (rows) return streamOfRows(outputOf(plan), rows);
    const { run, outcome } = await this.#run(statement, (each) =>
      fillFirstBuffer(plan, types, each, () => this.#firstBufferBytes(statement)),
    );
    const { batches, rest } = outcome;
    if (!rest) {
      await run.end();
      return streamOfBatches(batches);
    }
    return streamOfBatches(batches, remainder(rest, run));
  }

  collect(plan: Plan, statement: DataStatement): Promise<Row[]> {
    return this.attempt(statement, async (execution) => execution.rows(await execution.lower(plan), typesOf(plan)));
  }

  async *batches(plan: Plan, statement: DataStatement): AsyncGenerator<Row[], void> {
    const { run, outcome } = await this.#run(statement, (each) => readFirstRows(plan, each));
    statement.onEnd(() => run.end());
    yield* outcome.batches.splice(0);
    if (outcome.rest) yield* outcome.rest;
  }

  markDependent({ signal }: DataStatement): void {
    this.instance.dependent.add(signal);
  }

  cleanUp(command: Sql): Promise<void> {
    return this.instance.cleanUp(command.toString());
  }

  /** How far the query of the statement with this signal has come, from 0 to 1, where DuckDB can tell. */
  progress(signal: AbortSignal): number | undefined {
    return this.instance.progress(signal);
  }

  close(): Promise<void> {
    return this.instance.close();
  }

  /** The running statements share the memory budget for results. */
  #firstBufferBytes({ settings }: DataStatement): number {
    return Math.min(settings.get(resultBufferSize), this.resultBytes / this.memoryArbiter.runningCount);
  }

  /** The outcome of the final run, after any restarts. The caller must end that run. */
  #run<T>(statement: DataStatement, work: (run: Run) => Promise<T>): Promise<{ run: Run; outcome: T }> {
    let forms = new Forms(statement.settings);
    const runToOutcome = async (): Promise<{ run: Run; outcome: T }> => {
      for (;;) {
        const run = new Run(this.instance, statement, forms);
        try {
          return { run, outcome: await work(run) };
        } catch (error) {
          const cause = statement.signal.aborted ? undefined : forms.restartCause(error);
          await run.end();
          forms = new Forms(statement.settings, cause ?? forms.restartedFor);
          if (!cause) throw error;
          statement.noteRestart(cause);
        }
      }
    };
    return this.memoryArbiter.run(statement, runToOutcome, () => !statement.hasSideEffects);
  }
}

const typesOf = (plan: Plan): DataType[] => outputOf(plan).map((column) => column.type);

interface FirstBuffer {
  readonly batches: ColumnBatch[];
  /** Absent where the result has ended. */
  readonly rest?: BatchReader;
}

async function fillFirstBuffer(
  plan: Plan,
  types: readonly DataType[],
  run: Run,
  room: () => number,
): Promise<FirstBuffer> {
  const { settings } = run.statement;
  const isSmall = rowBound(plan) <= SMALL_RESULT_ROWS;
  run.forms.isStreaming = !isSmall;
  const query = await lowerPlan(plan, run, run.forms, (column) => clientForm(column, run.lowering));
  if (isSmall) {
    const batches = (await run.queries.allChunks(query)).map((chunk) => readBatch(chunk, types, settings));
    return { batches: batches.filter((batch) => batch.rowCount > 0) };
  }
  const rest = new BatchReader(run.queries.chunks(query), (chunk) => readBatch(chunk, types, settings));
  const batches: ColumnBatch[] = [];
  let bytes = 0;
  do {
    const batch = await rest.next();
    if (!batch) return { batches };
    batches.push(batch);
    bytes += batchBytes(batch);
  } while (bytes < room());
  return { batches, rest };
}

async function readFirstRows(plan: Plan, run: Run): Promise<{ batches: Row[][]; rest?: AsyncIterable<Row[]> }> {
  run.forms.isStreaming = rowBound(plan) > SMALL_RESULT_ROWS;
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

/** What follows the first buffer. The run ends with its rows. */
function remainder(reader: BatchReader, run: Run): BatchStream {
  return {
    ready: reader,
    async next() {
      let batch: ColumnBatch | undefined;
      try {
        return (batch = await reader.next());
      } finally {
        if (!batch) await run.end();
      }
    },
    close: () => run.end(),
  };
}
