import { SqlError } from '../../base/errors/sql-error';
import { engineChoice } from '../../base/settings/definitions/cluster';
import type { Cluster } from '../cluster';
import type { EngineName, RoutedStatement } from '../statement';

/** Whether this statement may send work to Spark. */
export const mayUseSpark = ({ cluster, settings }: RoutedStatement): boolean =>
  cluster !== undefined && settings.get(engineChoice) !== 'embedded';

export function requireCluster({ cluster }: RoutedStatement): Cluster {
  if (!cluster) throw new SqlError('NO_SPARK_CLUSTER', {});
  return cluster;
}

/** Tells the statement's log, and whoever started it, which engine does its work. */
export function noteEngine(statement: RoutedStatement, engine: EngineName, reason: string): void {
  statement.log('INFO', `Running on ${engine === 'spark' ? 'Spark' : 'the embedded engine'}, because ${reason}`);
  statement.origin?.onEngine?.({ engine, reason });
}
