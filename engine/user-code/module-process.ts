import type { ChildProcess } from 'node:child_process';
import { fork } from 'node:child_process';
import path from 'node:path';
import { requireClientCodeAllowed } from '../base/client-code';
import { SqlError } from '../base/errors/sql-error';
import { killProcessGroup } from '../base/process-group';
import { sessionTimeZone } from '../base/settings/definitions/datetime';
import { userCodeMemory } from '../base/settings/definitions/execution';
import type { DataStatement } from '../plan/statement';
import { localDisk } from '../store/local-disk';
import { requireLocal } from '../store/paths';
import type { InputOf, Message, Operation, OutputOf, Request } from './messages';

const MEBIBYTE = 2 ** 20;
const KEPT_ERROR_LENGTH = 10_000;

/**
 * The process in which a statement runs a module. Every use of a module comes through here, so the checks always run.
 */
export async function openModule(pathText: string, statement: DataStatement): Promise<ModuleProcess> {
  const { file, version } = await findModule(pathText, statement);
  const key = `module ${statement.settings.get(sessionTimeZone)} ${file}`;
  return statement.reads.once(key, async () => new ModuleProcess(file, version, statement));
}

/** `version` changes whenever the file does. */
export async function findModule(
  pathText: string,
  { access, host }: DataStatement,
): Promise<{ file: string; version: string }> {
  requireClientCodeAllowed('A JavaScript module', host);
  const file = await access.openPath(pathText, 'execute');
  requireLocal(file);
  const entry = await localDisk.stat(file);
  if (typeof entry !== 'object') throw new SqlError('PATH_NOT_FOUND', { path: file });
  return { file, version: `${file} ${entry.version}` };
}

/**
 * A process that holds one module for one statement. A worker thread would not do: it cannot be stopped inside
 * a blocking call, and takes the server with it when native code crashes or an allocation fails.
 */
export class ModuleProcess {
  readonly #child: ChildProcess;
  readonly #waiting = new Map<number, { resolve(output: unknown): void; reject(error: unknown): void }>();
  #lastId = 0;
  #failure?: { readonly error: unknown };

  constructor(
    readonly file: string,
    readonly version: string,
    private readonly statement: DataStatement,
  ) {
    const { signal, settings, host } = statement;
    signal.throwIfAborted();
    this.#child = fork(path.join(__dirname, 'user-code.js'), [file, settings.get(sessionTimeZone)], {
      cwd: host.folder,
      execArgv: [`--max-old-space-size=${Math.ceil(settings.get(userCodeMemory) / MEBIBYTE)}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      detached: true,
    });
    let errors = '';
    this.#child.stderr?.on('data', (text: Buffer) => (errors = (errors + text).slice(-KEPT_ERROR_LENGTH)));
    this.#child.on('message', (message: Message) => this.#receive(message));
    this.#child.on('error', (error) => this.#crash(`could not start (${error.message})`));
    // Its own children share its pipes, which close only once those are killed too.
    this.#child.on('exit', () => killProcessGroup(this.#child));
    this.#child.on('close', (code, signalName) => {
      if (errors.includes('heap out of memory')) this.#crash(`needed more memory than ${userCodeMemory.key} allows`);
      else this.#crash(signalName ? `was ended by ${signalName}` : `exited with status ${code}`);
    });

    const abort = (): void => this.#fail(signal.reason);
    signal.addEventListener('abort', abort);
    statement.reads.onRelease(() => {
      signal.removeEventListener('abort', abort);
      this.#crash('ended with its statement');
    });
  }

  /** After one failure, every later request fails with the same error. */
  ask<Name extends Operation>(operation: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure.error);
      const request: Request = { id: ++this.#lastId, operation, input };
      // Sending fails only if the process has ended, and its exit reports why.
      this.#child.send(request, () => undefined);
      this.#waiting.set(request.id, { resolve, reject });
    });
  }

  #receive(message: Message): void {
    switch (message.kind) {
      case 'reply':
        this.#waiting.get(message.id)?.resolve(message.output);
        return void this.#waiting.delete(message.id);
      case 'failure':
        return this.#fail(new SqlError(message.condition, message.details as never));
      case 'log':
        return this.statement.log(message.level, message.text);
    }
  }

  #crash(outcome: string): void {
    this.#fail(new SqlError('MODULE_CRASHED', { module: this.file, outcome }));
  }

  #fail(error: unknown): void {
    if (this.#failure) return;
    this.#failure = { error };
    if (this.#child.exitCode === null && this.#child.signalCode === null) killProcessGroup(this.#child);
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }
}
