import { SqlError } from '../errors/sql-error';
import { typeOfKey } from './key-types';
import type { Setting } from './setting';
import { findSetting } from './table';

/** Caches parsed values: a statement reads settings hundreds of times, and they seldom change. */
const lastParsed = new WeakMap<Setting<unknown>, { readonly text: string; readonly value: unknown }>();

/** A layer of settings over another: the server's, a session's, one statement's. Unknown keys are kept as text. */
export class Settings {
  readonly #texts = new Map<string, string>();

  constructor(private readonly parent?: Settings) {}

  get<T>(setting: Setting<T>): T {
    const text = this.#textOf(setting.key) ?? setting.default;
    let last = lastParsed.get(setting);
    if (last?.text !== text) lastParsed.set(setting, (last = { text, value: setting.type.parse(text) }));
    return last.value as T;
  }

  /** The text that was set for a key in this layer or below, if any. */
  text(key: string): string | undefined {
    return this.#textOf(canonicalKey(key));
  }

  /** Whether a key's text is the one that the server was started with, and no layer above has set it. */
  isFromServer(key: string): boolean {
    const isOwn = this.#texts.has(canonicalKey(key));
    return this.parent ? !isOwn && this.parent.isFromServer(key) : isOwn;
  }

  set(key: string, text: string): void {
    if (findSetting(key)?.server && this.parent) throw new SqlError('CANNOT_MODIFY_CONFIG', { key });
    const type = typeOfKey(key);
    if (type && type.parse(text) === undefined) {
      throw new SqlError('INVALID_CONF_VALUE', { key, value: text, expected: type.expected });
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

  #textOf(canonical: string): string | undefined {
    return this.#texts.get(canonical) ?? (this.parent && this.parent.#textOf(canonical));
  }
}

const canonicalKey = (key: string): string => findSetting(key)?.key ?? key;
