import type { IncomingMessage } from 'node:http';
import { httpPath, maxMessageSize } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';
import type { HttpSignIn } from '../auth/http-sign-in';
import { byteLength, send } from './framing';
import type { HttpHandler } from './http';
import { HttpError, pathOf } from './http';
import type { MessageHandler, Peer } from './peer';
import { ProtocolError } from './peer';

const trimSlashes = (path: string): string => path.split('/').filter(Boolean).join('/');

export const servedPath = (settings: Settings): string => trimSlashes(settings.get(httpPath));

/** One Thrift message in each POST, and one in its response. */
export function thriftOverHttp(handle: MessageHandler, signIn: HttpSignIn, settings: Settings): HttpHandler {
  const served = servedPath(settings);
  const isServed = (path: string): boolean =>
    served.endsWith('*') ? `${path}/`.startsWith(served.slice(0, -1)) : path === served;

  return async (request, response) => {
    if (!isServed(trimSlashes(pathOf(request)))) throw new HttpError(404, `Thrift is served at /${served}.`);
    if (request.method !== 'POST') throw new HttpError(405, 'Thrift takes POST requests only.');
    // Only browsers send this header, and no site that a user visits may run SQL on their machine.
    if (request.headers.origin !== undefined) throw new HttpError(403, 'Requests from web pages are refused.');

    const closing = new AbortController();
    response.once('close', () => response.writableEnded || closing.abort());
    const user = await signIn.userOf(request, response);
    const message = await readBody(request, settings.get(maxMessageSize));
    const address = request.socket.remoteAddress ?? 'unknown';
    const peer: Peer = { transport: 'http', address, user, proxyUser: proxyUserOf(request), gone: closing.signal };
    const reply = await handle(message, peer).catch((error) => {
      throw error instanceof ProtocolError ? new HttpError(400, error.message) : error;
    });
    response.writeHead(200, { 'Content-Type': 'application/x-thrift', 'Content-Length': byteLength(reply) });
    await send(response, reply);
    response.end();
  };
}

/** Gateways such as Knox name the user in the URL. As in Hive, the parameter's name has any case. */
function proxyUserOf({ url = '' }: IncomingMessage): string | undefined {
  const parameters = new URLSearchParams(/\?.*/.exec(url)?.[0]);
  const users = [...parameters].flatMap(([name, user]) => (name.toLowerCase() === 'doas' ? [user] : []));
  // A gateway appends its own `doAs` to any that its client sent, so several are ambiguous.
  if (users.length > 1) throw new HttpError(400, 'The URL has more than one doAs.');
  return users.at(0);
}

/** A body over the limit is read to its end and dropped, so that the client gets to read the refusal. */
async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length <= maxBytes) chunks.push(chunk);
  }
  if (length > maxBytes) throw new HttpError(413, `The request is larger than ${maxMessageSize.key} allows.`);
  return Buffer.concat(chunks);
}
