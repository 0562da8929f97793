import type { Plan } from '../../plan/plan';
import type { Settings } from '../../settings/settings';
import type { Statement } from '../../statement';
import type { Row } from '../../types/value';
import type { BatchStream } from '../column-batch';
import type { Executor } from '../executor';
import type { Execution } from './execution';

export class DuckDbExecutor implements Executor {
  static async open(_folder: string, _settings: Settings): Promise<DuckDbExecutor> {
    return new DuckDbExecutor();
  }

  /** Does work on DuckDB. Where a fast form fails it runs again with exact forms, so it must leave nothing behind. */
  attempt<T>(_statement: Statement, _work: (execution: Execution) => Promise<T>): Promise<T> {
    throw new Error('Not built yet');
  }

  stream(_plan: Plan, _statement: Statement): Promise<BatchStream> {
    throw new Error('Not built yet');
  }

  collect(_plan: Plan, _statement: Statement): Promise<Row[]> {
    throw new Error('Not built yet');
  }

  async close(): Promise<void> {}
}
