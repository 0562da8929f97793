import { requireClientCodeAllowed } from '../base/client-code';
import type { Statement } from '../base/statement';
import type { UserFunction } from '../catalog/user-functions';
import { registerFunction } from './bind/functions';
import { requireCluster } from './routing/require-cluster';
import type { SparkSession } from './spark-session';

/** Gives a session the jars that ADD JAR named. It has them already, unless Spark has forgotten it since. */
export async function addSessionResources(spark: SparkSession, statement: Statement): Promise<void> {
  for (const jar of statement.session.addedJars) await spark.addJar(jar, statement);
}

export async function addJar(location: string, statement: Statement): Promise<void> {
  requireClientCodeAllowed('ADD JAR', statement.engine);
  await (await requireCluster(statement).sessionOf(statement)).addJar(location, statement);
  statement.session.addedJars.add(location);
}

/** Has Spark load the class of a function that is being created. */
export async function checkFunction(created: UserFunction, statement: Statement): Promise<void> {
  const spark = await requireCluster(statement).sessionOf(statement);
  await addSessionResources(spark, statement);
  await registerFunction(created, spark, statement);
}
