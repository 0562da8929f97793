import type { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { PoolState } from '../scheduler/scheduler';
import type { StatementRecord } from './statement-record';

/** Updates are buffered until there are this many or a scrape comes, so that start-up does not load the library. */
const MAX_PENDING = 1000;
const SECONDS = [0.005, 0.025, 0.1, 0.5, 1, 5, 30, 120, 600];

export interface Levels {
  readonly sessions: number;
  readonly connections: number;
  readonly operations: number;
  readonly pools: readonly PoolState[];
}

interface Instruments {
  readonly registry: Registry;
  readonly statements: Counter<'state'>;
  readonly rows: Counter;
  readonly restarts: Counter<'cause'>;
  readonly seconds: Histogram;
  readonly levels: Record<Exclude<keyof Levels, 'pools'>, Gauge>;
  readonly pools: Record<'running' | 'queued', Gauge<'pool'>>;
}

export class Metrics {
  readonly #pending: Pick<StatementRecord, 'state' | 'rows' | 'milliseconds' | 'restarts'>[] = [];
  #instruments?: Promise<Instruments>;

  count({ state, rows, milliseconds, restarts }: StatementRecord): void {
    if (this.#pending.push({ state, rows, milliseconds, restarts }) === MAX_PENDING) void this.#flush();
  }

  /** Prometheus's text format. */
  async scrape(now: Levels): Promise<{ contentType: string; text: string }> {
    const { registry, levels, pools } = await this.#flush();
    for (const name of ['sessions', 'connections', 'operations'] as const) levels[name].set(now[name]);
    for (const name of ['running', 'queued'] as const) {
      pools[name].reset();
      for (const pool of now.pools) pools[name].set({ pool: pool.name }, pool[name]);
    }
    return { contentType: registry.contentType, text: await registry.metrics() };
  }

  async #flush(): Promise<Instruments> {
    const instruments = await (this.#instruments ??= createInstruments());
    for (const { state, rows, milliseconds, restarts } of this.#pending.splice(0)) {
      instruments.statements.inc({ state });
      instruments.rows.inc(rows);
      for (const cause of restarts ?? []) instruments.restarts.inc({ cause });
      instruments.seconds.observe(milliseconds / 1000);
    }
    return instruments;
  }
}

async function createInstruments(): Promise<Instruments> {
  const { collectDefaultMetrics, Counter, Gauge, Histogram, register: registry } = await import('prom-client');
  collectDefaultMetrics();
  const labelNames = ['pool'] as const;
  return {
    registry,
    statements: new Counter({
      name: 'skep_statements_total',
      help: 'Statements that are over.',
      labelNames: ['state'],
    }),
    rows: new Counter({ name: 'skep_result_rows_total', help: 'Rows that results have given.' }),
    restarts: new Counter({
      name: 'skep_restarts_total',
      help: 'Times that statements have started again.',
      labelNames: ['cause'],
    }),
    seconds: new Histogram({
      name: 'skep_statement_seconds',
      help: 'Time until the first rows were ready.',
      buckets: SECONDS,
    }),
    levels: {
      sessions: new Gauge({ name: 'skep_sessions', help: 'Open sessions.' }),
      connections: new Gauge({ name: 'skep_connections', help: 'Open Thrift sockets.' }),
      operations: new Gauge({ name: 'skep_operations', help: 'Operations that clients have not closed.' }),
    },
    pools: {
      running: new Gauge({ name: 'skep_running_statements', help: 'Statements that compute.', labelNames }),
      queued: new Gauge({ name: 'skep_queued_statements', help: 'Statements that wait for their turn.', labelNames }),
    },
  };
}
