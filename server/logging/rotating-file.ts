import { closeSync, existsSync, fstatSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const OLD_FILES_KEPT = 5;

/** A file of lines that moves to `NAME.1`, `NAME.2` and so on when full. Writes are synchronous, so a crash loses none. */
export class RotatingFile {
  #descriptor: number;
  #size: number;
  #failing = false;

  constructor(
    readonly path: string,
    private readonly maxBytes: number,
  ) {
    this.#descriptor = openForAppending(path);
    this.#size = fstatSync(this.#descriptor).size;
  }

  /** Never throws: a full disk must not stop the statements that only read. */
  writeLine(line: string): void {
    const bytes = Buffer.from(`${line}\n`);
    try {
      if (this.#size > 0 && this.#size + bytes.length > this.maxBytes) this.#rotate();
      writeFileSync(this.#descriptor, bytes);
      this.#size += bytes.length;
      this.#failing = false;
    } catch (error) {
      if (!this.#failing) console.error(`Cannot write to ${this.path}: ${String(error)}`);
      this.#failing = true;
    }
  }

  #rotate(): void {
    for (let age = OLD_FILES_KEPT; age > 0; age--) {
      const newer = age === 1 ? this.path : `${this.path}.${age - 1}`;
      if (existsSync(newer)) renameSync(newer, `${this.path}.${age}`);
    }
    const full = this.#descriptor;
    this.#descriptor = openForAppending(this.path);
    this.#size = 0;
    closeSync(full);
  }
}

function openForAppending(file: string): number {
  mkdirSync(path.dirname(file), { recursive: true });
  return openSync(file, 'a', 0o640);
}
