import { inspect } from 'node:util';
import { RotatingFile } from './rotating-file';

const MAX_LOG_BYTES = 32 * 1024 ** 2;

export type LogLevel = 'INFO' | 'WARN' | 'ERROR';

/**
 * Later lines of a message are indented, so that no text from a client can pass for an entry of its own.
 * Other control characters are spelled out, so that none acts on a terminal.
 */
export function logLine(level: LogLevel, message: string, timeMs = Date.now()): string {
  const text = message
    .replace(/\r\n?|\n/g, '\n    ')
    .replace(/(?![\n\t])[\p{Cc}\u2028\u2029]/gu, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `${new Date(timeMs).toISOString()} ${level} ${text}`;
}

/** The server's own log. */
export class Log {
  readonly #file: RotatingFile;

  constructor(readonly path: string) {
    this.#file = new RotatingFile(path, MAX_LOG_BYTES);
  }

  info(message: string): void {
    this.#file.writeLine(logLine('INFO', message));
  }

  warn(message: string): void {
    this.#file.writeLine(logLine('WARN', message));
  }

  error(message: string, cause: unknown): void {
    const stack = cause instanceof Error && cause.stack ? cause.stack : inspect(cause);
    this.#file.writeLine(logLine('ERROR', `${message}\n${stack}`));
  }
}
