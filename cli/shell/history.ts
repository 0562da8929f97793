import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { holdsSecret } from '../../engine/parser/statement-secrets';

export const HISTORY_SIZE = 1000;
const PRIVATE = { mode: 0o600 };

/** What was typed in earlier runs of a shell. A shell works without it, so a file that cannot be used is no error. */
export class HistoryFile {
  readonly #path: string;

  constructor(shell: string) {
    this.#path = path.join(homedir(), '.skep', `${shell}-history`);
  }

  /** The newest entry comes first. */
  read(): string[] {
    try {
      const all = readFileSync(this.#path, 'utf8').split('\n').filter(Boolean);
      const kept = all.slice(-HISTORY_SIZE);
      if (all.length > 2 * HISTORY_SIZE) writeFileSync(this.#path, `${kept.join('\n')}\n`, PRIVATE);
      return kept.reverse();
    } catch {
      return [];
    }
  }

  append(entry: string): void {
    if (holdsSecret(entry)) return;
    try {
      mkdirSync(path.dirname(this.#path), { recursive: true });
      appendFileSync(this.#path, `${entry}\n`, PRIVATE);
    } catch {
      return;
    }
  }
}
