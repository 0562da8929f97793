import { execFile } from 'node:child_process';
import path from 'node:path';
import { ROOT } from './folders';
import { serverEnvironment } from './test-server';

export interface ShellRun {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface ShellOptions {
  readonly input?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** The folder that holds `bin/`, where that is not Skep's. */
  readonly home?: string;
}

export function runShell(
  name: 'beeline' | 'spark-sql',
  args: readonly string[],
  folder: string,
  options: ShellOptions = {},
): Promise<ShellRun> {
  const env = { ...serverEnvironment(folder), LC_ALL: 'C.UTF-8', ...options.env };
  return new Promise((resolve) => {
    const child = execFile(
      path.join(options.home ?? ROOT, 'bin', name),
      args,
      { cwd: folder, env },
      (_, stdout, stderr) => resolve({ code: child.exitCode ?? -1, stdout, stderr }),
    );
    child.stdin?.on('error', () => undefined).end(options.input);
  });
}
