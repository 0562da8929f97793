import type { LogLevel } from '../logging/log';
import { logLine } from '../logging/log';

const MAX_LINES = 1000;

/** The lines that a client fetches beside a statement's rows, with a cursor of their own. */
export class OperationLog {
  readonly #lines: string[] = [];
  #next = 0;

  add(level: LogLevel, message: string): void {
    if (this.#lines.length < MAX_LINES) this.#lines.push(logLine(level, message));
    else if (this.#lines.length === MAX_LINES) this.#lines.push(logLine('WARN', 'Later lines are left out.'));
  }

  read(maxLines: number, fromStart: boolean): string[] {
    const start = fromStart ? 0 : this.#next;
    const lines = this.#lines.slice(start, start + maxLines);
    this.#next = start + lines.length;
    return lines;
  }
}
