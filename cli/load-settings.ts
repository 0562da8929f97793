import { existsSync } from 'node:fs';
import path from 'node:path';
import { Settings } from '../engine/settings/settings';
import { findSetting } from '../engine/settings/table';
import { readHiveSite, readProperties } from './configuration-files';
import type { LaunchOptions, Pairs } from './launch-options';

const ENVIRONMENT_SETTINGS: Pairs = [
  ['HIVE_SERVER2_THRIFT_PORT', 'hive.server2.thrift.port'],
  ['HIVE_SERVER2_THRIFT_HTTP_PORT', 'hive.server2.thrift.http.port'],
  ['HIVE_SERVER2_THRIFT_BIND_HOST', 'hive.server2.thrift.bind.host'],
];

/** Gathers the settings with Spark's precedence. A value that a stronger source replaces is never checked. */
export async function loadSettings(
  options: Pick<LaunchOptions, 'propertiesFile' | 'conf' | 'hiveconf' | 'dedicated'>,
  confFolder: string,
  environment: NodeJS.ProcessEnv,
): Promise<Settings> {
  const hiveSite = path.join(confFolder, 'hive-site.xml');
  const defaults = path.join(confFolder, 'spark-defaults.conf');
  const propertiesFile = options.propertiesFile ?? (existsSync(defaults) ? defaults : undefined);
  const fromEnvironment = (names: Pairs): Pairs =>
    names.flatMap(([name, key]) => (environment[name] ? [[key, environment[name]] as const] : []));

  const weakestFirst: Pairs = [
    ...fromEnvironment([['SPARK_DRIVER_MEMORY', 'spark.driver.memory']]),
    ...(existsSync(hiveSite) ? await readHiveSite(hiveSite, environment) : []),
    ...(propertiesFile === undefined ? [] : readProperties(propertiesFile)),
    ...options.conf,
    ...options.hiveconf,
    ...options.dedicated,
    ...fromEnvironment(ENVIRONMENT_SETTINGS),
  ];
  const strongest = new Map(weakestFirst.map(([key, value]) => [ownKey(key), value]));
  const settings = new Settings();
  for (const [key, value] of strongest) settings.set(key, value);
  return settings;
}

/** Spark hands `spark.hadoop.KEY` and `spark.hive.KEY` on to Hadoop and Hive, as `KEY` and `hive.KEY`. */
function ownKey(key: string): string {
  const plain = key.replace(/^spark\.(hadoop\.|(?=hive\.))/, '');
  return findSetting(plain)?.key ?? plain;
}
