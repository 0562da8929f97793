import { SqlError } from '../../base/errors/sql-error';
import { engineChoice } from '../../base/settings/definitions/cluster';
import type { EngineName, Statement } from '../../base/statement';
import type { Cluster } from '../cluster';

/** Whether Spark may be given work of this statement's. */
export const mayUseSpark = ({ engine, settings }: Statement): boolean =>
  engine.cluster !== undefined && settings.get(engineChoice) !== 'embedded';

export function requireCluster({ engine }: Statement): Cluster {
  if (!engine.cluster) throw new SqlError('NO_SPARK_CLUSTER', {});
  return engine.cluster;
}

/** Tells the statement's log, and whoever started it, which engine does its work. */
export function noteEngine(statement: Statement, engine: EngineName, reason: string): void {
  statement.log('INFO', `Running on ${engine === 'spark' ? 'Spark' : 'the embedded engine'}, because ${reason}`);
  statement.origin?.onEngine?.({ engine, reason });
}
