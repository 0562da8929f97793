import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { spawn } from 'node:child_process';
import { constants } from 'node:fs';
import { chmod, copyFile, mkdtemp, rm, stat, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { SqlError } from '../../base/errors/sql-error';
import { killProcessGroup } from '../../base/process-group';
import type { DataStatement } from '../../plan/statement';

const KEPT_ERROR_LENGTH = 2000;

/**
 * Runs a shell command over a stream of bytes, and gives its output as it comes. The stream ends only once the command
 * has succeeded on all its input, or has chosen to read no more of it. As in Spark, it does not run for no input.
 */
export async function* pipeThrough(
  command: string,
  input: AsyncGenerator<Buffer>,
  statement: DataStatement,
): AsyncGenerator<Buffer> {
  const first = await input.next();
  if (first.done) return;
  const { signal } = statement;
  const script = new ScriptProcess(command, await workingFolder(statement));
  const kill = (): void => script.kill();
  signal.addEventListener('abort', kill);
  statement.onEnd(kill);

  let inputFailure: { readonly error: unknown } | undefined;
  async function* wholeInput(): AsyncGenerator<Buffer> {
    for (let next = first; !next.done;) {
      yield next.value;
      next = await input.next().catch((error: unknown) => {
        inputFailure = { error };
        kill();
        throw error;
      });
    }
  }
  const written = script.write(wholeInput());
  try {
    signal.throwIfAborted();
    yield* script.output;
    const failure = await script.ended;
    await written;
    signal.throwIfAborted();
    if (inputFailure) throw inputFailure.error;
    if (failure) throw failure;
  } finally {
    signal.removeEventListener('abort', kill);
    kill();
    await written;
    await input.return(undefined);
  }
}

/** As in Spark, a folder with just the files that ADD FILE named, each of which may be run. */
async function workingFolder(statement: DataStatement): Promise<string> {
  const folder = await mkdtemp(path.join(tmpdir(), 'skep-script-'));
  statement.onEnd(() => rm(folder, { recursive: true, force: true }));
  const byName = new Map([...statement.session.addedFiles].map((file) => [path.basename(file), file]));
  for (const [name, file] of byName) {
    const stats = await stat(file).catch(() => Promise.reject(new SqlError('PATH_NOT_FOUND', { path: file })));
    const target = path.join(folder, name);
    if (stats.isDirectory()) await symlink(file, target);
    else await copyFile(file, target, constants.COPYFILE_FICLONE).then(() => chmod(target, 0o700));
  }
  return folder;
}

class ScriptProcess {
  readonly output: AsyncIterable<Buffer>;
  /** Gives the error where it did not succeed. */
  readonly ended: Promise<SqlError | undefined>;
  readonly #child: ChildProcessWithoutNullStreams;
  #hasEnded = false;

  constructor(command: string, folder: string) {
    if (command.includes('\0'))
      throw new SqlError('SCRIPT_FAILED', { command, outcome: 'has a NUL in its text', errors: '' });
    const env = { ...process.env, PATH: [process.env.PATH, folder].filter(Boolean).join(path.delimiter) };
    // In a process group of its own, so that all of a pipeline can be killed.
    const child = (this.#child = spawn('/bin/bash', ['-c', command], { cwd: folder, env, detached: true }));
    this.output = child.stdout;
    let errors = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => (errors = (errors + text).slice(-KEPT_ERROR_LENGTH)));
    this.ended = new Promise((resolve) => {
      const end = (outcome: string | undefined): void => {
        this.#hasEnded = true;
        resolve(
          outcome === undefined
            ? undefined
            : new SqlError('SCRIPT_FAILED', { command, outcome, errors: errors.trim() }),
        );
      };
      child.on('error', (error) => end(`could not start (${error.message})`));
      child.on('close', (code, signal) =>
        end(code === 0 ? undefined : signal ? `was ended by ${signal}` : `exited with status ${code}`),
      );
    });
  }

  /** Never rejects: a script such as `head` may close its input early, and its exit status says whether all is well. */
  write(input: AsyncIterable<Buffer>): Promise<void> {
    return pipeline(input, this.#child.stdin).catch(() => undefined);
  }

  kill(): void {
    if (!this.#hasEnded) killProcessGroup(this.#child);
  }
}
