import type { Data } from 'apache-arrow';
import type { AnalysisOptions } from '../analyzer/context';
import { rootContext } from '../analyzer/context';
import { SqlError } from '../base/errors/sql-error';
import { resultBufferSize } from '../base/settings/definitions/execution';
import type { Field } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import { sessionZone } from '../base/types/datetime/session-zone';
import type { Row } from '../base/types/value';
import type { QuerySyntax } from '../parser/syntax/query';
import type { ExplainSyntax } from '../parser/syntax/statement';
import type { StreamOutcome } from '../plan/result';
import { streamOfBatches } from '../plan/rows-stream';
import type { BatchStream, ColumnBatch } from '../sql/column-batch';
import { batchBytes } from '../sql/column-batch';
import { clientBatchOf, readArrow, rowsOf } from './arrow-batches';
import { bindQuery } from './bind/bind-query';
import type { Binding } from './bind/binding';
import type { ExecuteResponse, SparkRelation } from './connect/messages';
import { EXPLAIN_MODES } from './connect/protocol';
import { fieldsOfSchema } from './connect/schema';
import { addSessionResources } from './resources';
import { requireCluster } from './routing/require-cluster';
import type { SparkSession } from './spark-session';
import { positionalNames } from './spark-sql';
import type { RoutedStatement } from './statement';

/** The embedded engine's analysis of a query. */
export interface OwnAnalysis extends Pick<Binding, 'plan' | 'pruned'> {
  readonly failure?: SqlError;
}

/** A query that is ready to be sent to Spark: all that it names is there until its statement ends. */
export class SparkQuery {
  private constructor(
    readonly relation: SparkRelation,
    private readonly binding: Binding,
    private readonly statement: RoutedStatement,
    private readonly ownFailure?: SqlError,
  ) {}

  static async prepare(
    syntax: QuerySyntax,
    source: string,
    statement: RoutedStatement,
    { plan, pruned, failure }: OwnAnalysis,
    options?: AnalysisOptions,
  ): Promise<SparkQuery> {
    const spark = await requireCluster(statement).sessionOf(statement);
    await addSessionResources(spark, statement);
    const binding: Binding = {
      spark,
      plan,
      pruned,
      bound: new Map(),
      printed: new Map(),
      relations: [],
      temporaryFunctions: [],
      asksForFileNames: false,
      hidesFileNames: false,
    };
    const text = await bindQuery(syntax, source, rootContext(statement), binding);
    if (binding.asksForFileNames && binding.hidesFileNames)
      throw new SqlError('UNSUPPORTED_FEATURE.ON_SPARK', {
        feature: 'the names of files that it is given copies of, or links to',
      });
    for (const relation of binding.relations) options?.onRelation?.(relation);
    for (const name of binding.temporaryFunctions) options?.onTemporaryFunction?.(name);
    return new SparkQuery({ sql: { text } }, binding, statement, failure);
  }

  get spark(): SparkSession {
    return this.binding.spark;
  }

  async fields(): Promise<Field[]> {
    const { type } = await this.#send(() =>
      this.spark.connection.analyze('schema', this.relation, this.statement.signal),
    );
    return this.#named(fieldsOfSchema(type));
  }

  async explain(mode: ExplainSyntax['mode']): Promise<string> {
    const { connection } = this.spark;
    return (
      await this.#send(() => connection.analyze('explain', this.relation, this.statement.signal, EXPLAIN_MODES[mode]))
    ).text;
  }

  /** Resolves, as the embedded engine does, once the result has ended or its first buffer is full. */
  async stream(): Promise<StreamOutcome> {
    const { settings } = this.statement;
    const { fields, batches, stop } = await this.#start();
    const types = fields.map(({ type }) => (type.kind === 'calendar_interval' ? STRING : type));
    const zone = sessionZone(settings);
    const first: ColumnBatch[] = [];
    let failure: { error: unknown } | undefined;
    const rest: BatchStream = {
      // After a failure every call fails, so the result never looks complete.
      async next() {
        if (failure) throw failure.error;
        try {
          const { done, value } = await batches.next();
          return done ? undefined : clientBatchOf(value, types, zone);
        } catch (error) {
          failure = { error };
          stop();
          throw error;
        }
      },
      close: async () => stop(),
    };
    let room = settings.get(resultBufferSize);
    do {
      const batch = await rest.next();
      if (!batch) return { fields, stream: streamOfBatches(first) };
      first.push(batch);
      room -= batchBytes(batch);
    } while (room > 0);
    return { fields, stream: streamOfBatches(first, rest) };
  }

  /** Its rows as values, for the embedded engine to go on with. */
  async *rows(): AsyncGenerator<Row[], void> {
    const { batches, stop } = await this.#start();
    try {
      for await (const batch of batches) yield rowsOf(batch);
    } finally {
      stop();
    }
  }

  async #start(
    relation = this.relation,
    known?: Field[],
  ): Promise<{ fields: Field[]; batches: AsyncGenerator<Data, void>; stop: () => void }> {
    const { signal } = this.statement;
    signal.throwIfAborted();
    const own = new AbortController();
    const stop = (): void => own.abort(signal.reason ?? new SqlError('OPERATION_CANCELED', {}));
    signal.addEventListener('abort', stop);
    this.statement.onEnd(stop);

    const responses = this.spark.connection.execute({ root: relation }, own.signal);
    // The schema comes first, once Spark has analysed the query.
    const { value } = await this.#send(() => responses.next());
    if (!value?.schema) throw new SqlError('SPARK_ERROR', { words: 'Spark sent a result without a schema.' });
    const fields = known ?? this.#named(fieldsOfSchema(value.schema));
    if (known || !fields.some(({ type }) => type.kind === 'calendar_interval'))
      return { fields, batches: batchesOf(responses), stop };
    stop();
    return this.#start(withIntervalsAsText(relation, fields), fields);
  }

  /** Where both engines refuse a query alike, Skep's error is the one that can point into the user's own text. */
  async #send<T>(call: () => Promise<T>): Promise<T> {
    const family = ({ condition }: SqlError): string => condition.split('.')[0];
    try {
      return await this.spark.settings.during(this.statement, call);
    } catch (error) {
      const own = this.ownFailure;
      throw own && error instanceof SqlError && family(error) === family(own) ? own : error;
    }
  }

  #named(fields: readonly Field[]): Field[] {
    const printed = [...this.binding.printed];
    return fields.map(({ name, ...rest }) => ({
      name: printed.reduce((text, [sent, meant]) => text.replaceAll(sent, meant), name),
      ...rest,
    }));
  }
}

async function* batchesOf(responses: AsyncIterable<ExecuteResponse>): AsyncGenerator<Data, void> {
  for await (const { batch } of responses) if (batch) yield* readArrow(batch.data);
}

/** Spark 3.5 has no Arrow form for a calendar interval. */
function withIntervalsAsText(input: SparkRelation, fields: readonly Field[]): SparkRelation {
  const names = positionalNames(fields);
  const texts = names.map((name, at) =>
    fields[at].type.kind === 'calendar_interval' ? `CAST(${name} AS STRING)` : name,
  );
  return { project: { input: { rename: { input, names } }, expressions: texts.map((text) => ({ sql: { text } })) } };
}
