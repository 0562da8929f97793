import assert from 'node:assert';
import path from 'node:path';
import { engineThreads } from '../engine/base/settings/definitions/execution';
import { maxRunningStatements, poolsFile } from '../engine/base/settings/definitions/server';
import type { Settings } from '../engine/base/settings/settings';
import { Engine } from '../engine/runtime/engine';
import { protectedLogs } from '../engine/store/protected-paths';
import { Activity } from './activity/activity';
import { openAuthenticator } from './auth/authenticator';
import { checkSettings } from './check-settings';
import type { Log } from './logging/log';
import { RotatingFile } from './logging/rotating-file';
import { Ports } from './ports';
import { readPools } from './scheduler/pools-file';
import { Scheduler } from './scheduler/scheduler';
import { SessionManager } from './sessions/session-manager';
import type { StartupProblems } from './startup-problems';
import { openTls } from './transport/tls';
import { unreadCatalogWarnings } from './unread-catalog';

const SPARK_LOG_BYTES = 32 * 2 ** 20;

export interface ServerFolders {
  /** Where relative paths start, and where the metastore and the warehouse are unless configured. */
  readonly data: string;
  readonly conf: string;
  readonly logs: string;
  /** The file of settings that was named at the start, if one was. */
  readonly propertiesFile?: string;
}

export interface RunningServer {
  readonly jdbcUrls: readonly string[];
  readonly webUrl?: string;
  /** What the operator should know about this configuration. */
  readonly warnings: readonly string[];
  /** Cancels what runs, and closes the ports, the sessions and the engine. */
  stop(): Promise<void>;
}

/** Resolves once clients can connect. `problems` has those that were found in reading the settings. */
export async function startServer(
  folders: ServerFolders,
  settings: Settings,
  problems: StartupProblems,
  log: Log,
): Promise<RunningServer> {
  await checkSettings(folders.data, settings, problems);
  const authenticator = await problems.attempt(() => openAuthenticator(settings, log));
  const secure = await problems.attempt(() => openTls(settings));
  const pools = await problems.attempt(() => readPools(settings, folders.conf), poolsFile.key);
  problems.throwIfAny();
  assert(authenticator && pools);

  const scheduler = new Scheduler(pools, settings.get(maxRunningStatements), settings.get(engineThreads));
  const activity = new Activity(folders.logs, settings);
  const engine = await Engine.open(folders.data, settings);
  const { warehouse } = engine;
  warehouse.guard.keepSecret(protectedLogs(folders.logs, warehouse.folders));
  if (folders.propertiesFile) warehouse.guard.keepSecret({ path: path.resolve(folders.data, folders.propertiesFile) });
  const sessions = new SessionManager(engine, log, activity, authenticator.required);
  const ports = new Ports({ engine, sessions, scheduler, authenticator, log }, activity, secure);

  const stop = async (): Promise<void> => {
    ports.close();
    await sessions.close();
    await engine.close();
  };
  try {
    await ports.open();
  } catch (error) {
    await stop();
    throw error;
  }
  const warnings = [
    ...ports.warnings,
    ...unreadCatalogWarnings(folders.data, settings),
    ...startSpark(engine, folders.logs),
  ];
  return { jdbcUrls: ports.jdbcUrls, webUrl: ports.webUrl, warnings, stop };
}

/** Starts Spark, if that is for Skep to do, and returns what the operator should know about that. */
function startSpark({ cluster }: Engine, logs: string): string[] {
  if (!cluster?.startsSpark) return [];
  const file = new RotatingFile(path.join(logs, 'spark.log'), SPARK_LOG_BYTES);
  cluster.log = (line) => file.writeLine(line);
  cluster.start();
  return [`Spark is starting, and logs to ${file.path}.`];
}
