import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import type { Log } from '../logging/log';
import { messageOf, StartupError } from '../startup-error';

const LISTEN_FAILURES = new Map([
  ['EADDRINUSE', 'the port is in use'],
  ['EACCES', 'permission to use the port is denied'],
  ['EADDRNOTAVAIL', 'the address does not belong to this machine'],
  ['ENOTFOUND', 'the host name is unknown'],
]);

/** An open port, and the sockets that came in through it. */
export class Listener {
  readonly #sockets = new Set<Socket>();

  private constructor(private readonly server: Server) {
    server.on('connection', (socket: Socket) => {
      this.#sockets.add(socket);
      socket.once('close', () => this.#sockets.delete(socket));
    });
  }

  static async open(server: Server, host: string, port: number, log: Log): Promise<Listener> {
    const listener = new Listener(server);
    // Where localhost is ::1 first, clients still try 127.0.0.1, but not all of them the other way round.
    server.listen({ host: host === 'localhost' || host === '' ? '127.0.0.1' : host, port });
    try {
      await once(server, 'listening');
    } catch (error) {
      const cause = LISTEN_FAILURES.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
      throw new StartupError(`Cannot listen on ${host}:${port}: ${cause}.`, { cause: error });
    }
    server.on('error', (error) => log.error(`Cannot accept a connection on port ${port}`, error));
    return listener;
  }

  get address(): AddressInfo {
    return this.server.address() as AddressInfo;
  }

  close(): void {
    this.server.close();
    for (const socket of this.#sockets) socket.destroy();
  }
}
