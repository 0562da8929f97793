import { SqlError } from '../engine/base/errors/sql-error';
import { messageOf, StartupError } from './startup-error';

/** Gathers the reasons not to start, so that one try tells the operator all of them. */
export class StartupProblems {
  readonly #errors: unknown[] = [];

  /** `writtenKeys` has each setting's key as the operator spelled it, with its prefix or by its alias. */
  constructor(private readonly writtenKeys: ReadonlyMap<string, string> = new Map()) {}

  /** `cause` completes a sentence that starts with the key. */
  add(key: string, cause: string): void {
    this.#errors.push(new StartupError(`${this.writtenKeys.get(key) ?? key} ${cause}`));
  }

  /** Runs a step of the start, and keeps its failure: as that of a setting, if a key is given. */
  async attempt<T>(step: () => T | Promise<T>, key?: string): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (key === undefined) this.#errors.push(error);
      else this.add(key, `cannot be used. ${sentenceOf(error)}`);
      return undefined;
    }
  }

  throwIfAny(): void {
    const errors = this.#errors;
    if (errors.length === 1) throw errors[0];
    if (errors.length === 0) return;
    const lines = errors.map((error) => `  - ${sentenceOf(error)}`);
    const advice =
      'To leave a file as it is, override its keys with --conf KEY=VALUE. An empty value turns off what is refused.';
    throw new StartupError([`The configuration has ${errors.length} problems:`, ...lines, advice].join('\n'));
  }
}

const sentenceOf = (error: unknown): string =>
  error instanceof SqlError ? error.message.replace(`[${error.condition}] `, '') : messageOf(error);
