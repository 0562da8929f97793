import { Settings } from '../base/settings/settings';
import type { Access } from '../catalog/access';
import type { SessionState } from '../catalog/statement';
import type { TemporaryView } from '../catalog/temporary-view';
import type { UserFunction } from '../catalog/user-functions';
import type { Result } from '../plan/result';
import type { Engine } from './engine';
import type { StatementOptions } from './run-statement';
import { runStatement } from './run-statement';

/** One connection, shell or program, which runs statements on an engine. */
export class Session implements SessionState {
  readonly settings: Settings;
  readonly access: Access;
  readonly variables = new Map<string, string>();
  readonly temporaryViews = new Map<string, TemporaryView>();
  readonly temporaryFunctions = new Map<string, UserFunction>();
  readonly addedFiles = new Set<string>();
  readonly addedJars = new Set<string>();
  currentDatabase = 'default';

  constructor(
    readonly engine: Engine,
    readonly user: string,
  ) {
    this.settings = new Settings(engine.settings);
    this.access = engine.accessOf(user);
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
