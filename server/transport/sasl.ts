import { checkSize } from './framing';
import { ProtocolError } from './peer';
import type { SocketReader } from './socket-reader';

/** The first byte of each message in Thrift's SASL negotiation. */
export const SaslStatus = { START: 1, OK: 2, BAD: 3, ERROR: 4, COMPLETE: 5 } as const;

const MAX_PAYLOAD_BYTES = 65536;

export interface SaslMessage {
  readonly status: number;
  readonly payload: Buffer;
}

export function saslMessage(status: number, payload: string | Buffer = ''): Buffer {
  const bytes = Buffer.from(payload);
  const header = Buffer.of(status, 0, 0, 0, 0);
  header.writeUInt32BE(bytes.length, 1);
  return Buffer.concat([header, bytes]);
}

export async function readSaslMessage(input: SocketReader): Promise<SaslMessage> {
  const header = await input.read(5);
  if (header[0] < SaslStatus.START || header[0] > SaslStatus.COMPLETE) throw new ProtocolError('This is not SASL.');
  return { status: header[0], payload: await input.read(checkSize(header.readUInt32BE(1), MAX_PAYLOAD_BYTES)) };
}

/** The client's answer, which Java marks COMPLETE where other clients mark it OK. */
export async function readSaslResponse(input: SocketReader): Promise<Buffer> {
  const { status, payload } = await readSaslMessage(input);
  if (status === SaslStatus.OK || status === SaslStatus.COMPLETE) return payload;
  throw new ProtocolError('The client gave up the SASL negotiation.');
}

/** The authorisation id that comes first is ignored: Cube sends its own name there. */
export function parsePlainCredentials(payload: Buffer): [user: string, password: string] {
  const parts = payload.toString().split('\0');
  if (parts.length !== 3) throw new ProtocolError('SASL PLAIN takes an authorisation id, a user and a password.');
  return [parts[1], parts[2]];
}
