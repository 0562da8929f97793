import type { ChildProcess } from 'node:child_process';

/** Kills a child that was started `detached`, and all that it started. */
export function killProcessGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The group's last process has already ended.
  }
}
