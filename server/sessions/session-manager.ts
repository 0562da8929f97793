import { SqlError } from '../../engine/base/errors/sql-error';
import { maxOpenOperations } from '../../engine/base/settings/definitions/limits';
import * as definitions from '../../engine/base/settings/definitions/server';
import type { Setting } from '../../engine/base/settings/setting';
import type { Engine } from '../../engine/runtime/engine';
import type { Session } from '../../engine/runtime/session';
import type { TOperationHandle, TProtocolVersion, TSessionHandle } from '../../thrift-idl/generated/TCLIService_types';
import type { Activity } from '../activity/activity';
import { ANONYMOUS } from '../auth/authenticator';
import type { Log } from '../logging/log';
import { ResultBudget } from '../results/result-budget';
import type { Peer } from '../transport/peer';
import { ClientSession } from './client-session';
import { configureSession } from './configure-session';
import { idOf } from './handle';
import type { OperationPlan } from './operation';
import { Operation } from './operation';
import { shareSession } from './share-session';

export interface SessionRequest {
  readonly user: string;
  readonly protocol: TProtocolVersion;
  readonly configuration: ReadonlyMap<string, string>;
}

/** All open sessions and operations: it finds them by handle, and frees those that clients leave behind. */
export class SessionManager {
  readonly sessions = new Map<string, ClientSession>();
  readonly operations = new Map<string, Operation>();
  readonly #sessionsBySocket = new WeakMap<Peer, Set<ClientSession>>();
  readonly #results: ResultBudget;
  readonly #shared?: Session;
  readonly #sweeper?: NodeJS.Timeout;

  constructor(
    private readonly engine: Engine,
    private readonly log: Log,
    private readonly activity: Activity,
    /** Whether a handle works only for the user who opened it. It makes sense only where users are authenticated. */
    private readonly checksOwners: boolean,
  ) {
    this.#results = new ResultBudget(engine.settings);
    engine.executor.memoryArbiter.freeOpenResults = () => this.#results.finishAll();
    if (engine.settings.get(definitions.singleSession)) this.#shared = engine.openSession(ANONYMOUS);
    const interval = engine.settings.get(definitions.sessionCheckInterval);
    if (interval > 0) this.#sweeper = setInterval(() => this.#sweep(), Math.min(interval, 86_400_000)).unref();
  }

  async open({ user, protocol, configuration }: SessionRequest, peer: Peer): Promise<ClientSession> {
    this.#makeRoom(definitions.maxSessionsPerUser, 'sessions of this user', (session) => session.sql.user === user);
    this.#makeRoom(definitions.maxSessions, 'sessions', () => true);
    const sql = this.#shared ? shareSession(this.#shared, user) : this.engine.openSession(user);
    const session = new ClientSession(sql, protocol, peer);
    this.sessions.set(session.handle.id, session);
    this.log.info(`Session ${session.handle.id} opened for ${user} from ${peer.address}`);
    try {
      await configureSession(session.sql, configuration);
    } catch (error) {
      await this.closeSession(session, 'its configuration was refused');
      throw error;
    }
    this.#use(session, peer);
    return session;
  }

  session({ sessionId }: TSessionHandle, peer: Peer): ClientSession {
    const session = this.sessions.get(idOf(sessionId));
    if (!session?.handle.isProvedBy(sessionId) || !this.#owns(peer, session)) {
      throw new SqlError('INVALID_HANDLE.SESSION_NOT_FOUND', {});
    }
    this.#use(session, peer);
    return session;
  }

  operation({ operationId }: TOperationHandle, peer: Peer): Operation {
    const operation = this.operations.get(idOf(operationId));
    if (!operation?.handle.isProvedBy(operationId) || !this.#owns(peer, operation.session)) {
      throw new SqlError('INVALID_HANDLE.OPERATION_NOT_FOUND', {});
    }
    this.#use(operation.session, peer);
    operation.usedMs = Date.now();
    return operation;
  }

  start(session: ClientSession, plan: OperationPlan): Operation {
    this.#makeRoomIn(session);
    const operation = new Operation(session, plan, this.log, this.#results);
    this.operations.set(operation.handle.id, operation);
    session.operations.add(operation);
    if (!plan.isCatalogCall) this.activity.track(operation);
    return operation;
  }

  async closeOperation(operation: Operation): Promise<void> {
    if (!this.operations.delete(operation.handle.id)) return;
    operation.session.operations.delete(operation);
    await operation.close().catch((error) => this.log.error(`Cannot close statement ${operation.handle.id}`, error));
  }

  async closeSession(session: ClientSession, reason: string): Promise<void> {
    if (!this.sessions.delete(session.handle.id)) return;
    for (const socket of session.sockets) this.#sessionsBySocket.get(socket)?.delete(session);
    await Promise.all([...session.operations].map((operation) => this.closeOperation(operation)));
    await session.sql.close().catch((error) => this.log.error(`Cannot close session ${session.handle.id}`, error));
    this.log.info(`Session ${session.handle.id} closed: ${reason}`);
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    await Promise.all([...this.sessions.values()].map((session) => this.closeSession(session, 'the server stops')));
  }

  #owns(peer: Peer, session: ClientSession): boolean {
    return !this.checksOwners || peer.user === session.opener.user;
  }

  /** At a limit, a session whose client has gone is closed to make room for a new one. */
  #makeRoom(limit: Setting<number>, what: string, counts: (session: ClientSession) => boolean): void {
    const most = this.engine.settings.get(limit);
    if (most === 0 || this.sessions.size < most) return;
    const counted = [...this.sessions.values()].filter(counts);
    if (counted.length < most) return;
    const abandoned = counted.find((session) => session.abandonedMs !== undefined);
    if (!abandoned) throw new SqlError('SERVER_LIMIT_REACHED', { what, key: limit.key });
    void this.closeSession(abandoned, 'its client has gone, and another needs its place');
  }

  /** Many clients never close a statement, so at the limit the oldest failed or fully fetched one is closed. */
  #makeRoomIn({ operations }: ClientSession): void {
    const most = this.engine.settings.get(maxOpenOperations);
    if (most === 0 || operations.size < most) return;
    for (const operation of operations) if (operation.isExhausted) return void this.closeOperation(operation);
    throw new SqlError('SERVER_LIMIT_REACHED', { what: 'open statements in this session', key: maxOpenOperations.key });
  }

  #use(session: ClientSession, peer: Peer): void {
    session.usedMs = Date.now();
    session.abandonedMs = undefined;
    if (peer.transport === 'http' || session.sockets.has(peer)) return;
    if (!this.#sessionsBySocket.has(peer)) {
      this.#sessionsBySocket.set(peer, new Set());
      peer.gone.addEventListener('abort', () => this.#disconnect(peer));
    }
    this.#sessionsBySocket.get(peer)?.add(session);
    session.sockets.add(peer);
    if (peer.gone.aborted) this.#disconnect(peer);
  }

  #disconnect(socket: Peer): void {
    for (const session of this.#sessionsBySocket.get(socket) ?? []) {
      session.sockets.delete(socket);
      if (session.sockets.size > 0) continue;
      session.abandonedMs = Date.now();
      if (this.engine.settings.get(definitions.closeSessionOnDisconnect)) {
        void this.closeSession(session, 'its socket closed');
      }
    }
  }

  #sweep(): void {
    const now = Date.now();
    const passed = (timeout: Setting<number>): ((sinceMs?: number) => boolean) => {
      const limit = this.engine.settings.get(timeout);
      return (sinceMs) => limit > 0 && sinceMs !== undefined && now - sinceMs >= limit;
    };
    const isIdleOperation = passed(definitions.idleOperationTimeout);
    const isIdleSession = passed(definitions.idleSessionTimeout);
    const isAbandonedStatement = passed(definitions.abandonedStatementTimeout);
    const isAbandonedSession = passed(definitions.abandonedSessionTimeout);

    for (const operation of this.operations.values()) {
      if (operation.isActive && isAbandonedStatement(operation.session.abandonedMs)) operation.cancel();
      if (!operation.isActive && isIdleOperation(operation.usedMs)) void this.closeOperation(operation);
    }
    for (const session of this.sessions.values()) {
      if (session.isBusy) session.usedMs = now;
      else if (isAbandonedSession(session.abandonedMs)) void this.closeSession(session, 'its client has gone');
      else if (isIdleSession(session.usedMs)) void this.closeSession(session, 'it was idle');
    }
  }
}
