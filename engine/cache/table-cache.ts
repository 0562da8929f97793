import type { TableName } from '../../metastore/catalog';
import type { Plan } from '../plan/plan';
import type { TemporaryView } from '../temporary-view';

export type CacheKey = TableName | TemporaryView;

export class TableCache {
  /** The plan of a table or view as it is, or, where that is cached, a plan with the same columns that reads the cache. */
  substitute(_key: CacheKey, plan: Plan): Plan {
    return plan;
  }

  async forget(_keys: readonly CacheKey[]): Promise<void> {}
}
