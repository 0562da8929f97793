// The server's process: in the foreground, or as the child of daemon.main.ts.
import path from 'node:path';
import { SqlError } from '../engine/base/errors/sql-error';
import { redactAll } from '../engine/base/settings/secrets';
import { Log } from '../server/logging/log';
import type { RunningServer } from '../server/server';
import { startServer } from '../server/server';
import { messageOf, StartupError } from '../server/startup-error';
import { parseLaunchOptions, SERVER_USAGE } from './launch-options';
import { readSettings } from './load-settings';
import { claimPidFile } from './pid-file';
import { serverFiles } from './server-files';
import type { StartReport } from './start-report';
import { printReport } from './start-report';

/** Writes are atomic, so giving up on a statement that will not stop loses nothing that was committed. */
const STOP_TIMEOUT_MS = 10_000;

async function start(): Promise<StartReport> {
  const options = parseLaunchOptions(process.argv.slice(2));
  if (options.help) return { started: true, text: SERVER_USAGE, notices: [] };
  const { settings, problems } = await readSettings(options, serverFiles.conf, process.env);
  claimPidFile(serverFiles.pid);
  const log = new Log(path.join(serverFiles.logs, 'skep.log'));
  const server = await startServer(
    { data: process.cwd(), conf: serverFiles.conf, logs: serverFiles.logs, propertiesFile: options.propertiesFile },
    settings,
    problems,
    log,
  ).catch((error) => {
    if (error instanceof StartupError || error instanceof SqlError) log.warn(`Did not start: ${error.message}`);
    else log.error('Did not start', error);
    throw error;
  });
  superviseUntilStopped(server, log);

  const notices = [...options.notices, ...server.warnings];
  for (const notice of notices) log.warn(notice);
  log.info(`Listening on ${server.jdbcUrls.join(' and ')}, as process ${process.pid}`);
  const lines = [
    ...(options.verbose ? redactAll(settings.entries(), settings).map((entry) => entry.join('=')) : []),
    ...server.jdbcUrls.map((url) => `Skep is listening on ${url}`),
    ...(server.webUrl ? [`Web page: ${server.webUrl}`] : []),
    `Log: ${log.path}`,
  ];
  return { started: true, text: lines.join('\n'), notices };
}

function superviseUntilStopped(server: RunningServer, log: Log): void {
  // A fault in one statement's work must not end everyone else's.
  process.on('unhandledRejection', (error) => log.error('Unhandled rejection', error));
  process.on('uncaughtException', (error) => log.error('Uncaught exception', error));

  let stopping = false;
  const stop = async (signal: string): Promise<void> => {
    if (stopping) return;
    stopping = true;
    log.info(`Stopping on ${signal}`);
    setTimeout(() => {
      log.warn('Some work did not stop in time');
      // An orderly exit would wait for the threads that are still computing.
      process.kill(process.pid, 'SIGKILL');
    }, STOP_TIMEOUT_MS);
    await server.stop().catch((error) => log.error('Did not stop cleanly', error));
    log.info('Stopped');
    process.exit(0);
  };
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => void stop(signal));
}

function deliver(report: StartReport): void {
  const done = (): void => (report.started ? process.disconnect?.() : process.exit(1));
  if (process.send) {
    process.send(report, done);
  } else {
    printReport(report);
    done();
  }
}

start().then(deliver, (error) => deliver({ started: false, text: messageOf(error), notices: [] }));
