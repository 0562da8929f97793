import type { Expression } from '../plan/expression';
import type { Engine } from '../runtime/engine';
import type { Session } from '../runtime/session';
import type { Settings } from './settings/settings';

export type EngineName = 'embedded' | 'spark';

export interface EngineChoice {
  readonly engine: EngineName;
  /** Completes "because …". */
  readonly reason: string;
}

/** One statement while it runs, from its analysis until its result is closed. */
export interface Statement {
  readonly engine: Engine;
  readonly session: Session;
  /** The session's settings, with this statement's own on top. */
  readonly settings: Settings;
  /** Aborts on cancel or timeout. Its reason is the `SqlError` to fail with. */
  readonly signal: AbortSignal;
  /** When it began, in microseconds since the epoch. */
  readonly now: bigint;
  /** The values of `:name` and `?`. */
  readonly parameters?: ReadonlyMap<string | number, Expression>;
  /** Its SQL, with variables replaced. A DataFrame has none, and so nothing to send to Spark. */
  readonly origin?: { readonly text: string; readonly onEngine?: (choice: EngineChoice) => void };
  /** Adds a line to the log that the client can fetch. */
  log(level: 'INFO' | 'WARN', message: string): void;
  /** Registers what to release at the end, whatever the outcome. The last registered runs first. */
  onEnd(release: () => void | Promise<void>): void;
}
