import { Settings } from '../base/settings/settings';
import type { TemporaryView } from '../catalog/temporary-view';
import type { UserFunction } from '../catalog/user-functions';
import type { Result } from '../plan/result';
import type { Engine } from './engine';
import type { StatementOptions } from './run-statement';
import { runStatement } from './run-statement';

/** What belongs to one connection, shell or program. */
export class Session {
  readonly settings: Settings;
  /** Hive's `hivevar:` variables. */
  readonly variables = new Map<string, string>();
  /** By lower-case name. */
  readonly temporaryViews = new Map<string, TemporaryView>();
  /** By lower-case name. */
  readonly temporaryFunctions = new Map<string, UserFunction>();
  /** The absolute paths that ADD FILE named. */
  readonly addedFiles = new Set<string>();
  /** The absolute paths and URIs that ADD JAR named. */
  readonly addedJars = new Set<string>();
  currentDatabase = 'default';

  constructor(
    readonly engine: Engine,
    readonly user: string,
  ) {
    this.settings = new Settings(engine.settings);
  }

  /** Runs one statement. It rejects only with a `SqlError`, and the result must be closed. */
  execute(text: string, options: StatementOptions = {}): Promise<Result> {
    return runStatement(this, text, options);
  }

  async close(): Promise<void> {
    this.engine.cluster?.release(this);
    await this.engine.cache.forget([...this.temporaryViews.values()]);
    this.temporaryViews.clear();
  }
}
