import { setMaxListeners } from 'node:events';
import type { Socket } from 'node:net';
import { loginTimeout, maxMessageSize } from '../../engine/settings/definitions/server';
import type { Settings } from '../../engine/settings/settings';
import type { Authenticator } from '../auth/authenticator';
import type { Log } from '../logging/log';
import { messageOf } from '../startup-error';
import type { Framing } from './framing';
import { lengthFraming, noFraming, send } from './framing';
import type { MessageHandler, Peer } from './peer';
import { ProtocolError } from './peer';
import { parsePlainCredentials, readSaslMessage, readSaslResponse, saslMessage, SaslStatus } from './sasl';
import { SocketClosed, SocketReader } from './socket-reader';

const THRIFT_FIRST_BYTE = 0x80;

export interface TransportContext {
  readonly settings: Settings;
  readonly log: Log;
  readonly authenticator: Authenticator;
  readonly handle: MessageHandler;
}

/** Serves one socket, a request at a time, until it closes. Whatever goes wrong ends this socket alone. */
export async function serveBinaryConnection(socket: Socket, context: TransportContext): Promise<void> {
  const { settings, log, handle } = context;
  const address = socket.remoteAddress ?? 'unknown';
  const input = new SocketReader(socket);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  socket.once('close', () => closing.abort());
  const deadline = setTimeout(() => socket.destroy(), settings.get(loginTimeout));

  try {
    const { framing, user } = await negotiate(socket, input, context).finally(() => clearTimeout(deadline));
    const peer: Peer = { transport: 'binary', address, user, gone: closing.signal };
    const maxBytes = settings.get(maxMessageSize);
    for (;;) await send(socket, framing.wrap(await handle(await framing.read(input, maxBytes), peer)));
  } catch (error) {
    if (!(error instanceof SocketClosed)) log.warn(`Closed the connection from ${address}: ${messageOf(error)}`);
    socket.destroySoon();
  }
}

async function negotiate(
  socket: Socket,
  input: SocketReader,
  { authenticator }: TransportContext,
): Promise<{ framing: Framing; user?: string }> {
  const [first] = await input.peek(1);
  if (first === THRIFT_FIRST_BYTE && !authenticator.required) return { framing: noFraming };
  if (first !== SaslStatus.START) throw new ProtocolError('It speaks neither SASL nor Thrift.');

  try {
    const mechanism = (await readSaslMessage(input)).payload.toString();
    if (mechanism !== 'PLAIN') throw new ProtocolError('This server takes the SASL mechanism PLAIN.');
    const user = await authenticator.signIn(parsePlainCredentials(await readSaslResponse(input)));
    if (user === undefined) throw new ProtocolError('The user name or the password is wrong.');
    socket.write(saslMessage(SaslStatus.COMPLETE));
    return { framing: lengthFraming, user };
  } catch (error) {
    if (error instanceof ProtocolError) socket.write(saslMessage(SaslStatus.BAD, error.message));
    throw error;
  }
}
