import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { httpIdleTimeout } from '../../engine/base/settings/definitions/server';
import type { ListenerContext, Transport } from './listener';

/** A request that is answered with this status and text. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export type HttpHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export const pathOf = (request: IncomingMessage): string => (request.url ?? '/').split('?')[0];

export function respond(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body);
}

/** HTTP on a listener's sockets. Node's HTTP modules are loaded for the first client. */
export function httpTransport(handle: HttpHandler, advice: string, context: ListenerContext): Transport {
  const greetings = new WeakMap<Socket, () => void>();
  let server: Promise<Server> | undefined;

  const createServer = async (): Promise<Server> => {
    const http = await import('node:http');
    // Kerberos tickets from Active Directory do not fit into Node's default for headers.
    const options = { keepAliveTimeout: Math.max(0, context.settings.get(httpIdleTimeout)), maxHeaderSize: 65536 };
    return http.createServer(options, (request, response) => {
      greetings.get(request.socket)?.();
      handle(request, response).catch((error) => {
        if (request.socket.destroyed) return;
        if (!(error instanceof HttpError)) context.log.error(`Cannot answer a request for ${pathOf(request)}`, error);
        const { status, message } = error instanceof HttpError ? error : new HttpError(500, "See the server's log.");
        respond(response, status, 'text/plain; charset=utf-8', message);
      });
    });
  };

  return {
    objection: (speaks) => (speaks === 'http' ? undefined : advice),
    async serve(socket, _opening, greeted) {
      greetings.set(socket, greeted);
      (await (server ??= createServer())).emit('connection', socket);
      socket.resume();
    },
  };
}
