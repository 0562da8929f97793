import type { Settings } from '../../engine/base/settings/settings';
import type { Session } from '../../engine/runtime/session';
import type { TProtocolVersion } from '../../thrift-idl/generated/TCLIService_types';
import type { Peer } from '../transport/peer';
import { Handle } from './handle';
import type { Operation } from './operation';

/** An engine session as one client holds it. It is tied to no socket: pools and HTTP move it from one to the next. */
export class ClientSession {
  readonly handle = new Handle();
  readonly operations = new Set<Operation>();
  readonly openedMs = Date.now();
  /** The open sockets that have used it. */
  readonly sockets = new Set<Peer>();
  usedMs = this.openedMs;
  /** When the last of its sockets closed. */
  abandonedMs?: number;
  /** What the client calls itself. */
  application?: string;

  constructor(
    readonly sql: Session,
    readonly protocol: TProtocolVersion,
    /** Who opened it. That is not the session's user where a service acts for someone else. */
    readonly opener: Pick<Peer, 'user' | 'address' | 'transport'>,
  ) {}

  get settings(): Settings {
    return this.sql.settings;
  }

  get isBusy(): boolean {
    return [...this.operations].some((operation) => operation.isActive);
  }
}
