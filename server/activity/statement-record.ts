import type { SqlError } from '../../engine/base/errors/sql-error';
import type { RestartCause } from '../../engine/base/restarts';
import { containsSecret, isSecretKey } from '../../engine/base/settings/secrets';
import type { Settings } from '../../engine/base/settings/settings';
import { hideSecrets, holdsSecret } from '../../engine/parser/statement-secrets';
import type { Operation, OperationState } from '../sessions/operation';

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
  /** Where it started again, the cause of each time. */
  readonly restarts?: readonly RestartCause[];
  readonly progress?: number;
  readonly condition?: string;
  readonly error?: string;
}

export function recordOf(operation: Operation): StatementRecord {
  const { session, text, error, state, startedMs } = operation;
  const { settings } = session.sql.engine;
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
    engineReason: operation.engine && hideSecrets(operation.engine.reason, settings),
    statement: shorten(hideSecrets(text, settings)),
    state,
    milliseconds: (operation.endedMs ?? Date.now()) - startedMs,
    rows: operation.rowCount,
    restarts: operation.restarts.length > 0 ? operation.restarts : undefined,
    progress: operation.progress,
    condition: error?.condition,
    error: error && shownMessage(error, text, settings),
  };
}

/** Whether a statement's error or plan may repeat a secret: one in its text, or one that a variable puts there. */
export function mayQuoteSecret(text: string, settings: Settings): boolean {
  const variables = text.match(/(?<=\$\{)[^\s}]{1,1024}/g) ?? [];
  return holdsSecret(text, settings) || variables.some((name) => isSecretKey(name, settings));
}

function shownMessage({ condition, message }: SqlError, text: string, settings: Settings): string {
  // The lines after the first quote the statement with its variables replaced, and may cut a secret in two.
  const shown = text.includes('${') ? message.split('\n', 1)[0] : message;
  return mayQuoteSecret(text, settings) || containsSecret(shown) ? `[${condition}]` : shorten(shown);
}

/** The copy lets go of a long text, which a slice would keep alive. */
const shorten = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${Buffer.from(text.slice(0, MAX_TEXT_LENGTH)).toString()}…` : text;
