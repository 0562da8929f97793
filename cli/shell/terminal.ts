import type { Interface } from 'node:readline';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { HISTORY_SIZE, HistoryFile } from './history';
import type { Input, Prompt } from './input';
import { INTERRUPTED } from './input';

type Line = Awaited<ReturnType<Input['read']>>;

export type Completer = (beforeCursor: string, statement: string) => Promise<[string[], string]>;

/** Lines that a person types, with editing, completion, and a history of whole statements. */
export class Terminal implements Input {
  readonly #editor: Interface;
  readonly #file: HistoryFile;
  readonly #history: string[];
  /** Lines that were pasted, or typed while a statement ran. Each is shown when it is read. */
  #ahead: string[] = [];
  #waiting?: { readonly prompt: Prompt; readonly resolve: (line: Line) => void };
  #isClosed = false;

  constructor(shell: string, complete: Completer) {
    this.#file = new HistoryFile(shell);
    this.#history = this.#file.read();
    this.#editor = createInterface({
      input: process.stdin,
      output: this.#screen(),
      terminal: true,
      history: [...this.#history],
      historySize: HISTORY_SIZE,
      completer: (beforeCursor: string, done: (error: null, result: [string[], string]) => void) => {
        const { prompt } = this.#waiting ?? {};
        if (!prompt || prompt.secret) return done(null, [[], beforeCursor]);
        void complete(beforeCursor, (prompt.pending ?? '') + this.#editor.line).then((result) => done(null, result));
      },
    });
    this.#editor.on('line', (line) => (this.#waiting ? this.#deliver(line) : this.#ahead.push(line)));
    this.#editor.on('SIGINT', () => this.#interrupt());
    this.#editor.on('close', () => {
      this.#isClosed = true;
      if (this.#waiting) process.stdout.write('\n');
      this.#deliver(undefined);
    });
  }

  async read(prompt: Prompt): Promise<Line> {
    const line = this.#ahead.shift();
    if (line !== undefined) process.stdout.write(`${prompt.text}${prompt.secret ? '' : line}\n`);
    if (line !== undefined || this.#isClosed) return line;
    return new Promise((resolve) => {
      this.#waiting = { prompt, resolve };
      // The editor's history has every line, passwords too, so it is replaced with whole statements.
      Object.assign(this.#editor, { history: [...this.#history] });
      this.#editor.setPrompt(prompt.text);
      if (prompt.secret) process.stdout.write(prompt.text);
      this.#editor.prompt(true);
    });
  }

  remember(entry: string): void {
    if (entry === this.#history[0]) return;
    this.#history.unshift(entry);
    this.#file.append(entry);
  }

  close(): void {
    this.#editor.close();
  }

  #deliver(line: Line): void {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    if (waiting?.prompt.secret && typeof line === 'string') process.stdout.write('\n');
    waiting?.resolve(line);
  }

  /** The editor takes Ctrl-C as a key. While a statement runs, it is passed on as the signal that cancels it. */
  #interrupt(): void {
    const waiting = this.#waiting;
    this.#ahead = [];
    if (waiting) process.stdout.write('^C\n');
    this.#deliver(INTERRUPTED);
    this.#editor.write(null, { ctrl: true, name: 'e' });
    this.#editor.write(null, { ctrl: true, name: 'u' });
    if (!waiting) process.emit('SIGINT', 'SIGINT');
  }

  /** Standard output, muted while a statement runs or a password is typed. */
  #screen(): Writable {
    const screen = new Writable({
      write: (chunk: Buffer, _encoding, done) => {
        if (this.#waiting && !this.#waiting.prompt.secret) process.stdout.write(chunk);
        done();
      },
    });
    return Object.defineProperty(screen, 'columns', { get: () => process.stdout.columns });
  }
}
