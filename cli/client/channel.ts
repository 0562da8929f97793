import { once } from 'node:events';
import type { Socket } from 'node:net';
import { connect } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { lengthFraming, noFraming, send } from '../../server/transport/framing';
import { readSaslMessage, saslMessage, SaslStatus } from '../../server/transport/sasl';
import { SocketReader } from '../../server/transport/socket-reader';

export interface Endpoint {
  readonly host?: string;
  readonly port: number;
  readonly user?: string;
  readonly password?: string;
  /** SASL PLAIN unless told otherwise. */
  readonly transport?: 'sasl' | 'nosasl' | 'http';
  readonly httpPath?: string;
  readonly tls?: ConnectionOptions;
}

/** Carries one message to a server, and brings back the reply. One exchange at a time. */
export interface Channel {
  exchange(message: readonly Buffer[]): Promise<Buffer>;
  close(): void;
}

export function openChannel(endpoint: Endpoint): Promise<Channel> {
  const complete = { ...endpoint, host: endpoint.host ?? 'localhost' };
  return endpoint.transport === 'http' ? openHttpChannel(complete) : openSocketChannel(complete);
}

async function openSocketChannel(endpoint: Endpoint): Promise<Channel> {
  const { host, port, user = 'anonymous', password = 'anonymous', transport, tls } = endpoint;
  const socket: Socket = tls ? (await import('node:tls')).connect({ ...tls, host, port }) : connect({ host, port });
  await once(socket, tls ? 'secureConnect' : 'connect');
  socket.setNoDelay(true);
  const input = new SocketReader(socket);
  const framing = transport === 'nosasl' ? noFraming : lengthFraming;

  if (transport !== 'nosasl') {
    await send(socket, [saslMessage(SaslStatus.START, 'PLAIN'), saslMessage(SaslStatus.OK, `\0${user}\0${password}`)]);
    const { status, payload } = await readSaslMessage(input);
    if (status !== SaslStatus.COMPLETE) {
      socket.destroy();
      throw new Error(payload.toString());
    }
  }
  return {
    async exchange(message) {
      await send(socket, framing.wrap(message));
      return framing.read(input, Infinity);
    },
    close: () => socket.destroy(),
  };
}

async function openHttpChannel(endpoint: Endpoint): Promise<Channel> {
  const { host, port, user = 'anonymous', password = 'anonymous', httpPath = 'cliservice', tls } = endpoint;
  const http = tls ? await import('node:https') : await import('node:http');
  const { buffer } = await import('node:stream/consumers');
  const agent = new http.Agent({ ...tls, keepAlive: true });
  const options = { host, port, agent, method: 'POST', path: `/${httpPath}`, auth: `${user}:${password}` };
  let cookie = '';
  return {
    async exchange(message) {
      const request = http.request({ ...options, headers: { 'Content-Type': 'application/x-thrift', cookie } });
      const [response] = await once(request.end(Buffer.concat(message)), 'response');
      const body = await buffer(response);
      if (response.statusCode !== 200) throw new Error(`HTTP ${response.statusCode}: ${body.toString()}`);
      cookie = response.headers['set-cookie']?.[0].split(';')[0] ?? cookie;
      return body;
    },
    close: () => agent.destroy(),
  };
}
