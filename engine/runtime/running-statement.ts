import type { Catalog, Table } from '../../metastore/catalog';
import type { ParameterValues } from '../analyzer/statement';
import { withoutAliases } from '../base/errors/path-aliases';
import { presentError } from '../base/errors/present';
import type { Release } from '../base/release-stack';
import { ReleaseStack } from '../base/release-stack';
import type { RestartCause } from '../base/restarts';
import { RESTART_CAUSES } from '../base/restarts';
import { Settings } from '../base/settings/settings';
import type { Statement, StatementChanges } from '../base/statement';
import type { TableCache } from '../cache/table-cache';
import type { Access } from '../catalog/access';
import type { TemporaryView } from '../catalog/temporary-view';
import type { DuckDbExecutor } from '../duckdb/executor';
import type { Cluster } from '../spark/cluster';
import { mayUseSpark } from '../spark/routing/require-cluster';
import { sparkFilesOf } from '../spark/spark-files';
import type { Origin, RoutedStatement } from '../spark/statement';
import { StatementReads } from '../store/statement-reads';
import type { Warehouse } from '../store/warehouse';
import type { SparkFiles } from '../writer/statement';
import type { Engine } from './engine';
import type { Session } from './session';

export interface StatementHooks {
  /** Its reason should be the `SqlError` to fail with. */
  readonly signal?: AbortSignal;
  readonly log?: Statement['log'];
  readonly onRestart?: (cause: RestartCause) => void;
}

/** The state that all copies of one statement share. */
interface Identity {
  readonly now: bigint;
  readonly log: Statement['log'];
  readonly reads: StatementReads;
  readonly releases: ReleaseStack;
  readonly onRestart: StatementHooks['onRestart'];
  hasSideEffects: boolean;
}

interface Variant extends Required<StatementChanges> {
  readonly access: Access;
  readonly parameters?: ParameterValues;
  readonly origin?: Origin;
}

/** The one implementation of every layer's view of a statement. */
export class RunningStatement implements RoutedStatement {
  readonly host: Engine;
  readonly catalog: Catalog;
  readonly warehouse: Warehouse;
  readonly executor: DuckDbExecutor;
  readonly cache: TableCache;
  readonly globalViews: Map<string, TemporaryView>;
  readonly cluster: Cluster | undefined;

  readonly now: bigint;
  readonly log: Statement['log'];
  readonly reads: StatementReads;

  readonly settings: Settings;
  readonly signal: AbortSignal;
  readonly access: Access;
  readonly parameters?: ParameterValues;
  readonly origin?: Origin;

  private constructor(
    readonly session: Session,
    readonly identity: Identity,
    variant: Variant,
  ) {
    const { engine } = session;
    this.host = engine;
    this.catalog = engine.catalog;
    this.warehouse = engine.warehouse;
    this.executor = engine.executor;
    this.cache = engine.cache;
    this.globalViews = engine.globalViews;
    this.cluster = engine.cluster;

    this.now = identity.now;
    this.log = identity.log;
    this.reads = identity.reads;

    this.settings = variant.settings;
    this.signal = variant.signal;
    this.access = variant.access;
    this.parameters = variant.parameters;
    this.origin = variant.origin;
  }

  /** The caller must `end` it. */
  static begin(session: Session, options: StatementHooks = {}): RunningStatement {
    const reads = new StatementReads(session.engine.warehouse, () => mayUseSpark(statement));
    const identity: Identity = {
      now: BigInt(Date.now()) * 1000n,
      log: (level, message) => options.log?.(level, withoutAliases(message)),
      reads,
      releases: new ReleaseStack(),
      onRestart: options.onRestart,
      hasSideEffects: false,
    };
    identity.releases.push(() => reads.release());
    const signal = options.signal ?? new AbortController().signal;
    const statement = new RunningStatement(session, identity, {
      settings: new Settings(session.settings),
      signal,
      access: session.access,
    });
    return statement;
  }

  get sparkFiles(): SparkFiles | undefined {
    return mayUseSpark(this) ? sparkFilesOf(this) : undefined;
  }

  with(changes: Partial<Variant>): this {
    const { settings, signal, access, parameters, origin } = this;
    return new RunningStatement(this.session, this.identity, {
      settings,
      signal,
      access,
      parameters,
      origin,
      ...changes,
    }) as this;
  }

  through(view: Table): this {
    return this.with({ access: this.access.through(view) });
  }

  noteRestart(cause: RestartCause): void {
    this.log('INFO', `Starting again, because ${RESTART_CAUSES[cause]}`);
    this.identity.onRestart?.(cause);
  }

  get hasSideEffects(): boolean {
    return this.identity.hasSideEffects;
  }

  noteSideEffects(): void {
    this.identity.hasSideEffects = true;
  }

  readonly onEnd = (release: Release): void => this.identity.releases.push(release);

  /** Releases all that the statement has come to hold. A release that fails is logged, and the others still run. */
  end(): Promise<void> {
    return this.identity.releases.releaseAll((error) => this.log('WARN', presentError(error, '').message));
  }
}
