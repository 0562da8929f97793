// Starts the server in the background, or stops it. It loads nothing of the engine.
import { fork } from 'node:child_process';
import { mkdirSync, openSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../server/startup-error';
import { parseLaunchOptions, SERVER_USAGE } from './launch-options';
import { isServer, runningServer, SERVER_PROGRAM } from './pid-file';
import { serverFiles } from './server-files';
import type { StartReport } from './start-report';
import { printReport } from './start-report';

const STOP_TIMEOUT_MS = 30_000;

async function start(args: readonly string[]): Promise<StartReport> {
  if (parseLaunchOptions(args).help) return { started: true, text: SERVER_USAGE, notices: [] };
  mkdirSync(serverFiles.logs, { recursive: true });
  const outputPath = path.join(serverFiles.logs, 'skep.out');
  const output = openSync(outputPath, 'a', 0o640);
  const server = fork(path.join(__dirname, SERVER_PROGRAM), args, {
    detached: true,
    stdio: ['ignore', output, output, 'ipc'],
  });
  const report = await new Promise<StartReport>((resolve, reject) => {
    server.once('message', resolve).once('error', reject);
    server.once('close', (code, signal) => reject(new Error(`It ended with ${signal ?? code}: see ${outputPath}.`)));
  });
  if (report.started) server.unref();
  return report;
}

async function stop(): Promise<void> {
  const pid = runningServer(serverFiles.pid);
  if (pid === undefined) {
    console.log(`No server is running from ${path.dirname(serverFiles.pid)}.`);
    return;
  }
  process.kill(pid, 'SIGTERM');
  for (const deadline = Date.now() + STOP_TIMEOUT_MS; isServer(pid); await sleep(20)) {
    if (Date.now() > deadline) process.kill(pid, 'SIGKILL');
  }
  if (runningServer(serverFiles.pid) === undefined) rmSync(serverFiles.pid, { force: true });
  console.log(`Stopped Skep (process ${pid}).`);
}

async function main([command, ...args]: readonly string[]): Promise<boolean> {
  if (command === 'stop') {
    if (args.length > 0)
      console.log('Usage: sbin/stop-thriftserver.sh, in the folder that the server was started from.');
    else await stop();
    return args.every((arg) => arg === '--help' || arg === '-h');
  }
  const report = await start(args).catch((error) => ({ started: false, text: messageOf(error), notices: [] }));
  printReport(report);
  return report.started;
}

main(process.argv.slice(2)).then(
  (succeeded) => (process.exitCode = succeeded ? 0 : 1),
  (error) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  },
);
