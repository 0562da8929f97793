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
  /** Maps how Spark prints a replaced call to how it would have printed the original. */
  readonly printed: Map<string, string>;
  readonly relations: (Table | TemporaryView)[];
  readonly temporaryFunctions: string[];
  asksForFileNames: boolean;
  /** Some rows reach Spark through copies or links, so it sees other file names. */
  hidesFileNames: boolean;
}
