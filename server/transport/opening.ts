import type { Socket } from 'node:net';
import { Thrift } from 'thrift';
import { encodeException, MessageReader } from '../../thrift-idl/messages';
import { saslMessage, SaslStatus } from './sasl';
import { SocketClosed } from './socket-reader';

/** What a client speaks, by the first bytes that it sends. */
export interface Opening {
  readonly speaks: 'sasl' | 'thrift' | 'http' | 'tls' | 'unknown';
  readonly bytes: Buffer;
}

const FIRST_BYTES = new Map<number, Opening['speaks']>([
  [SaslStatus.START, 'sasl'],
  [0x80, 'thrift'],
  [0x16, 'tls'],
  ...[...'CDGHOPT'].map((initial) => [initial.charCodeAt(0), 'http'] as const),
]);

/** A fatal `handshake_failure`. A TLS alert cannot carry a message. */
const TLS_ALERT = Buffer.of(0x15, 3, 3, 0, 2, 2, 40);

/** Waits for the first bytes, and puts them back. */
export function readOpening(socket: Socket): Promise<Opening> {
  return new Promise((resolve, reject) => {
    socket.once('close', () => reject(new SocketClosed()));
    socket.once('data', (bytes: Buffer) => {
      socket.pause().unshift(bytes);
      resolve({ speaks: FIRST_BYTES.get(bytes[0]) ?? 'unknown', bytes });
    });
  });
}

/** Tells a client why it is turned away, in the protocol that it expects, so that it neither hangs nor guesses. */
export function refuse(socket: Socket, opening: Opening, reason: string, httpStatus = '400 Bad Request'): void {
  // Closing over unread bytes would reset the connection, and lose the answer.
  socket.resume().end(refusal(opening, reason, httpStatus));
}

function refusal({ speaks, bytes }: Opening, reason: string, httpStatus: string): Buffer {
  switch (speaks) {
    case 'sasl':
      return saslMessage(SaslStatus.ERROR, reason);
    case 'http': {
      const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${Buffer.byteLength(reason)}`;
      return Buffer.from(`HTTP/1.1 ${httpStatus}\r\n${headers}\r\n\r\n${reason}`);
    }
    case 'thrift':
      return exceptionFor(bytes, reason);
    case 'tls':
      return TLS_ALERT;
    case 'unknown':
      return Buffer.alloc(0);
  }
}

/** The answer to a request of which only the start is at hand. */
export function exceptionFor(start: Buffer, reason: string): Buffer {
  const { name, sequence } = headerOf(start);
  const exception = new Thrift.TApplicationException(Thrift.TApplicationExceptionType.PROTOCOL_ERROR, reason);
  return Buffer.concat(encodeException(name, sequence, exception));
}

function headerOf(bytes: Buffer): { name: string; sequence: number } {
  try {
    return new MessageReader(bytes);
  } catch {
    return { name: 'OpenSession', sequence: 1 };
  }
}
