import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import { createServer } from 'node:net';
import { bindHost, loginTimeout, maxConnections } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';
import type { Log } from '../logging/log';
import { messageOf, StartupError } from '../startup-error';
import type { Opening } from './opening';
import { readOpening, refuse } from './opening';
import { SocketClosed } from './socket-reader';
import type { SecureSocket } from './tls';

const LISTEN_FAILURES = new Map([
  ['EADDRINUSE', 'the port is in use'],
  ['EACCES', 'permission to use the port is denied'],
  ['EADDRNOTAVAIL', 'the address does not belong to this machine'],
  ['ENOTFOUND', 'the host name is unknown'],
]);

/** What is spoken on a port. */
export interface Transport {
  /** The reason to refuse a client that speaks this protocol, if there is one. */
  objection(speaks: Opening['speaks']): string | undefined;
  /** Takes over a socket, and calls `greeted` once the peer has proved to be a real client. */
  serve(socket: Socket, opening: Opening, greeted: () => void): Promise<void>;
}

export interface ListenerContext {
  readonly settings: Settings;
  readonly log: Log;
  readonly secure?: SecureSocket;
}

/** A port: it does TLS, turns away clients that speak something else, and hands the rest to its transport. */
export class Listener {
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });

  constructor(
    private readonly transport: Transport,
    private readonly context: ListenerContext,
  ) {
    this.#server.on('connection', (socket) => void this.#accept(socket));
  }

  get address(): AddressInfo {
    return this.#server.address() as AddressInfo;
  }

  get isLoopback(): boolean {
    return /^(127\.|::1$)/.test(this.address.address);
  }

  get connectionCount(): number {
    return this.#sockets.size;
  }

  /** Where the port is taken, tries up to `retries` later ones. */
  async listen(port: number, retries = 0): Promise<this> {
    const host = this.context.settings.get(bindHost);
    // Where localhost is ::1 first, clients still try 127.0.0.1, but not all of them the other way round.
    this.#server.listen({ host: host === 'localhost' || host === '' ? '127.0.0.1' : host, port });
    try {
      await once(this.#server, 'listening');
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (code === 'EADDRINUSE' && retries > 0 && port < 65535) return this.listen(port + 1, retries - 1);
      throw new StartupError(`Cannot listen on ${host}:${port}: ${LISTEN_FAILURES.get(code) ?? messageOf(error)}.`);
    }
    this.#server.on('error', (error) => this.context.log.error(`Cannot accept a connection on port ${port}`, error));
    return this;
  }

  close(): void {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Whatever goes wrong ends this socket alone. */
  async #accept(plain: Socket): Promise<void> {
    const { settings, log, secure } = this.context;
    const address = plain.remoteAddress;
    const timeout = settings.get(loginTimeout);
    const deadline = timeout > 0 ? setTimeout(() => plain.destroy(), timeout) : undefined;
    const limit = settings.get(maxConnections);
    const isOverLimit = limit > 0 && this.#sockets.size >= limit;
    this.#sockets.add(plain);
    let socket = plain.on('error', () => plain.destroy());
    plain.once('close', () => {
      this.#sockets.delete(plain);
      clearTimeout(deadline);
    });

    try {
      let opening = await readOpening(socket);
      if (secure && opening.speaks === 'tls') {
        socket = secure(plain).on('error', () => socket.destroy());
        opening = await readOpening(socket);
      }
      const reason = isOverLimit
        ? `The server has as many connections as ${maxConnections.key} allows.`
        : (tlsObjection(opening, secure !== undefined && socket === plain) ?? this.transport.objection(opening.speaks));
      if (reason === undefined) return await this.transport.serve(socket, opening, () => clearTimeout(deadline));
      log.warn(`Refused the connection from ${address}: ${reason}`);
      refuse(socket, opening, reason, isOverLimit ? '503 Service Unavailable' : undefined);
    } catch (error) {
      if (!(error instanceof SocketClosed)) log.warn(`Closed the connection from ${address}: ${messageOf(error)}`);
      socket.destroySoon();
    }
  }
}

function tlsObjection({ speaks }: Opening, lacksTls: boolean): string | undefined {
  if (lacksTls) return 'This port speaks TLS. In a JDBC URL, add ;ssl=true.';
  return speaks === 'tls' ? 'This port does not speak TLS.' : undefined;
}
