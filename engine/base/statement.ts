import type { RestartCause } from './restarts';
import type { Settings } from './settings/settings';

/** The process that runs statements: a server, a shell or a program. */
export interface Host {
  /** Where relative paths start. */
  readonly folder: string;
  /** The settings that it started with. */
  readonly settings: Settings;
  /** True in a server, where statements come from other people. */
  readonly hasClients: boolean;
  /** True in a server that other machines can reach. */
  readonly isExposed: boolean;
}

/**
 * One statement while it runs, from its parsing until its result is closed. This is what every layer may use. A higher
 * layer that needs more extends it, in a `statement.ts` of its own.
 */
export interface Statement {
  /** Shared by every copy that `with` makes, so it can serve as a key for per-statement state. */
  readonly identity: object;
  readonly host: Host;
  /** The session's settings, with this statement's own on top. */
  readonly settings: Settings;
  /** Aborts on cancel or timeout. Its reason is the `SqlError` to fail with. */
  readonly signal: AbortSignal;
  /** When it began, in microseconds since the epoch. */
  readonly now: bigint;
  /** Adds a line to the log that the client can fetch. */
  readonly log: (level: 'INFO' | 'WARN', message: string) => void;
  /** Logs and counts that part of the work is about to be done a second time. */
  noteRestart(cause: RestartCause): void;
  /** Whether a user's script or module may have begun, so that the statement must not start again. */
  readonly hasSideEffects: boolean;
  noteSideEffects(): void;
  /** Registers what to release at the end, whatever the outcome. The last registered runs first. */
  readonly onEnd: (release: () => void | Promise<void>) => void;
  /** The same statement under other settings, as inside a view, or under another signal. */
  with(changes: StatementChanges): this;
}

export type StatementChanges = Partial<Pick<Statement, 'settings' | 'signal'>>;
