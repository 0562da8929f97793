import { existsSync } from 'node:fs';
import path from 'node:path';
import { SqlError } from '../engine/base/errors/sql-error';
import { setDefaultZone } from '../engine/base/settings/default-zone';
import { sessionTimeZone } from '../engine/base/settings/definitions/datetime';
import { authentication, tlsEnabled } from '../engine/base/settings/definitions/security';
import { typeOfKey } from '../engine/base/settings/key-types';
import { redact } from '../engine/base/settings/secrets';
import { Settings } from '../engine/base/settings/settings';
import { findSetting } from '../engine/base/settings/table';
import { findUnreachableCatalog } from '../engine/catalog/unreachable-catalog';
import { StartupProblems } from '../server/startup-problems';
import { readHiveSite, readProperties } from './configuration-files';
import { followedProperties, ZONE_PROPERTY } from './java-options';
import type { LaunchOptions, Pairs } from './launch-options';

type Sources = Pick<LaunchOptions, 'propertiesFile' | 'conf' | 'hiveconf' | 'dedicated'>;

const ENVIRONMENT_SETTINGS: Pairs = [
  ['HIVE_SERVER2_THRIFT_PORT', 'hive.server2.thrift.port'],
  ['HIVE_SERVER2_THRIFT_HTTP_PORT', 'hive.server2.thrift.http.port'],
  ['HIVE_SERVER2_THRIFT_BIND_HOST', 'hive.server2.thrift.bind.host'],
];

/** Only in a SET does Spark take these for `spark.sql.shuffle.partitions`. In a file they are Hive's, and often -1. */
const REDUCER_COUNT = /^(spark\.hadoop\.)?(mapred\.reduce\.tasks|mapreduce\.job\.reduces)$/;

/** These may not be empty, or an unset variable in a script would turn security off. */
const NEVER_EMPTY = [authentication.key, tlsEnabled.key];

export async function loadSettings(
  options: Sources,
  confFolder: string,
  environment: NodeJS.ProcessEnv,
): Promise<Settings> {
  const { settings, problems } = await readSettings(options, confFolder, environment);
  problems.throwIfAny();
  return settings;
}

/** The settings that are valid, and what is wrong with the rest. A value that a stronger source replaces is never checked. */
export async function readSettings(
  options: Sources,
  confFolder: string,
  environment: NodeJS.ProcessEnv,
): Promise<{ settings: Settings; problems: StartupProblems }> {
  const writtenKeys = new Map<string, string>();
  const problems = new StartupProblems(writtenKeys);
  const given = await gather(options, confFolder, environment, problems);
  const weakestFirst = [...javaProperties(new Map(given), environment), ...given].filter(
    ([key, value]) => !(REDUCER_COUNT.test(key) && Number(value) < 1),
  );

  const settings = new Settings();
  for (const [key, [written, value]] of new Map(weakestFirst.map((pair) => [ownKey(pair[0]), pair]))) {
    const type = key === ZONE_PROPERTY ? sessionTimeZone.type : typeOfKey(key);
    const isValid = !type || type.parse(value) !== undefined;
    // As in Hadoop, an empty value unsets a key.
    if (!isValid && value.trim() === '' && !NEVER_EMPTY.includes(key)) continue;
    writtenKeys.set(key, written);
    await problems.attempt(() => {
      if (!isValid) {
        const shown = redact(key, value, settings);
        throw new SqlError('INVALID_CONF_VALUE', { key: written, value: shown, expected: type.expected });
      }
      if (key === ZONE_PROPERTY) setDefaultZone(value);
      else settings.set(key, value);
    });
  }
  for (const [key, cause] of findUnreachableCatalog(settings)) problems.add(key, cause);
  return { settings, problems };
}

/** Everything that is set, in the order of Spark's precedence: the weakest first. */
async function gather(
  options: Sources,
  confFolder: string,
  environment: NodeJS.ProcessEnv,
  problems: StartupProblems,
): Promise<Pairs> {
  const fromSites: Pairs[] = [];
  for (const file of siteFiles(confFolder, environment)) {
    fromSites.push((await problems.attempt(() => readHiveSite(file, environment))) ?? []);
  }
  const defaults = path.join(confFolder, 'spark-defaults.conf');
  const propertiesFile = options.propertiesFile ?? (existsSync(defaults) ? defaults : undefined);
  const fromEnvironment = (names: Pairs): Pairs =>
    names.flatMap(([name, key]) => (environment[name] ? [[key, environment[name]] as const] : []));
  return [
    ...fromEnvironment([['SPARK_DRIVER_MEMORY', 'spark.driver.memory']]),
    ...fromSites.flat(),
    ...((await problems.attempt(() => (propertiesFile === undefined ? [] : readProperties(propertiesFile)))) ?? []),
    ...options.conf,
    ...options.hiveconf,
    ...options.dedicated,
    ...fromEnvironment([...ENVIRONMENT_SETTINGS, ['SPARK_LOCAL_DIRS', 'spark.local.dir']]),
  ];
}

/** The files in Hadoop's format that Spark finds on its class path, where the first of each name counts. */
function siteFiles(confFolder: string, { HADOOP_CONF_DIR }: NodeJS.ProcessEnv): string[] {
  const folders = HADOOP_CONF_DIR ? [confFolder, HADOOP_CONF_DIR] : [confFolder];
  return ['core-site.xml', 'hive-site.xml', 'hiveserver2-site.xml'].flatMap(
    (name) => folders.map((folder) => path.join(folder, name)).find((file) => existsSync(file)) ?? [],
  );
}

function javaProperties(given: ReadonlyMap<string, string>, environment: NodeJS.ProcessEnv): Pairs {
  return [
    environment.JAVA_TOOL_OPTIONS,
    environment.SPARK_DAEMON_JAVA_OPTS,
    environment.SPARK_SUBMIT_OPTS,
    given.get('spark.driver.defaultJavaOptions'),
    given.get('spark.driver.extraJavaOptions'),
  ].flatMap((options) => followedProperties(options ?? ''));
}

/** Spark hands `spark.hadoop.KEY` and `spark.hive.KEY` on to Hadoop and Hive, as `KEY` and `hive.KEY`. */
function ownKey(key: string): string {
  const plain = key.replace(/^spark\.(hadoop\.|(?=hive\.))/, '');
  return findSetting(plain)?.key ?? plain;
}
