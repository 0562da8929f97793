import type { Operation, OperationState } from '../sessions/operation';
import { hideSecrets, mayHoldSecret } from './hide-secrets';

const MAX_TEXT_LENGTH = 16_384;

/** What the audit log and the web page say of a statement. It holds no secrets. */
export interface StatementRecord {
  readonly time: string;
  readonly id: string;
  readonly session: string;
  readonly user: string;
  /** Who signed in, where they act for another user. */
  readonly signedInAs?: string;
  readonly address: string;
  readonly database: string;
  readonly pool?: string;
  /** Where there was a choice, which engine ran it and why. */
  readonly engine?: string;
  readonly engineReason?: string;
  readonly statement: string;
  readonly state: OperationState;
  /** Until its first rows were ready. */
  readonly milliseconds: number;
  readonly rows: number;
  readonly progress?: number;
  readonly condition?: string;
  readonly error?: string;
}

export function recordOf(operation: Operation): StatementRecord {
  const { session, text, error, state, startedMs } = operation;
  // A message may quote the statement.
  const hidesMessage = error !== undefined && (mayHoldSecret(text) || mayHoldSecret(error.message));
  return {
    time: new Date(startedMs).toISOString(),
    id: operation.handle.id,
    session: session.handle.id,
    user: session.sql.user,
    signedInAs: session.opener.user === session.sql.user ? undefined : session.opener.user,
    address: session.opener.address,
    database: operation.database,
    pool: operation.pool,
    engine: operation.engine?.engine,
    engineReason: operation.engine && hideSecrets(operation.engine.reason),
    statement: shorten(hideSecrets(text)),
    state,
    milliseconds: (operation.endedMs ?? Date.now()) - startedMs,
    rows: operation.rowCount,
    progress: operation.progress,
    condition: error?.condition,
    error: error && (hidesMessage ? `[${error.condition}]` : shorten(error.message)),
  };
}

/** The copy lets go of a long text, which a slice would keep alive. */
const shorten = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${Buffer.from(text.slice(0, MAX_TEXT_LENGTH)).toString()}…` : text;
