import type { Table } from '../../../metastore/catalog';
import type { TemporaryView } from '../../catalog/temporary-view';
import type { Plan } from '../../plan/plan';
import type { PrunedFiles } from '../routing/inputs';
import type { SparkSession } from '../spark-session';

/** What the binding of one query shares with that of the views in it. */
export interface Binding {
  readonly spark: SparkSession;
  /** Skep's own analysis of the query, where that succeeded. */
  readonly plan?: Plan;
  readonly pruned?: PrunedFiles;
  /** The name on Spark of each table and view that has one by now. */
  readonly bound: Map<Table['name'] | TemporaryView, string>;
  /** How Spark prints what was put in the place of a call, and how it would have printed the call. */
  readonly printed: Map<string, string>;
  readonly relations: (Table | TemporaryView)[];
  readonly temporaryFunctions: string[];
  asksForFileNames: boolean;
  /** Some rows reach Spark in other files than their own. */
  hidesFileNames: boolean;
}
