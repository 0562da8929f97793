import * as duckdb from '@duckdb/node-bindings';
import { engineMemory, engineThreads } from '../base/settings/definitions/execution';
import type { Settings } from '../base/settings/settings';
import { Kernels } from '../sql/kernels';
import { newSpillFolder } from '../store/spill-folders';
import { Admission } from './admission';
import { Feeds } from './feeds';

const MAX_IDLE_CONNECTIONS = 32;

/** DuckDB forgets an interrupt that comes just before a query starts, so it is repeated until the call returns. */
const INTERRUPT_INTERVAL_MS = 20;

const CONNECTION_SETUP = `
  SET enable_progress_bar = true;
  SET enable_progress_bar_print = false;
  SET max_expression_depth = 5000;
  SET max_streaming_buffer_size = '4MB';`;

/** Outside ANSI mode a zero divisor gives NULL, and Skep's own SQL raises Spark's error within it. */
const INSTANCE_SETUP = `
  SET GLOBAL error_on_division_by_zero = false;
  SET GLOBAL TimeZone = 'UTC';
  SET GLOBAL ieee_floating_point_ops = true;
  SET GLOBAL parquet_metadata_cache = true;
  SET GLOBAL enable_geoparquet_conversion = false;`;

/** The process's DuckDB database, and its connections. A connection serves one query at a time. */
export class Instance {
  readonly kernels: Kernels;
  readonly feeds: Feeds;
  /** The signals of statements whose calls may wait for another statement. They never take the last slot. */
  readonly dependent = new WeakSet<AbortSignal>();
  readonly #admission = new Admission();
  readonly #dependentAdmission = new Admission(Math.max(1, this.#admission.slots - 1));
  readonly #idle: duckdb.Connection[] = [];
  readonly #calls = new Map<Promise<unknown>, () => void>();
  readonly #busy = new WeakMap<AbortSignal, duckdb.Connection>();
  #closed = false;

  private constructor(
    private readonly database: duckdb.Database,
    /** Runs no queries, so that registering a function on it never waits. */
    private readonly registrar: duckdb.Connection,
  ) {
    this.kernels = new Kernels(registrar);
    this.feeds = new Feeds(registrar);
  }

  static async open(folder: string, settings: Settings): Promise<Instance> {
    const memory = settings.get(engineMemory);
    const options = {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      allow_community_extensions: 'false',
      // Otherwise freed memory goes back to the system only as more is allocated, so an idle server would keep its peak.
      allocator_background_threads: 'true',
      // One failed query must not make the database refuse all later ones.
      disable_database_invalidation: 'true',
      threads: String(settings.get(engineThreads)),
      temp_directory: newSpillFolder(folder, settings),
      ...(memory === 'auto' ? {} : { memory_limit: `${memory}B` }),
    };
    const config = duckdb.create_config();
    for (const [name, value] of Object.entries(options)) duckdb.set_config(config, name, value);
    const database = await duckdb.open(':memory:', config);
    const registrar = await duckdb.connect(database);
    await duckdb.query(registrar, INSTANCE_SETUP);
    return new Instance(database, registrar);
  }

  /** Whether no call is under way. */
  get isIdle(): boolean {
    return this.#calls.size === 0;
  }

  async connect(signal?: AbortSignal): Promise<duckdb.Connection> {
    const idle = this.#idle.pop();
    if (idle) return idle;
    return this.#admission.run(async () => {
      const connection = await duckdb.connect(this.database);
      await duckdb.query(connection, CONNECTION_SETUP);
      return connection;
    }, signal);
  }

  release(connection: duckdb.Connection): void {
    if (this.#closed || this.#idle.length >= MAX_IDLE_CONNECTIONS) duckdb.disconnect_sync(connection);
    else this.#idle.push(connection);
  }

  /** Makes one call on a connection when a thread is free for it. The signal interrupts it. */
  call<T>(connection: duckdb.Connection, signal: AbortSignal | undefined, start: () => Promise<T>): Promise<T> {
    return this.#admit(signal, async () => {
      if (this.#closed) throw new Error('The engine has been closed');
      let timer: NodeJS.Timeout | undefined;
      const interrupt = (): void => {
        duckdb.interrupt(connection);
        timer ??= setInterval(interrupt, INTERRUPT_INTERVAL_MS);
      };
      const running = start();
      this.#calls.set(running, interrupt);
      if (signal) this.#busy.set(signal, connection);
      if (signal?.aborted) interrupt();
      signal?.addEventListener('abort', interrupt);
      try {
        return await running;
      } finally {
        this.#calls.delete(running);
        if (signal) this.#busy.delete(signal);
        signal?.removeEventListener('abort', interrupt);
        clearInterval(timer);
      }
    });
  }

  #admit<T>(signal: AbortSignal | undefined, call: () => Promise<T>): Promise<T> {
    const admitted = (): Promise<T> => this.#admission.run(call, signal);
    return signal && this.dependent.has(signal) ? this.#dependentAdmission.run(admitted, signal) : admitted();
  }

  /** Runs a command that frees a resource. It cannot be cancelled. */
  async cleanUp(command: string): Promise<void> {
    if (this.#closed) return;
    const connection = await this.connect();
    try {
      await this.call(connection, undefined, () => duckdb.query(connection, command));
    } finally {
      this.release(connection);
    }
  }

  progress(signal: AbortSignal): number | undefined {
    const connection = this.#busy.get(signal);
    const percentage = connection ? duckdb.query_progress(connection).percentage : -1;
    return percentage < 0 ? undefined : percentage / 100;
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    for (const interrupt of this.#calls.values()) interrupt();
    await Promise.allSettled(this.#calls.keys());
    for (const connection of [...this.#idle.splice(0), this.registrar]) duckdb.disconnect_sync(connection);
    duckdb.close_sync(this.database);
  }
}
