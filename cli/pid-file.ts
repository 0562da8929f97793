import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { StartupError } from '../server/startup-error';

export const SERVER_PROGRAM = 'thriftserver.js';

/** The id in a pid file, if that process is still a server. After a crash the id may be anyone's. */
export function runningServer(file: string): number | undefined {
  const pid = Number(readIfPresent(file));
  return Number.isInteger(pid) && pid > 0 && pid !== process.pid && isServer(pid) ? pid : undefined;
}

export function isServer(pid: number): boolean {
  const command = existsSync('/proc/self')
    ? readIfPresent(`/proc/${pid}/cmdline`)
    : spawnSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  return command?.includes(SERVER_PROGRAM) ?? false;
}

/** Writes this process's id to the file, which is removed at exit. */
export function claimPidFile(file: string): void {
  const other = runningServer(file);
  if (other !== undefined) {
    throw new StartupError(`A server is already running from here, as process ${other} (${file}). Stop it first.`);
  }
  mkdirSync(path.dirname(file), { recursive: true });
  rmSync(file, { force: true });
  writeFileSync(file, `${process.pid}\n`, { flag: 'wx' });
  process.once('exit', () => {
    if (Number(readIfPresent(file)) === process.pid) rmSync(file, { force: true });
  });
}

function readIfPresent(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
