import { requireClientCodeAllowed } from '../base/client-code';
import type { UserFunction } from '../catalog/user-functions';
import { registerFunction } from './bind/functions';
import { requireCluster } from './routing/require-cluster';
import type { SparkSession } from './spark-session';
import type { RoutedStatement } from './statement';

/** Gives a session the jars that ADD JAR named. It has them already, unless Spark has forgotten it since. */
export async function addSessionResources(spark: SparkSession, statement: RoutedStatement): Promise<void> {
  for (const jar of statement.session.addedJars) await spark.addJar(jar, statement);
}

export async function addJar(location: string, statement: RoutedStatement): Promise<void> {
  requireClientCodeAllowed('ADD JAR', statement.host);
  await (await requireCluster(statement).sessionOf(statement)).addJar(location, statement);
  statement.session.addedJars.add(location);
}

/** Has Spark load the class of a function that is being created. */
export async function checkFunction(created: UserFunction, statement: RoutedStatement): Promise<void> {
  const spark = await requireCluster(statement).sessionOf(statement);
  await addSessionResources(spark, statement);
  await registerFunction(created, spark, statement);
}
