import type { LogLevel } from '../logging/log';
import { logLine } from '../logging/log';

const MAX_LINES = 1000;

/** The lines that a client fetches beside a statement's rows, with a cursor of their own. */
export class OperationLog {
  /** Most clients never ask, so a line is formatted only when it is read. */
  readonly #lines: Parameters<typeof logLine>[] = [];
  #next = 0;

  add(level: LogLevel, message: string): void {
    if (this.#lines.length < MAX_LINES) this.#lines.push([level, message, Date.now()]);
    else if (this.#lines.length === MAX_LINES) this.#lines.push(['WARN', 'Later lines are left out.', Date.now()]);
  }

  read(maxLines: number, fromStart: boolean): string[] {
    const start = fromStart ? 0 : this.#next;
    const lines = this.#lines.slice(start, start + maxLines);
    this.#next = start + lines.length;
    return lines.map((line) => logLine(...line));
  }
}
