import { SqlError } from '../errors/sql-error';
import type { Setting } from './setting';
import { findSetting } from './table';

/** A layer of settings over another: the server's, a session's, one statement's. Unknown keys are kept as text. */
export class Settings {
  readonly #texts = new Map<string, string>();

  constructor(private readonly parent?: Settings) {}

  get<T>(setting: Setting<T>): T {
    return setting.type.parse(this.text(setting.key) ?? setting.default) as T;
  }

  /** The text that was set for a key in this layer or below, if any. */
  text(key: string): string | undefined {
    return this.#texts.get(canonicalKey(key)) ?? this.parent?.text(key);
  }

  set(key: string, text: string): void {
    const setting = findSetting(key);
    if (setting?.server && this.parent) throw new SqlError('CANNOT_MODIFY_CONFIG', { key });
    if (setting && setting.type.parse(text) === undefined) {
      throw new SqlError('INVALID_CONF_VALUE', { key, value: text, expected: setting.type.expected });
    }
    this.#texts.set(canonicalKey(key), text);
  }

  /** Forgets what this layer set for one key, or for all. */
  reset(key?: string): void {
    if (key === undefined) this.#texts.clear();
    else this.#texts.delete(canonicalKey(key));
  }

  /** Everything that was set in this layer or below. */
  entries(): Map<string, string> {
    return new Map([...(this.parent?.entries() ?? []), ...this.#texts]);
  }
}

const canonicalKey = (key: string): string => findSetting(key)?.key ?? key;
