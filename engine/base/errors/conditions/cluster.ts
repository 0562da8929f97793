import { condition } from '../condition';

/** Ends the message of whatever only Spark can do. */
export const HOW_TO_ATTACH =
  'To have Spark run such statements, start Skep with --master sc://HOST:PORT, spark://HOST:PORT or yarn, and leave skep.engine at auto.';

export const clusterConditions = {
  NO_SPARK_CLUSTER: condition(
    '0A000',
    () =>
      'skep.engine is spark, but there is no cluster. Start Skep with --master sc://HOST:PORT, spark://HOST:PORT or yarn.',
  ),
  SPARK_NOT_STARTED: condition<{ cause: string }>('58000', ({ cause }) => `Spark could not be started: ${cause}.`),
  // Its SQLSTATE avoids class 08, which would make connection pools drop a good connection to Skep.
  SPARK_UNAVAILABLE: condition<{ address: string; cause: string }>(
    '58000',
    ({ address, cause }) =>
      `Spark at ${address} is out of reach: ${cause.replace(/\.$/, '')}. The next statement will try again.`,
  ),
  SPARK_ERROR: condition<{ words: string }>('58000', ({ words }) => words),
  SPARK_LACKS_HIVE: condition<{ feature: string }>(
    '0A000',
    ({ feature }) => `${feature} needs a Spark that was started with spark.sql.catalogImplementation=hive.`,
  ),
  SPARK_CANNOT_REACH_WAREHOUSE: condition<{ path: string }>(
    '58030',
    ({ path }) =>
      `What Spark wrote to ${path} is not there. That path must be the same folder on all of Spark's machines and on this one.`,
  ),
  'UNSUPPORTED_FEATURE.NEEDS_JVM': condition<{ feature: string }>(
    '0A000',
    ({ feature }) => `The embedded engine has no JVM, and cannot run ${feature}. ${HOW_TO_ATTACH}`,
  ),
  'UNSUPPORTED_FEATURE.ON_SPARK': condition<{ feature: string }>(
    '0A000',
    ({ feature }) => `Spark does not have ${feature}. Such a query runs only on the embedded engine.`,
  ),
};
