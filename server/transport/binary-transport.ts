import { setMaxListeners } from 'node:events';
import type { Socket } from 'node:net';
import { maxMessageSize } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';
import type { Authenticator } from '../auth/authenticator';
import { SignInRefused } from '../auth/password-check';
import { lengthFraming, MessageTooLarge, noFraming, send } from './framing';
import type { Transport } from './listener';
import { exceptionFor } from './opening';
import type { MessageHandler, Peer } from './peer';
import { ProtocolError } from './peer';
import { parsePlainCredentials, readSaslMessage, readSaslResponse, saslMessage, SaslStatus } from './sasl';
import { SocketReader } from './socket-reader';

const DISCARD_MS = 20_000;

/** Thrift on a socket, with SASL or without, a request at a time. */
export function binaryTransport(handle: MessageHandler, authenticator: Authenticator, settings: Settings): Transport {
  const maxBytes = settings.get(maxMessageSize);
  return {
    objection(speaks) {
      if (speaks === 'sasl' || (speaks === 'thrift' && !authenticator.required)) return undefined;
      if (speaks === 'thrift') return 'This server authenticates its users. Connect with SASL, not with auth=noSasl.';
      return "This port speaks Thrift's binary transport. In a JDBC URL, leave out transportMode=http.";
    },

    async serve(socket, { speaks }, greeted) {
      const address = socket.remoteAddress ?? 'unknown';
      const input = new SocketReader(socket);
      const closing = new AbortController();
      setMaxListeners(0, closing.signal);
      socket.once('close', () => closing.abort());

      const user = speaks === 'sasl' ? await signIn(socket, input, authenticator) : undefined;
      greeted();
      const framing = speaks === 'sasl' ? lengthFraming : noFraming;
      const peer: Peer = { transport: 'binary', address, user, gone: closing.signal };
      try {
        for (;;) {
          const request = await framing.read(input, maxBytes);
          if (user !== undefined && authenticator.hashOf && (await authenticator.hashOf(user)) === undefined) {
            const reason = `The user ${JSON.stringify(user)} has been removed.`;
            socket.end(Buffer.concat(framing.wrap([exceptionFor(request, reason)])));
            throw new ProtocolError(reason);
          }
          await send(socket, framing.wrap(await handle(request, peer)));
        }
      } catch (error) {
        if (!(error instanceof MessageTooLarge)) throw error;
        const reason = `${error.message} ${maxMessageSize.key} sets it.`;
        socket.end(Buffer.concat(framing.wrap([exceptionFor(await input.peek(0), reason)])));
        // A client reads the answer only once it has sent its whole request.
        await input.discardRest(DISCARD_MS);
        throw new ProtocolError(reason);
      }
    },
  };
}

async function signIn(socket: Socket, input: SocketReader, authenticator: Authenticator): Promise<string> {
  const { kerberos } = authenticator;
  const ask = (challenge: Buffer): Promise<Buffer> => {
    socket.write(saslMessage(SaslStatus.OK, challenge));
    return readSaslResponse(input);
  };
  try {
    const mechanism = (await readSaslMessage(input)).payload.toString();
    const offered = kerberos ? 'GSSAPI' : 'PLAIN';
    if (mechanism !== offered) throw new SignInRefused(`This server takes only the SASL mechanism ${offered}.`);
    const response = await readSaslResponse(input);
    const user = await (kerberos?.signInBySasl(response, ask) ??
      authenticator.signIn(...parsePlainCredentials(response), socket.remoteAddress ?? 'unknown'));
    socket.write(saslMessage(SaslStatus.COMPLETE));
    return user;
  } catch (error) {
    if (error instanceof SignInRefused || error instanceof ProtocolError) {
      socket.write(saslMessage(SaslStatus.BAD, error.message));
    }
    throw error;
  }
}
