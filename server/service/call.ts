import type { Engine } from '../../engine/runtime/engine';
import type { Method, Request, Response } from '../../thrift-idl/messages';
import type { Authenticator } from '../auth/authenticator';
import type { Log } from '../logging/log';
import type { Scheduler } from '../scheduler/scheduler';
import type { SessionManager } from '../sessions/session-manager';
import type { Peer } from '../transport/peer';

/** The parts of the server that calls work on. */
export interface Services {
  readonly engine: Engine;
  readonly sessions: SessionManager;
  readonly scheduler: Scheduler;
  readonly authenticator: Authenticator;
  readonly log: Log;
}

export interface Call extends Services {
  readonly peer: Peer;
}

/** A handler leaves the status to the dispatcher: it returns the rest of the response, or throws. */
export type Handler<M extends Method> = (request: Request<M>, call: Call) => Promise<Omit<Response<M>, 'status'>>;

export type Handlers = { readonly [M in Method]: Handler<M> };

/** A map of a request, which may be absent. */
export const mapOf = (record: Record<string, string> | undefined): Map<string, string> =>
  new Map(Object.entries(record ?? {}));
