import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import type { StatusObject } from '@grpc/grpc-js';
import { status } from '@grpc/grpc-js';
import { SqlError } from '../../base/errors/sql-error';
import type { Channel } from './channel';
import type {
  AnalyzeResponse,
  ConfigOperation,
  ExecuteResponse,
  Pair,
  SparkCommand,
  SparkPlan,
  SparkRelation,
} from './messages';
import { INTERRUPT_BY_OPERATION, METHODS } from './protocol';

const CHUNK_BYTES = 2 ** 20;
/** An interruption can overtake the request that it is meant for, so it is tried a few times. */
const INTERRUPT_PAUSES_MS = [0, 200, 1000, 5000];

/** The calls of one Spark session. Spark makes the session when it first sees its id. */
export class Connection {
  readonly #identity: object;

  constructor(
    readonly channel: Channel,
    user: string,
    /** How long Spark may leave a trivial call unanswered before it counts as lost. */
    private readonly patienceMs: number,
  ) {
    this.#identity = { session: randomUUID(), user: { id: channel.address.user ?? user, name: user }, client: 'skep' };
  }

  async config(operation: ConfigOperation, signal?: AbortSignal): Promise<readonly Pair[]> {
    const request = { ...this.#identity, operation };
    return (await this.channel.call<{ pairs: Pair[] }>(METHODS.config, [request], signal, this.#deadline())).pairs;
  }

  async analyze<Question extends keyof AnalyzeResponse>(
    question: Question,
    root: SparkRelation,
    signal: AbortSignal,
    mode?: number,
  ): Promise<AnalyzeResponse[Question]> {
    const request = { ...this.#identity, [question]: { plan: { root }, mode } };
    return (
      await this.#watched<AnalyzeResponse>(signal, (alive) => this.channel.call(METHODS.analyze, [request], alive))
    )[question];
  }

  async run(command: SparkCommand, signal: AbortSignal): Promise<void> {
    const responses = this.execute({ command }, signal);
    while (!(await responses.next()).done);
  }

  /** It ends only if Spark says that the result is whole. Aborting, or leaving early, stops Spark's jobs. */
  async *execute(plan: SparkPlan, signal: AbortSignal): AsyncGenerator<ExecuteResponse, void> {
    signal.throwIfAborted();
    const operation = randomUUID();
    const stream = this.channel.stream(METHODS.execute, { ...this.#identity, plan, operation });
    let outcome: StatusObject | undefined;
    const ended = new Promise<StatusObject>((resolve) =>
      stream.once('status', (last: StatusObject) => resolve((outcome = last))),
    );
    stream.on('error', () => undefined);
    let isStopped = false;
    const stop = (): void => {
      if (outcome || isStopped) return;
      isStopped = true;
      void this.#interrupt(operation);
      stream.cancel();
    };
    const watch = this.#watch(signal);
    watch.signal.addEventListener('abort', stop);
    try {
      try {
        for await (const response of stream) {
          if (watch.signal.aborted) break;
          yield response as ExecuteResponse;
        }
      } catch {
        // The call's status reports the same failure.
        stop();
      }
      watch.signal.throwIfAborted();
      const last = await ended;
      if (last.code !== status.OK) throw this.channel.failure(last);
    } finally {
      watch.end();
      stop();
    }
  }

  /** Puts a jar on the class path of this session's driver and executors. */
  async uploadJar(name: string, content: Buffer, signal: AbortSignal): Promise<void> {
    const [first, ...others] = Array.from(
      { length: Math.max(1, Math.ceil(content.length / CHUNK_BYTES)) },
      (_, index) => {
        const data = content.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
        return { data, crc: crc32(data) };
      },
    );
    const begin = { name: `jars/${name}`, bytes: content.length, chunks: others.length + 1, first };
    // Spark takes a chunked artifact as whole only when a later chunk arrives.
    const parts =
      others.length > 0
        ? [{ begin }, ...others.map((chunk) => ({ chunk }))]
        : [{ batch: { artifacts: [{ name: begin.name, content: first }] } }];
    const requests = parts.map((part) => ({ ...this.#identity, ...part }));
    const { artifacts } = await this.#watched<{ artifacts: { isIntact: boolean }[] }>(signal, (alive) =>
      this.channel.call(METHODS.addArtifacts, requests, alive),
    );
    if (!artifacts[0]?.isIntact) throw new SqlError('SPARK_ERROR', { words: `${name} did not reach Spark intact.` });
  }

  async #interrupt(operation: string): Promise<void> {
    const request = { ...this.#identity, by: INTERRUPT_BY_OPERATION, operation };
    try {
      for (const pause of INTERRUPT_PAUSES_MS) {
        if (pause > 0) await sleep(pause, undefined, { ref: false });
        const reply = await this.channel.call<{ operations: string[] }>(
          METHODS.interrupt,
          [request],
          undefined,
          this.#deadline(),
        );
        if (reply.operations.length > 0) return;
      }
    } catch {
      // Spark is out of reach, and the statement has failed already.
    }
  }

  async #watched<T>(signal: AbortSignal, work: (alive: AbortSignal) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const watch = this.#watch(signal);
    return work(watch.signal).finally(watch.end);
  }

  /**
   * A signal that also aborts when Spark stops answering, as after a network failure that closes no socket.
   * gRPC's own pings cannot tell: Spark hangs up on a client that sends more than one in five minutes.
   */
  #watch(outer: AbortSignal): { signal: AbortSignal; end: () => void } {
    const controller = new AbortController();
    const follow = (): void => controller.abort(outer.reason);
    outer.addEventListener('abort', follow);
    const ask = (): void => void this.config({ get: { keys: [] } }).catch((error) => controller.abort(error));
    const timer = setInterval(ask, this.patienceMs / 4).unref();
    const end = (): void => {
      clearInterval(timer);
      outer.removeEventListener('abort', follow);
    };
    controller.signal.addEventListener('abort', end);
    return { signal: controller.signal, end };
  }

  #deadline(): { deadline: number } {
    return { deadline: Date.now() + this.patienceMs };
  }
}
