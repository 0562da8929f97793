import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { messageOf } from '../../server/startup-error';
import type { Input } from './input';
import { fileInput, INTERRUPTED, pipedInput } from './input';
import { OutputClosed } from './output';
import { onOneLine, StatementSplitter } from './statement-splitter';
import { Terminal } from './terminal';

/** What a program that Ctrl-C has stopped exits with. */
const INTERRUPTED_EXIT_CODE = 130;
const OUTPUT_CLOSED_EXIT_CODE = 141;
const MAX_SCRIPT_DEPTH = 32;

/** Ends a script whose statement the user cancelled. */
class Interrupted extends Error {}

/** What the two shells share: reading statements, running them in turn, and cancelling them. */
export abstract class Shell {
  protected hasQuit = false;
  #standardInput?: Input;
  #scriptDepth = 0;

  constructor(private readonly name: string) {}

  protected abstract prompt(isContinued: boolean): string;
  /** Whether a line that begins a statement is a whole one, with or without a semicolon. */
  protected abstract isWholeLine(line: string): boolean;
  /** Gives false, or throws, where it fails. */
  protected abstract execute(text: string, signal: AbortSignal, input: Input): Promise<boolean>;
  protected abstract describeError(error: unknown): string;
  protected abstract complete(beforeCursor: string, statement: string): Promise<[string[], string]>;

  /** The terminal, or else what is piped in. */
  standardInput(): Input {
    return (this.#standardInput ??= process.stdin.isTTY
      ? new Terminal(this.name, (beforeCursor, statement) => this.complete(beforeCursor, statement))
      : pipedInput());
  }

  /** Runs the input to its end, or to the first failure that `stops` it. Tells whether the last statement succeeded. */
  async run(input: Input, stops: () => boolean): Promise<boolean> {
    const splitter = new StatementSplitter();
    let succeeded = true;
    for (let hasEnded = false; !hasEnded && !this.hasQuit;) {
      const line = await input.read({ text: this.prompt(!splitter.isIdle), pending: splitter.pending });
      if (line === INTERRUPTED) {
        splitter.end();
        continue;
      }
      hasEnded = line === undefined;
      // A person who leaves in mid-statement does not mean half of it to run.
      if (hasEnded && input instanceof Terminal) break;
      const isWhole = line !== undefined && splitter.isIdle && this.isWholeLine(line.trim());
      const texts = line === undefined ? splitter.end() : isWhole ? [line.trim()] : splitter.push(line);
      for (const text of texts) input.remember?.(this.keptForm(isWhole ? text : `${onOneLine(text)};`));
      try {
        for (const text of texts) {
          if (this.hasQuit) break;
          succeeded = await this.attempt((signal) => this.execute(text, signal, input));
          if (!succeeded && stops()) return false;
        }
      } catch (error) {
        if (!(error instanceof Interrupted && input instanceof Terminal)) throw error;
        splitter.end();
      }
    }
    return succeeded;
  }

  /** Does work that Ctrl-C cancels, and reports its failure. */
  async attempt(work: (signal: AbortSignal) => Promise<boolean>): Promise<boolean> {
    const cancellation = new AbortController();
    const cancel = (): void => {
      // A second Ctrl-C is the way out of work that will not stop.
      if (cancellation.signal.aborted) this.#abandon();
      cancellation.abort(this.cancellation());
    };
    process.on('SIGINT', cancel);
    const succeeded = await work(cancellation.signal)
      .catch((error: unknown) => {
        if (error instanceof OutputClosed || error instanceof Interrupted) throw error;
        console.error(cancellation.signal.aborted ? 'Cancelled.' : this.describeError(error));
        return false;
      })
      .finally(() => process.off('SIGINT', cancel));
    if (cancellation.signal.aborted) throw new Interrupted();
    return succeeded;
  }

  async close(): Promise<void> {
    this.#standardInput?.close?.();
  }

  protected keptForm(text: string): string {
    return text;
  }

  /** The reason with which a cancelled statement's signal aborts. */
  protected cancellation(): Error {
    return new Interrupted();
  }

  /** Runs a script that a statement named. */
  protected async runNested(file: string, stops: () => boolean): Promise<boolean> {
    if (this.#scriptDepth === MAX_SCRIPT_DEPTH) throw new Error(`Scripts nest too deeply at ${file}.`);
    this.#scriptDepth++;
    try {
      return await this.run(fileInput(file), stops);
    } finally {
      this.#scriptDepth--;
    }
  }

  /** Runs a command of the operating system's. */
  async runProgram(command: string, signal: AbortSignal): Promise<boolean> {
    const child = spawn(command, { shell: true, signal, stdio: ['ignore', 'inherit', 'inherit'] });
    const [code, endedBy] = await once(child, 'exit');
    if (code !== 0) throw new Error(`The command ended with ${endedBy ?? `exit code ${code}`}.`);
    return true;
  }

  #abandon(): void {
    this.#standardInput?.close?.();
    process.removeAllListeners('SIGINT');
    process.kill(process.pid, 'SIGINT');
  }
}

/** Runs a shell's program, which gives its exit code. */
export function runMain(main: () => Promise<number>): void {
  const codeOf = (error: unknown): number => {
    if (error instanceof Interrupted) return INTERRUPTED_EXIT_CODE;
    if (!(error instanceof OutputClosed && error.code === 'EPIPE')) console.error(messageOf(error));
    return error instanceof OutputClosed ? OUTPUT_CLOSED_EXIT_CODE : 1;
  };
  void main()
    .catch(codeOf)
    .then((code) => (process.exitCode = code));
}
